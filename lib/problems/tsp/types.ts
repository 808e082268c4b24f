import type { Graph } from '../../core/graphology.js';
import type { LimitOptions, Status } from '../../experiment/limits.js';
import type { SeedOptions } from '../../experiment/random.js';
import type { NodeKey } from '../../graph/compact.js';

/** A place in the plane or in space. */
export type Point = readonly number[] | { x: number; y: number };

/** Places to visit, given by `distances`, else by `points`, else by a `graph`. They are known by index, from 0. */
export interface Problem {
  /** `distances[i][j]` from i to j: finite and at least 0, not necessarily symmetric. The diagonal is ignored. */
  distances?: readonly (readonly number[])[];
  /** Distances are straight lines, unrounded. */
  points?: readonly Point[];
  /** Distances are shortest paths, which follow one-way edges, cross no zone and may pass a node more than once. */
  graph?: Graph;
  /** The places of a graph. Default: all of `graph.nodes()`. */
  required?: readonly NodeKey[];
  /** Sets of places, each to be visited consecutively. Any two are disjoint or nested. */
  clusters?: readonly (readonly number[])[];
  /** Pairs that must be neighbours on the tour. Each counts as a cluster. */
  fixedEdges?: readonly (readonly number[])[];
}

/**
 * - `'exact'`: branch-and-cut, until it has a proof or reaches a limit.
 * - `'heuristic'`: chained Lin–Kernighan, without a bound. With a `timeLimit` it breeds tours until then.
 * - `'integer-program'`: the plain formulation of Imeson and Smith, to repeat their experiment.
 */
export type Method = 'exact' | 'heuristic' | 'integer-program';

export interface SolveOptions extends LimitOptions, SeedOptions {
  /** Default: `'exact'` up to 500 places (for at most 1,000 nodes, unless a limit is given), then `'heuristic'`. */
  method?: Method;
  /** Nodes of the search trees. */
  maxNodes?: number;
  /** Kicks of the heuristic. Default: 10 for each place (1.5 above 8,000), or as many as a `timeLimit` allows. Asymmetric distances get up to four times as many more. */
  maxIterations?: number;
}

export interface Solution {
  /** `'optimal'` or `'feasible'`: there is always a tour. */
  status: Status;
  /** Each place once, starting with 0. */
  tour: number[];
  /** The way back to the start included. */
  length: number;
  /** No tour is shorter. */
  bound: number;
  method: Method;
  /** Nodes of the search trees. */
  nodes: number;
  /** For a graph: every node passed, the first repeated at the end. */
  walk?: string[];
}

/** The checked form of a problem. */
export interface Instance {
  size: number;
  /** From i to j at i · size + j. */
  distances: Float64Array;
  symmetric: boolean;
  /** Disjoint or nested, largest first, and none that every tour keeps together anyway. */
  clusters: number[][];
}
