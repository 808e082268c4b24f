// Steiner tours on road networks, after Letchford and Nasiri, "The Steiner travelling salesman problem with correlated
// costs".
//
// A tour is a closed walk that passes every required node of a graph; the first of them is the depot. It uses edge e
// x(e) times: at most twice, or among one-way streets at most once for each required node.
// Edge costs are random, with means c (the weights) and covariances Q, so a
// tour's cost has mean cᵀx and variance xᵀQx. A tour is efficient if no other is as good in both and better in one.
export { solve } from './solve.js';
export type { Method, Problem, Solution, SolveOptions } from './types.js';
export { evaluate, type Evaluation, type Tour } from './evaluate.js';
export { frontier } from './frontier/frontier.js';
export type { Formulation, Frontier, FrontierMethod, FrontierOptions, FrontierPoint } from './frontier/types.js';
export type { FrontierProblem, MeanVariance, ProgramRun } from './frontier/types.js';
export { estimate, type Estimate, type EstimateOptions, type Observations } from './covariance/estimate.js';
export type { Covariance, FactorCovariance, SparseCovariance } from './covariance/matrix.js';
export { repairCovariance, type RepairOptions } from './covariance/repair.js';
export { drive, offlineOptimum } from './online/drive.js';
export type { AdversaryBlockages, Drive, DriveOptions, DrivePolicy, DriveProblem } from './online/types.js';
export type { Driver, DriveRound, RandomBlockages, Road } from './online/types.js';
