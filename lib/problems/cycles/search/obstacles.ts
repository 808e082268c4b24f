// Proofs that no patrol exists.
//
// Take a set S of nodes with latencies of at most L, and any node u. Of the gaps of S's nodes that hold a given visit
// to u, the longest holds a visit to all of S, or another would be longer. So a tour of S and u takes at most L.
import { maximum, range, sum } from '../../../core/numbers.js';
import { formatNumber } from '../../../core/text.js';
import type { Limits } from '../../../experiment/limits.js';
import * as tsp from '../../tsp/index.js';
import { nameNodes } from '../instance.js';
import { generous } from '../measure.js';
import type { Paths } from './paths.js';

export interface Obstacle {
  trouble: number[];
  reason: string;
}

/** More tours, and larger trees for each, find more proofs that no patrol exists, and delay the search for one. */
const MAX_TOURS = 12;
const MAX_TREE_NODES = 50;

export function farthestFrom(paths: Paths, nodes: readonly number[]): number {
  // Plain loops, since this runs for every node of a large map before any search does.
  let [farthest, most] = [0, -Infinity];
  for (let node = 0; node < paths.size; node++) {
    let nearest = Infinity;
    for (const member of nodes) nearest = Math.min(nearest, paths.roundTrip(node, member));
    if (nearest > most) [farthest, most] = [node, nearest];
  }
  return farthest;
}

/** The nodes that are late whenever the robot goes to the far end of the map. */
export function roundTripObstacle(paths: Paths): Obstacle | undefined {
  const { graph, latency } = paths.instance;
  const roundTrip = (node: number): number => paths.roundTrip(node, farthestFrom(paths, [node]));
  const trouble = range(paths.size).filter((node) => roundTrip(node) > generous(latency[node]));
  if (trouble.length === 0) return undefined;
  const [node] = trouble;
  const reason =
    `The way from '${graph.keys[node]}' to '${graph.keys[farthestFrom(paths, [node])]}' and back takes ` +
    `${formatNumber(roundTrip(node), 6)}, but its latency is ${formatNumber(latency[node], 6)}.`;
  return { trouble, reason };
}

/** The nodes that cost a tour most, as many as must go for the rest of it to fit in a lap. */
export function dearestNodes(paths: Paths, tour: readonly number[]): number[] {
  const ring = [...tour];
  const dropped: number[] = [];
  let length = sum(ring.map((node, i) => paths.between(ring.at(i - 1)!, node)));
  while (length > paths.instance.maxTourTime && ring.length > 1) {
    const savings = ring.map((node, i) => {
      const [before, after] = [ring.at(i - 1)!, ring[(i + 1) % ring.length]];
      return paths.between(before, node) + paths.between(node, after) - paths.between(before, after);
    });
    length -= maximum(savings);
    dropped.push(...ring.splice(savings.indexOf(maximum(savings)), 1));
  }
  return dropped;
}

/** A tour of these nodes, by their positions in the list, and a bound on any. */
export function shortestTour(paths: Paths, nodes: readonly number[], limits: Limits): Promise<tsp.Solution> {
  return tsp.solve({ distances: paths.matrix(nodes) }, { ...limits.forPart(), maxNodes: MAX_TREE_NODES });
}

/** Compares shortest tours with the time limit, and with the latencies of the most urgent nodes. */
export async function tourObstacle(
  paths: Paths,
  limits: Limits,
  onCoveringTour: (tour: number[]) => void,
): Promise<Obstacle | undefined> {
  const { graph, latency, maxTourTime } = paths.instance;
  const tourOf = (nodes: number[]): Promise<tsp.Solution> => shortestTour(paths, nodes, limits);

  let urgent = range(paths.size);
  const { tour, ...covering } = await tourOf(urgent);
  let { bound, length } = covering;
  onCoveringTour(tour);
  if (bound > generous(maxTourTime)) {
    const trouble = dearestNodes(paths, tour);
    const reason =
      `A walk through every node takes at least ${formatNumber(bound, 6)}, but maxTourTime is ` +
      `${formatNumber(maxTourTime, 6)}. One that skips ${nameNodes(graph, trouble)} would fit.`;
    return { trouble, reason };
  }

  for (let tours = 0; tours < MAX_TOURS && !limits.reached(); tours++) {
    urgent = urgent.filter((node) => generous(latency[node]) < length);
    if (urgent.length === 0) break;
    const stops = [...new Set([...urgent, farthestFrom(paths, urgent)])];
    ({ bound, length } = await tourOf(stops));
    const loosest = maximum(urgent.map((node) => latency[node]));
    if (bound > generous(loosest)) {
      const also = stops.length > urgent.length ? ` with '${graph.keys[stops.at(-1)!]}'` : '';
      const reason =
        `The latencies of ${nameNodes(graph, urgent)} are at most ${formatNumber(loosest, 6)}, ` +
        `but a tour of them${also} takes at least ${formatNumber(bound, 6)}.`;
      return { trouble: urgent, reason };
    }
    urgent = urgent.filter((node) => latency[node] < loosest);
  }
  return undefined;
}
