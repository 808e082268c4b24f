// Yu, Karaman and Rus, "Persistent Monitoring of Events with Stochastic Arrivals at Multiple Stations".
//
// Events occur at station i as a Poisson process of rate λ_i. A robot circles the stations with period T, dwells t_i
// at each, and sees only the events that occur while it is there. A gap runs from the last event seen in one visit to
// the first seen in a later visit to that station. With q = exp(−λ_i t_i), the chance that a visit sees nothing,
//
//   the mean gap is                                       2/λ_i + (T − t_i − t_i q) / (1 − q)      (Equation 9)
//   the mean of the gap that spans a cycle's start is     2/λ_i + (T − t_i)(1 + q) / (1 − q)       (Equation 8)
//
// A policy is balanced if λ_i t_i is the same everywhere. The optimal one is the balanced one of least worst delay.
export { type Arrivals, type ArrivalOptions, sampleArrivals } from './arrivals.js';
export { evaluate, type Evaluation } from './evaluate.js';
export { balancedPolicy, optimalPolicy, type PolicyOptions } from './policy.js';
export type { Policy, Problem } from './problem.js';
export { simulate, type SimulateOptions, type Simulation } from './simulate.js';
export { type NetworkProblem, optimalRoute, type Route, type RouteOptions } from './route.js';
