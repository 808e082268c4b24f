import { checkInteger, checkObject } from '../../core/check.js';
import { sum } from '../../core/numbers.js';
import { type LimitOptions, Limits } from '../../experiment/limits.js';
import { createRandom, type SeedOptions } from '../../experiment/random.js';
import { summarize, type Summary } from '../../experiment/stats.js';
import { chooserOf, type PolicyOptions } from './policy.js';
import { checkSystem, type Problem } from './problem.js';
import { advance, ageOf, initialState } from './state.js';

export interface SimulateOptions extends PolicyOptions, SeedOptions, LimitOptions {
  /** Independent runs. Default: 100. */
  runs?: number;
  /** The first slots, to be left out of `averageCost` when the long run is wanted. Default: 0. */
  warmUp?: number;
}

export interface Simulation {
  /** The cost of a slot after the warm-up, over the runs. At a limit there are fewer runs than asked, but at least one. */
  averageCost: Summary;
  /** The mean cost of each slot. */
  costs: number[];
}

/**
 * The measured cost of a policy against random attacks, which it sees only by probing. Linear in components and slots.
 * @example intrusion.simulate({ components, probes: 1, horizon: 500 }, { runs: 100, seed: 1 }).averageCost
 */
export function simulate(problem: Problem, options: SimulateOptions = {}): Simulation {
  const system = checkSystem(problem);
  const { arms, costs } = system;
  const horizon = checkInteger('horizon', problem.horizon, { min: 1, max: 1e7 });
  const { runs = 100, warmUp = 0, seed } = checkObject('options', options);
  checkInteger('runs', runs, { min: 1 });
  checkInteger('warmUp', warmUp, { min: 0, max: horizon - 1 });
  const limits = new Limits('simulation', options);
  const { choose } = chooserOf(system, options, horizon);
  const random = createRandom(seed);

  const slotTotals = new Array<number>(horizon).fill(0);
  const averages: number[] = [];
  do {
    const state = initialState(arms.length);
    // A component turns abnormal when p(age) passes its draw, which every probe renews.
    const draws = arms.map(() => random.uniform());
    const isAbnormal = (i: number): boolean => draws[i] < arms[i].probability(ageOf(state[i]));
    const paid = slotTotals.map((_, slot) => {
      let cost = 0;
      for (let i = 0; i < arms.length; i++) if (isAbnormal(i)) cost += costs[i];
      const probed = choose(state, slot);
      advance(state, probed, isAbnormal);
      for (const i of probed) draws[i] = random.uniform();
      slotTotals[slot] += cost;
      return cost;
    });
    averages.push(sum(paid.slice(warmUp)) / (horizon - warmUp));
    limits.report({ fraction: averages.length / runs });
  } while (averages.length < runs && !limits.reached());

  return { averageCost: summarize(averages), costs: slotTotals.map((total) => total / averages.length) };
}
