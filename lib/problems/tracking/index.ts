// Bommannavar and Bambos, "Optimal State Estimation under Observation Budget Constraints".
//
// A Markov chain with transitions P is known to be in state `start` at slot 0. In each of the slots 1 to `horizon` we
// either observe it, for the cost c and one unit of the budget, or name an estimate w and pay d(true state, w).
//
//   e_r(x)     the least expected error r slots after seeing x: the minimum over w of (Pʳ d(·, w))(x)
//   E_r(x)     e_1(x) + … + e_r(x)
//   V_s,t(x)   the least expected cost of t slots with s observations, just after seeing x
//
// Nothing is learnt between observations, so the paper's slot-by-slot decisions amount to choosing a wait r:
//
//   V_s,t = min(E_t, min over 1 ≤ r ≤ t of E_(r−1) + c + Pʳ V_(s−1),(t−r))
export type { Problem } from './chain.js';
export { type ErrorCurve, errorCurve } from './curve.js';
export { type DecisionSets, decisionSets, type Stage } from './decisions.js';
export { euclideanDistance, zeroOneDistance } from './distances.js';
export { evaluate, type Evaluation } from './evaluate.js';
export { type BudgetedProblem, type OptimalPolicy, optimalPolicy } from './policy.js';
export {
  agglomerate,
  type AgglomerateOptions,
  reachable,
  type Reduction,
  truncate,
  type TruncateOptions,
} from './reduce.js';
export { liftPolicy, type ReductionError, reductionError } from './reduction-error.js';
export { type Run, simulate, type SimulateOptions, type Simulation } from './simulate.js';
export type { Policy, Rule, Situation } from './strategy.js';
