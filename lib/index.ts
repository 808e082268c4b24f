export { display, type Displayable, type DisplayHandle } from './core/display.js';
export { InputError } from './core/errors.js';
export { createGraph, type Graph } from './core/graphology.js';
export type { MimeBundle, Progress } from './core/host.js';
export { range } from './core/numbers.js';
export { claims } from './experiment/claims/claims.js';
export type { Claim, Claims, ClaimValue, DifferenceKind, JudgedClaim, Verdict } from './experiment/claims/types.js';
export type { LimitOptions, Status } from './experiment/limits.js';
export { createRandom, type Random, type SeedOptions } from './experiment/random.js';
export * as stats from './experiment/stats.js';
export { sweep } from './experiment/sweep/sweep.js';
export type {
  Grid,
  GridPoint,
  RecordOptions,
  SweepOptions,
  SweepResult,
  SweepRow,
  SweepSource,
} from './experiment/sweep/types.js';
export * as datasets from '../datasets/index.js';
export * as network from './graph/network.js';
export * as read from './io/read.js';
export * as write from './io/write.js';
export * as tsp from './problems/tsp/index.js';
export * as plot from './plot/index.js';
export * as stations from './problems/stations/index.js';
export * as tracking from './problems/tracking/index.js';
export * as steiner from './problems/steiner/index.js';
export * as intrusion from './problems/intrusion/index.js';
export * as hotspots from './problems/hotspots/index.js';
export * as probing from './problems/probing/index.js';
export * as cycles from './problems/cycles/index.js';
export * as teams from './problems/teams/index.js';
export * as relay from './problems/relay/index.js';
