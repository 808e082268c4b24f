import { Limits } from '../../experiment/limits.js';
import { type Chain, checkChain, type Problem } from './chain.js';
import { NEVER } from './recursion.js';
import { advance, certainly } from './sparse.js';
import { type Policy, type Rule, type Strategy, strategyOf } from './strategy.js';

/** Expected values over the whole horizon. */
export interface Evaluation {
  /** `error` and the cost of the observations together. */
  cost: number;
  error: number;
  observations: number;
}

/** The expected error of the first 0, 1, 2, … slots after seeing a state. */
function errorTotals({ states, moves, distance, horizon }: Chain, strategy: Strategy, seen: number): number[] {
  const totals = [0];
  let distribution = certainly(seen, states);
  for (let age = 1; age <= horizon; age++) {
    distribution = advance(moves, distribution);
    const estimate = strategy.estimate(seen, age);
    let total = totals[age - 1];
    for (let y = 0; y < states; y++) if (distribution[y] > 0) total += distribution[y] * distance[y][estimate];
    totals.push(total);
  }
  return totals;
}

/**
 * The exact expected cost of any policy, by following probabilities forward from the start.
 * @example tracking.evaluate(problem, { budget: 10, observe: ({ age }) => age === 3 })
 */
export function evaluate(problem: Problem, policy: Policy | Rule): Evaluation {
  const chain = checkChain(problem);
  const { states, horizon } = chain;
  const limits = new Limits('tracking.evaluate');
  const strategy = strategyOf(policy, chain, limits);
  const totals: number[][] = [];
  let error = 0;
  let observations = 0;

  // By the number of slots left: the probability that the latest observation is made then, and of what it shows.
  let sightings = new Map([[horizon, certainly(chain.start, states)]]);
  for (let left = strategy.budget; sightings.size > 0; left--) {
    const following = new Map<number, Float64Array>();
    for (const [slotsLeft, seen] of sightings) {
      limits.reached();
      const byWait = new Map<number, Float64Array>();
      seen.forEach((probability, x) => {
        if (probability === 0) return;
        const wait = strategy.wait(left, slotsLeft, x);
        totals[x] ??= errorTotals(chain, strategy, x);
        error += probability * totals[x][wait === NEVER ? slotsLeft : wait - 1];
        if (wait === NEVER) return;
        observations += probability;
        vectorAt(byWait, wait, states)[x] = probability;
      });
      for (const [wait, waiting] of byWait) {
        let moved = waiting;
        for (let step = 0; step < wait; step++) moved = advance(chain.moves, moved);
        const arriving = vectorAt(following, slotsLeft - wait, states);
        moved.forEach((probability, y) => (arriving[y] += probability));
      }
    }
    sightings = following;
  }
  return { cost: error + chain.observationCost * observations, error, observations };
}

function vectorAt(vectors: Map<number, Float64Array>, key: number, length: number): Float64Array {
  if (!vectors.has(key)) vectors.set(key, new Float64Array(length));
  return vectors.get(key)!;
}
