// Cohen, Hassidim, Kaplan, Mansour, Raz and Tzur, "Probe Scheduling for Efficient Detection of Silent Failures".
//
// Element e has weight p_e, and a test detects the failure of any element in it. One test is sent in each step.
// T(e, t) ≥ 1 is the number of probes that it takes to detect a failure of e at time t. Over time, E_t is the mean and
// M_t the maximum. Over elements, E_e is Σ p_e T with Σ p = 1, and M_e is max p_e T with max p = 1. Then (Lemma 2.1)
//
//   SUM:  E_e E_t ≤ M_t E_e ≤ E_e M_t            MAX:  M_e E_t ≤ E_t M_e ≤ M_e M_t
//
// A memoryless schedule draws test i with probability q_i. It finds e at the rate Q_e = Σ_i π_ei q_i, where π_ei is the
// chance of detection, so T = 1 / Q_e and each family has one value. A deterministic schedule repeats a cycle of
// tests; its D2M is its objective over the memoryless optimum of that family.
export { kuhnTucker, type Scheduler } from './deterministic/kuhn-tucker.js';
export {
  deterministic,
  type DeterministicMethod,
  type DeterministicOptions,
  type DeterministicSolution,
} from './deterministic/solve.js';
export { type TreeOptions, treeSchedule } from './deterministic/tree.js';
export {
  evaluate,
  evaluateMemoryless,
  type Evaluation,
  type MemorylessEvaluation,
  type QuantileOptions,
} from './evaluate.js';
export {
  type Distribution,
  memoryless,
  type MemorylessMethod,
  type MemorylessOptions,
  type MemorylessSolution,
  tradeOff,
  type TradeOffOptions,
} from './memoryless/solve.js';
export { fromNetwork, type Network, type NetworkProblem, type RoutingOptions } from './network.js';
export type { AccuracyOptions, WorkOptions } from './options.js';
export { fromPaths, type NamedProblem, type Path, type PathOptions } from './paths.js';
export type { Family, Objective, Problem } from './problem.js';
export { d2mTable, type D2mTable, type TableOptions, type TableRow } from './table.js';
export { type Weighting, type WeightOptions, withWeights } from './weights.js';
