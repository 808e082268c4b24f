import { checkChoice, checkInteger, checkNumber, refuse } from '../../../core/check.js';
import { sum } from '../../../core/numbers.js';
import { Limits } from '../../../experiment/limits.js';
import { eulerTour } from '../../../graph/euler.js';
import { dot, varianceOf } from '../covariance/algebra.js';
import { checkCovariance } from '../covariance/matrix.js';
import { countsOf, namedWalk, toInstance } from '../instance.js';
import { cheapestTour } from '../solve.js';
import { Archive, type Entry, lowerHull, TIE } from './archive.js';
import { solveFormulation } from './formulations.js';
import { expand, reduce, type RiskInstance } from './reduce.js';
import { FrontierSearch, stepLimits } from './search.js';
import type { Formulation, Frontier, FrontierMethod, FrontierOptions, FrontierProblem, ProgramRun } from './types.js';

const METHODS: readonly FrontierMethod[] = ['complete', 'steps', 'weighting', 'epsilon'];
const FORMULATIONS: readonly Formulation[] = ['scf', 'mcf', 'rlt-scf', 'rlt-mcf'];

interface Plan extends Required<Pick<FrontierOptions, 'method' | 'steps' | 'epsilon' | 'maxNodes'>> {
  formulation?: Formulation;
}

interface Found extends Pick<Frontier, 'bound' | 'nodes' | 'programs'> {
  finished: boolean;
  tours: { counts: Uint8Array; proved: boolean }[];
}

interface Outcome {
  finished: boolean;
  entries: Entry[];
}

function planFor(options: FrontierOptions): Plan {
  const { steps, epsilon, formulation, maxNodes = Infinity } = options;
  const { method = steps !== undefined ? 'steps' : epsilon !== undefined ? 'epsilon' : 'complete' } = options;
  checkChoice('method', method, METHODS);
  if (steps !== undefined && method !== 'steps') refuse('steps', steps, `left out with the method '${method}'`);
  if (epsilon !== undefined && method !== 'epsilon') refuse('epsilon', epsilon, `left out with the method '${method}'`);
  if (formulation !== undefined) {
    checkChoice('formulation', formulation, FORMULATIONS);
    if (method !== 'steps' && method !== 'epsilon') refuse('formulation', formulation, 'given with steps or epsilon');
  }
  return {
    method,
    formulation,
    steps: steps === undefined ? 20 : checkInteger('steps', steps, { min: 1, max: 100_000 }),
    epsilon: method === 'epsilon' ? checkNumber('epsilon', epsilon, { min: 0, allowInfinity: true }) : Infinity,
    maxNodes: checkInteger('maxNodes', maxNodes, { min: 0, allowInfinity: true }),
  };
}

async function runMethod(search: FrontierSearch, plan: Plan): Promise<Outcome> {
  const { archive } = search;
  const bestWithin = (epsilons: number[]): Entry[] => [
    ...new Set(epsilons.flatMap((e) => archive.bestWithin(e) ?? [])),
  ];
  switch (plan.method) {
    case 'complete':
      return { finished: await search.complete(), entries: archive.entries };
    case 'weighting':
      return { finished: await search.weighting(), entries: lowerHull(archive.entries) };
    case 'epsilon':
      return { finished: await search.within(plan.epsilon), entries: bestWithin([plan.epsilon]) };
    case 'steps': {
      const { finished, epsilons } = await search.steps(plan.steps);
      return { finished, entries: bestWithin(epsilons) };
    }
  }
}

async function runSearch(search: FrontierSearch, reduced: RiskInstance, plan: Plan, limits: Limits): Promise<Outcome> {
  // The proof of the cheapest tour could take all the time, so something to show comes first.
  if (limits.remaining < Infinity) {
    const { tour } = await cheapestTour(reduced, limits, {
      method: 'heuristic',
      maxIterations: reduced.terminals.length,
    });
    await search.sketch(countsOf(reduced.graph, tour));
  }
  const { tour, status, bound } = await cheapestTour(reduced, limits, { method: 'exact' });
  const leastMean = status === 'optimal' ? tour.length : bound;
  search.startFrom(leastMean, status === 'optimal');
  if (plan.epsilon * (1 + TIE) < leastMean) return { finished: true, entries: [] };
  await search.sketch(countsOf(reduced.graph, tour));
  return runMethod(search, plan);
}

async function byBranchAndCut(instance: RiskInstance, plan: Plan, limits: Limits): Promise<Found> {
  const reduced = reduce(instance);
  const search = new FrontierSearch(reduced, limits, plan);
  const { finished, entries } = await runSearch(search, reduced, plan, limits).finally(() => search.dispose());
  const tours = entries.map((entry) => ({
    counts: expand(reduced, entry.counts, instance.graph.edgeCount),
    proved: finished || search.proved.has(entry),
  }));
  return { finished, tours, bound: finished ? [] : search.bound(), nodes: search.nodes };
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
  const archive = new Archive(instance);
  const programs: ProgramRun[] = [];
  const nodes = (): number => sum(programs.map((run) => run.nodes));
  const solveWithin = async (epsilon: number): Promise<boolean> => {
    const options = { formulation, epsilon, typical, maxNodes: Math.max(0, plan.maxNodes - nodes()) };
    const { run, counts } = await solveFormulation(instance, options, limits);
    programs.push(run);
    if (counts) archive.offer(counts);
    return run.status === 'optimal' || run.status === 'infeasible';
  };
  if (plan.method === 'steps') archive.offer(start);
  let finished = await solveWithin(plan.epsilon);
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
  const stay = { counts: new Uint8Array(instance.graph.edgeCount), proved: true };
  return { finished: true, tours: [stay], bound: [], nodes: 0, ...(formulation && { programs: [] }) };
}

/**
 * The efficient frontier of tours with random, correlated edge costs: a tour for every mean and variance that no other
 * tour beats. With status `'optimal'` it is proved complete; values that agree to one part in 10⁹ count as equal. At a
 * limit it has the points so far, and a `bound` for the rest. An edge is used at most twice.
 * @example
 * const { points } = await steiner.frontier({ graph, required, covariance }, { timeLimit: 60 });
 */
export async function frontier(problem: FrontierProblem, options: FrontierOptions = {}): Promise<Frontier> {
  const limits = new Limits('steiner.frontier', options);
  const plan = planFor(options);
  const { graph, terminals } = toInstance(problem, 'steiner.frontier');
  const covariance = checkCovariance(problem.covariance, graph.edgeCount);
  const { finished, tours, ...rest } = await find({ graph, terminals, covariance }, plan, limits);
  const measured = tours.map(({ counts, proved }) => ({
    mean: dot(graph.weight, counts),
    variance: varianceOf(covariance, counts),
    ...namedWalk(graph, eulerTour(graph, counts, terminals[0])),
    proved,
  }));
  const hull = new Set(lowerHull(measured));
  const points = measured.map((point) => ({ ...point, onHull: hull.has(point) }));
  const status = points.length > 0 ? (finished ? 'optimal' : 'feasible') : finished ? 'infeasible' : 'unknown';
  return { status, points, method: plan.method, ...rest, seconds: limits.elapsed };
}
