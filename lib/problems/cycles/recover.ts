import { checkChoice, checkIndex, checkList } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { sum } from '../../core/numbers.js';
import { Limits } from '../../experiment/limits.js';
import { createRandom } from '../../experiment/random.js';
import { type CompactGraph, nodeIndex, nodeIndices, requireUndirected } from '../../graph/compact.js';
import { netFlow } from '../../graph/cycle-basis.js';
import { Dijkstra } from '../../graph/dijkstra.js';
import { keysOf, lightestEdge } from '../../graph/walk.js';
import { checkClosedWalk, type Instance, rotated, simplified, toInstance, walkThrough } from './instance.js';
import { measure } from './measure.js';
import { effortOf } from './options.js';
import { recoverFlow } from './paper/pipeline.js';
import { detour } from './search/detour.js';
import { mend } from './search/mend.js';
import { MAX_NODES } from './search/paths.js';
import type { Blockage, Correction, RecoverMethod, RecoverOptions, Recovery } from './types.js';

export const RECOVER_METHODS: readonly RecoverMethod[] = ['paper', 'paper-detour', 'detour', 'mend'];

/** The lightest edge of each blocked pair. */
function checkBlocked(graph: CompactGraph, blocked: Blockage['blocked']): Set<number> {
  const edges = Array.from(checkList('blocked', blocked), (pair, i) => {
    const [a, b] = nodeIndices(graph, `blocked[${i}]`, checkList(`blocked[${i}]`, pair, { length: 2 }));
    const edge = lightestEdge(graph, a, b);
    if (edge >= 0) return edge;
    throw new InputError(`blocked[${i}] names '${graph.keys[a]}' and '${graph.keys[b]}', but no edge joins them.`);
  });
  return new Set(edges);
}

/** The robot's node, and the old walk from there if it passes that node. */
function locateRobot(graph: CompactGraph, problem: Blockage): { start: number; old: number[] } {
  const { nodes } = checkClosedWalk(graph, problem.walk);
  const named = problem.start === undefined ? undefined : nodeIndex(graph, 'start', problem.start);
  const { position = Math.max(0, nodes.indexOf(named ?? nodes[0])) } = problem;
  const old = rotated(nodes, checkIndex('position', position, nodes.length));
  if (problem.position !== undefined && named !== undefined && named !== old[0]) {
    throw new InputError(`start is '${graph.keys[named]}', but walk[${position}] is '${graph.keys[old[0]]}'.`);
  }
  return { start: named ?? old[0], old };
}

/** Begins a walk at the visit to `start` from which it follows `guide` longest. */
function aligned(nodes: number[], start: number, guide: readonly number[]): number[] {
  const steps = nodes.length - 1;
  let best = { position: 0, shared: -1 };
  for (let position = 0; position < steps && best.shared < steps; position++) {
    if (nodes[position] !== start) continue;
    let shared = 0;
    while (shared < steps && nodes[(position + shared) % steps] === guide[shared]) shared++;
    if (shared > best.shared) best = { position, shared };
  }
  return rotated(nodes, best.position);
}

function compare(instance: Instance, old: number[], nodes: number[], reachable: number[]): Omit<Recovery, 'method'> {
  const { graph } = instance;
  const [before, after] = [walkThrough(graph, old), walkThrough(graph, nodes)];
  const { late, missed, overtime } =
    nodes.length > 0 ? measure(instance, after) : { late: [], missed: [...graph.keys.keys()], overtime: 0 };
  const [oldFlow, canReach] = [netFlow(graph, before), new Set(reachable)];
  return {
    walk: keysOf(graph, nodes),
    unreachable: graph.keys.filter((_, node) => !canReach.has(node)),
    late: keysOf(graph, late),
    dropped: keysOf(
      graph,
      missed.filter((node) => canReach.has(node)),
    ),
    time: after.length,
    timeChange: after.length - before.length,
    overtime,
    norm: sum(netFlow(graph, after).map((flow, edge) => (flow - oldFlow[edge]) ** 2)),
  };
}

/**
 * A closed walk from where the robot is, over no blocked edge, through every node that can still be reached. It keeps
 * each step of the old walk that is still possible, in order, and joins them by shortest paths. If that breaks a
 * latency, it searches for a similar walk that does not, and lists in `late` the nodes that it could not help.
 * @example const { walk: next, late, unreachable } = await cycles.recover({ graph, walk, blocked: [['a', 'b']] });
 */
export async function recover(problem: Blockage, options: RecoverOptions = {}): Promise<Recovery> {
  const limits = new Limits('cycles.recover', options);
  const random = createRandom(options.seed);
  const { method = 'mend' } = options;
  checkChoice('method', method, RECOVER_METHODS);
  const { maxIterations, maxNodes } = effortOf(options, 4);
  const instance = toInstance(problem);
  const { graph } = instance;
  requireUndirected(graph, 'cycles.recover');
  const { start, old } = locateRobot(graph, problem);
  const blocked = checkBlocked(graph, problem.blocked);
  const open = { ...instance, graph: simplified(graph, (edge) => !blocked.has(edge)) };
  const reachable = new Dijkstra(open.graph).run(start).settled;
  const result = (nodes: number[], made: Correction): Recovery => ({
    method: made,
    ...compare(instance, old, nodes, reachable),
  });

  if (method === 'paper' || method === 'paper-detour') {
    const ends = [...blocked].map((edge) => [graph.source[edge], graph.target[edge]]);
    const { nodes, made, exact } = await recoverFlow(graph, old, ends, method === 'paper', maxNodes, limits);
    return { ...result(nodes, made), ...(method === 'paper' && { exact }) };
  }

  const joined = detour(open.graph, old, start, reachable);
  const first = rotated(joined, joined.indexOf(start));
  if (first.length === old.length && first.every((node, i) => node === old[i])) return result(first, 'unchanged');
  const isBroken = measure(open, walkThrough(open.graph, first)).excess > 0;
  if (method === 'detour' || !isBroken || graph.nodeCount > MAX_NODES) return result(first, 'detour');
  const mended = await mend(open, old, first, maxIterations, random, limits);
  return mended === first ? result(first, 'detour') : result(aligned(mended, start, first), 'mended');
}
