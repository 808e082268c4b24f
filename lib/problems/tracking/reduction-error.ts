import { checkNumbers, checkObject } from '../../core/check.js';
import { checkChain } from './chain.js';
import { evaluate } from './evaluate.js';
import { type BudgetedProblem, optimalPolicy } from './policy.js';
import type { Reduction } from './reduce.js';
import { checkPolicy, type Policy } from './strategy.js';

export interface ReductionError {
  /** The size of the smaller chain. */
  states: number;
  /** What its optimal policy costs on the smaller chain. */
  predicted: number;
  /** What that policy costs on the original chain. */
  actual: number;
  /** The least cost on the original chain. */
  optimal: number;
  /** `actual − optimal`. */
  added: number;
}

/**
 * A policy for the original chain that does what `policy` does on the smaller one.
 * @example tracking.liftPolicy(reduction, tracking.optimalPolicy({ ...reduction.problem, budget: 5 }))
 */
export function liftPolicy(reduction: Reduction, policy: Policy): Policy {
  const chain = checkChain(checkObject('reduction', reduction).problem);
  const { budget, waits, estimates } = checkPolicy(policy, chain);
  const indices = { integer: true, min: 0 };
  const stateOf = checkNumbers('stateOf', reduction.stateOf, { ...indices, max: chain.states - 1 });
  const original = checkNumbers('representatives', reduction.representatives, { ...indices, length: chain.states });
  return {
    budget,
    waits: waits.map((table) => table.map((row) => stateOf.map((state) => row[state]))),
    estimates: estimates.map((row) => stateOf.map((state) => original[row[state]])),
  };
}

/**
 * The exact error that a reduction adds at the problem's budget. It solves both chains.
 * @example tracking.reductionError({ ...problem, budget: 5 }, tracking.truncate(problem)).added
 */
export function reductionError(problem: BudgetedProblem, reduction: Reduction): ReductionError {
  const optimal = optimalPolicy(problem).cost;
  const policy = optimalPolicy({ ...checkObject('reduction', reduction).problem, budget: problem.budget });
  const actual = evaluate(problem, liftPolicy(reduction, policy)).cost;
  const states = reduction.representatives.length;
  // The two costs are summed in different orders, so equal ones differ in their last digits.
  const added = actual - optimal > 1e-10 * optimal ? actual - optimal : 0;
  return { states, predicted: policy.cost, actual, optimal, added };
}
