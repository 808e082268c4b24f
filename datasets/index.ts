export { path } from './path.js';
export { sixStations } from './stations.js';
export { gridChain, type GridChainOptions, surveillanceChain } from './tracking.js';
export { clumpedPoints, type ClumpedPointsOptions, gammaHardCase, officePlan, type OfficePlan } from './tsp.js';
