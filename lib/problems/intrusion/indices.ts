import { checkChoice, checkInteger, checkObject } from '../../core/check.js';
import { maximum, minimum, range } from '../../core/numbers.js';
import type { Arm } from './arm.js';
import { checkComponent, type Component } from './problem.js';

export interface IndexOptions {
  /** How many ages, from 0. Default: one fewer than there are `probabilities`, or 20 for an attack rate. */
  ages?: number;
  /** `'subsidy'` solves the problem that defines the index, in quadratic time. Both give the same. */
  method?: 'closed-form' | 'subsidy';
}

export interface Indices {
  /** By age: the paper's W(0, t), and W(1, t + 1). */
  indices: number[];
  /** Whether the increments of the probabilities shrink strictly, which is the paper's condition C1. */
  satisfiesC1: boolean;
}

const MAX_SUBSIDY_AGES = 2000;

/**
 * With a long-run cost of g a slot, waiting is best at an age exactly if probing at some later age adds at
 * most g for each slot that it adds. The index is the subsidy that brings g to the least such rate.
 */
function subsidyIndices(arm: Arm, ages: number, listed: number): number[] {
  const all = range(Math.max(2 * ages, listed) + 1);
  let total = 0;
  const summed = all.map((age) => (total += arm.probability(age)));
  const lengths = all.map((age) => age + arm.probability(age));
  return range(ages).map((age) => {
    const rates = all.slice(age + 1).map((later) => (summed[later] - summed[age]) / (lengths[later] - lengths[age]));
    const rate = minimum(rates);
    return maximum(all.map((probed) => rate * lengths[probed] - summed[probed]));
  });
}

/**
 * The exact Whittle indices of a component, for any rising probability sequence, whether or not condition C1 holds.
 * @example intrusion.whittleIndices({ cost: 0.8, probabilities: [0, 0.5, 0.7, 0.85] }).indices
 */
export function whittleIndices(component: Component, options: IndexOptions = {}): Indices {
  const arm = checkComponent('component', component);
  const { cost, attackRate = NaN, probabilities: p } = component;
  const { ages = p ? p.length - 1 : 20, method = 'closed-form' } = checkObject('options', options);
  checkInteger('ages', ages, { min: 0, max: method === 'subsidy' ? MAX_SUBSIDY_AGES : 1e7 });
  checkChoice('method', method, ['closed-form', 'subsidy']);
  const unit =
    method === 'subsidy' ? subsidyIndices(arm, ages, p?.length ?? 0) : range(ages).map((age) => arm.index(age));
  const indices = unit.map((index) => cost * index);
  // Differences of decimals that should tie can miss by rounding.
  const shrinks = (list: readonly number[], t: number): boolean =>
    list[t] - list[t - 1] < list[t - 1] - list[t - 2] - 1e-15;
  const satisfiesC1 = p ? range(2, p.length).every((t) => shrinks(p, t)) : attackRate > 0 && attackRate < 1;
  return { indices, satisfiesC1 };
}
