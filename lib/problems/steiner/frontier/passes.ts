// How often a tour uses each edge, as 0-1 columns. The three of tour-cuts.ts count up to two passes, and among two-way
// roads that is all. One-way streets add two things:
// - Further pairs of passes, as binary digits. Without those pairs a tour is still a tour of the same roads taken as
//   two-way, so every cut of tour-cuts.ts stays valid.
// - A flow that gives each pass a legal direction, and leaves every node as often as it enters. It may be fractional:
//   where the degrees are even, a whole one exists too (Ford and Fulkerson).
import { range, sum } from '../../../core/numbers.js';
import type { Model, Row } from '../../../optimize/index.js';
import { type Counts, type Instance, maxPasses } from '../instance.js';
import { columnsOf, COLUMNS_PER_EDGE } from './tour-cuts.js';

/** A sum of columns with coefficients. */
export interface Terms {
  columns: number[];
  values: number[];
}

const COUNTS = [1, 2, 2];
/** Cuts that are broken by less are not worth a row. Whole values break a cut by far more. */
const MIN_VIOLATION = 1e-3;

const valueOf = ({ columns, values }: Terms, at: Float64Array): number =>
  sum(columns.map((column, k) => values[k] * at[column]));

export class Passes {
  /** All 0-1 columns, which are the first of the model. */
  readonly binaries: number[];
  /** The passes that each of an edge's columns stands for. */
  private readonly counts: number[];
  /** What each adds to the square of the passes, at least. It is exact up to three passes. */
  readonly squares: number[];
  private readonly terms: Terms[];
  /** By edge, if it can have four passes: a column for the rest of the square. */
  readonly excess: number[];

  /** The model must be empty. */
  constructor(
    model: Model,
    private readonly instance: Instance,
  ) {
    const { edgeCount, directed, zone } = instance.graph;
    const most = maxPasses(instance);
    const digits = range(Math.ceil(Math.log2(Math.ceil(most / 2))));
    const pairs = digits.map((digit) => 2 * 2 ** digit);
    this.counts = [...COUNTS, ...pairs];
    this.squares = [...COUNTS.map((count) => count ** 2), ...pairs.map((count) => count ** 2 + 2 * count)];
    this.binaries = range(this.counts.length * edgeCount).map(() => model.addColumn({ upper: 1, integer: true }));
    this.terms = range(edgeCount).map((edge) => ({
      columns: [...columnsOf(edge), ...digits.map((digit) => (COLUMNS_PER_EDGE + digit) * edgeCount + edge)],
      values: this.counts,
    }));
    this.excess = most > 3 ? this.terms.map(() => model.addColumn()) : [];
    if (directed) this.addDirections(model);
    if (zone) this.addZones(model, zone);
  }

  /** The columns that add up to an edge's passes. */
  of(edge: number): Terms {
    return this.terms[edge];
  }

  at(values: Float64Array): Float64Array {
    const counts = new Float64Array(this.terms.length);
    this.terms.forEach(({ columns }, edge) => {
      for (let k = 0; k < columns.length; k++) counts[edge] += this.counts[k] * values[columns[k]];
    });
    return counts;
  }

  /** Violated rows of the further pairs: only a used edge has any, and not too many; their squares are paid for. */
  cutsAt(values: Float64Array): Row[] {
    if (this.counts.length === COLUMNS_PER_EDGE) return [];
    const most = maxPasses(this.instance);
    const rows = this.terms.flatMap((terms, edge): (Terms & { upper: number })[] => {
      const digits = terms.columns.slice(COLUMNS_PER_EDGE).filter((column) => values[column] > MIN_VIOLATION);
      if (digits.length === 0) return [];
      const used = digits.map((digit) => ({ columns: [digit, ...columnsOf(edge)], values: [1, -1, -1, -1], upper: 0 }));
      // The chord of the square from j to j + 1 passes lies below it at every whole number.
      const j = Math.floor(valueOf(terms, values));
      const slopes = this.counts.map((count, k) => (2 * j + 1) * count - this.squares[k]);
      const chord = { columns: [...terms.columns, this.excess[edge]], values: [...slopes, -1], upper: j * (j + 1) };
      return [...used, { ...terms, upper: most }, ...(this.excess.length > 0 ? [chord] : [])];
    });
    return rows.filter((row) => valueOf(row, values) > row.upper + MIN_VIOLATION);
  }

  /** A row that only this tour violates. */
  excluding(counts: Counts): Row {
    const row = { columns: [] as number[], values: [] as number[], upper: -1 };
    counts.forEach((count, edge) => {
      const pairs = Math.max(0, (count - 1) >> 1);
      const digits = range(this.counts.length - COLUMNS_PER_EDGE).map((digit) => ((pairs >> digit) & 1 ? 1 : -1));
      row.columns.push(...this.terms[edge].columns);
      row.values.push(...COUNTS.map((own) => (count === 0 ? -1 : Number(own === count - 2 * pairs))), ...digits);
      row.upper += Number(count > 0) + digits.filter((sign) => sign > 0).length;
    });
    return row;
  }

  /** Each pass counts as leading from its edge's source, and one of a two-way edge can be turned round. */
  private addDirections(model: Model): void {
    const { nodeCount, source, target, oneWay } = this.instance.graph;
    const balances = range(nodeCount).map((): Terms => ({ columns: [], values: [] }));
    this.terms.forEach(({ columns, values }, edge) => {
      if (source[edge] === target[edge]) return;
      const turned = oneWay[edge] ? [] : [model.addColumn()];
      if (!oneWay[edge]) model.addRow({ columns: [...columns, ...turned], values: [...values, -1], lower: 0 });
      for (const [node, sign] of [
        [source[edge], 1],
        [target[edge], -1],
      ]) {
        balances[node].columns.push(...columns, ...turned);
        balances[node].values.push(...values.map((count) => sign * count), ...turned.map(() => -2 * sign));
      }
    });
    for (const balance of balances.slice(1)) model.addRow({ ...balance, lower: 0, upper: 0 });
  }

  /** The zones that a reduced problem still has are stops, each entered and left once. */
  private addZones(model: Model, zone: Uint8Array): void {
    const { source, target } = this.instance.graph;
    for (const node of range(zone.length).filter((each) => zone[each])) {
      const ends = [source, target].flatMap((end) => this.terms.filter((_, edge) => end[edge] === node));
      model.addRow({
        columns: ends.flatMap(({ columns }) => columns),
        values: ends.flatMap(({ values }) => values),
        upper: 2,
      });
    }
  }
}
