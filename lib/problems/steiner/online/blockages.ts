import { checkInteger, checkList, checkNumber, checkObject, refuse } from '../../../core/check.js';
import { range } from '../../../core/numbers.js';
import { createRandom } from '../../../experiment/random.js';
import { type CompactGraph, compactFromEdges, nodeIndices } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { isTwoWay, withoutRules } from '../../../graph/one-way.js';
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

/** One two-way road for each pair of neighbours: the lightest of their edges. A blockage closes all of those. */
export function roadsOf(streets: CompactGraph): CompactGraph {
  const graph = withoutRules(streets);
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

/** The edges of `streets` that a road stands for. */
export function edgesOfRoad(streets: CompactGraph, roads: CompactGraph, road: number): number[] {
  const { firstArc, arcHead, arcEdge } = streets;
  const from = (tail: number, head: number): number[] =>
    range(firstArc[tail], firstArc[tail + 1]).flatMap((arc) => (arcHead[arc] === head ? arcEdge[arc] : []));
  return [...from(roads.source[road], roads.target[road]), ...from(roads.target[road], roads.source[road])];
}

/** Gives a function that blocks a road if each way along it has a legal detour, and says whether it did. */
function closerOf(streets: CompactGraph, roads: CompactGraph, blocked: Uint8Array): (road: number) => boolean {
  const closed = new Uint8Array(streets.edgeCount);
  const search = new Dijkstra(streets);
  const closeStreets = (road: number): boolean => {
    const edges = edgesOfRoad(streets, roads, road);
    for (const edge of edges) closed[edge] = 1;
    const isServed = (from: number, to: number): boolean =>
      lightestEdge(streets, from, to) < 0 ||
      search.run(from, { blocked: closed, targets: [to] }).distance[to] < Infinity;
    if (isServed(roads.source[road], roads.target[road]) && isServed(roads.target[road], roads.source[road]))
      return true;
    for (const edge of edges) closed[edge] = 0;
    return false;
  };
  return (road) => {
    blocked[road] = 1;
    blocked[road] = Number(isTwoWay(streets) ? hasDetour(roads, blocked, road) : closeStreets(road));
    return blocked[road] === 1;
  };
}

/** Decides each road once, and blocks at most `count`. */
function blockerOf(
  roads: CompactGraph,
  close: (road: number) => boolean,
  count: number,
  wants: (road: number) => boolean,
): (road: number) => void {
  const decided = new Uint8Array(roads.edgeCount);
  return (road) => {
    if (count === 0 || decided[road]) return;
    decided[road] = 1;
    if (wants(road) && close(road)) count--;
  };
}

export function blockagesOf(streets: CompactGraph, roads: CompactGraph, given: DriveProblem['blocked']): Blockages {
  if (Array.isArray(given)) return { blocked: markRoads(roads, 'blocked', given as Road[]) };
  const rule = checkObject('blocked', given);
  const blocked = new Uint8Array(roads.edgeCount);
  const close = closerOf(streets, roads, blocked);
  if ('adversary' in rule) {
    const among = markRoads(roads, 'blocked.among', rule.among);
    const count = checkInteger('blocked.adversary', rule.adversary, { min: 0 });
    return { blocked, onSight: blockerOf(roads, close, count, (road) => among[road] === 1) };
  }
  if (!('random' in rule)) return refuse('blocked', given, 'a list of node pairs, { random } or { adversary, among }');
  const count = checkInteger('blocked.random', rule.random, { min: 0 });
  const chance = checkNumber('blocked.chance', rule.chance ?? 0.5, { min: 0, max: 1 });
  const random = createRandom(rule.seed);
  return { blocked, onAttempt: blockerOf(roads, close, count, () => random.uniform() < chance) };
}
