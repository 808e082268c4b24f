// The public `read` namespace.
export type { TextOptions } from './text.js';
export { tsplib } from './tsplib/read.js';
export type { TsplibFile, TsplibHeader, TsplibInstance, TsplibSteinerInstance, TsplibTour } from './tsplib/read.js';
