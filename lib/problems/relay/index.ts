// Getting the data home, after Scherer and Rinner, "Multi-Robot Patrolling with Sensing Idleness and Data Delay
// Objectives".
//
// Robot v circles its own closed tour, of length l(v), at unit speed. Two robots can exchange data when both are at a
// meeting point, and one tour touches the base station. A plan gives each tour one exit (the base, or a meeting point
// with its parent in a tree), a direction and a time of departure; it repeats with period L = max l(v).
// The idleness of a sensed point is the time between its visits, and the delay of a datum is the time from its capture
// to its arrival at the base. A robot that stops at a point captures it on leaving.
export { type Branch, branches, type ConvertedGraph, convertedGraph } from './converted.js';
export { evaluate, type Evaluation } from './evaluate.js';
export type { Datum } from './follow.js';
export type { Cell, Grid } from './grid/floor.js';
export { singleHop, type SingleHop, type SingleHopOptions } from './grid/single-hop.js';
export { tourGraph } from './grid/tour-graph.js';
export { gridTour, type GridTourOptions, type SplitOptions, splitTour } from './grid/tours.js';
export { selectMeetings } from './meetings.js';
export { schedule } from './schedule.js';
export { type Halt, type Segment, simulate, type SimulateOptions, type Simulation } from './simulate.js';
export type { Direction, Meeting, Method, Plan, Problem, Robot, Schedule, ScheduleOptions, Tour } from './types.js';
