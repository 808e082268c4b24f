import { checkChoice, checkObject } from '../../../core/check.js';
import { correlations, eigenpairs, gram, type Rows } from './algebra.js';
import { type Covariance, fullMatrix } from './matrix.js';

export interface RepairOptions {
  /**
   * - `'nearest'`, the default: the nearest valid matrix in the Frobenius norm. Negative eigenvalues become 0.
   * - `'shrink'`: keeps the variances and the zeros, and scales all covariances down by as little as will do.
   */
  method?: 'nearest' | 'shrink';
}

/** The factors of the `count` largest positive eigenvalues. */
export function principalFactors(rows: Rows, count = Infinity): number[][] {
  return eigenpairs(rows)
    .filter(({ value }, k) => value > 0 && k < count)
    .map(({ value, vector }) => vector.map((entry) => Math.sqrt(value) * entry));
}

/** The `'shrink'` repair of a symmetric matrix, and the factor that it took. */
export function shrink(rows: Rows): { rows: Rows; shrinkage: number } {
  const shrinkage = 1 / (1 - Math.min(0, eigenpairs(correlations(rows)).at(-1)?.value ?? 0));
  const entry = (e: number, f: number): number =>
    rows[e][e] > 0 && rows[f][f] > 0 ? (e === f ? 1 : shrinkage) * rows[e][f] : 0;
  return { rows: rows.map((row, e) => row.map((_, f) => entry(e, f))), shrinkage };
}

/**
 * A symmetric, positive semidefinite matrix close to the given one, which `steiner.frontier` accepts. A matrix that is
 * valid already changes only by rounding.
 * @example steiner.repairCovariance([[1, 2], [2, 1]])
 */
export function repairCovariance(covariance: Covariance, options: RepairOptions = {}): number[][] {
  const { method = 'nearest' } = checkObject('options', options);
  checkChoice('method', method, ['nearest', 'shrink']);
  const given = fullMatrix(covariance);
  const symmetric = given.map((row, e) => row.map((value, f) => (value + given[f][e]) / 2));
  const rows = method === 'shrink' ? shrink(symmetric).rows : gram(principalFactors(symmetric), given.length);
  return rows.map((row) => Array.from(row));
}
