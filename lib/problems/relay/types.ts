import type { LimitOptions, Status } from '../../experiment/limits.js';

/** A closed tour. A position on it is the travel time from its origin, from 0 to `length`. */
export interface Tour {
  length: number;
  /** Stretches `[from, to]`, through the origin if `from > to`; `[p, p]` is one point. Default: the whole tour. */
  sensed?: readonly (readonly number[])[];
  /** For figures only: points `[x, y]` at equal times along the tour, from its origin. */
  path?: readonly (readonly number[])[];
}

/** Two tours, and the position on each at which their robots can exchange data. */
export interface Meeting {
  tours: readonly number[];
  at: readonly number[];
}

/** A tour graph. Two tours may have several meeting points. */
export interface Problem {
  tours: readonly Tour[];
  meetings: readonly Meeting[];
  base: { tour: number; at: number };
}

/** `'forward'` is towards higher positions. */
export type Direction = 'forward' | 'backward';

/**
 * - `'optimal'`: branch-and-bound over all meeting points and directions.
 * - `'tree'`: Algorithm 1 alone, for a tour graph that is a tree.
 * - `'mdtd-sp'`: the tree of fewest handovers (Algorithm 2).
 * - `'mdtd-cg'`: the tree of shortest paths in the converted graph (Algorithm 3).
 * - `'milp'`: the appendix's integer program.
 */
export type Method = 'optimal' | 'tree' | 'mdtd-sp' | 'mdtd-cg' | 'milp';

export interface ScheduleOptions extends LimitOptions {
  /** Default: `'optimal'`, with a cap on its work unless a limit is given. */
  method?: Method;
  /**
   * `'best'`, the default, is optimal for the tree. `'paper'` follows Algorithms 1 and 3 as printed; the exact methods
   * ignore it. A list fixes the direction of each tour.
   */
  directions?: 'best' | 'paper' | readonly Direction[];
  /** Nodes of the search tree. */
  maxNodes?: number;
}

/** What one robot does. It starts each lap at its exit, and does not stop until it is back. */
export interface Robot {
  /** Its exit, as an index into `meetings`; null for the base station. */
  meeting: number | null;
  direction: Direction;
  /** When it leaves for its first lap. */
  departure: number;
}

export interface Plan {
  /** One for each tour. */
  robots: readonly Robot[];
  /** The time from each departure to the next. */
  period: number;
}

export interface Schedule extends Plan {
  /** Each also with the tour that it hands over to, the position of its exit, and its wait there between laps. */
  robots: (Robot & { parent: number | null; start: number; wait: number })[];
  /** Both as measured by `evaluate`. */
  worstDelay: number;
  worstIdleness: number;
  /** `'optimal'` or `'feasible'`: there is always a schedule. */
  status: Status;
  /** No tree and directions give a smaller worst delay. */
  bound: number;
  method: Method;
  /** Nodes of the search tree. */
  nodes: number;
}
