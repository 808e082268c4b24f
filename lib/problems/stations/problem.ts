import { checkNumbers, checkObject } from '../../core/check.js';
import { sum } from '../../core/numbers.js';

export interface Problem {
  /** Events per unit of time at each station, in the order of the visits. */
  rates: readonly number[];
  /** From each station to the next, and from the last to the first. */
  travelTimes: readonly number[];
}

export interface Policy {
  /** The time spent at each station in a cycle. */
  dwellTimes: readonly number[];
}

/** A checked problem. Only the total of the travel times matters. */
export interface Loop {
  rates: number[];
  travelTime: number;
}

export function checkRates(rates: unknown): number[] {
  return Array.from(checkNumbers('rates', rates, { above: 0, minLength: 1 }));
}

export function checkLoop(problem: Problem): Loop {
  const rates = checkRates(checkObject('problem', problem).rates);
  return { rates, travelTime: sum(checkNumbers('travelTimes', problem.travelTimes, { min: 0, length: rates.length })) };
}

export function checkDwellTimes(policy: Policy, { rates }: Loop): number[] {
  const { dwellTimes } = checkObject('policy', policy);
  return Array.from(checkNumbers('dwellTimes', dwellTimes, { min: 0, length: rates.length }));
}
