import type { Graph } from '../../core/graphology.js';

/** A chain, by the `positions` of its viewpoints along it, in any order, or as a `graph` that is a path. */
export interface Chain {
  positions?: ArrayLike<number>;
  graph?: Graph;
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
  /** Infinite if a viewpoint is never visited. */
  refreshTime: number;
  /** Along the list of robots. Infinite if no message gets through; 0 for up to two robots. */
  upLatency: number;
  downLatency: number;
  latency: number;
  /** Above 1, the tracks are faster than the model allows. */
  topSpeed: number;
}
