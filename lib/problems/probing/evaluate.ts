import { checkNumber, checkNumbers, checkObject } from '../../core/check.js';
import { range } from '../../core/numbers.js';
import {
  checkFrequencies,
  type Family,
  type Instance,
  instanceOf,
  multiply,
  type Objective,
  type Problem,
} from './problem.js';

/** The six objectives of a schedule, in probes, and the unweighted detection times of each element. */
export interface Evaluation extends Record<Objective, number> {
  /** Averaged over the time of the failure. */
  meanTimes: number[];
  /** For a failure at the worst moment. */
  worstTimes: number[];
}

/** The SUM and MAX objectives of a memoryless schedule, in probes, and the unweighted times of each element. */
export interface MemorylessEvaluation extends Record<Family, number> {
  meanTimes: number[];
  /** The probes within which a failure is detected with probability `quantile`. */
  quantileTimes: number[];
}

export interface QuantileOptions {
  /** The probability behind `quantileTimes`. Default: 0.99. */
  quantile?: number;
}

/** Weighted sum and maximum. A weight of 0 hides even an infinite time. */
function aggregate({ weights }: Instance, times: ArrayLike<number>): Record<Family, number> {
  let [sum, max] = [0, 0];
  for (let e = 0; e < times.length; e++) {
    if (weights.max[e] === 0) continue;
    sum += weights.sum[e] * times[e];
    max = Math.max(max, weights.max[e] * times[e]);
  }
  return { sum, max };
}

/** T(e, 0): one cycle gives T = a + (the chance that it misses) × T, which is solved for T. */
function timesAtStart({ elementCount, byTest }: Instance, schedule: ArrayLike<number>): Float64Array {
  const { first, item, chance } = byTest;
  const found = new Float64Array(elementCount);
  const elapsed = new Float64Array(elementCount);
  for (let t = 0, hidden = elementCount; t < schedule.length && hidden > 0; t++) {
    for (let k = first[schedule[t]], end = first[schedule[t] + 1]; k < end; k++) {
      if (found[item[k]] >= 1) continue;
      const foundNow = (1 - found[item[k]]) * chance[k];
      found[item[k]] += foundNow;
      elapsed[item[k]] += foundNow * (t + 1);
      if (found[item[k]] >= 1) hidden--;
    }
  }
  return found.map((share, e) => (elapsed[e] + (1 - share) * schedule.length) / share);
}

// Both walks go backwards through the cycle and keep due[e] = t + T(e, t), which changes only where e is probed.

function walkElements(
  instance: Instance,
  schedule: ArrayLike<number>,
  start: Float64Array,
): { mean: Float64Array; worst: Float64Array; MtEe: number } {
  const { first, item, chance } = instance.byTest;
  const weights = instance.weights.sum;
  const { length } = schedule;
  const due = start.map((time) => time + length);
  const total = new Float64Array(start.length);
  const worst = start.slice();
  const probedAt = new Int32Array(start.length).fill(length);
  let level = aggregate(instance, start).sum;
  let MtEe = level;
  for (let t = length - 1; t >= 0; t--) {
    level += 1;
    for (let k = first[schedule[t]], end = first[schedule[t] + 1]; k < end; k++) {
      const e = item[k];
      const justAfter = due[e] - t - 1;
      const span = probedAt[e] - t;
      total[e] += span * (justAfter - (span - 1) / 2);
      if (justAfter > worst[e]) worst[e] = justAfter;
      probedAt[e] = t;
      due[e] -= chance[k] * justAfter;
      level -= weights[e] * chance[k] * justAfter;
    }
    if (level > MtEe) MtEe = level;
  }
  // The sums so far cover the slots after the first probe, up to the next cycle's slot 0.
  const mean = total.map((sum, e) =>
    start[e] === Infinity ? Infinity : (sum + probedAt[e] * (due[e] - (probedAt[e] + 1) / 2)) / length,
  );
  return { mean, worst, MtEe };
}

const BLOCK = 24;

