import type { Graph } from '../../core/graphology.js';
import type { LimitOptions, Status } from '../../experiment/limits.js';

/** A row of `travelTimes`, a position in `points`, or a node of `graph`. */
export type Place = number | string;

export interface HotSpot {
  place: Place;
  open: number;
  close: number;
  /** For each unit of time. Default: 1. */
  gain?: number;
}

export interface Car {
  from: Place;
  to: Place;
  /** When it may leave, and when it must be back. */
  shift: readonly number[];
}

/** Give one of `travelTimes`, `points` and `graph`. Where a way through other places is quicker, it is taken. */
export interface Problem {
  hotSpots: readonly HotSpot[];
  cars: readonly Car[];
  /** From each place to each other; infinite where there is no direct way. */
  travelTimes?: readonly (readonly number[])[];
  /** Places as `[x, y]`, joined by straight lines. */
  points?: readonly (readonly number[])[];
  /** A road network; one-way streets are respected. */
  graph?: Graph;
  /** Distances and weights are divided by it. Default: 1. */
  speed?: number;
}

/** A stay at the hot spot with this position in `hotSpots`. */
export interface Visit {
  hotSpot: number;
  start: number;
  end: number;
}

export interface TimetableRow extends Visit {
  car: number;
  place: Place;
  /** The drive that comes before the visit. */
  travelTime: number;
  /** What the visit earns. Time that an earlier car in the list is paid for earns nothing. */
  gain: number;
}

export interface Evaluation {
  gain: number;
  /** The share of all windows' time in which a car is there. */
  coverage: number;
  /** Summed over the cars. */
  travelTime: number;
  /** The rest of the shifts: neither driving nor paid. */
  deadTime: number;
  /** One row for each visit. `plot.table(timetable).save('cars.csv')` saves it. */
  timetable: TimetableRow[];
  /** Each drive for which the timetable leaves too little time. */
  violations: string[];
}

export interface RouteOptions extends LimitOptions {
  /**
   * Matters only if the cars differ. `'exact'` (the default) refines the sections until its bound is met. `'paper'`
   * solves the paper's integer program on fixed sections, which can miss the optimum.
   */
  method?: 'exact' | 'paper';
  /** The relative gap to the bound at which to stop. Default: 0. */
  gap?: number;
  /** Rounds of refinement. Default: 150, or no limit if there is a `timeLimit`. */
  maxIterations?: number;
  /** Nodes of each integer search. Default: 200, or no limit if there is a `timeLimit`. */
  maxNodes?: number;
}

export interface Solution extends Omit<Evaluation, 'violations'> {
  /** `'optimal'` or `'feasible'`: there is always a timetable. */
  status: Status;
  /** No timetable gains more. */
  bound: number;
  /** For each car, its paid visits in order. No two overlap at a hot spot. */
  routes: Visit[][];
  /** For `'paper'` with cars that differ: whether its program was solved to the end, whatever its sections miss. */
  exact?: boolean;
}
