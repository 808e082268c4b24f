// The rows that limit a tour's mean. People mark a closed road by an enormous weight, and in a row with that, the other
// weights would drown in the solver's tolerances. So such heavy edges stay out of the row: a second row only counts
// their passes, the tree branches on those that overspend, and what it has fixed is taken off the limit exactly.
import { minimum, range, sum } from '../../../core/numbers.js';
import type { Model, Relaxation } from '../../../optimize/index.js';
import { dot } from '../covariance/algebra.js';
import { type Instance, maxPasses } from '../instance.js';
import type { Passes } from './passes.js';
import { MAX_COEFFICIENT } from './tangents.js';

/** An edge is heavy at so many times an ordinary tour. Less costs more branching, and more costs digits. */
const HEAVY = 1e4;
/** A column with less than this is the solver's rounding, and is not branched on. */
const USED = 1e-6;

export interface WeightClasses {
  heavy: number[];
  /** The other edges add no more to any tour. */
  lightTotal: number;
}

/**
 * An ordinary tour is the cheapest or, if that needs a heavy edge itself, one of as many middling edges as there are.
 */
export function classifyWeights(instance: Instance, leastMean: number): WeightClasses {
  const { weight } = instance.graph;
  const positive = weight.filter((each) => each > 0).sort();
  const ordinary = Math.min(leastMean || Infinity, positive.length * (positive[(positive.length - 1) >> 1] ?? 0));
  return {
    heavy: range(weight.length).filter((edge) => weight[edge] > HEAVY * ordinary),
    lightTotal: maxPasses(instance) * sum(weight.filter((each) => each <= HEAVY * ordinary)),
  };
}

export class MeanLimit {
  private readonly row: number;
  private readonly countRow?: number;
  /** The columns of the heavy edges, each with what it adds to the mean. */
  private readonly heavy: { column: number; mean: number }[];
  private readonly lightestHeavy: number;

  constructor(
    private readonly model: Model,
    private readonly passes: Passes,
    private readonly weight: Float64Array,
    heavyEdges: number[],
    private readonly scale: number,
  ) {
    const termsOf = (edges: number[]): { column: number; count: number; mean: number }[] =>
      edges.flatMap((edge) => {
        const { columns, values } = passes.of(edge);
        return columns.map((column, k) => ({ column, count: values[k], mean: values[k] * weight[edge] }));
      });
    const [light, heavy] = [range(weight.length).filter((edge) => !heavyEdges.includes(edge)), heavyEdges].map(termsOf);
    this.row = model.addRow({
      columns: light.map(({ column }) => column),
      values: light.map(({ mean }) => Math.min(mean * scale, MAX_COEFFICIENT)),
    });
    if (heavy.length > 0) {
      this.countRow = model.addRow({
        columns: heavy.map(({ column }) => column),
        values: heavy.map(({ count }) => count),
      });
    }
    this.heavy = heavy;
    this.lightestHeavy = minimum(heavyEdges.map((edge) => weight[edge]));
  }

  /** Call it again after columns have been fixed. Without `countsHeavy`, a relaxation's dual holds for every mean. */
  set(mean: number, countsHeavy = true): void {
    const { model } = this;
    const limit = (row: number, wanted: number): void => {
      const upper = Math.max(-1, Math.min(wanted, 2 * MAX_COEFFICIENT * this.passes.binaries.length));
      if (model.row(row).upper !== upper) model.setRowBounds(row, -Infinity, upper);
    };
    const fixed = sum(this.heavy.map((term) => term.mean * model.column(term.column).lower));
    limit(this.row, (mean - fixed) * this.scale);
    if (this.countRow !== undefined)
      limit(this.countRow, countsHeavy ? Math.floor(mean / this.lightestHeavy) : Infinity);
  }

  /** By how much the objective can fall for each unit of mean, and up to which mean that holds. */
  price({ duals }: Relaxation, mean: number): { slope: number; upTo: number } {
    const isCounted = this.countRow !== undefined && duals[this.countRow] !== 0;
    return { slope: Math.max(0, -duals[this.row]) * this.scale, upTo: isCounted ? mean : Infinity };
  }

  /** A free heavy column by which the values exceed the mean, if there is one. */
  overspender(values: Float64Array, mean: number): number | undefined {
    const [heaviest] = this.heavy
      .filter(
        ({ column }) =>
          values[column] > USED && this.model.column(column).lower === 0 && this.model.column(column).upper === 1,
      )
      .sort((a, b) => b.mean * values[b.column] - a.mean * values[a.column]);
    return heaviest && dot(this.weight, this.passes.at(values)) > mean ? heaviest.column : undefined;
  }
}
