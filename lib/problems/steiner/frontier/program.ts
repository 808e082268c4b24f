import { range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { withoutRules } from '../../../graph/one-way.js';
import { CutPool, DEVEX, Model, type Row } from '../../../optimize/index.js';
import { factorise, type Rows } from '../covariance/algebra.js';
import { MeanLimit } from './mean-limit.js';
import { Passes } from './passes.js';
import type { RiskInstance } from './reduce.js';
import { MAX_COEFFICIENT, Tangents } from './tangents.js';
import { TourCuts } from './tour-cuts.js';
import type { MeanVariance } from './types.js';

/** A typical tour's mean and variance are about this to the solver, far above its tolerances, yet with digits to spare. */
const SCALED = 1e5;
/**
 * A program serves means and variances within this factor of those that it was scaled for. More builds fewer
 * programs, which keep fewer digits.
 */
export const SCALE_RANGE = 100;
/**
 * Halvings in the search for the diagonal's share, and the numbers of edges up to which they are afforded: each is a
 * factorisation. A coarse share is nearly as strong, but only an exact one spares the search the tours that tie.
 */
const BISECTIONS = { coarse: 5, fine: 40, fineUpTo: 150, coarseUpTo: 800 };

/** A power of two, which adds no rounding error. */
export function scaleFor(typical: number): number {
  return 2 ** Math.round(Math.log2(SCALED / (typical || 1)));
}

/** Splits off as much of Q's diagonal as leaves the rest convex. It needs no tangents, since x² = y + 4d exactly. */
function splitDiagonal(covariance: Rows, limits: Limits): { share: number; factors: Rows } {
  const stop = (): boolean => limits.reached();
  let best = { share: 0, factors: factorise(covariance, 0, stop).factors };
  if (best.factors.length < covariance.filter((row, e) => row[e] > 0).length) return best;
  const { coarse, fine, fineUpTo, coarseUpTo } = BISECTIONS;
  const allowed = (): number =>
    covariance.length > coarseUpTo ? 0 : covariance.length > fineUpTo || best.share === 0 ? coarse : fine;
  for (let tries = 0, share = 1; tries <= allowed() && best.share < 1 && !stop(); tries++) {
    const { factors, error } = factorise(covariance, share, stop);
    if (error < 1e-11) best = { share, factors };
    share = best.share + 2 ** -(tries + 1);
  }
  return best;
}

/** The relaxation: least variance + weight · mean, with the mean limited. Its objective is in scaled variances. */
export class FrontierProgram {
  readonly model = new Model({ settings: DEVEX });
  readonly pool: CutPool;
  readonly scales: MeanVariance;
  readonly passes: Passes;
  readonly meanLimit: MeanLimit;
  private readonly tourCuts: TourCuts;
  private readonly tangents: Tangents;
  private readonly diagonalShare: number;
  private readonly firstCut: number;

  constructor(
    private readonly instance: RiskInstance,
    readonly typical: MeanVariance,
    heavy: number[],
    limits: Limits,
    cuts: readonly Row[] = [],
  ) {
    const { graph, covariance } = instance;
    const { model } = this;
    this.scales = { mean: scaleFor(typical.mean), variance: scaleFor(typical.variance) };
    const passes = (this.passes = new Passes(model, instance));
    const { share, factors } = splitDiagonal(covariance, limits);
    this.diagonalShare = share;
    this.tangents = new Tangents(model, factors, this.scales.variance, (edge) => passes.of(edge));
    this.meanLimit = new MeanLimit(model, passes, graph.weight, heavy, this.scales.mean);
    this.tourCuts = new TourCuts({ ...instance, graph: withoutRules(graph) });
    this.firstCut = model.rowCount;
    for (const cut of cuts) model.addRow(cut);
    this.pool = new CutPool(model, this.firstCut);
    this.setWeight(0);
  }

  setWeight(weight: number): void {
    const { graph, covariance } = this.instance;
    const most = MAX_COEFFICIENT * Math.max(1, (weight * this.scales.variance) / this.scales.mean);
    const setCost = (column: number, cost: number): void =>
      this.model.setCost(column, Math.min(this.scales.variance * cost, most));
    const { squares, excess } = this.passes;
    covariance.forEach((row, edge) => {
      const { columns, values } = this.passes.of(edge);
      const own = this.diagonalShare * row[edge];
      columns.forEach((column, k) => setCost(column, own * squares[k] + weight * graph.weight[edge] * values[k]));
      if (excess.length > 0) setCost(excess[edge], own);
    });
  }

  /** The present cuts on the passes alone. They do not depend on the scales, so another program can start from them. */
  portableCuts(): Row[] {
    const { model, passes } = this;
    const cuts = range(this.firstCut, model.rowCount).map((row) => model.row(row));
    return cuts.filter(({ columns }) => columns.every((column) => column < passes.binaries.length));
  }

  /** Empty for whole values only if they are a tour. */
  tourCutsAt(values: Float64Array): Row[] {
    return [...this.passes.cutsAt(values), ...this.tourCuts.find(values)];
  }

  tangentsAt(values: Float64Array, allowed: number): Row[] {
    return this.tangents.find(this.passes.at(values), values, allowed);
  }
}
