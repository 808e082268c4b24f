import type { CompactGraph } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { withoutRules } from '../../../graph/one-way.js';

/**
 * For each two edges, the fewest edges between them, in any direction: 0 if they meet, infinite if no path joins them.
 */
export function edgeDistances(graph: CompactGraph): Float64Array[] {
  const { source, target } = graph;
  const search = new Dijkstra(withoutRules(graph));
  const weight = graph.weight.map(() => 1);
  return Array.from(source, (_, e) => {
    const { distance } = search.run([source[e], target[e]], { weight });
    return weight.map((_, f) => Math.min(distance[source[f]], distance[target[f]]));
  });
}
