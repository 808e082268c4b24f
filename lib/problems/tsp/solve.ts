import { Limits } from '../../experiment/limits.js';
import { keysOf } from '../../graph/walk.js';
import { checkClusters } from './clusters.js';
import { manyPoints, placesOnGraph, toInstance } from './instance.js';
import { solveInstance, solveManyPoints } from './methods.js';
import { roundOfStops } from './on-graph.js';
import type { Problem, Solution, SolveOptions } from './types.js';

/**
 * A tour through all places that visits each cluster consecutively. With status `'optimal'` it is proved shortest, to
 * one part in 10¹⁰. At a limit it is the best found, and `bound` says how much shorter a tour could be.
 * @example
 * const { tour, length, status } = await tsp.solve({ points: [[0, 0], [3, 4], [0, 4], [3, 0]] });
 */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Solution> {
  const limits = new Limits('tsp.solve', options);
  const points = manyPoints(problem);
  if (points) return solveManyPoints(points, options, limits);
  const onGraph = placesOnGraph(problem);
  if (!onGraph) return solveInstance(toInstance(problem), options, limits);
  const { graph, places } = onGraph;
  const clusters = checkClusters(problem, places.length);
  const { walk, ...solution } = await roundOfStops(graph, places, limits, { ...options, clusters });
  return { ...solution, length: walk.length, walk: keysOf(graph, walk.nodes) };
}
