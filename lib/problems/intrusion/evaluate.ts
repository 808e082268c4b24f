import { checkInteger } from '../../core/check.js';
import { sum } from '../../core/numbers.js';
import { Limits } from '../../experiment/limits.js';
import { chooserOf, type PolicyOptions } from './policy.js';
import { checkSystem, type Problem } from './problem.js';
import { checkExactSize, MAX_EXACT_HORIZON } from './size.js';
import { expectedCost, forEachOutcome, initialState, keyOf, stateOf } from './state.js';

export interface Evaluation {
  totalCost: number;
  /** The total, divided by the number of slots. */
  averageCost: number;
  /** The cost of each slot. */
  costs: number[];
}

/**
 * The exact expected cost of a policy, from age 0 in the first slot. It follows every possible history, so it suits up
 * to a dozen components or a short horizon; a larger problem is refused with its size.
 * @example intrusion.evaluate({ components, probes: 1, horizon: 6 }, { policy: 'optimal' }).totalCost
 */
export function evaluate(problem: Problem, options: PolicyOptions = {}): Evaluation {
  const system = checkSystem(problem);
  const { arms, probes } = system;
  const horizon = checkInteger('horizon', problem.horizon, { min: 1, max: MAX_EXACT_HORIZON });
  const checkSize = (states: number, slots: number): void =>
    checkExactSize('This evaluation', arms.length, states, slots * states * 2 ** probes);
  // Each component that has been probed doubles the histories. The true count is known only on the way.
  checkSize(2 ** Math.min(arms.length, probes * Math.max(0, horizon - 2)), 1);
  const { choose, byAge } = chooserOf(system, options, horizon);
  const limits = new Limits('exact evaluation');

  const costs: number[] = [];
  let chances = new Map([[keyOf(initialState(arms.length), byAge), 1]]);
  for (let slot = 0; slot < horizon; slot++) {
    const later = new Map<string, number>();
    let cost = 0;
    for (const [key, chance] of chances) {
      const state = stateOf(key);
      cost += chance * expectedCost(system, state);
      if (slot === horizon - 1) continue;
      forEachOutcome(system, state, choose(state, slot), (next, probability) => {
        const nextKey = keyOf(next, byAge);
        later.set(nextKey, (later.get(nextKey) ?? 0) + chance * probability);
      });
      checkSize(later.size, horizon - slot - 2);
      limits.reached();
    }
    costs.push(cost);
    chances = later;
    limits.report({ fraction: (slot + 1) / horizon });
  }
  return { totalCost: sum(costs), averageCost: sum(costs) / horizon, costs };
}
