import { checkInteger, checkObject } from '../../core/check.js';
import { type LimitOptions, Limits } from '../../experiment/limits.js';
import { createRandom, type Random, type SeedOptions } from '../../experiment/random.js';
import { summarize, type Summary } from '../../experiment/stats.js';
import { type Chain, checkChain, type Problem } from './chain.js';
import { type Policy, type Rule, type Strategy, strategyOf } from './strategy.js';

export interface SimulateOptions extends SeedOptions, LimitOptions {
  /** Default: 10,000. A limit may leave fewer, but at least one. */
  runs?: number;
}

/** One path of the chain, and how it was tracked. */
export interface Run {
  /** By slot, from 0. */
  states: number[];
  estimates: number[];
  /** The slots in which it was observed. */
  observed: number[];
  cost: number;
}

export interface Simulation {
  cost: Summary;
  observations: Summary;
  firstRun: Run;
}

function nextState({ moves: { first, column, value } }: Chain, state: number, random: Random): number {
  let entry = first[state];
  for (let left = random.uniform() - value[entry]; left >= 0 && entry < first[state + 1] - 1;) left -= value[++entry];
  return column[entry];
}

function playOnce(chain: Chain, strategy: Strategy, random: Random): Run {
  const { start, horizon } = chain;
  const run: Run = { states: [start], estimates: [start], observed: [], cost: 0 };
  let seenAt = 0;
  let wait = strategy.wait(strategy.budget, horizon, start);
  for (let slot = 1; slot <= horizon; slot++) {
    const state = nextState(chain, run.states[slot - 1], random);
    run.states.push(state);
    if (slot - seenAt === wait) {
      seenAt = slot;
      run.observed.push(slot);
      run.estimates.push(state);
      run.cost += chain.observationCost;
      wait = strategy.wait(strategy.budget - run.observed.length, horizon - slot, state);
    } else {
      const estimate = strategy.estimate(run.states[seenAt], slot - seenAt);
      run.estimates.push(estimate);
      run.cost += chain.distance[state][estimate];
    }
  }
  return run;
}

/**
 * Plays any policy against random paths of the chain. With one seed, all policies meet the same paths.
 * @example tracking.simulate(problem, tracking.optimalPolicy({ ...problem, budget: 5 }), { runs: 1000 }).cost
 */
export function simulate(problem: Problem, policy: Policy | Rule, options: SimulateOptions = {}): Simulation {
  const chain = checkChain(problem);
  const { runs = 10_000, seed } = checkObject('options', options);
  checkInteger('runs', runs, { min: 1, max: 1e7 });
  const random = createRandom(seed);
  const limits = new Limits('tracking.simulate', options);
  const strategy = strategyOf(policy, chain, new Limits('tracking.simulate'));

  const firstRun = playOnce(chain, strategy, random);
  const costs = [firstRun.cost];
  const observations = [firstRun.observed.length];
  while (costs.length < runs && !limits.reached()) {
    const { cost, observed } = playOnce(chain, strategy, random);
    costs.push(cost);
    observations.push(observed.length);
    limits.report({ fraction: costs.length / runs });
  }
  return { cost: summarize(costs), observations: summarize(observations), firstRun };
}
