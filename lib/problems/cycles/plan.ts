import { checkChoice, checkNumber } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { range } from '../../core/numbers.js';
import { Limits } from '../../experiment/limits.js';
import { createRandom } from '../../experiment/random.js';
import { describeEdge, nodeIndex, requireUndirected } from '../../graph/compact.js';
import { components } from '../../graph/components.js';
import { keysOf } from '../../graph/walk.js';
import { type Instance, nameNodes, type Outcome, rotated, simplified, toInstance } from './instance.js';
import { measure } from './measure.js';
import { effortOf } from './options.js';
import { searchLattice } from './paper/lattice.js';
import { rewardBound } from './search/exhaustive.js';
import { MAX_NODES } from './search/paths.js';
import { searchWalks } from './search/planner.js';
import type { Plan, PlanOptions, Problem } from './types.js';

function checkProblem(problem: Problem): Instance {
  const { graph, ...rest } = toInstance(problem);
  requireUndirected(graph, 'cycles.plan');
  checkNumber('maxTourTime', problem.maxTourTime, { min: 0 });
  if (problem.graph.getNodeAttribute(graph.keys[0], 'latency') === undefined) {
    throw new InputError("No node has a latency. Set each node's attribute, or call cycles.withLatencies(graph).");
  }
  if (graph.weight.includes(0)) {
    const edge = describeEdge(graph, graph.weight.indexOf(0));
    throw new InputError(`The edge ${edge} has weight 0, but must take some time, or a lap could earn without end.`);
  }
  if (graph.nodeCount > MAX_NODES) {
    throw new InputError(`graph has ${graph.nodeCount} nodes, but cycles.plan takes at most ${MAX_NODES}.`);
  }
  return { ...rest, graph: simplified(graph) };
}

function disconnection({ graph }: Instance, start: number): Outcome | undefined {
  const { label } = components(graph);
  const trouble = range(graph.nodeCount).filter((node) => label[node] !== label[start]);
  const reason = `No way leads from '${graph.keys[start]}' to ${nameNodes(graph, trouble)}.`;
  return trouble.length > 0 ? { proved: true, trouble, reason, iterations: 0 } : undefined;
}

/**
 * One closed walk through every node, verified to meet every latency and `maxTourTime`, with as much reward in a lap
 * as the search finds. With a `timeLimit` it improves until then; without, it does a fixed amount of work. If there is
 * no walk, `status` tells `'infeasible'`, which is proved, from `'unknown'`, and `trouble` names the nodes at fault.
 * @example const { status, walk, trouble } = await cycles.plan({ graph, maxTourTime: 300 });
 */
export async function plan(problem: Problem, options: PlanOptions = {}): Promise<Plan> {
  const limits = new Limits('cycles.plan', options);
  const random = createRandom(options.seed);
  const { method = 'search' } = options;
  checkChoice('method', method, ['search', 'paper']);
  const usualIterations = method === 'paper' ? 50 : 16;
  const effort = effortOf(options, Number.isFinite(options.timeLimit) ? Infinity : usualIterations);
  const instance = checkProblem(problem);
  const { graph } = instance;
  const start = problem.start === undefined ? 0 : nodeIndex(graph, 'start', problem.start);

  const { walk, proved, trouble, reason, iterations } =
    disconnection(instance, start) ??
    (method === 'paper'
      ? await searchLattice(instance, effort, limits)
      : await searchWalks(instance, effort.maxIterations, random, limits));

  const found = { walk: [], time: 0, reward: 0, trouble: keysOf(graph, trouble ?? []), method, iterations };
  if (!walk) {
    return { status: proved ? 'infeasible' : 'unknown', ...found, bound: proved ? 0 : rewardBound(instance), reason };
  }
  const { reward } = measure(instance, walk);
  return {
    status: proved ? 'optimal' : 'feasible',
    ...found,
    walk: keysOf(graph, rotated(walk.nodes, walk.nodes.indexOf(start))),
    time: walk.length,
    reward,
    bound: proved ? reward : Math.max(reward, rewardBound(instance)),
  };
}
