import { checkChoice, checkIndex, checkList } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { sum } from '../../core/numbers.js';
import { Limits } from '../../experiment/limits.js';
import { createRandom } from '../../experiment/random.js';
import { nodeIndices } from '../../graph/compact.js';
import { components } from '../../graph/components.js';
import { netFlow } from '../../graph/cycle-basis.js';
import { Dijkstra } from '../../graph/dijkstra.js';
import { requireTwoWay } from '../../graph/one-way.js';
import { keysOf, lightestEdge } from '../../graph/walk.js';
import {
  checkClosedWalk,
  type Instance,
  pairKey,
  placeIndex,
  rotated,
  simplified,
  toInstance,
  walkThrough,
} from './instance.js';
import { measure } from './measure.js';
import { effortOf, USUAL_ROUNDS } from './options.js';
import { type Recovered, recoverFlow } from './paper/pipeline.js';
import { detour } from './search/detour.js';
import { mend } from './search/mend.js';
import { MAX_NODES } from './search/paths.js';
import type { Blockage, Correction, RecoverMethod, RecoverOptions, Recovery } from './types.js';

export const RECOVER_METHODS: readonly RecoverMethod[] = ['paper', 'paper-detour', 'detour', 'mend'];

export const isPublished = (method: RecoverMethod): boolean => method.startsWith('paper');

/** The ends of each blocked edge, by their `pairKey`. No route uses an edge at a closed zone, so those are left out. */
function checkBlocked({ graph, roads }: Instance, blocked: Blockage['blocked']): Map<number, number[]> {
  const pairs = Array.from(checkList('blocked', blocked), (pair, i) => {
    const [a, b] = nodeIndices(roads, `blocked[${i}]`, checkList(`blocked[${i}]`, pair, { length: 2 }));
    if (Math.max(lightestEdge(roads, a, b), lightestEdge(roads, b, a)) < 0) {
      throw new InputError(`blocked[${i}] names '${roads.keys[a]}' and '${roads.keys[b]}', but no edge joins them.`);
    }
    return [a, b].flatMap((node) => graph.index.get(roads.keys[node]) ?? []);
  });
  return new Map(pairs.filter((ends) => ends.length === 2).map(([a, b]) => [pairKey(graph, a, b), [a, b]]));
}

/** The robot's node, and the old walk from there if it passes that node. */
function locateRobot(instance: Instance, problem: Blockage): { start: number; old: number[] } {
  const { graph } = instance;
  const { nodes } = checkClosedWalk(instance, problem.walk);
  const named = problem.start === undefined ? undefined : placeIndex(instance, 'start', problem.start);
  const { position = Math.max(0, nodes.indexOf(named ?? nodes[0])) } = problem;
  const old = rotated(nodes, checkIndex('position', position, nodes.length));
  if (problem.position !== undefined && named !== undefined && named !== old[0]) {
    throw new InputError(`start is '${graph.keys[named]}', but walk[${position}] is '${graph.keys[old[0]]}'.`);
  }
  return { start: named ?? old[0], old };
}

function onRoads({ graph, roads }: Instance, passes: NonNullable<Recovered['passes']>): number[] {
  const flow = roads.edgeKeys.map(() => 0);
  for (const { from, to, count } of passes) {
    const [a, b] = [from, to].map((node) => roads.index.get(graph.keys[node])!);
    const edge = lightestEdge(roads, a, b);
    flow[edge] += roads.source[edge] === a ? count : -count;
  }
  return flow;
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

function compare(
  instance: Instance,
  old: number[],
  nodes: number[],
  isReachable: (node: number) => boolean,
): Omit<Recovery, 'method'> {
  const { graph } = instance;
  const [before, after] = [walkThrough(graph, old), walkThrough(graph, nodes)];
  const { late, missed, overtime } =
    nodes.length > 0 ? measure(instance, after) : { late: [], missed: [...graph.keys.keys()], overtime: 0 };
  const oldFlow = netFlow(graph, before);
  return {
    walk: keysOf(graph, nodes),
    unreachable: graph.keys.filter((_, node) => !isReachable(node)),
    late: keysOf(graph, late),
    dropped: keysOf(graph, missed.filter(isReachable)),
    time: after.length,
    timeChange: after.length - before.length,
    overtime,
    norm: sum(netFlow(graph, after).map((flow, edge) => (flow - oldFlow[edge]) ** 2)),
  };
}

/**
 * A closed walk from where the robot is, over no blocked edge, through every node that it can still reach and come back
 * from. It keeps each step of the old walk that is still possible, in order, and joins them by shortest paths. If that
 * breaks a latency, it searches for a similar walk that does not, and then, as `plan` does, for any. It lists in `late`
 * the nodes that it could not help. That last search can take seconds: give a `timeLimit` if the robot cannot wait.
 * @example const { walk: next, late, unreachable } = await cycles.recover({ graph, walk, blocked: [['a', 'b']] });
 */
export async function recover(problem: Blockage, options: RecoverOptions = {}): Promise<Recovery> {
  const limits = new Limits('cycles.recover', options);
  const random = createRandom(options.seed);
  const { method = 'mend' } = options;
  checkChoice('method', method, RECOVER_METHODS);
  const { maxIterations, maxNodes } = effortOf(options, USUAL_ROUNDS);
  const instance = toInstance(problem);
  const { graph } = instance;
  if (isPublished(method)) requireTwoWay(graph, `cycles.recover's method '${method}'`, "the default method, 'mend'");
  const { start, old } = locateRobot(instance, problem);
  const blocked = checkBlocked(instance, problem.blocked);
  const unblocked = simplified(graph, (from, to) => !blocked.has(pairKey(graph, from, to)));
  const { label } = components(unblocked);
  const isReachable = (node: number): boolean => label[node] === label[start];
  const traps = new Dijkstra(unblocked).run(start).settled.filter((node) => !isReachable(node));
  const result = (nodes: number[], made: Correction): Recovery => ({
    method: made,
    ...compare(instance, old, nodes, isReachable),
    ...(graph.directed && {
      traps: keysOf(
        graph,
        traps.sort((a, b) => a - b),
      ),
    }),
  });

  if (isPublished(method)) {
    const { nodes, made, exact, pieces, passes } = await recoverFlow(
      graph,
      old,
      [...blocked.values()],
      method === 'paper',
      maxNodes,
      limits,
    );
    return {
      ...result(nodes, made),
      ...(method === 'paper' && { exact }),
      ...(pieces && { pieces: pieces.map((piece) => keysOf(graph, piece)) }),
      ...(passes && { flow: onRoads(instance, passes) }),
    };
  }

  const open = { ...instance, graph: simplified(unblocked, (from, to) => isReachable(from) && isReachable(to)) };
  const joined = detour(open.graph, old, start, limits);
  const first = rotated(joined, joined.indexOf(start));
  const isUnchanged = first.length === old.length && first.every((node, i) => node === old[i]);
  const unmended = (): Recovery => result(first, isUnchanged ? 'unchanged' : 'detour');
  const isBroken = (nodes: number[]): boolean => measure(open, walkThrough(open.graph, nodes)).excess > 0;
  if (method === 'detour' || !isBroken(first) || graph.nodeCount > MAX_NODES) return unmended();
  const rounds = { count: maxIterations, persist: options.maxIterations === undefined };
  const mended = await mend(open, old, first, rounds, random, limits);
  // A walk that the blockage does not touch is given up only for one that meets every limit.
  if (mended === first || (isUnchanged && isBroken(mended))) return unmended();
  return result(aligned(mended, start, first), 'mended');
}
