// The paper's four ε-constraint formulations, as published but for one thing: they allow cycles apart from the tour,
// which negative covariances would reward, so those are cut off when they appear.
import { range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { components } from '../../../graph/components.js';
import { eulerTour } from '../../../graph/euler.js';
import { branchAndCut, CutPool, DEVEX, type Model, type Result, type Row, withModel } from '../../../optimize/index.js';
import { dot, factorise, varianceOf } from '../covariance/algebra.js';
import { edgeDistances } from '../covariance/edge-distances.js';
import { addFlowModel, arcsOut, balance, edgeUses, requireRoom } from '../flows.js';
import { type Counts, countsOf } from '../instance.js';
import { tourOf } from '../tours.js';
import { keepsTo, TIE } from './archive.js';
import { SCALE_RANGE, scaleFor } from './program.js';
import type { RiskInstance } from './reduce.js';
import { Tangents } from './tangents.js';
import type { Formulation, MeanVariance, ProgramRun } from './types.js';

export interface ProgramOptions {
  formulation: Formulation;
  epsilon: number;
  maxNodes: number;
  /** The cheapest tour, which sets the scales. */
  typical: MeanVariance;
}

/** Constraint (11), scaled. */
interface Budget {
  costs: number[];
  limit: number;
}

/** The relaxation of a quadratic formulation is solved to this share. */
const RELAXATION_ACCURACY = 1e-6;
/** Weights under this share of the limit would upset the solver. They are left to `budgetCuts`, which is slower. */
const NEGLIGIBLE = 1e-6;
/**
 * In the solver's units, where a variance is about 10⁵: how far its tolerances may put a proved bound below the tour.
 */
const PROOF_TOLERANCE = 0.1;

/** Adds a variable for each product of two arcs, and constraints (12) to (14). Section 4.2 drops distant pairs. */
function addProducts(model: Model, instance: RiskInstance, name: string, budget: Budget, scale: number): void {
  const { graph, terminals, covariance } = instance;
  const distances = edgeDistances(graph);
  let reach = 0;
  covariance.forEach((row, e) => row.forEach((value, f) => value !== 0 && (reach = Math.max(reach, distances[e][f]))));
  requireRoom(name, model.columnCount + 2 * sum(distances.map((row) => row.filter((apart) => apart <= reach).length)));
  const arcs = range(2 * graph.edgeCount);
  const products = arcs.map((a) => new Map([[a, a]]));
  for (const a of arcs) {
    model.setCost(a, scale * covariance[a >> 1][a >> 1]);
    for (const b of range(a).filter((each) => distances[a >> 1][each >> 1] <= reach)) {
      const y = model.addColumn({ cost: 2 * scale * covariance[a >> 1][b >> 1], upper: 1 });
      products[a].set(b, y);
      products[b].set(a, y);
      for (const arc of [a, b]) model.addRow({ columns: [y, arc], values: [1, -1], upper: 0 });
      model.addRow({ columns: [y, a, b], values: [1, -1, -1], lower: -1 });
    }
  }
  const stars = arcsOut(graph).filter((_, node) => node !== terminals[0]);
  const { costs, limit } = budget;
  products.forEach((times, a) => {
    for (const out of stars) if (out.every((b) => times.has(b))) model.addRow(balance(out, (b) => times.get(b)!));
    if (times.size < arcs.length) return;
    const ys = arcs.map((b) => times.get(b)!);
    model.addRow({ columns: [...ys, a], values: [...costs, -limit], upper: 0 });
    model.addRow({ columns: [...arcs, ...ys, a], values: [...costs, ...costs.map((c) => -c), limit], upper: limit });
  });
}

/** For whole values: an arc that is used apart from the tour needs a way to it. */
function detachedCuts({ graph, terminals }: RiskInstance, values: Float64Array): Row[] {
  const uses = edgeUses(graph, values);
  const { label } = components(
    graph,
    uses.map((use) => Number(use < 0.5)),
  );
  const arcs = range(2 * graph.edgeCount);
  const partOf = (arc: number): number => label[(arc & 1 ? graph.target : graph.source)[arc >> 1]];
  return arcs
    .filter((arc) => values[arc] > 0.5 && partOf(arc) !== label[terminals[0]])
    .map((arc) => {
      const leaving = arcs.filter((other) => partOf(other) === partOf(arc) && partOf(other ^ 1) !== partOf(arc));
      return { columns: [...leaving, arc], values: [...leaving.map(() => 1), -1], lower: 0 };
    });
}

/**
 * For whole values: the solver's tolerances let an enormous weight slip past the limit, so the mean is added up again.
 */
function budgetCuts({ graph }: RiskInstance, epsilon: number, values: Float64Array): Row[] {
  if (keepsTo(dot(graph.weight, edgeUses(graph, values).map(Math.round)), epsilon)) return [];
  const columns = range(2 * graph.edgeCount).filter((arc) => values[arc] > 0.5);
  return [{ columns, upper: columns.length - 1 }];
}

async function relaxationOf(
  model: Model,
  limits: Limits,
  cuts: (values: Float64Array, allowed: number) => Row[],
  pool: CutPool,
): Promise<{ bound: number; isSolved: boolean }> {
  for (let bound = 0; ;) {
    const relaxation = await model.relax(limits);
    if (relaxation.status !== 'optimal') return { bound, isSolved: false };
    const { values, objective } = relaxation;
    bound = objective;
    pool.age(relaxation);
    if (!pool.add(cuts(values, RELAXATION_ACCURACY * Math.max(1e3, objective)), values))
      return { bound, isSolved: true };
  }
}

async function solveLinear(
  model: Model,
  faults: (values: Float64Array) => Row[],
  limits: Limits,
  maxNodes: number,
): Promise<Result> {
  for (let nodes = 0; ;) {
    if (nodes >= maxNodes)
      return { status: 'unknown', objective: Infinity, bound: 0, values: new Float64Array(0), nodes };
    const result = await model.solve(limits, { maxNodes: maxNodes - nodes });
    nodes += result.nodes;
    const cuts = result.status === 'optimal' ? faults(result.values) : [];
    if (cuts.length === 0) return { ...result, nodes };
    for (const cut of cuts) model.addRow(cut);
  }
}

/**
 * The edges whose variance is so enormous that no tour within the limit uses them, and the problem without their
 * covariances. A tour x with the edge e has a variance of at least (Qx)ₑ² / Qₑₑ.
 */
function withoutWildEdges(instance: RiskInstance, known: number): { instance: RiskInstance; isWild: boolean[] } {
  const isWild = instance.covariance.map((row, e) => {
    const least = row[e] + 2 * sum(row.filter((q) => q < 0));
    return least > 0 && known > 0 && least ** 2 > SCALE_RANGE ** 2 * known * row[e];
  });
  const covariance = instance.covariance.map((row, e) => row.map((q, f) => (isWild[e] || isWild[f] ? 0 : q)));
  return { instance: { ...instance, covariance }, isWild };
}

function solveAtScale(
  whole: RiskInstance,
  { formulation, epsilon, maxNodes, typical }: ProgramOptions,
  limits: Limits,
): Promise<{ run: ProgramRun; counts?: Counts }> {
  const { instance, isWild } = withoutWildEdges(whole, typical.variance);
  const { graph, terminals, covariance } = instance;
  return withModel(
    async (model) => {
      const started = limits.elapsed;
      const arcs = range(2 * graph.edgeCount);
      const weights = arcs.map((arc) => graph.weight[arc >> 1]);
      const isClosed = (arc: number): boolean => isWild[arc >> 1] || !keepsTo(weights[arc], epsilon);
      const most = Math.min(epsilon * (1 + TIE), sum(weights.filter((_, arc) => !isClosed(arc))));
      const [meanScale, scale] = [scaleFor(Math.max(typical.mean, most / SCALE_RANGE)), scaleFor(typical.variance)];
      const costs = arcs.map((arc) =>
        isClosed(arc) || weights[arc] < NEGLIGIBLE * most ? 0 : meanScale * weights[arc],
      );
      const limit = meanScale * most;
      addFlowModel(model, instance, formulation.endsWith('scf') ? 'scf' : 'mcf');
      for (const arc of arcs.filter(isClosed)) model.setBounds(arc, 0, 0);
      model.addRow({ columns: arcs, values: costs, upper: limit });
      const isLinear = formulation.startsWith('rlt');
      if (isLinear) addProducts(model, instance, formulation, { costs, limit }, scale);
      const squares = new Tangents(
        model,
        isLinear ? [] : factorise(covariance, 0, () => limits.reached()).factors,
        scale,
        (edge) => ({
          columns: [2 * edge, 2 * edge + 1],
          values: [1, 1],
        }),
      );
      const tangents = (values: Float64Array, allowed: number): Row[] =>
        squares.find(edgeUses(graph, values), values, allowed);
      const pool = new CutPool(model);
      const relaxed = await relaxationOf(model, limits, tangents, pool);
      const relaxationSeconds = limits.elapsed - started;

      const faults = (values: Float64Array): Row[] => [
        ...detachedCuts(instance, values),
        ...budgetCuts(instance, epsilon, values),
      ];
      const separate = (values: Float64Array, integral: boolean): Row[] =>
        integral ? [...faults(values), ...tangents(values, 1e-5)] : tangents(values, 1);
      const { status, values, bound, nodes } = await (isLinear
        ? solveLinear(model, faults, limits, maxNodes)
        : branchAndCut(model, limits, { separate, pool, maxNodes, unscale: (objective) => objective / scale }));
      const found =
        values.length > 0 ? countsOf(graph, eulerTour(graph, edgeUses(graph, values), terminals[0])) : undefined;
      const counts = found && tourOf(instance, found) && keepsTo(dot(graph.weight, found), epsilon) ? found : undefined;
      const variance = counts ? varianceOf(covariance, counts) : Infinity;
      const isProved = status === 'optimal' && scale * variance <= bound + PROOF_TOLERANCE;
      const run: ProgramRun = {
        epsilon,
        status: isProved || status === 'infeasible' ? status : counts ? 'feasible' : 'unknown',
        ...(relaxed.isSolved && { relaxation: relaxed.bound / scale }),
        relaxationSeconds,
        bound: isProved ? variance : Math.min(variance, Math.max(0, bound, relaxed.bound) / scale),
        nodes,
        seconds: limits.elapsed - started,
      };
      return { run, counts };
    },
    { settings: DEVEX },
  );
}

/** A tour of least variance within a mean, by one of the paper's formulations. It needs two required nodes. */
export async function solveFormulation(
  instance: RiskInstance,
  options: ProgramOptions,
  limits: Limits,
): Promise<{ run: ProgramRun; counts?: Counts }> {
  const { run, counts } = await solveAtScale(instance, options, limits);
  const variance = counts ? varianceOf(instance.covariance, counts) : Infinity;
  if (variance === 0 || variance * SCALE_RANGE >= options.typical.variance) return { run, counts };
  // At the scale of the cheapest tour's variance, the solver could not tell such small ones apart.
  const typical = { ...options.typical, variance };
  const again = await solveFormulation(
    instance,
    { ...options, typical, maxNodes: options.maxNodes - run.nodes },
    limits,
  );
  const isBetter = again.counts && varianceOf(instance.covariance, again.counts) <= variance * (1 + TIE);
  const spent = { nodes: run.nodes + again.run.nodes, seconds: run.seconds + again.run.seconds };
  if (isBetter) return { run: { ...again.run, ...spent }, counts: again.counts };
  return { run: { ...again.run, ...spent, status: 'feasible', bound: Math.min(variance, again.run.bound) }, counts };
}
