import { checkNumbers } from '../core/check.js';
import { InputError } from '../core/errors.js';
import { maximum, minimum, sum } from '../core/numbers.js';
import { STATISTICS } from './rows.js';

export { aggregate, groupBy, type Measure, type Statistic } from './rows.js';

export interface Summary {
  count: number;
  mean: number;
  /** The sample standard deviation; 0 for a single value. */
  deviation: number;
  /** Half the width of the 95% confidence interval of the mean (Student's t); infinite for a single value. */
  margin: number;
  min: number;
  max: number;
}

export interface Line {
  slope: number;
  intercept: number;
}

/** The arithmetic mean of at least one value. */
export function mean(values: ArrayLike<number>): number {
  return sum(checkNumbers('values', values, { minLength: 1, allowInfinity: true })) / values.length;
}

/** The mean of independent samples, with its spread and confidence interval. */
export function summarize(values: ArrayLike<number>): Summary {
  const samples = Array.from(checkNumbers('values', values, { minLength: 1 }));
  const [deviation, margin] = [STATISTICS.deviation(samples), STATISTICS.margin(samples)];
  return {
    count: samples.length,
    mean: mean(samples),
    deviation,
    margin,
    min: minimum(samples),
    max: maximum(samples),
  };
}

/** The least-squares line through the points. */
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>): Line {
  const xs = Array.from(checkNumbers('x', x, { minLength: 2 }));
  const ys = checkNumbers('y', y, { length: xs.length });
  if (minimum(xs) === maximum(xs)) throw new InputError(`Every x is ${xs[0]}, but a line needs two different ones.`);
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const spread = sum(xs.map((value) => (value - meanX) ** 2));
  const slope = sum(xs.map((value, i) => (value - meanX) * (ys[i] - meanY))) / spread;
  return { slope, intercept: meanY - slope * meanX };
}

/** The middle value, or the mean of the two in the middle. */
export function median(values: ArrayLike<number>): number {
  return STATISTICS.median(checkNumbers('values', values, { minLength: 1, allowInfinity: true }));
}
