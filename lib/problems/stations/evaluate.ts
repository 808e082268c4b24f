import { checkNumber } from '../../core/check.js';
import { maximum, sum } from '../../core/numbers.js';
import { checkDwellTimes, checkLoop, type Loop, type Policy, type Problem } from './problem.js';

/** A policy and what it achieves, by station. The delays of a station with no dwell time are infinite. */
export interface Evaluation {
  period: number;
  dwellTimes: number[];
  /** The mean gap between events seen in different visits (Equation 9). */
  expectedDelays: number[];
  /** The largest of them. */
  worstDelay: number;
  /** The standard deviation of that gap. */
  delayDeviations: number[];
  /** The mean of the gap that spans the start of a given cycle (Equation 8). Long gaps span more starts. */
  spanningDelays: number[];
  /** The expected number of events seen in a cycle. */
  expectedEvents: number[];
  /** The fraction of all events seen. */
  shares: number[];
}

/** A gap is the end of one visit, the absence, a geometric number of empty cycles, and the start of another visit. */
function gapOf(rate: number, dwell: number, period: number): { mean: number; deviation: number; spanning: number } {
  const emptyCycles = 1 / Math.expm1(rate * dwell);
  if (emptyCycles === Infinity) return { mean: Infinity, deviation: Infinity, spanning: Infinity };
  const emptyVariance = emptyCycles * (1 + emptyCycles);
  const endMean = 1 / rate - dwell * emptyCycles;
  const endVariance = Math.max(0, 1 / rate ** 2 - dwell ** 2 * emptyVariance);
  const mean = 2 * endMean + period - dwell + period * emptyCycles;
  return {
    mean,
    deviation: Math.sqrt(2 * endVariance + period ** 2 * emptyVariance),
    spanning: mean + period * emptyCycles,
  };
}

export function periodOf({ travelTime }: Loop, dwellTimes: readonly number[]): number {
  return checkNumber('The period', travelTime + sum(dwellTimes));
}

export function sharesOf(events: readonly number[]): number[] {
  const total = sum(events);
  return events.map((count) => (total > 0 ? count / total : 0));
}

export function measure(loop: Loop, dwellTimes: number[]): Evaluation {
  const period = periodOf(loop, dwellTimes);
  const gaps = loop.rates.map((rate, i) => gapOf(rate, dwellTimes[i], period));
  const expectedDelays = gaps.map((gap) => gap.mean);
  const expectedEvents = loop.rates.map((rate, i) => rate * dwellTimes[i]);
  return {
    period,
    dwellTimes,
    expectedDelays,
    worstDelay: maximum(expectedDelays),
    delayDeviations: gaps.map((gap) => gap.deviation),
    spanningDelays: gaps.map((gap) => gap.spanning),
    expectedEvents,
    shares: sharesOf(expectedEvents),
  };
}

/**
 * The exact delays and shares of any cyclic policy.
 * @example stations.evaluate({ rates: [0.5, 1.3], travelTimes: [0.15, 0.25] }, { dwellTimes: [1, 0.5] })
 */
export function evaluate(problem: Problem, policy: Policy): Evaluation {
  const loop = checkLoop(problem);
  return measure(loop, checkDwellTimes(policy, loop));
}
