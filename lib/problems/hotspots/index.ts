// Dewil, Vansteenwegen, Cattrysse and Van Oudheusden, "A minimum cost network flow model for the maximum covering and
// patrol routing problem".
//
// A hot spot pays its gain for each unit of time in its window in which at least one car is there. A car need change
// hot spots only at certain times, which cut the windows into sections. Cars with the same depots and shift form a
// fleet. One fleet is a minimum-cost flow through the sections; several are a multi-commodity flow (see mixed/).
export { evaluate } from './evaluate.js';
export { keskin, type KeskinOptions, type KeskinSolution } from './keskin.js';
export { route } from './route.js';
export { type Link, sections, type Sections } from './sections.js';
export type { Car, Evaluation, HotSpot, Place, Problem, RouteOptions, Solution, TimetableRow, Visit } from './types.js';
