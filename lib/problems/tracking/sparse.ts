import { sum } from '../../core/numbers.js';

/** The nonzero entries of row `x` are those from `first[x]` up to `first[x + 1]`. */
export interface SparseMatrix {
  first: Int32Array;
  column: Int32Array;
  value: Float64Array;
}

/** Rows are scaled to sum to 1, so that rounded probabilities do not leak mass over a long horizon. */
export function sparseMatrix(rows: readonly (readonly number[])[]): SparseMatrix {
  const first = new Int32Array(rows.length + 1);
  const column: number[] = [];
  const value: number[] = [];
  rows.forEach((row, x) => {
    const total = sum(row);
    for (let y = 0; y < row.length; y++) {
      if (row[y] === 0) continue;
      column.push(y);
      value.push(row[y] / total);
    }
    first[x + 1] = column.length;
  });
  return { first, column: Int32Array.from(column), value: Float64Array.from(value) };
}

/** A distribution over the states, one slot later. */
export function advance({ first, column, value }: SparseMatrix, distribution: Float64Array): Float64Array {
  const next = new Float64Array(distribution.length);
  for (let x = 0; x < distribution.length; x++) {
    const mass = distribution[x];
    if (mass === 0) continue;
    for (let k = first[x]; k < first[x + 1]; k++) next[column[k]] += mass * value[k];
  }
  return next;
}

export function certainly(state: number, states: number): Float64Array {
  const distribution = new Float64Array(states);
  distribution[state] = 1;
  return distribution;
}

/**
 * `product = matrix × block`, on the first `width` columns of two row-major blocks whose rows are `stride` long.
 * Given `rows`, only those are computed. Nearly all of the solver's time is spent here.
 */
export function multiplyBlock(
  { first, column, value }: SparseMatrix,
  block: Float64Array,
  product: Float64Array,
  stride: number,
  width: number,
  rows?: Int32Array,
): void {
  for (let i = 0, count = rows ? rows.length : first.length - 1; i < count; i++) {
    const x = rows ? rows[i] : i;
    const row = x * stride;
    const last = first[x + 1] - 1;
    // Four entries at a time, padded with zeros, pass over the product a quarter as often.
    for (let k = first[x]; k <= last; k += 4) {
      const a = column[k] * stride;
      const b = column[Math.min(k + 1, last)] * stride;
      const c = column[Math.min(k + 2, last)] * stride;
      const d = column[Math.min(k + 3, last)] * stride;
      const pa = value[k];
      const pb = k + 1 <= last ? value[k + 1] : 0;
      const pc = k + 2 <= last ? value[k + 2] : 0;
      const pd = k + 3 <= last ? value[k + 3] : 0;
      // Separate loops, since a test inside one is slower; unrolled, since the compiler does not do that.
      if (k === first[x]) {
        let j = 0;
        for (; j + 3 < width; j += 4) {
          product[row + j] = pa * block[a + j] + pb * block[b + j] + (pc * block[c + j] + pd * block[d + j]);
          product[row + j + 1] =
            pa * block[a + j + 1] + pb * block[b + j + 1] + (pc * block[c + j + 1] + pd * block[d + j + 1]);
          product[row + j + 2] =
            pa * block[a + j + 2] + pb * block[b + j + 2] + (pc * block[c + j + 2] + pd * block[d + j + 2]);
          product[row + j + 3] =
            pa * block[a + j + 3] + pb * block[b + j + 3] + (pc * block[c + j + 3] + pd * block[d + j + 3]);
        }
        for (; j < width; j++) {
          product[row + j] = pa * block[a + j] + pb * block[b + j] + (pc * block[c + j] + pd * block[d + j]);
        }
      } else {
        for (let j = 0; j < width; j++) {
          product[row + j] += pa * block[a + j] + pb * block[b + j] + (pc * block[c + j] + pd * block[d + j]);
        }
      }
    }
  }
}
