import type { Graph } from '../../core/graphology.js';
import type { LimitOptions, Status } from '../../experiment/limits.js';
import type { SeedOptions } from '../../experiment/random.js';
import type { NodeKey } from '../../graph/compact.js';

export interface Problem {
  /**
   * Weights are travel times, and edges may be one-way. Nodes have a `latency`, possibly infinite, and may have a `reward`
   * for each visit. A node with `zone: true` is entered only if it has a latency.
   */
  graph: Graph;
  /** The longest that a lap may take. */
  maxTourTime: number;
  /** Where the walk begins. Default: the first node. */
  start?: NodeKey;
}

/** A problem whose nodes pay no rewards needs no limit on the lap. */
export interface UnpaidProblem extends Omit<Problem, 'maxTourTime'> {
  maxTourTime?: number;
}

/**
 * - `'search'`: annealing and exhaustive search over walks, on any map.
 * - `'paper'`: Algorithms 1 to 3, over net flows, which need two-way roads and cannot cross a bridge.
 */
export type PlanMethod = 'search' | 'paper';

export interface PlanOptions extends LimitOptions, SeedOptions {
  /** Default: `'search'`. */
  method?: PlanMethod;
  /**
   * Rounds of the search (default 16, and more while there is no patrol), or the paper's integer programs (default 50).
   * No limit with a `timeLimit`.
   */
  maxIterations?: number;
  /** For `'paper'`: nodes of each integer program's search tree. Default: 10,000. */
  maxNodes?: number;
}

export interface Plan {
  /** `'infeasible'`: proved that no patrol exists. `'unknown'`: none was found. */
  status: Status;
  /** Closed, through every node, and verified to meet every limit. Empty if there is none. */
  walk: string[];
  /** Of one lap. */
  time: number;
  /** Of one lap. */
  reward: number;
  /** No patrol earns more in a lap. */
  bound: number;
  /** Without a walk: the nodes that the proof rests on, or that the nearest miss left late. */
  trouble: string[];
  /** Without a walk: why, in a sentence. */
  reason?: string;
  method: PlanMethod;
  /** Rounds of the search, or integer programs solved. */
  iterations: number;
}

export interface Blockage {
  graph: Graph;
  /** The closed walk that the robot has been following. */
  walk: readonly NodeKey[];
  /** Pairs of nodes. Every edge between the two is blocked, in both directions. */
  blocked: readonly (readonly NodeKey[])[];
  /** The node at which the robot is, on the walk or not. Default: the first of the walk. */
  start?: NodeKey;
  /** In place of `start`: the robot's index in `walk`, which tells apart the visits to one node. */
  position?: number;
  /** If given, a longer lap is mended as a broken latency is. */
  maxTourTime?: number;
}

/**
 * - `'mend'`: detours, and then a search if they break a limit.
 * - `'detour'`: the detours alone.
 * - `'paper'`: Algorithm 7, for one edge or two that share no node. It may drop nodes.
 * - `'paper-detour'`: Algorithm 6 alone, likewise.
 */
export type RecoverMethod = 'mend' | 'detour' | 'paper' | 'paper-detour';

/** What made the new walk. The last four are the paper's, and `'none'` is its NO_SOLUTION. */
export type Correction = 'unchanged' | 'detour' | 'mended' | 'single-edge' | 'two-stage' | 'paper-detour' | 'none';

export interface RecoverOptions extends LimitOptions, SeedOptions {
  /** Default: `'mend'`. */
  method?: RecoverMethod;
  /** Rounds of mending, which ends once every limit is met. Default: as many as `plan` would take to find a patrol. */
  maxIterations?: number;
  /** For `'paper'`: nodes of each integer program's search tree. Default: 10,000. */
  maxNodes?: number;
}

export interface Recovery {
  /** Closed, from where the robot is, over no blocked edge. Empty only if `method` is `'none'`. */
  walk: string[];
  method: Correction;
  /** The nodes that the robot cannot reach, or cannot come back from. */
  unreachable: string[];
  /** With one-way edges: those of `unreachable` that can be reached, but from which no way leads back. */
  traps?: string[];
  /** The nodes that are visited, but not within their latency. */
  late: string[];
  /** The nodes that can be reached but are not visited. Only the paper's methods leave any. */
  dropped: string[];
  /** Of one lap. */
  time: number;
  /** The new lap's time less the old one's. */
  timeChange: number;
  /** The time by which a lap exceeds `maxTourTime`, or 0. */
  overtime: number;
  /** The paper's measure of change: the sum of squares of the changes in the edges' net flows. */
  norm: number;
  /** For `'paper'`: whether its programs were solved to the end, within the limits. */
  exact?: boolean;
  /** For `'paper'`: the connected parts of the flow that its program gave. With more than one, the detour took over. */
  pieces?: string[][];
  /** For the paper's methods: the corrected net flow from which the walk was made, in the order of `graph.edges()`. */
  flow?: number[];
}
