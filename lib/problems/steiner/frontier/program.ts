import { maximum, range } from '../../../core/numbers.js';
import { CutPool, type Model, type Row } from '../../../optimize/index.js';
import { factorise, type Rows } from '../covariance/algebra.js';
import type { RiskInstance } from './reduce.js';
import { Tangents } from './tangents.js';
import { columnsOf, COLUMNS_PER_EDGE, once, TourCuts } from './tour-cuts.js';
import type { MeanVariance } from './types.js';

/** A typical tour's mean and variance are about this to the solver, far above its tolerances. */
const SCALED = 1e5;
const COUNTS = [1, 2, 2];
const BISECTIONS = 5;

/** A power of two, which adds no rounding error. */
export function scaleFor(typical: number): number {
  return 2 ** Math.round(Math.log2(SCALED / (typical || 1)));
}

/** Splits off as much of Q's diagonal as leaves the rest convex. It needs no tangents, since x² = y + 4d exactly. */
function splitDiagonal(covariance: Rows): { share: number; factors: Rows } {
  let best = { share: 0, factors: factorise(covariance).factors };
  if (best.factors.length < covariance.filter((row, e) => row[e] > 0).length) return best;
  for (let tries = 0, share = 1; tries <= BISECTIONS && best.share < 1; tries++) {
    const { factors, error } = factorise(covariance, share);
    if (error < 1e-11) best = { share, factors };
    share = best.share + 2 ** -(tries + 1);
  }
  return best;
}

/** The relaxation: least variance + weight · mean, with the mean limited. Its objective is in scaled variances. */
export class FrontierProgram {
  readonly pool: CutPool;
  readonly scales: MeanVariance;
  /** The 0-1 columns come first. */
  readonly binaries: number[];
  readonly meanRow: number;
  private readonly tourCuts: TourCuts;
  private readonly tangents: Tangents;
  private readonly diagonalShare: number;

  constructor(
    readonly model: Model,
    private readonly instance: RiskInstance,
    typical: MeanVariance,
  ) {
    const { graph, covariance } = instance;
    const largest = maximum(covariance.map((row, e) => row[e]));
    this.scales = {
      mean: scaleFor(typical.mean || maximum(graph.weight)),
      variance: scaleFor(typical.variance || largest),
    };
    this.binaries = range(COLUMNS_PER_EDGE * graph.edgeCount).map(() => model.addColumn({ upper: 1, integer: true }));
    const { share, factors } = splitDiagonal(covariance);
    this.diagonalShare = share;
    this.tangents = new Tangents(model, factors, this.scales.variance, (edge) => ({
      columns: columnsOf(edge),
      values: COUNTS,
    }));
    const means = Array.from(graph.weight).flatMap((mean) => COUNTS.map((count) => count * mean * this.scales.mean));
    this.meanRow = model.addRow({ columns: this.binaries, values: means });
    this.tourCuts = new TourCuts(instance);
    this.pool = new CutPool(model);
    this.setWeight(0);
  }

  setWeight(weight: number): void {
    const { graph, covariance } = this.instance;
    covariance.forEach((row, edge) =>
      columnsOf(edge).forEach((column, k) => {
        const cost = this.diagonalShare * row[edge] * COUNTS[k] ** 2 + weight * graph.weight[edge] * COUNTS[k];
        this.model.setCost(column, this.scales.variance * cost);
      }),
    );
  }

  limitMean(mean: number): void {
    const upper = mean * this.scales.mean;
    if (this.model.row(this.meanRow).upper !== upper) this.model.setRowBounds(this.meanRow, -Infinity, upper);
  }

  countsAt(values: Float64Array): Float64Array {
    return this.instance.graph.weight.map((_, e) => values[once(e)] + 2 * (values[once(e) + 1] + values[once(e) + 2]));
  }

  /** Empty for whole values only if they are a tour. */
  tourCutsAt(values: Float64Array): Row[] {
    return this.tourCuts.find(values);
  }

  tangentsAt(values: Float64Array, allowed: number): Row[] {
    return this.tangents.find(this.countsAt(values), values, allowed);
  }

  /** A row that only this tour violates. */
  excluding(counts: Uint8Array): Row {
    const values = Array.from(counts).flatMap((count) =>
      COUNTS.map((own) => (count === 0 ? -1 : Number(own === count))),
    );
    return { columns: this.binaries, values, upper: counts.filter((count) => count > 0).length - 1 };
  }
}
