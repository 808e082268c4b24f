import { checkPermutation } from '../../core/check.js';
import { splitClusters } from './clusters.js';
import { lengthAmong } from './heuristic/regions.js';
import { lengthOf, manyPoints, toInstance } from './instance.js';
import type { Problem } from './types.js';

export interface Evaluation {
  /** The way back to the start included. */
  length: number;
  /** The clusters and fixed edges that are not visited consecutively. */
  splitClusters: number[][];
}

/**
 * Measures any tour, given as each place once, without a solver.
 * @example tsp.evaluate(problem, [0, 2, 1, 3]).length
 */
export function evaluate(problem: Problem, tour: readonly number[]): Evaluation {
  const points = manyPoints(problem);
  if (points) return { length: lengthAmong(points, checkPermutation('tour', tour, points.size)), splitClusters: [] };
  const instance = toInstance(problem);
  checkPermutation('tour', tour, instance.size);
  return { length: lengthOf(instance, tour), splitClusters: splitClusters(tour, instance.clusters) };
}
