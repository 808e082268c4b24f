// Pasqualetti, Franchi and Bullo, "On Cooperative Patrolling: Optimal Trajectories, Complexity Analysis, and
// Approximation Algorithms".
//
// m robots move at unit speed on a roadmap whose nodes are viewpoints. The refresh time is the longest time for which a
// viewpoint goes unvisited. Two robots communicate when they are at adjacent viewpoints; the up-latency is the longest
// time that a message takes from a contact of the first two robots to one of the last two, the down-latency is the
// reverse, and the latency is the larger. On a chain, robot i has a cluster of length dᵢ, and D is the longest.
// Every figure in a result is measured from the robots' tracks.
export { type Cluster, leftInducedPartition } from './chain/partition.js';
export { type ChainOptions, type ChainPatrol, type ChainProblem, patrolChain } from './chain/patrol.js';
export { type Incident, type Phase, simulateChain, type SimulateOptions, type Simulation } from './chain/simulate.js';
export { evaluate } from './measure/evaluate.js';
export { type DeadlineProblem, fewestRobots, type Team, type TeamOptions } from './roadmap/fewest.js';
export { patrol, patrolTree } from './roadmap/patrol.js';
export type { Group, Method, Patrol, PatrolOptions, Problem } from './roadmap/types.js';
export type { ByNode, Chain, EvaluateOptions, Evaluation, Site, Track, Waypoint } from './types.js';
export { type Environment, environment, type Step } from './simulation/environment.js';
export { evaluateIdleness, type Watch } from './simulation/evaluate.js';
export { type Contest, type Leaderboard, leaderboard } from './simulation/leaderboard.js';
export { type Arena, type Estimate, race, type RaceOptions, type Standing } from './simulation/race.js';
export { simulate } from './simulation/simulate.js';
export type { Gaps, Idleness, MeasureOptions, Mishap, Mission, RadioOptions } from './simulation/types.js';
export type { Letter, Move, Robot, Run, RunOptions, Strategy, StrategyName, WorldOptions } from './simulation/types.js';
