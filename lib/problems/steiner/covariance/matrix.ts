// The forms in which users give covariances, and the checked matrix that solvers work on.
import { checkIndex, checkList, checkNumbers, checkSquareMatrix, refuse } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { range } from '../../../core/numbers.js';
import { formatNumber } from '../../../core/text.js';
import { correlations, eigenpairs, factorise, gram, type Rows } from './algebra.js';

/** Q = Σ f fᵀ over the `factors`, each with one number for each edge, plus independent `variances`. */
export interface FactorCovariance {
  factors: readonly (readonly number[])[];
  variances?: readonly number[];
}

/** `[edge, edge, covariance]`, with edges by position, for each pair that is not 0. One order of a pair is enough. */
export interface SparseCovariance {
  entries: readonly (readonly number[])[];
}

/** The covariances of the edges' costs, in the order of `graph.edges()`: a full matrix, factors, or sparse entries. */
export type Covariance = readonly (readonly number[])[] | FactorCovariance | SparseCovariance;

/** Their matrix takes 72 MB. */
const MAX_EDGES = 3000;
/** Sums of products of such numbers stay finite. */
export const ENTRY_RANGE = { min: -1e100, max: 1e100 };
/** Asymmetries and negative eigenvalues below this, on the scale of correlations, are rounding errors. */
const TOLERANCE = 1e-8;
const REPAIR = 'steiner.repairCovariance(covariance) gives a valid matrix close to it.';

export function requireFewEdges(count: number): void {
  if (count <= MAX_EDGES) return;
  throw new InputError(`Covariances between ${count} edges are needed, but the limit is ${MAX_EDGES}.`);
}

function fromEntries(entries: SparseCovariance['entries'], size?: number): Rows {
  const list = Array.from(checkList('covariance.entries', entries), (entry, k) =>
    checkNumbers(`covariance.entries[${k}]`, entry, { length: 3, ...ENTRY_RANGE }),
  );
  const count = size ?? list.reduce((most, [e, f]) => Math.max(most, Math.floor(Math.max(e, f)) + 1), 0);
  requireFewEdges(count);
  const rows = range(count).map(() => new Float64Array(count));
  const given = new Set<number>();
  list.forEach(([e, f, value], k) => {
    [e, f].forEach((edge, end) => checkIndex(`covariance.entries[${k}][${end}]`, edge, count));
    if (given.has(e * count + f)) refuse(`covariance.entries[${k}]`, list[k], 'the only entry for its pair of edges');
    given.add(e * count + f);
    rows[e][f] = value;
    if (!given.has(f * count + e)) rows[f][e] = value;
  });
  return rows;
}

function fromFactors({ factors, variances }: FactorCovariance, size?: number): Rows {
  const list = checkList('covariance.factors', factors);
  const length = size ?? checkList('covariance.factors[0]', list[0] ?? variances).length;
  requireFewEdges(length);
  const checked = Array.from(list, (f, k) =>
    checkNumbers(`covariance.factors[${k}]`, f, { length, min: -1e50, max: 1e50 }),
  );
  const rows = gram(checked, length);
  if (variances !== undefined) {
    checkNumbers('covariance.variances', variances, { length, ...ENTRY_RANGE, min: 0 }).forEach(
      (v, e) => (rows[e][e] += v),
    );
  }
  return rows;
}

/** The full matrix of any form, which may yet be asymmetric or indefinite. `size` is the number of edges, if known. */
export function fullMatrix(covariance: Covariance, size?: number): Rows {
  if (Array.isArray(covariance)) {
    requireFewEdges(covariance.length);
    if (size !== undefined && covariance.length !== size) {
      throw new InputError(
        `covariance has ${covariance.length} rows, but must have one for each of the ${size} edges.`,
      );
    }
    return checkSquareMatrix('covariance', covariance, { minLength: 0, ...ENTRY_RANGE }).map((row) =>
      Float64Array.from(row),
    );
  }
  if (typeof covariance === 'object' && covariance !== null) {
    if ('factors' in covariance) return fromFactors(covariance, size);
    if (Object.hasOwn(covariance, 'entries')) return fromEntries((covariance as SparseCovariance).entries, size);
  }
  return refuse('covariance', covariance, 'a square matrix, { factors } or { entries }');
}

function requireValidPairs(rows: Rows): void {
  rows.forEach((row, e) => {
    if (row[e] >= 0) return;
    throw new InputError(`covariance is not positive semidefinite: the variance [${e}][${e}] is ${row[e]}. ${REPAIR}`);
  });
  rows.forEach((row, e) => {
    for (let f = 0; f < e; f++) {
      const most = Math.sqrt(row[e]) * Math.sqrt(rows[f][f]);
      if (Math.abs(row[f] - rows[f][e]) > TOLERANCE * most) {
        const evidence = `[${f}][${e}] is ${rows[f][e]}, but [${e}][${f}] is ${row[f]}`;
        throw new InputError(`covariance is not symmetric: ${evidence}. ${REPAIR}`);
      }
      if (Math.abs(row[f]) > (1 + TOLERANCE) * most) {
        const evidence = `[${f}][${e}] is ${row[f]}, but the variances ${rows[f][f]} and ${row[e]} allow at most ±${most}`;
        throw new InputError(`covariance is not positive semidefinite: ${evidence}. ${REPAIR}`);
      }
      row[f] = rows[f][e] = (row[f] + rows[f][e]) / 2;
    }
  });
}

/** False if it was stopped before it could tell. */
function requireSemidefinite(rows: Rows, stop?: () => boolean): boolean {
  const { error } = factorise(rows, 0, stop);
  if (error <= TOLERANCE || error === Infinity) return error <= TOLERANCE;
  const { value, vector } = eigenpairs(correlations(rows)).at(-1)!;
  if (value >= -TOLERANCE) return true;
  const edges = range(rows.length).sort((e, f) => Math.abs(vector[f]) - Math.abs(vector[e]));
  throw new InputError(
    `covariance is not positive semidefinite: its correlations have the eigenvalue ${formatNumber(value)}, so a ` +
      `combination of costs, mostly of the edges at positions ${edges.slice(0, 3).join(', ')}, would have a negative ` +
      `variance. ${REPAIR}`,
  );
}

/** As `checkCovariance`, but `stop` can end the one test that takes cubic time. `isConvex` is then false. */
export function checkCovarianceInTime(
  covariance: Covariance,
  size: number,
  stop?: () => boolean,
): { rows: Rows; isConvex: boolean } {
  requireFewEdges(size);
  const rows = fullMatrix(covariance, size);
  if ('factors' in covariance) return { rows, isConvex: true };
  requireValidPairs(rows);
  return { rows, isConvex: requireSemidefinite(rows, stop) };
}

/** The full matrix, symmetric and positive semidefinite, or an error with the evidence that it is not. */
export function checkCovariance(covariance: Covariance, size: number): Rows {
  return checkCovarianceInTime(covariance, size).rows;
}
