import type { Graph } from '../../../core/graphology.js';
import type { LimitOptions, Status } from '../../../experiment/limits.js';
import type { SeedOptions } from '../../../experiment/random.js';
import type { ByNode, Track } from '../types.js';

export interface Problem {
  /** Its edges may be one-way. The viewpoints must all be able to reach each other. */
  graph: Graph;
  robots: number;
  /** A viewpoint's wait counts this many times. A node that is left out, or at 0, is only passed through. Default: 1 for all. */
  priorities?: ByNode;
}

/**
 * - `'search'`: the best of the others, improved by annealing over groups of evenly spaced robots.
 * - `'cyclic'`: all robots on one tour.
 * - `'partition'`: a tour of its own for each robot.
 * - `'alamdari'`: the walk of Alamdari, Fata and Smith, which repeats urgent viewpoints, with all robots on it.
 *
 * The paper's three need two-way roads, and visit every node:
 * - `'path-cover'`: within 8 times the optimum (Lemma 7.7).
 * - `'chain'`: an open tour taken for a chain (Theorem 7.5).
 * - `'subtrees'`: the optimal subtree collection of a minimum spanning tree, with each tour then shortened.
 */
export type Method = 'search' | 'cyclic' | 'partition' | 'alamdari' | 'path-cover' | 'chain' | 'subtrees';

export interface PatrolOptions extends LimitOptions, SeedOptions {
  /** Default: `'search'`. It improves for a few seconds at most or, given a `timeLimit`, until then, unless the roadmap is tiny. */
  method?: Method;
}

/** Robots that are spaced evenly along one closed walk. A walk of one node is a parked robot. */
export interface Group {
  walk: string[];
  length: number;
  robots: number;
}

export interface Patrol {
  /** `'optimal'` if the bound is met, and otherwise `'feasible'`. */
  status: Status;
  /** The largest priority × wait. */
  refreshTime: number;
  /** No tracks have a shorter refresh time. */
  bound: number;
  /** The method that found it. */
  method: Method;
  groups: Group[];
  /** The robots of the first group, then those of the second, and so on. */
  tracks: Track<string>[];
  /** The robots that have no track. */
  spareRobots: number;
}