function meanOfMaxima(
  instance: Instance,
  schedule: ArrayLike<number>,
  start: Float64Array,
  worst: Float64Array,
): number {
  const { first, item, chance } = instance.byTest;
  const weights = instance.weights.max;
  const peak = worst.map((time, e) => weights[e] && weights[e] * time);
  if (peak.includes(Infinity)) return Infinity;
  const byPeak = Int32Array.from(range(peak.length).sort((a, b) => peak[b] - peak[a]));
  const due = start.map((time) => time + schedule.length);
  const largestOf = (elements: Int32Array, count: number, t: number): number => {
    let largest = 0;
    for (let i = 0; i < count && peak[elements[i]] > largest; i++) {
      const value = weights[elements[i]] * (due[elements[i]] - t);
      if (value > largest) largest = value;
    }
    return largest;
  };
  // Within a block of slots, only the contenders can rise above a threshold. If none does, all are searched.
  const contenders = byPeak.slice();
  let total = 0;
  let least = 0;
  for (let t = schedule.length - 1; t >= 0;) {
    const last = Math.max(0, t - BLOCK);
    const threshold = 0.85 * least;
    let count = 0;
    for (let i = 0; i < byPeak.length && peak[byPeak[i]] > threshold; i++) {
      if (weights[byPeak[i]] * (due[byPeak[i]] - last) > threshold) contenders[count++] = byPeak[i];
    }
    for (least = Infinity; t >= last; t--) {
      for (let k = first[schedule[t]], end = first[schedule[t] + 1]; k < end; k++) {
        due[item[k]] -= chance[k] * (due[item[k]] - t - 1);
      }
      let largest = largestOf(contenders, count, t);
      if (largest < threshold) largest = largestOf(byPeak, byPeak.length, t);
      if (largest < least) least = largest;
      total += largest;
    }
  }
  return total / schedule.length;
}

/** As `evaluate`, unchecked. EtMe is the dearest, and is NaN if only another objective is `wanted`. */
export function measure(instance: Instance, schedule: ArrayLike<number>, wanted: Objective = 'EtMe'): Evaluation {
  const start = timesAtStart(instance, schedule);
  const { mean, worst, MtEe } = walkElements(instance, schedule, start);
  const { sum: EeEt, max: MeEt } = aggregate(instance, mean);
  const { sum: EeMt, max: MeMt } = aggregate(instance, worst);
  const EtMe = wanted === 'EtMe' ? meanOfMaxima(instance, schedule, start, worst) : NaN;
  return { EeEt, MtEe, EeMt, MeEt, EtMe, MeMt, meanTimes: Array.from(mean), worstTimes: Array.from(worst) };
}

export function checkSchedule(name: string, schedule: unknown, { testCount }: Instance): readonly number[] {
  return checkNumbers(name, schedule, { integer: true, min: 0, max: testCount - 1, minLength: 1 });
}

/**
 * The six objectives, exactly, of a `schedule` of test indices that is repeated for ever. Times count the detecting
 * probe, so they start at 1; they are infinite for an element that is never probed, and expected times if tests are
 * probabilistic.
 * @example probing.evaluate({ weights: [2, 1], tests: [[0], [1]], schedule: [0, 0, 1] }).MeMt
 */
export function evaluate(problem: Problem & { schedule: readonly number[] }): Evaluation {
  const instance = instanceOf(problem);
  return measure(instance, checkSchedule('schedule', problem.schedule, instance));
}

export function checkQuantile(options: QuantileOptions): number {
  const { quantile = 0.99 } = checkObject('options', options);
  return checkNumber('quantile', quantile, { above: 0, max: 1 });
}

export function measureMemoryless(
  instance: Instance,
  frequencies: Float64Array,
  quantile = 0.99,
): MemorylessEvaluation {
  const rates = Array.from(multiply(instance.byElement, frequencies, new Float64Array(instance.elementCount)));
  const meanTimes = rates.map((rate) => 1 / rate);
  const quantileTimes = rates.map((rate) => {
    if (rate === 0) return Infinity;
    return rate >= 1 ? 1 : Math.max(1, Math.ceil(Math.log1p(-quantile) / Math.log1p(-rate) - 1e-9));
  });
  return { ...aggregate(instance, meanTimes), meanTimes, quantileTimes };
}

/**
 * The exact objectives of drawing each probe independently, in proportion to `frequencies`, one for each test.
 * @example probing.evaluateMemoryless({ weights: [2, 1], tests: [[0], [1]], frequencies: [0.6, 0.4] }).sum
 */
export function evaluateMemoryless(
  problem: Problem & { frequencies: readonly number[] },
  options: QuantileOptions = {},
): MemorylessEvaluation {
  const instance = instanceOf(problem);
  return measureMemoryless(instance, checkFrequencies(problem.frequencies, instance.testCount), checkQuantile(options));
}
