import type { Graph } from '../../core/graphology.js';

/** A chain, by the `positions` of its viewpoints along it, in any order, or as a `graph` that is a path. */
export interface Chain {
  positions?: ArrayLike<number>;
  graph?: Graph;
}

/** A number for each of some nodes. */
export type ByNode = Readonly<Record<string, number>> | ReadonlyMap<string, number>;

/** Where a team patrols: a chain or any graph. */
export interface Site extends Chain {
  /** For a graph: how many times each node's wait counts; 0 if it is left out. Default: 1 for all. */
  priorities?: ByNode;
}

export interface EvaluateOptions {
  /** The time to measure. Default: for ever if all tracks share a period; else their span, or three of the longest periods. */
  from?: number;
  to?: number;
}

export interface Waypoint<Place> {
  time: number;
  at: Place;
}

/**
 * One robot's motion, at a steady speed from each waypoint to the next. On a chain, waypoints are any positions. On a
 * graph they are nodes, each the same as the last or a neighbour of it.
 */
export interface Track<Place = number | string> {
  waypoints: Waypoint<Place>[];
  /** It ends where it starts, and repeats for ever. With a single waypoint, the robot stands there. */
  periodic?: boolean;
}

export interface Evaluation {
  /** The longest wait, times its priority if there are any. Infinite if a viewpoint is never visited. */
  refreshTime: number;
  /** Along the list of robots. Infinite if no message gets through; 0 for up to two robots. */
  upLatency: number;
  downLatency: number;
  latency: number;
  /** Above 1, the tracks are faster than the model allows. */
  topSpeed: number;
}
