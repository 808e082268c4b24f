import { checkChoice, checkInteger, checkNumber, refuse } from '../../../core/check.js';
import { sum } from '../../../core/numbers.js';
import { Limits } from '../../../experiment/limits.js';
import { requireTwoWay } from '../../../graph/one-way.js';
import { SolverError } from '../../../optimize/index.js';
import { dot, varianceOf } from '../covariance/algebra.js';
import { checkCovarianceInTime } from '../covariance/matrix.js';
import { type Counts, countsOf, namedWalk, toInstance } from '../instance.js';
import { cheapestTour } from '../solve.js';
import { tourOf } from '../tours.js';
import { Archive, type Entry, keepsTo, lowerHull } from './archive.js';
import { solveFormulation } from './formulations.js';
import { expand, reduce, type RiskInstance } from './reduce.js';
import { FrontierSearch, stepLimits } from './search.js';
import type { Formulation, Frontier, FrontierMethod, FrontierOptions, FrontierProblem, ProgramRun } from './types.js';

const METHODS: readonly FrontierMethod[] = ['complete', 'steps', 'weighting', 'epsilon'];
const FORMULATIONS: readonly Formulation[] = ['scf', 'mcf', 'rlt-scf', 'rlt-mcf'];

interface Plan extends Required<Pick<FrontierOptions, 'method' | 'steps' | 'epsilon' | 'gap' | 'maxNodes'>> {
  formulation?: Formulation;
  /** False if the time ran out before the covariances were known to be valid. */
  isConvex: boolean;
}

interface Found extends Pick<Frontier, 'bound' | 'gap' | 'nodes' | 'programs'> {
  finished: boolean;
  tours: { counts: Counts; proved: boolean }[];
}

function planFor(options: FrontierOptions): Omit<Plan, 'isConvex'> {
  const { steps, epsilon, gap, formulation, maxNodes = Infinity } = options;
  const { method = steps !== undefined ? 'steps' : epsilon !== undefined ? 'epsilon' : 'complete' } = options;
  checkChoice('method', method, METHODS);
  if (steps !== undefined && method !== 'steps') refuse('steps', steps, `left out with the method '${method}'`);
  if (epsilon !== undefined && method !== 'epsilon') refuse('epsilon', epsilon, `left out with the method '${method}'`);
  if (gap !== undefined && method !== 'complete') refuse('gap', gap, `left out with the method '${method}'`);
  if (formulation !== undefined) {
    checkChoice('formulation', formulation, FORMULATIONS);
    if (method !== 'steps' && method !== 'epsilon') refuse('formulation', formulation, 'given with steps or epsilon');
  }
  return {
    method,
    formulation,
    steps: steps === undefined ? 20 : checkInteger('steps', steps, { min: 1, max: 100_000 }),
    epsilon: method === 'epsilon' ? checkNumber('epsilon', epsilon, { min: 0, allowInfinity: true }) : Infinity,
    gap: gap === undefined ? 0 : checkNumber('gap', gap, { min: 0, max: 1 }),
    maxNodes: checkInteger('maxNodes', maxNodes, { min: 0, allowInfinity: true }),
  };
}

function runMethod(search: FrontierSearch, { method, epsilon, steps }: Plan): Promise<boolean> {
  if (method === 'epsilon') return search.within(epsilon);
  return method === 'steps' ? search.steps(steps) : search[method]();
}

/** The entries that a method for a part of the frontier asks for. */
function answerOf(archive: Archive, { method, steps }: Plan): Entry[] {
  const { entries } = archive;
  if (entries.length === 0) return entries;
  if (method !== 'steps') return method === 'weighting' ? lowerHull(entries) : entries.slice(-1);
  return [
    ...new Set(stepLimits(entries[0].mean, entries.at(-1)!.mean, steps).map((limit) => archive.bestWithin(limit)!)),
  ];
}

/** Says whether the method got to its end. */
async function runSearch(search: FrontierSearch, reduced: RiskInstance, plan: Plan, limits: Limits): Promise<boolean> {
  // The proof of the cheapest tour could take all the time, so something to show comes first.
  if (limits.remaining < Infinity) {
    const { tour } = await cheapestTour(reduced, limits, {
      method: 'heuristic',
      maxIterations: reduced.terminals.length,
    });
    await search.sketch(countsOf(reduced.graph, tour));
  }
  if (limits.reached() && search.archive.entries.length > 0) return false;
  const { tour, status, bound } = await cheapestTour(reduced, limits, { method: 'exact' });
  const leastMean = status === 'optimal' ? tour.length : bound;
  search.startFrom(leastMean, status === 'optimal');
  if (!keepsTo(leastMean, plan.epsilon) && search.archive.entries.length === 0) return true;
  await search.sketch(countsOf(reduced.graph, tour));
  return search.archive.entries.length > 0 && ((await runMethod(search, plan)) || search.enumerate());
}

