// Tours of stops on a graph. They are solved on the distances between all stops, unless finding those would take all
// the time: then the stops are taken nearest first, and ever longer stretches of that order are solved on their own.
import { InputError } from '../../core/errors.js';
import { range } from '../../core/numbers.js';
import type { Limits } from '../../experiment/limits.js';
import type { CompactGraph } from '../../graph/compact.js';
import { Dijkstra } from '../../graph/dijkstra.js';
import { terminalPaths, walkThrough } from '../../graph/terminals.js';
import type { Walk } from '../../graph/walk.js';
import { gather } from './clusters.js';
import { bridgeGaps, toInstance } from './instance.js';
import { planFor, solveInstance } from './methods.js';
import type { Solution, SolveOptions } from './types.js';

export interface StopOptions extends SolveOptions {
  /** Nonzero for each edge that cannot be used. */
  blocked?: ArrayLike<number>;
  /** Checked clusters, by position among the stops. */
  clusters?: number[][];
  /** The node to end at. Default: the first stop. It cannot be combined with clusters. */
  end?: number;
}

/** `tour` lists positions among the stops, from 0. */
export type Order = Omit<Solution, 'length' | 'walk'>;

/** Up to so many stops times arcs, all distances take a moment, and are found whatever the limit. */
const ALWAYS_MEASURED = 1e6;
/** The first searches are slow to warm up, so their pace is trusted only after so many seconds. */
const PACE_KNOWN_AFTER = 0.1;
/** What a first tour takes for each pair of stops, in seconds; one-way streets make four times as many pairs. */
const SECONDS_PER_PAIR = 1e-7;
/** Short stretches gain soonest, and long ones most. */
const STRETCH = { first: 40, most: 1280 };

class OutOfTime extends Error {}

/** Undefined if they cannot be had in time. */
function distancesInTime(
  graph: CompactGraph,
  stops: readonly number[],
  limits: Limits,
  blocked?: ArrayLike<number>,
): number[][] | undefined {
  const count = stops.length;
  const isSmall = count * (graph.arcHead.length + count) <= ALWAYS_MEASURED;
  const afterwards = SECONDS_PER_PAIR * (graph.directed ? 2 * count : count) ** 2;
  const started = limits.elapsed;
  const onTerminal = (done: number): void => {
    const spent = limits.elapsed - started;
    const ahead = spent > PACE_KNOWN_AFTER ? (spent * (count - done)) / done : 0;
    if ((limits.reached() || ahead + afterwards > limits.remaining) && !isSmall) throw new OutOfTime();
  };
  try {
    onTerminal(0);
    return terminalPaths(graph, stops, { blocked, onTerminal }).distances;
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}

/** Undefined if there is no time to measure the distances. */
async function orderByDistances(
  graph: CompactGraph,
  stops: readonly number[],
  limits: Limits,
  { blocked, clusters, end, ...options }: StopOptions,
): Promise<Order | undefined> {
  const places = end === undefined ? stops : [stops[0], end, ...stops.slice(1)];
  const measured = distancesInTime(graph, places, limits, blocked);
  if (!measured) return undefined;
  const distances = bridgeGaps(measured);
  if (end === undefined) return solveInstance(toInstance({ distances, clusters }), options, limits);
  if (graph.directed) {
    // One place stands for both ends: it is left as the start and entered as the end.
    const merged = distances.filter((_, from) => from !== 1).map((row) => row.slice(1));
    return solveInstance(toInstance({ distances: merged }), options, limits);
  }
  // A tour that must go from the end straight to the start is a path from the start to the end.
  const { tour, ...rest } = await solveInstance(toInstance({ distances, fixedEdges: [[0, 1]] }), options, limits);
  const between = tour[1] === 1 ? tour.slice(2).reverse() : tour.slice(1, -1);
  return { ...rest, tour: [0, ...between.map((place) => place - 1)] };
}

/** Always goes on to the nearest stop that is left. Those that no way leads to come last. */
function nearestFirst(graph: CompactGraph, stops: readonly number[], blocked?: ArrayLike<number>): number[] {
  const waiting = new Map<number, number[]>();
  stops.forEach((node, position) => waiting.set(node, [...(waiting.get(node) ?? []), position]));
  const search = new Dijkstra(graph);
  const order: number[] = [];
  for (let at = stops[0]; waiting.has(at);) {
    order.push(...waiting.get(at)!);
    waiting.delete(at);
    at = search.run(at, { blocked, stopAt: (node) => waiting.has(node) }).settled.at(-1)!;
  }
  return [...order, ...[...waiting.values()].flat()];
}

async function improveStretches(
  graph: CompactGraph,
  stops: readonly number[],
  tour: number[],
  limits: Limits,
  { blocked, end = stops[0], seed }: StopOptions,
): Promise<void> {
  const lengthOf = (nodes: number[]): number => walkThrough(graph, nodes, blocked)?.length ?? Infinity;
  for (let size = STRETCH.first; size <= STRETCH.most; size *= 2) {
    for (let first = 0; first < tour.length - 2; first += size) {
      if (await limits.checkpoint()) return;
      const stretch = tour.slice(first, first + size);
      const nodes = stretch.map((position) => stops[position]);
      const next = stops[tour[first + size]] ?? end;
      const options = { blocked, end: next, seed, method: 'heuristic', maxIterations: size / 4 } as const;
      const better = (await orderByDistances(graph, nodes, limits, options))?.tour;
      if (!better) return;
      if (lengthOf([...better.map((k) => nodes[k]), next]) >= lengthOf([...nodes, next])) continue;
      better.forEach((k, place) => (tour[first + place] = stretch[k]));
    }
  }
}

/** The best order of the stops that the limits allow. It has as few legs without a path as it can. */
export async function orderOfStops(
  graph: CompactGraph,
  stops: readonly number[],
  limits: Limits,
  options: StopOptions,
): Promise<Order> {
  const { blocked, clusters = [] } = options;
  planFor(stops.length, options);
  const order = await orderByDistances(graph, stops, limits, options);
  if (order) return order;
  const tour = gather(nearestFirst(graph, stops, blocked), clusters);
  if (clusters.length === 0) await improveStretches(graph, stops, tour, limits, options);
  return { status: 'feasible', tour, bound: 0, method: 'heuristic', nodes: 0 };
}

/** The best closed walk through the stops that the limits allow. It stops once at each stop that is a zone. */
export async function roundOfStops(
  graph: CompactGraph,
  stops: readonly number[],
  limits: Limits,
  options: Omit<StopOptions, 'end'>,
): Promise<Order & { walk: Walk }> {
  const order = await orderOfStops(graph, stops, limits, options);
  const nodes = [...order.tour, 0].map((position) => stops[position]);
  const walk = walkThrough(graph, nodes, options.blocked);
  if (walk)
    return { ...order, walk, bound: order.status === 'optimal' ? walk.length : Math.min(order.bound, walk.length) };
  const leg = range(stops.length).find((k) => !walkThrough(graph, nodes.slice(k, k + 2), options.blocked))!;
  throw new InputError(
    `No round of the stops ${order.status === 'optimal' ? 'exists' : 'was found'} that crosses no zone: the best has ` +
      `to get from '${graph.keys[nodes[leg]]}' to '${graph.keys[nodes[leg + 1]]}'. Leave one of them out, or remove ` +
      "the attribute 'zone' from the zones that may be crossed.",
  );
}
