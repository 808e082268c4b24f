// The public `network` namespace.
export type { NodeKey } from './compact.js';
export { type Edge, fromEdges, type FromEdgesOptions, largestComponent, undirected } from './reshape.js';
export { distances, type Path, shortestPath, walkLength } from './routes.js';
export { type CycleBasis, cycleBasis } from './cycle-basis.js';
export { summary } from './summary.js';
export type { FloorPlan } from './maps/floor-plan.js';
export { type FloorPlanOptions, fromFloorPlan } from './maps/from-floor-plan.js';
export { nearestNode, type NearestOptions, type Position } from './maps/nearest.js';
