// The two forms in which a user may give a policy, and the one in which it is measured.
import { checkFunction, checkIndex, checkList, checkNumbers, checkObject, refuse } from '../../core/check.js';
import type { Limits } from '../../experiment/limits.js';
import { type Chain, checkBudget } from './chain.js';
import { bestEstimates } from './estimates.js';
import { NEVER } from './recursion.js';

/** A policy as tables. */
export interface Policy {
  budget: number;
  /**
   * `waits[s][t][x]`: having just seen x, with s observations and t slots left, observe again so many slots later.
   * 0 means never.
   */
  waits: number[][][];
  /** `estimates[r][x]`: the state to name r slots after seeing x. */
  estimates: number[][];
}

/** All that is known in a slot. */
export interface Situation {
  /** From 1 to the horizon. */
  slot: number;
  lastSeen: number;
  /** Slots since then, at least 1. */
  age: number;
  observationsLeft: number;
}

/** A policy as functions, which must give the same answer whenever they are asked the same. */
export interface Rule {
  budget: number;
  /** Whether to observe in this slot. Not asked once the budget is spent. */
  observe: (situation: Situation) => boolean;
  /** The state to name. Default: the best estimate. */
  estimate?: (lastSeen: number, age: number) => number;
}

export interface Strategy {
  budget: number;
  /** At most `slotsLeft`, or `NEVER`. */
  wait(observationsLeft: number, slotsLeft: number, lastSeen: number): number;
  estimate(lastSeen: number, age: number): number;
}

/** Checks that the tables cover the states and the horizon. */
export function checkPolicy(policy: Policy, { states, horizon }: Pick<Chain, 'states' | 'horizon'>): Policy {
  const budget = checkBudget('policy.budget', checkObject('policy', policy).budget, horizon);
  const checkTable = (name: string, table: number[][], max?: number): void => {
    for (const [i, row] of checkList(name, table, { minLength: horizon + 1 }).entries()) {
      checkNumbers(`${name}[${i}]`, row, { length: states, integer: true, min: 0, max });
    }
  };
  for (const [s, table] of checkList('policy.waits', policy.waits, { minLength: budget + 1 }).entries()) {
    checkTable(`policy.waits[${s}]`, table);
  }
  checkTable('policy.estimates', policy.estimates, states - 1);
  return { budget, waits: policy.waits, estimates: policy.estimates };
}

function followRule(rule: Rule, chain: Chain, limits: Limits): Strategy {
  const observe = checkFunction('policy.observe', rule.observe);
  const estimate = rule.estimate === undefined ? undefined : checkFunction('policy.estimate', rule.estimate);
  const best = estimate ? [] : bestEstimates(chain, limits).best;
  return {
    budget: checkBudget('policy.budget', rule.budget, chain.horizon),
    wait(observationsLeft, slotsLeft, lastSeen) {
      for (let age = 1; age <= slotsLeft && observationsLeft > 0; age++) {
        const answer = observe({ slot: chain.horizon - slotsLeft + age, lastSeen, age, observationsLeft });
        if (typeof answer !== 'boolean') refuse('The answer of policy.observe', answer, 'true or false');
        if (answer) return age;
      }
      return NEVER;
    },
    estimate: (lastSeen, age) =>
      estimate
        ? checkIndex('The answer of policy.estimate', estimate(lastSeen, age), chain.states)
        : best[age][lastSeen],
  };
}

export function strategyOf(policy: Policy | Rule, chain: Chain, limits: Limits): Strategy {
  if ('observe' in checkObject('policy', policy)) return followRule(policy as Rule, chain, limits);
  const { budget, waits, estimates } = checkPolicy(policy as Policy, chain);
  return {
    budget,
    wait: (s, t, x) => (s > 0 && waits[s][t][x] <= t ? waits[s][t][x] : NEVER),
    estimate: (lastSeen, age) => estimates[age][lastSeen],
  };
}
