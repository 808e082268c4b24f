import type { LimitOptions } from '../limits.js';

/** The values to try for each parameter. */
export type Grid = Record<string, readonly unknown[]>;

/** One value of each parameter. */
export type GridPoint<G extends Grid> = { -readonly [Name in keyof G]: G[Name][number] };

/** Keeps the rows of a long sweep in a file, from which later runs draw. */
export interface RecordOptions {
  /** A JSON file, counted from the notebook's folder. */
  file: string;
  /** `'paper'` computes the whole grid and writes the file. `'quick'`, the default, reads it. */
  scale?: string;
  /** The parameters to replace in the grid if the record is missing, or is of other code or parameters. */
  quick?: Grid;
  /** Parts of the grid that give the points to compute again as a check, or false for none. Default: the cheapest three. */
  check?: Grid | false;
  /** The names of fields, at any depth of a value, that depend on the clock and so are not checked. */
  timings?: readonly string[];
  /** The limits under which it ran, in words, such as "30 s for each program". */
  limits?: string;
}

export interface SweepOptions extends LimitOptions {
  /** Values for names that the task reads, in place of those that it would find by itself. Seldom needed. */
  uses?: Record<string, unknown>;
  /** Lets the task change the objects that it carries, such as a memo. Each point then starts from fresh copies. */
  mayChange?: boolean;
  /** Default: `PATROLAB_WORKERS`, or one for each core. */
  workers?: number;
  /** Seconds after which a point counts as hung. Default: 3,600. */
  pointTimeLimit?: number;
  /** The folder of finished points, or false for none. Default: `PATROLAB_CACHE`, or `.patrolab-cache`. */
  cache?: string | false;
  /** The name on the progress bar. */
  label?: string;
  record?: RecordOptions;
}

/** A finished point: its parameters, what the task returned, and how many seconds that took. */
export type SweepRow<Point, Value> = Point & { value: Value; seconds: number };

/** Whether rows were computed on the whole grid, read from a record, or computed on the quick grid for want of one. */
export type SweepSource = 'computed' | 'recorded' | 'quick';

export interface SweepResult<Point, Value> {
  /** In the grid's order, the last parameter changing fastest. */
  rows: SweepRow<Point, Value>[];
  /** The points that threw or hung. */
  failures: { point: Point; error: string }[];
  /** The points left undone by the time limit or the signal. */
  pending: Point[];
  source?: SweepSource;
  /** For a caption: that the rows are recorded or at quick scale, and how to compute them. Otherwise empty. */
  note?: string;
}
