export { path } from './path.js';
export { sixStations } from './stations.js';
export { gridChain, type GridChainOptions, surveillanceChain } from './tracking.js';
export { clumpedPoints, type ClumpedPointsOptions, gammaHardCase, officePlan, type OfficePlan } from './tsp.js';
export { gothenburg, usAirRoutes } from './networks.js';
export { catalogue, type CatalogueEntry } from './public/catalogue.js';
export { type Dataset, load } from './public/load.js';
export { roadLikeGraph, type RoadLikeOptions, roadLikeProblem, type RoadLikeProblemOptions } from './roads.js';
export { eightComponents, fourComponents, randomComponents } from './intrusion.js';
