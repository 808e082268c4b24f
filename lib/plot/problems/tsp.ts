import { checkList, checkNumbers, checkObject } from '../../core/check.js';
import { createGraph } from '../../core/graphology.js';
import { maximum, minimum } from '../../core/numbers.js';
import type { Problem } from '../../problems/tsp/index.js';
import type { Figure } from '../figure.js';
import { network, type NetworkOptions } from '../network/network.js';
import type { Region } from '../network/regions.js';
import { INK } from '../theme.js';

/** A problem of `tsp` that has points, and a tour if there is one. */
export interface TourScene extends Pick<Problem, 'points' | 'clusters'> {
  tour?: readonly number[];
  obstacles?: readonly Region[];
}

/** The room around a cluster's places, for each level of clusters in it, as a share of the figure's extent. */
const PADDING = 0.009;

function boxAround(
  points: readonly (readonly number[])[],
  padding: number,
): Region & { width: number; height: number } {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [x, y] = [minimum(xs) - padding, minimum(ys) - padding];
  return { x, y, width: maximum(xs) + padding - x, height: maximum(ys) + padding - y };
}

/**
 * Draws places, a box around each cluster, and the tour in straight lines. Nested clusters are darker.
 * @example plot.tour({ ...problem, clusters, tour: solution.tour })
 */
export function tour(scene: TourScene, options: NetworkOptions = {}): Figure {
  const { clusters = [], obstacles = [], tour: order } = checkObject('scene', scene);
  const points = Array.from(checkList('points', scene.points, { minLength: 1 }), (point, i) => {
    const list = typeof point === 'object' && point !== null && 'x' in point ? [point.x, point.y] : point;
    return checkNumbers(`points[${i}]`, list, { minLength: 2 });
  });
  const graph = createGraph();
  points.forEach(([x, y], place) => graph.addNode(place, { x, y }));
  const places = { integer: true, min: 0, max: points.length - 1, minLength: 1 };

  const { width, height } = boxAround(points, 0);
  const levels = points.map(() => 0);
  const boxes = Array.from(checkList('clusters', clusters), (set, k) => [
    ...checkNumbers(`clusters[${k}]`, set, places),
  ])
    .sort((a, b) => a.length - b.length)
    .map((cluster): Region => {
      const level = 1 + maximum(cluster.map((place) => levels[place]));
      for (const place of cluster) levels[place] = level;
      const members = cluster.map((place) => points[place]);
      const box = boxAround(members, (0.5 + 0.7 * level) * PADDING * Math.max(width, height));
      // Regions that look alike are filled as one shape, in which an inner box would be a hole.
      return { ...box, name: 'cluster', color: 1, opacity: 0.3 + 0.001 * level };
    });
  const walls = Array.from(checkList('obstacles', obstacles), (wall) => ({ color: INK, opacity: 0.7, ...wall }));
  const walk = order === undefined ? undefined : [...checkNumbers('tour', order, places), order[0]];
  return network(graph, {
    nodeLabels: false,
    routes: walk && [{ name: 'tour', walk, arrows: false, width: 1.5 }],
    nodes: [{ nodes: graph.nodes(), color: INK, size: points.length > 200 ? 4 : 7 }],
    showNodes: false,
    ...checkObject('options', options),
    regions: [...walls, ...boxes, ...checkList('regions', options.regions ?? [])],
  });
}
