// The public `write` namespace.
export { type TourToWrite, tsplibTour } from './tsplib/write.js';
export { type Format, graph, type Options } from './writers/graph.js';
export type { ClockOptions } from './writers/navigation.js';
export { route, type RouteFormat, type RouteOptions } from './writers/route.js';
