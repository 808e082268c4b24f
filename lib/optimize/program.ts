import type { ModelData, ObjectiveSense, RowData } from 'highs';
import type { Column, Row } from './types.js';

export interface StoredRow {
  columns: number[];
  values: number[];
  lower: number;
  upper: number;
}

/** Sparse vectors, one after another, as HiGHS takes them. */
export function pack(
  indexLists: readonly number[][],
  valueLists: readonly number[][],
): { starts: Int32Array; indices: Int32Array; values: Float64Array } {
  const starts = new Int32Array(indexLists.length + 1);
  indexLists.forEach((list, k) => (starts[k + 1] = starts[k] + list.length));
  const indices = new Int32Array(starts[indexLists.length]);
  const values = new Float64Array(indices.length);
  indexLists.forEach((list, k) => {
    indices.set(list, starts[k]);
    values.set(valueLists[k], starts[k]);
  });
  return { starts, indices, values };
}

/** A model's numbers, held outside HiGHS so that they outlive an abort and can be sent to another thread. */
export class Program {
  readonly costs: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly integer: boolean[] = [];
  rows: StoredRow[] = [];
  /** Where each column last stood in a row, to find repeats without a search. */
  private readonly place: number[] = [];

  constructor(readonly maximize: boolean) {}

  addColumn({ cost = 0, lower = 0, upper = Infinity, integer = false, rows = [], values }: Column): number {
    const column = this.costs.push(cost) - 1;
    this.lower.push(lower);
    this.upper.push(upper);
    this.integer.push(integer);
    this.place.push(0);
    for (let k = 0; k < rows.length; k++) {
      this.rows[rows[k]].columns.push(column);
      this.rows[rows[k]].values.push(values ? values[k] : 1);
    }
    return column;
  }

  addRow({ columns, values, lower = -Infinity, upper = Infinity }: Row): number {
    const row: StoredRow = { columns: [], values: [], lower, upper };
    for (let k = 0; k < columns.length; k++) {
      const column = columns[k];
      const value = values ? values[k] : 1;
      if (this.place[column] === undefined) throw new RangeError(`The model has no column ${column}.`);
      if (row.columns[this.place[column]] === column) row.values[this.place[column]] += value;
      else {
        this.place[column] = row.columns.push(column) - 1;
        row.values.push(value);
      }
    }
    return this.rows.push(row) - 1;
  }

  rowsFrom(first: number): Omit<RowData, 'count'> {
    const rows = this.rows.slice(first);
    const entries = pack(
      rows.map((row) => row.columns),
      rows.map((row) => row.values),
    );
    return {
      lower: Float64Array.from(rows, (row) => row.lower),
      upper: Float64Array.from(rows, (row) => row.upper),
      matrix: { format: 'csr', numRows: rows.length, numCols: this.costs.length, ...entries },
    };
  }

  /** The continuous relaxation. */
  toModelData(): ModelData {
    const { lower, upper, matrix } = this.rowsFrom(0);
    return {
      numCols: matrix.numCols,
      numRows: matrix.numRows,
      sense: (this.maximize ? -1 : 1) as ObjectiveSense,
      colCost: Float64Array.from(this.costs),
      colLower: Float64Array.from(this.lower),
      colUpper: Float64Array.from(this.upper),
      rowLower: lower,
      rowUpper: upper,
      matrix,
    };
  }

  /** Whether x = 0 meets every row. HiGHS does not look at the rows of a model without columns. */
  get allowsZero(): boolean {
    return this.rows.every((row) => row.lower <= 0 && row.upper >= 0);
  }

  /** The objective of no solution. */
  get worst(): number {
    return this.maximize ? -Infinity : Infinity;
  }
}
