// The public `read` namespace.
export type { TextOptions } from './text.js';
export { tsplib } from './tsplib/read.js';
export type { TsplibFile, TsplibHeader, TsplibInstance, TsplibSteinerInstance, TsplibTour } from './tsplib/read.js';
export type { EdgeListOptions } from './graphs/edge-list.js';
export type { GraphFormat } from './graphs/detect.js';
export type { AdjacencyOptions } from './graphs/adjacency.js';
export type { Direction, DirectionOptions } from './graphs/directions.js';
export type { GeojsonOptions } from './graphs/geojson.js';
export { graph, type GraphOptions } from './graphs/graph.js';
export type { Travel } from './osm/rules.js';
export { type LabelledMatrix, labelledMatrix, matrix, type MatrixOptions } from './tables/matrix.js';
export type { SheetOptions } from './tables/sheet.js';
export { type ColumnKind, type Columns, table, type TableOptions, type TableRow } from './tables/table.js';
export { floorPlan, type FloorPlanFileOptions } from './plans/floor-plan.js';
