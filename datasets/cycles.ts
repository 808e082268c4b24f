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

/**
 * A grid of two rows and unit edges, patrolled along its rim, with its first edge blocked. With three `columns`, the
 * default, a least-norm correction drops two nodes.
 */
export function ringPatrol(columns = 3): { graph: Graph; walk: string[]; blocked: string[][] } {
  checkInteger('columns', columns, { min: 2, max: 1000 });
  const nodes = range(2 * columns);
  const places = nodes.map((node) => ({
    x: node % columns,
    y: Math.floor(node / columns),
    reward: 1,
    latency: 4 * columns - 2,
  }));
  const along = nodes.filter((node) => node % columns < columns - 1).map((node) => [node, node + 1, 1] as const);
  const rungs = range(columns).map((node) => [node, node + columns, 1] as const);
  const graph = fromEdges([...along, ...rungs], { nodes: Object.fromEntries(places.entries()) });
  const rim = [...range(columns), ...range(columns, 2 * columns).reverse(), 0];
  return { graph, walk: rim.map(String), blocked: [['0', '1']] };
}

/** Two triangles joined by two edges, on which the paper's lattice search ends before a point that has a patrol. */
export function twoTriangles(): { graph: Graph; maxTourTime: number } {
  const points = { a: [1, 1], b: [0, 0.5], c: [1, 0], d: [3, 0], e: [5, 0.5], f: [3, 1] };
  const places = Object.entries(points).map(
    ([key, [x, y]]) => [key, { x, y, reward: x < 2 ? 1 : 3, latency: 21 }] as const,
  );
  const times = { ab: 1, bc: 1, ca: 1, de: 3, ef: 3, fd: 1, cd: 3, fa: 3 };
  const edges = Object.entries(times).map(([[from, to], time]) => [from, to, time] as const);
  return { graph: fromEdges(edges, { nodes: Object.fromEntries(places) }), maxTourTime: 21 };
}

/**
 * The generalised Petersen graph P(11, 4), with weights 4 on the rim, 5 on the star and 12 on the spokes. The star is no
 * whole combination of the cycles of its minimum basis.
 */
export function petersenMap(): Graph {
  const ring = (name: string, radius: number): (readonly [string, { x: number; y: number }])[] =>
    range(11).map((i) => [
      name + i,
      { x: radius * Math.sin((2 * Math.PI * i) / 11), y: radius * Math.cos((2 * Math.PI * i) / 11) },
    ]);
  const edges = range(11).flatMap((i) => [
    [`a${i}`, `a${(i + 1) % 11}`, 4] as const,
    [`b${i}`, `b${(i + 4) % 11}`, 5] as const,
    [`a${i}`, `b${i}`, 12] as const,
  ]);
  return fromEdges(edges, { nodes: Object.fromEntries([...ring('a', 3), ...ring('b', 2)]) });
}
