import { checkInteger, checkList, checkNumber, checkObject, refuse } from '../../../core/check.js';
import { createRandom } from '../../../experiment/random.js';
import { type CompactGraph, compactFromEdges, nodeIndices } from '../../../graph/compact.js';
import { lightestEdge } from '../../../graph/walk.js';
import type { DriveProblem, Road } from './types.js';

/** The truth about the roads, which only the simulator sees. */
export interface Blockages {
  /** 1 for each road that is blocked by now. */
  blocked: Uint8Array;
  /** Each may block the road: when the driver is at an end of it, and turns into it. */
  onSight?: (road: number) => void;
  onAttempt?: (road: number) => void;
}

/** One road for each pair of neighbours: the lightest of their edges. */
export function roadsOf(graph: CompactGraph): CompactGraph {
  const { source, target, weight } = graph;
  const kept = [...source.keys()].filter(
    (e) => source[e] !== target[e] && lightestEdge(graph, source[e], target[e]) === e,
  );
  const pick = (values: ArrayLike<number>): number[] => kept.map((edge) => values[edge]);
  return compactFromEdges(
    graph.nodeCount,
    { source: pick(source), target: pick(target), weight: pick(weight) },
    graph.keys,
  );
}

export function markRoads(roads: CompactGraph, name: string, list: readonly Road[]): Uint8Array {
  const marked = new Uint8Array(roads.edgeCount);
  for (const [i, pair] of checkList(name, list).entries()) {
    const [from, to] = nodeIndices(roads, `${name}[${i}]`, checkList(`${name}[${i}]`, pair, { length: 2 }));
    const road = lightestEdge(roads, from, to);
    if (road < 0) refuse(`${name}[${i}]`, pair, 'the two ends of an edge');
    marked[road] = 1;
  }
  return marked;
}

/** Searches from both ends in turn, so that it ends soon whether they meet or one side is small. */
function hasDetour(
  { source, target, firstArc, arcHead, arcEdge }: CompactGraph,
  blocked: Uint8Array,
  road: number,
): boolean {
  const queues = [[source[road]], [target[road]]];
  const sideOf = new Map([
    [source[road], 0],
    [target[road], 1],
  ]);
  for (let turn = 0; turn >> 1 < queues[turn & 1].length; turn++) {
    const side = turn & 1;
    const node = queues[side][turn >> 1];
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const seenFrom = sideOf.get(arcHead[arc]);
      if (blocked[arcEdge[arc]] || seenFrom === side) continue;
      if (seenFrom !== undefined) return true;
      sideOf.set(arcHead[arc], side);
      queues[side].push(arcHead[arc]);
    }
  }
  return false;
}

/** Decides each road once, and blocks at most `count`, none of them a bridge. */
function blockerOf(
  roads: CompactGraph,
  blocked: Uint8Array,
  count: number,
  wants: (road: number) => boolean,
): (road: number) => void {
  const decided = new Uint8Array(roads.edgeCount);
  return (road) => {
    if (count === 0 || decided[road]) return;
    decided[road] = 1;
    if (!wants(road)) return;
    blocked[road] = 1;
    if (hasDetour(roads, blocked, road)) count--;
    else blocked[road] = 0;
  };
}

export function blockagesOf(roads: CompactGraph, given: DriveProblem['blocked']): Blockages {
  if (Array.isArray(given)) return { blocked: markRoads(roads, 'blocked', given as Road[]) };
  const rule = checkObject('blocked', given);
  const blocked = new Uint8Array(roads.edgeCount);
  if ('adversary' in rule) {
    const among = markRoads(roads, 'blocked.among', rule.among);
    const count = checkInteger('blocked.adversary', rule.adversary, { min: 0 });
    return { blocked, onSight: blockerOf(roads, blocked, count, (road) => among[road] === 1) };
  }
  if (!('random' in rule)) return refuse('blocked', given, 'a list of node pairs, { random } or { adversary, among }');
  const count = checkInteger('blocked.random', rule.random, { min: 0 });
  const chance = checkNumber('blocked.chance', rule.chance ?? 0.5, { min: 0, max: 1 });
  const random = createRandom(rule.seed);
  return { blocked, onAttempt: blockerOf(roads, blocked, count, () => random.uniform() < chance) };
}
