export { path } from './path.js';
export { sixStations } from './stations.js';
export { gridChain, type GridChainOptions, surveillanceChain } from './tracking.js';
export { clumpedPoints, type ClumpedPointsOptions, gammaHardCase, officePlan, type OfficePlan } from './tsp.js';
export { gothenburg, usAirRoutes } from './networks.js';
export { catalogue, type CatalogueEntry } from './public/catalogue.js';
export { type Dataset, load } from './public/load.js';
export { roadLikeGraph, type RoadLikeOptions, roadLikeProblem, type RoadLikeProblemOptions } from './roads.js';
export { eightComponents, fourComponents, randomComponents } from './intrusion.js';
export { roadCovariance, type RoadCovarianceOptions } from './covariances.js';
export { streetTraffic } from './traffic.js';
export { blockageTrap, randomNetwork, repeatedRoad } from './blockages.js';
export { randomHotSpots, type RandomHotSpotsOptions, reliefExample } from './hotspots.js';
export { type BackboneOptions, backboneProbing, foldedClos, type FoldedClosOptions } from './probing.js';
export { singletonProbing, subsetProbing, type SubsetProbingOptions } from './probing.js';
export { patrolGrid, type PatrolGridOptions, petersenMap, ringPatrol, twoTriangles } from './cycles.js';
export { patrolTrees } from './teams.js';
export {
  corridorTours,
  randomTourGraph,
  type RandomTourGraphOptions,
  tourChainWithArms,
  tourGraphWithLoop,
  tourTree,
} from './relay.js';
