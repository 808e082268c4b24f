// Where nodes are drawn: at their coordinates, or else so that distances on the page follow the numbers of hops.
import { checkNumber } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { range, sum } from '../../core/numbers.js';

export type Point = [x: number, y: number];

const PIVOTS = 30;
/** Refining takes time in the square of the number of nodes. */
const MAX_REFINED_NODES = 400;

/** Hops from `source` to each node. */
function hopsFrom(source: number, neighbours: number[][]): number[] {
  const hops = neighbours.map(() => -1);
  hops[source] = 0;
  const queue = [source];
  for (const node of queue) {
    for (const next of neighbours[node]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[node] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** Ties every other component to an outlying node of the first, so that it is drawn beside that one. */
function connect(neighbours: number[][]): void {
  const seen = new Set<number>();
  let outlier: number | undefined;
  for (const root of neighbours.keys()) {
    if (seen.has(root)) continue;
    const component = new Set([root]);
    for (const node of component) {
      seen.add(node);
      for (const next of neighbours[node]) component.add(next);
    }
    if (outlier === undefined) outlier = [...component].at(-1);
    else {
      neighbours[root].push(outlier);
      neighbours[outlier].push(root);
    }
  }
}

function dot(a: number[], b: number[]): number {
  return a.reduce((total, value, i) => total + value * b[i], 0);
}

/** Brandes and Pich, "Eigensolver Methods for Progressive Multidimensional Scaling of Large Data". */
function pivotScaling(neighbours: number[][]): Point[] {
  let nearest = neighbours.map(() => Infinity);
  const squares = range(Math.min(PIVOTS, neighbours.length)).map(() => {
    const pivot = nearest.reduce((best, distance, i) => (distance > nearest[best] ? i : best), 0);
    const hops = hopsFrom(pivot, neighbours);
    nearest = nearest.map((distance, i) => Math.min(distance, hops[i]));
    const mean = dot(hops, hops) / hops.length;
    return hops.map((count) => count ** 2 - mean);
  });
  const means = neighbours.map((_, i) => sum(squares.map((row) => row[i])) / squares.length);
  const centred = squares.map((row) => row.map((value, i) => means[i] - value));
  const gram = centred.map((a) => centred.map((b) => dot(a, b)));
  const directions: number[][] = [];
  for (const axis of [1, 2]) {
    let vector = gram.map((_, i) => Math.sin(axis * (i + 1)));
    for (let step = 0; step < 100; step++) {
      vector = gram.map((row) => dot(row, vector));
      for (const found of directions) {
        const overlap = dot(found, vector);
        vector = vector.map((value, i) => value - overlap * found[i]);
      }
      const norm = Math.sqrt(dot(vector, vector)) || 1;
      vector = vector.map((value) => value / norm);
    }
    directions.push(vector);
  }
  return neighbours.map((_, i) => {
    const column = centred.map((row) => row[i]);
    // The nudge parts nodes that have the same distances to all pivots.
    return [dot(column, directions[0]) + 0.3 * Math.cos(i), dot(column, directions[1]) + 0.3 * Math.sin(i)];
  });
}

/** Gansner, Koren and North, "Graph Drawing by Stress Majorization", one node at a time. */
function reduceStress(points: Point[], neighbours: number[][]): void {
  const hops = neighbours.map((_, i) => hopsFrom(i, neighbours));
  for (let round = 0; round < 100; round++) {
    points.forEach(([x, y], i) => {
      let [sumX, sumY, total] = [0, 0, 0];
      for (let j = 0; j < points.length; j++) {
        if (j === i) continue;
        const dx = x - points[j][0];
        const dy = y - points[j][1];
        const stretch = hops[i][j] / (Math.sqrt(dx * dx + dy * dy) || 1);
        const weight = 1 / (hops[i][j] * hops[i][j]);
        sumX += weight * (points[j][0] + stretch * dx);
        sumY += weight * (points[j][1] + stretch * dy);
        total += weight;
      }
      if (total > 0) points[i] = [sumX / total, sumY / total];
    });
  }
}

export function hasCoordinates(graph: Graph): boolean {
  return graph.someNode((_, { x, y }) => x !== undefined && y !== undefined);
}

export function positionsOf(graph: Graph): Map<string, Point> {
  if (hasCoordinates(graph)) {
    const place = (node: string, axis: string): number =>
      checkNumber(`${axis} of node '${node}'`, graph.getNodeAttribute(node, axis));
    return new Map(graph.mapNodes((node): [string, Point] => [node, [place(node, 'x'), place(node, 'y')]]));
  }
  const nodes = graph.nodes();
  const numbers = new Map(nodes.map((node, i) => [node, i]));
  const neighbours = nodes.map((node) => graph.mapNeighbors(node, (next) => numbers.get(next)!));
  connect(neighbours);
  const points = pivotScaling(neighbours);
  if (nodes.length <= MAX_REFINED_NODES) reduceStress(points, neighbours);
  return new Map(nodes.map((node, i) => [node, points[i]]));
}
