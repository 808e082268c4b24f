import { checkChoice, checkNumber } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { range } from '../../core/numbers.js';
import { Limits } from '../../experiment/limits.js';
import { createRandom } from '../../experiment/random.js';
import { describeEdge } from '../../graph/compact.js';
import { components, whyApart } from '../../graph/components.js';
import { isTwoWay, requireTwoWay } from '../../graph/one-way.js';
import { keysOf } from '../../graph/walk.js';
import { type Instance, nameNodes, type Outcome, placeIndex, rotated, simplified, toInstance } from './instance.js';
import { measure } from './measure.js';
import { effortOf, USUAL_ROUNDS } from './options.js';
import { searchLattice } from './paper/lattice.js';
import { rewardBound } from './search/exhaustive.js';
import { MAX_NODES } from './search/paths.js';
import { searchWalks } from './search/planner.js';
import type { Plan, PlanMethod, PlanOptions, Problem, UnpaidProblem } from './types.js';

function checkProblem(problem: Problem | UnpaidProblem, method: PlanMethod): Instance {
  const { graph, ...rest } = toInstance(problem);
  if (method === 'paper') requireTwoWay(graph, "cycles.plan's method 'paper'", "the default method, 'search'");
  const pays = rest.reward.some((reward) => reward > 0);
  // Without rewards, nothing is earned by a longer lap or by steps that take no time.
  const needsLimits = pays || method === 'paper';
  if (needsLimits) checkNumber('maxTourTime', problem.maxTourTime, { min: 0 });
  if (pays && problem.graph.getNodeAttribute(graph.keys[0], 'latency') === undefined) {
    throw new InputError("No node has a latency. Set each node's attribute, or call cycles.withLatencies(graph).");
  }
  if (needsLimits && graph.weight.includes(0)) {
    const edge = describeEdge(graph, graph.weight.indexOf(0));
    throw new InputError(`The edge ${edge} has weight 0, but must take some time, or a lap could earn without end.`);
  }
  if (graph.nodeCount > MAX_NODES) {
    throw new InputError(`graph has ${graph.nodeCount} nodes, but cycles.plan takes at most ${MAX_NODES}.`);
  }
  return { ...rest, graph: simplified(graph) };
}

function disconnection({ graph, roads }: Instance, start: number): Outcome | undefined {
  const { label, count, sizes } = components(graph);
  if (count === 1) return undefined;
  const apartFrom = (hub: number): number[] => range(graph.nodeCount).filter((node) => label[node] !== label[hub]);
  if (isTwoWay(roads)) {
    const trouble = apartFrom(start);
    const reason = `No way leads from '${graph.keys[start]}' to ${nameNodes(graph, trouble)}.`;
    return { proved: true, trouble, reason, iterations: 0 };
  }
  // The largest part is taken to be the map, so that a start in a dead end is named, and not all the rest.
  const hub = [start, ...label.keys()].reduce((a, b) => (sizes[label[b]] > sizes[label[a]] ? b : a));
  const stops = [...new Set([hub, ...label.keys()])].map((node) => roads.index.get(graph.keys[node])!);
  const reason = `No closed walk visits every node: ${whyApart(roads, stops)}.`;
  return { proved: true, trouble: apartFrom(hub), reason, iterations: 0 };
}

/**
 * One closed walk through every node, verified to meet every latency and `maxTourTime`, with as much reward in a lap
 * as the search finds. With a `timeLimit` it improves until then; without, it does a fixed amount of work. If there is
 * no walk, `status` tells `'infeasible'`, which is proved, from `'unknown'`, and `trouble` names the nodes at fault.
 * One-way edges are followed. With neither rewards nor latencies, it seeks the shortest lap through every node.
 * @example const { status, walk, trouble } = await cycles.plan({ graph, maxTourTime: 300 });
 */
export async function plan(problem: Problem | UnpaidProblem, options: PlanOptions = {}): Promise<Plan> {
  const limits = new Limits('cycles.plan', options);
  const random = createRandom(options.seed);
  const { method = 'search' } = options;
  checkChoice('method', method, ['search', 'paper']);
  const usualIterations = method === 'paper' ? 50 : USUAL_ROUNDS;
  const effort = effortOf(options, Number.isFinite(options.timeLimit) ? Infinity : usualIterations);
  const rounds = { count: effort.maxIterations, persist: options.maxIterations === undefined };
  const instance = checkProblem(problem, method);
  const { graph } = instance;
  const start = problem.start === undefined ? 0 : placeIndex(instance, 'start', problem.start);

  const { walk, proved, trouble, reason, iterations } =
    disconnection(instance, start) ??
    (method === 'paper'
      ? await searchLattice(instance, effort, limits)
      : await searchWalks(instance, rounds, random, limits));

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
