import type { Status } from '../experiment/limits.js';

/** A variable. By default it is continuous, free of cost, and from 0 to infinity. */
export interface Column {
  cost?: number;
  lower?: number;
  upper?: number;
  integer?: boolean;
  /** The existing rows in which it appears, each once. */
  rows?: ArrayLike<number>;
  /** Its coefficients in those rows. Default: ones. */
  values?: ArrayLike<number>;
}

/** The constraint lower ≤ Σ values[k] · x[columns[k]] ≤ upper. Coefficients of a repeated column add up. */
export interface Row {
  columns: ArrayLike<number>;
  /** Default: ones. */
  values?: ArrayLike<number>;
  lower?: number;
  upper?: number;
}

/** HiGHS's own options, by their names. */
export type Settings = Readonly<Record<string, boolean | number | string>>;

export interface Result {
  status: Status;
  /** Of `values`; the worst infinity when there is no solution. */
  objective: number;
  /** No solution is better than this. */
  bound: number;
  /** Empty when there is no solution. Integer columns hold whole numbers. */
  values: Float64Array;
  /** Nodes of the search tree. */
  nodes: number;
}

/** The sensitivities of an optimal continuous solution: reducedCosts = costs − Aᵀ duals. Otherwise empty. */
export interface Duals {
  duals: Float64Array;
  reducedCosts: Float64Array;
}

export interface Relaxation extends Duals {
  /** `'cutoff'`: proved no better than the cutoff. `'stopped'`: a limit was reached, and `objective` is an estimate. */
  status: 'optimal' | 'infeasible' | 'cutoff' | 'stopped';
  objective: number;
  /** Empty unless optimal, as are `activities`, the rows' values. */
  values: Float64Array;
  activities: Float64Array;
}

/** HiGHS failed twice on a model, or the model is unbounded. */
export class SolverError extends Error {
  override name = 'SolverError';
}
