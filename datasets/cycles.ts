import { checkInteger, checkNumber, checkObject } from '../lib/core/check.js';
import type { Graph } from '../lib/core/graphology.js';
import { range } from '../lib/core/numbers.js';
import { createRandom, type SeedOptions } from '../lib/experiment/random.js';
import { fromEdges } from '../lib/graph/reshape.js';
import { withLatencies } from '../lib/problems/cycles/latencies.js';

export interface PatrolGridOptions extends SeedOptions {
  /** Default: 3. */
  rows?: number;
  /** Default: 5. */
  columns?: number;
  /** The travel time between neighbours, before they are shifted. Default: 5. */
  spacing?: number;
}

/**
 * A map without bridges for `cycles`: a grid with its nodes shifted at random and a diagonal in a quarter of its cells.
 * Times are distances, to a tenth. Rewards are whole, from 1 to 10, and latencies follow from them, from 200 to 80.
 */
export function patrolGrid(options: PatrolGridOptions = {}): Graph {
  const { rows = 3, columns = 5, spacing = 5, seed } = checkObject('options', options);
  checkInteger('rows', rows, { min: 2, max: 300 });
  checkInteger('columns', columns, { min: 2, max: 300 });
  checkNumber('spacing', spacing, { min: 1, max: 1e9 });
  const random = createRandom(seed);
  const places = range(rows * columns).map((node) => ({
    x: spacing * ((node % columns) + random.uniform(-0.25, 0.25)),
    y: spacing * (Math.floor(node / columns) + random.uniform(-0.25, 0.25)),
    reward: random.integer(1, 10),
  }));
  const edges = places.flatMap(({ x, y }, node) => {
    const [hasRight, hasAbove] = [node % columns < columns - 1, node + columns < places.length];
    const hasDiagonal = hasRight && hasAbove && random.uniform() < 0.25;
    return [hasRight && node + 1, hasAbove && node + columns, hasDiagonal && node + columns + 1]
      .filter((other) => other !== false)
      .map(
        (other) => [node, other, Math.round(10 * Math.hypot(places[other].x - x, places[other].y - y)) / 10] as const,
      );
  });
  return withLatencies(fromEdges(edges, { nodes: Object.fromEntries(places.entries()) }));
}

/** The 2 × 3 grid of unit edges, patrolled along its rim, on which a least-norm correction drops two nodes. */
export function ringPatrol(): { graph: Graph; walk: string[]; blocked: string[][] } {
  const places = range(6).map((node) => ({ x: node % 3, y: Math.floor(node / 3), reward: 1, latency: 10 }));
  const edges = ['01', '12', '34', '45', '03', '14', '25'].map(([a, b]) => [a, b, 1] as const);
  const graph = fromEdges(edges, { nodes: Object.fromEntries(places.entries()) });
  return { graph, walk: [...'0125430'], blocked: [['0', '1']] };
}
