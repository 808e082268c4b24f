import type { CompactGraph } from './compact.js';
import type { Walk } from './walk.js';

/**
 * A closed walk from `start` that uses edge `e` exactly `counts[e]` times (Hierholzer). Used edges that are not
 * connected to `start` are left out. The used edges must be all two-way with even degrees, or all one-way and balanced.
 */
export function eulerTour(graph: CompactGraph, counts: ArrayLike<number>, start: number): Walk {
  const { firstArc, arcHead, arcEdge } = graph;
  const left = Int32Array.from(counts, Math.round);
  const nextArc = firstArc.slice();
  const trail = [start];
  const trailEdges: number[] = [];
  const tour: Walk = { nodes: [], edges: [], length: 0 };
  let resumeAt = start;

  while (trail.length > 0) {
    const node = trail[trail.length - 1];
    while (nextArc[node] < firstArc[node + 1] && left[arcEdge[nextArc[node]]] <= 0) nextArc[node]++;
    const arc = nextArc[node];
    if (arc < firstArc[node + 1]) {
      left[arcEdge[arc]]--;
      trail.push(arcHead[arc]);
      trailEdges.push(arcEdge[arc]);
      continue;
    }
    if (node !== resumeAt) throw new Error(`The edge counts are unbalanced at node '${graph.keys[node]}'.`);
    tour.nodes.push(trail.pop()!);
    resumeAt = trail[trail.length - 1];
    const edge = trailEdges.pop();
    if (edge === undefined) break;
    tour.edges.push(edge);
    tour.length += graph.weight[edge];
  }
  tour.nodes.reverse();
  tour.edges.reverse();
  return tour;
}
