import { range } from '../../core/numbers.js';
import { type LimitOptions, Limits } from '../../experiment/limits.js';
import { checkBudget, checkChain, checkTableSize, type Problem } from './chain.js';
import { bestEstimates } from './estimates.js';
import { Recursion } from './recursion.js';
import type { Policy } from './strategy.js';

export interface BudgetedProblem extends Problem {
  /** The most observations that may be made. */
  budget: number;
}

export interface OptimalPolicy extends Policy {
  /** The expected errors and observation costs together. */
  cost: number;
  /** `errors[r][x]`: the expected error of `estimates[r][x]`. */
  errors: number[][];
  /** `'feasible'` if a limit ended the work. The policy's `budget` may then be smaller than the problem's. */
  status: 'optimal' | 'feasible';
}

/**
 * The policy of least expected cost within the budget. Where observing now gains nothing, it waits.
 * @example tracking.optimalPolicy({ ...problem, budget: 5 }).cost
 */
export function optimalPolicy(problem: BudgetedProblem, options?: LimitOptions): OptimalPolicy {
  const chain = checkChain(problem);
  const budget = checkBudget('budget', problem.budget, chain.horizon);
  checkTableSize('states × horizon × budget', chain.states * chain.horizon * budget);
  const limits = new Limits('tracking.optimalPolicy', options);
  const estimates = bestEstimates(chain, limits);
  const recursion = new Recursion(chain, estimates, limits);

  const [slots, states] = [range(chain.horizon + 1), range(chain.states)];
  const waits: number[][][] = [];
  do waits.push(slots.map((t) => states.map((x) => recursion.wait[x * recursion.stride + t])));
  while (recursion.budget < budget && recursion.raiseBudget());

  return {
    status: estimates.complete && recursion.budget === budget ? 'optimal' : 'feasible',
    cost: recursion.startCost,
    budget: recursion.budget,
    waits,
    estimates: estimates.best.map((row) => Array.from(row)),
    errors: estimates.error.map((row) => Array.from(row)),
  };
}
