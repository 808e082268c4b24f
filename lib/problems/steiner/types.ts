import type { Graph } from '../../core/graphology.js';
import type { LimitOptions, Status } from '../../experiment/limits.js';
import type { SeedOptions } from '../../experiment/random.js';
import type { NodeKey } from '../../graph/compact.js';

export interface Problem {
  /**
   * With a `weight` of at least 0 on each edge. One-way edges, parallel edges and loops are allowed. A node with
   * `zone: true` is never crossed: a tour stops there once if it is required, and otherwise stays away.
   */
  graph: Graph;
  /** The nodes to visit. The first is the depot, where the walk starts and ends. */
  required: readonly NodeKey[];
}

/**
 * - `'exact'`: branch-and-cut on the shortest paths between the required nodes.
 * - `'heuristic'`: chained Lin–Kernighan on the same paths, without a bound.
 * - `'scf'`, `'mcf'`: the single- and multi-commodity flow models of Letchford, Nasiri and Theis, for two-way roads.
 */
export type Method = 'exact' | 'heuristic' | 'scf' | 'mcf';

export interface SolveOptions extends LimitOptions, SeedOptions {
  /** Default: `'exact'`. Above 500 required nodes and without a `timeLimit`, `'heuristic'`. */
  method?: Method;
  /** Nodes of the search tree. Default: 1,000 if neither `method` nor `timeLimit` is given. */
  maxNodes?: number;
}

export interface Solution {
  /** `'optimal'` or `'feasible'`: there is always a walk. */
  status: Status;
  cost: number;
  /** Every node passed, from the depot back to it. With one required node, only that node. */
  walk: string[];
  /** `edges[i]` is the key of the edge from `walk[i]` to `walk[i + 1]`. */
  edges: string[];
  /** No tour costs less. */
  bound: number;
  method: Method;
  /** Nodes of the search tree. */
  nodes: number;
}
