import type { LimitOptions, Status } from '../../../experiment/limits.js';
import type { Covariance } from '../covariance/matrix.js';
import type { Problem } from '../types.js';

/** The weights of the graph are the mean costs. */
export interface FrontierProblem extends Problem {
  covariance: Covariance;
}

/**
 * - `'complete'`: every efficient mean and variance.
 * - `'steps'`: the paper's approximation, the least variance at evenly spaced limits on the mean.
 * - `'weighting'`: the least weighted sums of mean and variance, which are the points on the convex hull.
 * - `'epsilon'`: the least variance at one limit on the mean.
 */
export type FrontierMethod = 'complete' | 'steps' | 'weighting' | 'epsilon';

/** The paper's SCF-ε, MCF-ε, RLT-SCF-ε and RLT-MCF-ε. */
export type Formulation = 'scf' | 'mcf' | 'rlt-scf' | 'rlt-mcf';

export interface FrontierOptions extends LimitOptions {
  /** Default: `'steps'` if `steps` is given, `'epsilon'` if `epsilon` is, and otherwise `'complete'`. */
  method?: FrontierMethod;
  /** The paper's k: the range of means is cut into so many parts, which takes k + 1 solves. Default: 20. */
  steps?: number;
  /** The largest mean allowed. `Infinity` asks for the least variance of all. */
  epsilon?: number;
  /** Solves `'steps'` or `'epsilon'` as the paper does, which is far slower and needs two-way roads. */
  formulation?: Formulation;
  /**
   * Lists only a few tours, and proves that for every tour one of them is at most this share worse, in the mean and in
   * the variance: 0.05 is 5%. It goes with the method `'complete'`. Default: 0, which lists every efficient point.
   */
  gap?: number;
  /** Nodes of the search trees, in all. */
  maxNodes?: number;
}

export interface MeanVariance {
  mean: number;
  variance: number;
}

export interface FrontierPoint extends MeanVariance {
  /** Every node passed, from the depot back to it. */
  walk: string[];
  /** `edges[i]` is the key of the edge from `walk[i]` to `walk[i + 1]`. */
  edges: string[];
  /** Whether it lies on the lower convex hull of the points. Weighting finds no other. */
  onHull: boolean;
  /** Whether it is proved efficient. The paper's formulations do not prove that, since they ignore ties. */
  proved: boolean;
}

/** One solve of one of the paper's formulations. */
export interface ProgramRun {
  epsilon: number;
  status: Status;
  /** The least variance of the continuous relaxation. Missing if it was infeasible or cut short. */
  relaxation?: number;
  relaxationSeconds: number;
  /** No tour within the limit has less variance. */
  bound: number;
  nodes: number;
  seconds: number;
}

export interface Frontier {
  /** `'optimal'`: the method ran to its end. `'infeasible'`: `epsilon` is below every tour's mean. */
  status: Status;
  /** By rising mean and falling variance. */
  points: FrontierPoint[];
  /** At a limit or with a `gap`, a line by rising mean: every efficient tour that is missing lies on or above it. */
  bound: MeanVariance[];
  /**
   * With the method `'complete'`: for every tour, one of the points is proved to be at most this share worse, in the
   * mean and in the variance. It is 0 for the whole frontier, and `Infinity` if a limit came before any bound.
   */
  gap?: number;
  method: FrontierMethod;
  /** Nodes of the search trees. */
  nodes: number;
  seconds: number;
  /** With a `formulation`: its solves. */
  programs?: ProgramRun[];
}
