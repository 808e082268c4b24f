import { checkInteger, checkNumbers, checkObject } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { checkRoadmap, neighboursOf, requireTree } from '../roadmap/check.js';
import type { Chain } from '../types.js';

export function checkRobots(problem: { robots: number }): number {
  return checkInteger('robots', checkObject('problem', problem).robots, { min: 1 });
}

function distinct(positions: Float64Array): Float64Array {
  if (positions.every((position, i) => i === 0 || position > positions[i - 1])) return positions;
  return positions.toSorted().filter((position, i, sorted) => i === 0 || position !== sorted[i - 1]);
}

/** The viewpoints' distinct positions, rising; for a graph also each node's position, from one end. */
export function checkChain(chain: Chain): { positions: Float64Array; nodes?: Record<string, number> } {
  const { positions, graph } = checkObject('problem', chain);
  if (positions !== undefined || graph === undefined) {
    return {
      positions: distinct(
        new Float64Array(checkNumbers('positions', positions, { minLength: 1, min: -1e150, max: 1e150 })),
      ),
    };
  }
  const roadmap = checkRoadmap(graph, 'A chain');
  requireTree(roadmap, 'chain');
  const degrees = roadmap.keys.map((_, node) => neighboursOf(roadmap, node).length);
  const fork = degrees.findIndex((degree) => degree > 2);
  if (fork >= 0) {
    throw new InputError(
      `The graph is not a chain: '${roadmap.keys[fork]}' has ${degrees[fork]} neighbours. Use teams.patrolTree.`,
    );
  }
  const { distance } = new Dijkstra(roadmap).run(degrees.findIndex((degree) => degree < 2));
  return {
    positions: distinct(distance),
    nodes: Object.fromEntries(roadmap.keys.map((key, node) => [key, distance[node]])),
  };
}
