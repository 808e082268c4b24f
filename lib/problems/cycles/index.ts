// Patrols with latencies, and their recovery from blocked edges, after "Cycle-Space Persistent Monitoring with Online
// Edge-Failure Recovery".
//
// Edge e takes time τ_e, its weight, and may be one-way. Node v pays a reward r_v at each visit and has a latency L_v. One robot repeats a
// closed walk for ever, without waiting. A gap of v is the time between two successive visits to it, the one across
// the end of the lap included. A patrol visits every node, has no gap above its node's latency, and takes at most
// T_max a lap; the best one earns the most reward in a lap.
//
// The paper sees a walk as its net flow f = C w, where the columns of C are a cycle basis, so that passes in opposite
// directions cancel (paper/). The default works on the walk itself (search/).
export { type CompareOptions, compareRecoveries, type Comparison } from './compare.js';
export { evaluate, type Evaluation, type NodeVisits } from './evaluate.js';
export { type LatencyRange, withLatencies } from './latencies.js';
export { plan } from './plan.js';
export { recover } from './recover.js';
export type { Blockage, Correction, Plan, PlanMethod, PlanOptions, Problem, UnpaidProblem } from './types.js';
export type { RecoverMethod, RecoverOptions, Recovery } from './types.js';
