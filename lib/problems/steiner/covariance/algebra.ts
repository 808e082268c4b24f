import { createRequire } from 'node:module';
import type * as MlMatrix from 'ml-matrix';
import { range } from '../../../core/numbers.js';

export type Rows = Float64Array[];

/** On the scale of correlations, a smaller pivot is rounding error. */
const LEAST_PIVOT = 1e-11;
/** A sparser pivot is preferred if it is at least this share of the largest. */
const PIVOT_THRESHOLD = 0.1;
/** So many rows take a moment, and are factorised whatever the time. */
const ALWAYS_FINISHED = 200;

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The positions of the numbers that are not 0. */
export function supportOf(values: ArrayLike<number>): number[] {
  const support: number[] = [];
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) support.push(i);
  return support;
}

/** xᵀQx, never below 0. */
export function varianceOf(covariance: Rows, counts: ArrayLike<number>): number {
  const used = supportOf(counts);
  let total = 0;
  for (const e of used) {
    const row = covariance[e];
    let inner = 0;
    for (let k = 0; k < used.length; k++) inner += row[used[k]] * counts[used[k]];
    total += counts[e] * inner;
  }
  return Math.max(0, total);
}

/** Σ f fᵀ. */
export function gram(factors: readonly ArrayLike<number>[], size: number): Rows {
  const rows = range(size).map(() => new Float64Array(size));
  for (const factor of factors) {
    const support = supportOf(factor);
    for (const e of support) for (const f of support) rows[e][f] += factor[e] * factor[f];
  }
  return rows;
}

/** An edge without variance gets a row of zeros. */
export function correlations(covariance: Rows): Rows {
  const inverse = covariance.map((row, e) => (row[e] > 0 ? 1 / Math.sqrt(row[e]) : 0));
  return covariance.map((row, e) => row.map((value, f) => value * inverse[e] * inverse[f]));
}

/**
 * Few and sparse factors with Q − `share` · diag Q = Σ f fᵀ, by Cholesky's method with pivoting. `error` is the largest
 * correlation left unexplained, which is about 0 just if that matrix is positive semidefinite. If a large
 * matrix is told to `stop`, the error is infinite, and the factors so far give at most the variance of a valid matrix.
 */
export function factorise(covariance: Rows, share = 0, stop?: () => boolean): { factors: Rows; error: number } {
  const rest = correlations(covariance);
  const deviations = covariance.map((row, e) => Math.sqrt(row[e]));
  let open = supportOf(deviations);
  for (const e of open) rest[e][e] -= share;
  const degrees = rest.map((row) => supportOf(row).length);
  const factors: Rows = [];
  for (;;) {
    const largest = open.reduce((most, e) => Math.max(most, rest[e][e]), 0);
    if (largest < LEAST_PIVOT) break;
    if (open.length > ALWAYS_FINISHED && stop?.()) return { factors, error: Infinity };
    const pivot = open
      .filter((e) => rest[e][e] >= PIVOT_THRESHOLD * largest)
      .reduce((e, f) => ((degrees[f] - degrees[e] || rest[e][e] - rest[f][f]) < 0 ? f : e));
    const support = open.filter((e) => Math.abs(rest[pivot][e]) > 1e-15);
    const factor = new Float64Array(rest.length);
    for (const e of support) factor[e] = rest[pivot][e] / Math.sqrt(rest[pivot][pivot]);
    for (const e of support) {
      const row = rest[e];
      for (const f of support) {
        if (row[f] === 0) degrees[e]++;
        row[f] -= factor[e] * factor[f];
      }
      degrees[e]--;
    }
    factors.push(factor.map((value, e) => value * deviations[e]));
    open = open.filter((e) => e !== pivot);
  }
  let error = 0;
  for (const e of open) for (const f of open) error = Math.max(error, Math.abs(rest[e][f]));
  return { factors, error };
}

/** Of a symmetric matrix, the largest first. */
export function eigenpairs(rows: Rows): { value: number; vector: number[] }[] {
  if (rows.length === 0) return [];
  const { EigenvalueDecomposition } = createRequire(import.meta.url)('ml-matrix') as typeof MlMatrix;
  const matrix = rows.map((row) => Array.from(row));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return realEigenvalues
    .map((value, k) => ({ value, vector: eigenvectorMatrix.getColumn(k) }))
    .sort((a, b) => b.value - a.value);
}