async function byBranchAndCut(instance: RiskInstance, plan: Plan, limits: Limits): Promise<Found> {
  const reduced = reduce(instance);
  const search = new FrontierSearch(reduced, limits, plan);
  const ended = await runSearch(search, reduced, plan, limits).finally(() => search.dispose());
  const cover = plan.method === 'complete' ? search.cover() : undefined;
  const isExact = ended && plan.gap === 0;
  const tours = (cover?.entries ?? answerOf(search.archive, plan)).map((entry) => ({
    counts: expand(reduced, entry.counts, instance.graph.edgeCount),
    proved: isExact || search.proved.has(entry),
  }));
  const found = { finished: ended, tours, bound: isExact ? [] : search.bound(), nodes: search.nodes };
  if (!cover) return found;
  const gap = ended ? Math.min(cover.gap, plan.gap) : cover.gap;
  return { ...found, gap, finished: gap <= plan.gap };
}

/** Section 3.2 of the paper, or one solve of it. */
async function byFormulation(
  instance: RiskInstance,
  plan: Plan,
  formulation: Formulation,
  limits: Limits,
): Promise<Found> {
  const { graph, covariance } = instance;
  const cheapest = await cheapestTour(instance, limits, { method: 'exact' });
  const start = countsOf(graph, cheapest.tour);
  const typical = { mean: cheapest.tour.length, variance: varianceOf(covariance, start) };
  const archive = new Archive(instance, plan.epsilon);
  const programs: ProgramRun[] = [];
  const nodes = (): number => sum(programs.map((run) => run.nodes));
  const solveWithin = async (epsilon: number): Promise<boolean> => {
    const options = {
      formulation,
      epsilon,
      typical,
      maxNodes: plan.isConvex ? Math.max(0, plan.maxNodes - nodes()) : 0,
    };
    const { run, counts } = await solveFormulation(instance, options, limits);
    programs.push(run);
    if (counts) archive.offer(counts);
    return run.status === 'optimal' || run.status === 'infeasible';
  };
  if (plan.method === 'steps') archive.offer(start);
  let finished = await solveWithin(plan.epsilon);
  // The cheapest tour is better than no answer, and shows up a solver that has gone wrong.
  if (archive.entries.length === 0 && archive.offer(start)) finished = false;
  if (plan.method === 'steps') {
    const epsilons = stepLimits(typical.mean, archive.entries.at(-1)!.mean, plan.steps);
    for (const epsilon of epsilons.slice(1, -1)) finished &&= await solveWithin(epsilon);
  }
  const means = [cheapest.bound, Math.max(cheapest.bound, Math.min(plan.epsilon, 2 * sum(graph.weight)))];
  return {
    finished,
    tours: archive.entries.map(({ counts }) => ({ counts, proved: false })),
    bound: finished ? [] : means.map((mean) => ({ mean, variance: programs[0].bound })),
    nodes: nodes(),
    programs,
  };
}

function find(instance: RiskInstance, plan: Plan, limits: Limits): Found | Promise<Found> {
  const { formulation } = plan;
  if (instance.terminals.length > 1) {
    return formulation ? byFormulation(instance, plan, formulation, limits) : byBranchAndCut(instance, plan, limits);
  }
  const extra = formulation ? { programs: [] } : plan.method === 'complete' && { gap: 0 };
  const stay = { counts: new Uint16Array(instance.graph.edgeCount), proved: true };
  return { finished: true, tours: [stay], bound: [], nodes: 0, ...extra };
}

/**
 * The efficient frontier of tours with random, correlated edge costs: a tour for every mean and variance that no other
 * tour beats. With status `'optimal'` it is proved complete; values that agree to one part in 10⁹ count as equal. At a
 * limit it has the points so far, a `bound` for the rest, and the `gap` that is proved. The option `gap` asks for a
 * short list that comes within that share of every tour, which is far quicker. An edge is used at most twice, or among one-way
 * streets at most once for each required node.
 * @example
 * const { points } = await steiner.frontier({ graph, required, covariance }, { gap: 0.05, timeLimit: 60 });
 */
export async function frontier(problem: FrontierProblem, options: FrontierOptions = {}): Promise<Frontier> {
  const limits = new Limits('steiner.frontier', options);
  const plan = planFor(options);
  const { graph, terminals } = toInstance(problem, 'steiner.frontier');
  if (plan.formulation)
    requireTwoWay(graph, `The formulation '${plan.formulation}'`, 'steiner.frontier without a formulation');
  const halfTime = limits.remaining / 2;
  const isLate = (): boolean => limits.reached() || limits.remaining < halfTime;
  const { rows: covariance, isConvex } = checkCovarianceInTime(problem.covariance, graph.edgeCount, isLate);
  const instance = { graph, terminals, covariance };
  const { finished, tours, ...rest } = await find(instance, { ...plan, isConvex }, limits);
  const measured = tours.map(({ counts, proved }) => {
    const tour = tourOf(instance, counts);
    if (!tour) throw new SolverError('The search ended with edges that are no tour.');
    return {
      mean: dot(graph.weight, counts),
      variance: varianceOf(covariance, counts),
      ...namedWalk(graph, tour),
      proved,
    };
  });
  const hull = new Set(lowerHull(measured));
  const points = measured.map((point) => ({ ...point, onHull: hull.has(point) }));
  const status = points.length > 0 ? (finished ? 'optimal' : 'feasible') : finished ? 'infeasible' : 'unknown';
  return { status, points, method: plan.method, ...rest, seconds: limits.elapsed };
}
