import { checkChoice, checkInteger } from '../../core/check.js';
import { range } from '../../core/numbers.js';
import { Limits } from '../../experiment/limits.js';
import { eulerTour } from '../../graph/euler.js';
import { requireTwoWay } from '../../graph/one-way.js';
import type { Walk } from '../../graph/walk.js';
import { Model } from '../../optimize/index.js';
import type * as tsp from '../tsp/index.js';
import { roundOfStops } from '../tsp/on-graph.js';
import { addFlowModel, edgeUses } from './flows.js';
import { type Instance, namedWalk, toInstance } from './instance.js';
import type { Method, Problem, Solution, SolveOptions } from './types.js';

const METHODS: readonly Method[] = ['exact', 'heuristic', 'scf', 'mcf'];
/** A tour costs about this much to the solver, whatever the unit of the weights. */
const SCALED_COST = 1e5;
/** The share by which rounding may put a proved bound below its tour. */
const PROOF_TOLERANCE = 1e-9;

export type Outcome = Pick<Solution, 'status' | 'bound' | 'method' | 'nodes'> & { tour: Walk };

/** The cheapest tour visits the required nodes in some order, by shortest paths. */
export async function cheapestTour(
  { graph, terminals }: Instance,
  limits: Limits,
  options: Pick<tsp.SolveOptions, 'seed' | 'maxNodes' | 'maxIterations'> & { method?: 'exact' | 'heuristic' },
): Promise<Outcome> {
  const timeLimit = limits.remaining < Infinity ? limits.remaining : undefined;
  const { status, bound, method, nodes, walk } = await roundOfStops(graph, terminals, limits, {
    ...options,
    timeLimit,
  });
  return { status, bound, method: method as Method, nodes, tour: walk };
}

async function solveFlowModel(
  instance: Instance,
  method: 'scf' | 'mcf',
  limits: Limits,
  maxNodes?: number,
): Promise<Outcome> {
  const { graph, terminals } = instance;
  requireTwoWay(graph, `steiner.solve's method '${method}'`, "the default method, 'exact'");
  const model = new Model();
  addFlowModel(model, instance, method);
  // It sets the scale, and is the answer if the solver stops with nothing better.
  const { tour: fallback } = await cheapestTour(instance, limits, { method: 'heuristic', maxIterations: 0 });
  if (fallback.length === 0) return { status: 'optimal', bound: 0, method, nodes: 0, tour: fallback };
  const scale = 2 ** Math.round(Math.log2(SCALED_COST / fallback.length));
  for (const arc of range(2 * graph.edgeCount)) {
    if (graph.weight[arc >> 1] > fallback.length) model.setBounds(arc, 0, 0);
    else model.setCost(arc, scale * graph.weight[arc >> 1]);
  }
  const { status, values, bound, nodes } = await model.solve(limits, { maxNodes });
  const found = values.length > 0 ? eulerTour(graph, edgeUses(graph, values), terminals[0]) : fallback;
  // The solver works within tolerances, so its walk and its proof are checked against the weights themselves.
  const passed = new Set(found.nodes);
  const tour = found.length <= fallback.length && terminals.every((node) => passed.has(node)) ? found : fallback;
  const isProved = status === 'optimal' && tour.length <= (bound / scale) * (1 + PROOF_TOLERANCE);
  return { status: isProved ? 'optimal' : 'feasible', bound: bound / scale, method, nodes, tour };
}

/**
 * The cheapest closed walk through the required nodes. With status `'optimal'` it is proved so, to one part in 10¹⁰;
 * at a limit it is the best found, and `bound` says how much cheaper a walk could be.
 * @example
 * const { cost, walk } = await steiner.solve({ graph, required: ['depot', 'mill', 'dock'] });
 */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Solution> {
  const limits = new Limits('steiner.solve', options);
  const instance = toInstance(problem, 'steiner.solve');
  const { seed, maxNodes, method = options.timeLimit === undefined ? undefined : 'exact' } = options;
  if (method !== undefined) checkChoice('method', method, METHODS);
  if (maxNodes !== undefined) checkInteger('maxNodes', maxNodes, { min: 0, allowInfinity: true });
  const { tour, ...outcome } =
    method === 'scf' || method === 'mcf'
      ? await solveFlowModel(instance, method, limits, maxNodes)
      : await cheapestTour(instance, limits, { method, seed, maxNodes });
  const cost = tour.length;
  const bound = outcome.status === 'optimal' ? cost : Math.max(0, Math.min(outcome.bound, cost));
  return { ...outcome, cost, bound, ...namedWalk(instance.graph, tour) };
}
