import { range } from '../../../core/numbers.js';
import { CutPool, Model, type Row } from '../../../optimize/index.js';
import { factorise, type Rows } from '../covariance/algebra.js';
import type { RiskInstance } from './reduce.js';
import { MAX_COEFFICIENT, Tangents } from './tangents.js';
import { columnsOf, COLUMNS_PER_EDGE, once, TourCuts } from './tour-cuts.js';
import type { MeanVariance } from './types.js';

/** A typical tour's mean and variance are about this to the solver, far above its tolerances. */
const SCALED = 1e5;
const COUNTS = [1, 2, 2];
/** A coarse share is nearly as strong, but only an exact one spares the search the tours that tie. */
const BISECTIONS = { coarse: 5, fine: 40, fineUpTo: 150, coarseUpTo: 800 };

/** A power of two, which adds no rounding error. */
export function scaleFor(typical: number): number {
  return 2 ** Math.round(Math.log2(SCALED / (typical || 1)));
}

/** Splits off as much of Q's diagonal as leaves the rest convex. It needs no tangents, since x² = y + 4d exactly. */
function splitDiagonal(covariance: Rows): { share: number; factors: Rows } {
  let best = { share: 0, factors: factorise(covariance).factors };
  if (best.factors.length < covariance.filter((row, e) => row[e] > 0).length) return best;
  const { coarse, fine, fineUpTo, coarseUpTo } = BISECTIONS;
  const allowed = (): number =>
    covariance.length > coarseUpTo ? 0 : covariance.length > fineUpTo || best.share === 0 ? coarse : fine;
  for (let tries = 0, share = 1; tries <= allowed() && best.share < 1; tries++) {
    const { factors, error } = factorise(covariance, share);
    if (error < 1e-11) best = { share, factors };
    share = best.share + 2 ** -(tries + 1);
  }
  return best;
}

/** The relaxation: least variance + weight · mean, with the mean limited. Its objective is in scaled variances. */
export class FrontierProgram {
  /** Devex weights, unlike the default ones, cost nothing to set up again after each change of the program. */
  readonly model = new Model({ settings: { simplex_dual_edge_weight_strategy: 1 } });
  readonly pool: CutPool;
  readonly scales: MeanVariance;
  /** The 0-1 columns come first. */
  readonly binaries: number[];
  readonly meanRow: number;
  private readonly tourCuts: TourCuts;
  private readonly tangents: Tangents;
  private readonly diagonalShare: number;

  constructor(
    private readonly instance: RiskInstance,
    readonly typical: MeanVariance,
  ) {
    const { graph, covariance } = instance;
    const { model } = this;
    this.scales = { mean: scaleFor(typical.mean), variance: scaleFor(typical.variance) };
    this.binaries = range(COLUMNS_PER_EDGE * graph.edgeCount).map(() => model.addColumn({ upper: 1, integer: true }));
    const { share, factors } = splitDiagonal(covariance);
    this.diagonalShare = share;
    this.tangents = new Tangents(model, factors, this.scales.variance, (edge) => ({
      columns: columnsOf(edge),
      values: COUNTS,
    }));
    const means = Array.from(graph.weight).flatMap((mean) =>
      COUNTS.map((count) => Math.min(count * mean * this.scales.mean, MAX_COEFFICIENT)),
    );
    this.meanRow = model.addRow({ columns: this.binaries, values: means });
    this.tourCuts = new TourCuts(instance);
    this.pool = new CutPool(model);
    this.setWeight(0);
  }

  setWeight(weight: number): void {
    const { graph, covariance } = this.instance;
    const most = MAX_COEFFICIENT * Math.max(1, (weight * this.scales.variance) / this.scales.mean);
    covariance.forEach((row, edge) =>
      columnsOf(edge).forEach((column, k) => {
        const cost = this.diagonalShare * row[edge] * COUNTS[k] ** 2 + weight * graph.weight[edge] * COUNTS[k];
        this.model.setCost(column, Math.min(this.scales.variance * cost, most));
      }),
    );
  }

  limitMean(mean: number): void {
    const upper = Math.min(mean * this.scales.mean, 2 * MAX_COEFFICIENT * this.binaries.length);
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
