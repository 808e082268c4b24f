import { checkChoice, checkNumber, checkObject } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { maximum, sum } from '../../core/numbers.js';
import { type Evaluation, measure } from './evaluate.js';
import { checkLoop, type Loop, type Problem } from './problem.js';

export interface PolicyOptions {
  /**
   * The delay to minimise: the mean `'gap'` (Equation 9, which the paper's experiments use; the default), or the gap
   * `'spanning'` a cycle's start (its Section II and Equation 8).
   */
  objective?: 'gap' | 'spanning';
}

function balanced(loop: Loop, eventsPerVisit: number): Evaluation {
  return measure(
    loop,
    loop.rates.map((rate) => eventsPerVisit / rate),
  );
}

/**
 * The one policy with this period that sees equally many events at every station (Lemma 1).
 * @example stations.balancedPolicy({ rates: [0.5, 1.3], travelTimes: [0.15, 0.25] }, 4).dwellTimes
 */
export function balancedPolicy(problem: Problem, period: number): Evaluation {
  const loop = checkLoop(problem);
  const observing = checkNumber('period', period, { above: loop.travelTime }) - loop.travelTime;
  return balanced(loop, observing / sum(loop.rates.map((rate) => 1 / rate)));
}

// Near 0 the direct forms cancel, so their series are used.
const expRemainder = (x: number): number => (Math.abs(x) < 1e-5 ? (x * x * (1 + x / 3)) / 2 : Math.expm1(x) - x);
const sinhRemainder = (x: number): number => (x < 1e-3 ? (x ** 3 * (1 + (x * x) / 20)) / 6 : Math.sinh(x) - x);

/** Where a function that rises from 0 meets a positive `target`, to the last digit. */
function invert(rising: (x: number) => number, target: number): number {
  let [low, high] = [0, 1];
  while (rising(high) < target) [low, high] = [high, 2 * high];
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (rising(middle) < target) low = middle;
    else high = middle;
  }
  return high;
}

/**
 * Of the policies that see equally many events at every station, the one whose worst expected delay is least
 * (Theorem 2), exact to rounding, in O(stations) time. The travel times must not all be 0.
 * @example stations.optimalPolicy({ rates: [0.5, 1.3, 2.5], travelTimes: [0.15, 0.25, 0.1] }).dwellTimes
 */
export function optimalPolicy(problem: Problem, options: PolicyOptions = {}): Evaluation {
  const loop = checkLoop(problem);
  const { objective = 'gap' } = checkObject('options', options);
  checkChoice('objective', objective, ['gap', 'spanning']);
  if (loop.travelTime === 0) {
    throw new InputError('travelTimes are all 0, so a shorter period is always better. One must be above 0.');
  }
  if (objective === 'spanning' && loop.rates.length === 1) {
    throw new InputError("With one station and the objective 'spanning', a longer dwell time is always better.");
  }
  // The busiest station has the worst delay (Proposition 4). In its unit of time, and with x events seen in a visit,
  // that delay's derivative has the sign of `rising(x) − travel`.
  const busiest = maximum(loop.rates);
  const travel = checkNumber('The largest rate times the travel time', busiest * loop.travelTime, { above: 0 });
  const others = checkNumber('The spread of the rates', sum(loop.rates.map((rate) => busiest / rate)) - 1);
  const rising = (x: number): number =>
    objective === 'gap' ? (others > 0 ? others * expRemainder(x) : 0) + expRemainder(-x) : others * sinhRemainder(x);
  return balanced(loop, invert(rising, travel));
}
