import { range } from '../../core/numbers.js';
import { type LimitOptions, Limits } from '../../experiment/limits.js';
import { type Chain, checkChain, type Problem } from './chain.js';
import { bestEstimates, type Estimates } from './estimates.js';
import { Recursion } from './recursion.js';
import { advance, certainly } from './sparse.js';

export interface ErrorCurve {
  /** `optimal[b]`: the least expected cost with at most b observations, for b from 0 to the horizon. */
  optimal: number[];
  /** `random[b]`: the expected cost of exactly b observations in slots drawn uniformly, with the best estimates. */
  random: number[];
  /** `'feasible'` if a limit ended the work: the costs can then be achieved, but may not be the least. */
  status: 'optimal' | 'feasible';
}

/** A slot's error depends only on the last observation before it, so the sum runs over pairs of slots. */
function randomCosts({ states, moves, start, horizon, observationCost }: Chain, { error }: Estimates): number[] {
  const afterObserving = new Float64Array(horizon + 1);
  // The expected visits to each state in the slots from 1 to horizon − age.
  const visits = new Float64Array(states);
  let distribution = certainly(start, states);
  for (let age = horizon - 1; age >= 1; age--) {
    distribution = advance(moves, distribution);
    for (let x = 0; x < states; x++) {
      visits[x] += distribution[x];
      afterObserving[age] += visits[x] * error[age][x];
    }
  }
  return range(horizon + 1).map((budget) => {
    let cost = budget * observationCost;
    let allUnobserved = 1;
    for (let age = 1; age <= horizon - budget; age++) {
      allUnobserved *= 1 - budget / (horizon - age + 1);
      const precedingObserved = budget === 0 ? 0 : budget / (horizon - age);
      cost += allUnobserved * (error[age][start] + precedingObserved * afterObserving[age]);
    }
    return cost;
  });
}

/**
 * The exact expected cost for every budget, of the optimal policy and of observing at random (the paper's Figure 5).
 * With m nonzero transitions it takes O(m × horizon × (states + horizon²)) time.
 * @example const { optimal, random } = tracking.errorCurve(problem);
 */
export function errorCurve(problem: Problem, options?: LimitOptions): ErrorCurve {
  const chain = checkChain(problem);
  const limits = new Limits('tracking.errorCurve', options);
  const estimates = bestEstimates(chain, limits);
  const recursion = new Recursion(chain, estimates, limits);
  const optimal = range(chain.horizon + 1).map((budget) => {
    if (budget > 0) recursion.raiseBudget();
    return recursion.startCost;
  });
  const finished = estimates.complete && recursion.budget === chain.horizon;
  return { optimal, random: randomCosts(chain, estimates), status: finished ? 'optimal' : 'feasible' };
}
