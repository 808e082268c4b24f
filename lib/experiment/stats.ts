import { checkNumbers } from '../core/check.js';
import { InputError } from '../core/errors.js';
import { maximum, minimum, sum } from '../core/numbers.js';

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

/** The 97.5% point of Student's t: tabled up to four degrees of freedom, then by Fisher's series, within 0.05%. */
function studentQuantile(freedom: number): number {
  if (freedom <= 4) return [Infinity, 12.7062, 4.3027, 3.1824, 2.7764][freedom];
  return 1.959964 + 2.372271 / freedom + 2.822499 / freedom ** 2 + 2.55585 / freedom ** 3 + 1.589534 / freedom ** 4;
}

/** The arithmetic mean of at least one value. */
export function mean(values: ArrayLike<number>): number {
  return sum(checkNumbers('values', values, { minLength: 1, allowInfinity: true })) / values.length;
}

/** The mean of independent samples, with its spread and confidence interval. */
export function summarize(values: ArrayLike<number>): Summary {
  const samples = checkNumbers('values', values, { minLength: 1 });
  const count = samples.length;
  const centre = mean(samples);
  const deviation = Math.sqrt(sum(Array.from(samples, (value) => (value - centre) ** 2)) / Math.max(1, count - 1));
  const margin = count > 1 ? (studentQuantile(count - 1) * deviation) / Math.sqrt(count) : Infinity;
  return { count, mean: centre, deviation, margin, min: minimum(samples), max: maximum(samples) };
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

/** The items that share a key, keys in order of first appearance. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): { key: K; items: T[] }[] {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return Array.from(groups, ([key, members]) => ({ key, items: members }));
}
