import { sum } from '../core/numbers.js';
import type { CompactGraph } from './compact.js';
import { Dijkstra } from './dijkstra.js';
import type { Walk } from './walk.js';

/** The `count` shortest simple paths between two nodes, shortest first, each found when it is asked for (Yen). */
export function* shortestSimplePaths(
  graph: CompactGraph,
  from: number,
  to: number,
  count: number,
  blocked: Uint8Array = new Uint8Array(graph.edgeCount),
): Generator<Walk> {
  const search = new Dijkstra(graph);
  const found: Walk[] = [];
  const waiting = new Map<string, Walk>();
  let path = search.run(from, { blocked, targets: [to] }).pathTo(to);
  while (path && found.push(path) <= count) {
    yield path;
    const closed = blocked.slice();
    let alike = found;
    for (const [i, spur] of path.nodes.slice(0, -1).entries()) {
      for (const other of alike) closed[other.edges[i]] = 1;
      const rest = search.run(spur, { blocked: closed, targets: [to] }).pathTo(to);
      if (rest) {
        const edges = [...path.edges.slice(0, i), ...rest.edges];
        const length = sum(edges.map((edge) => graph.weight[edge]));
        waiting.set(edges.join(), { nodes: [...path.nodes.slice(0, i), ...rest.nodes], edges, length });
      }
      for (let arc = graph.firstArc[spur]; arc < graph.firstArc[spur + 1]; arc++) closed[graph.arcEdge[arc]] = 1;
      const taken: number = path.edges[i];
      alike = alike.filter((other) => other.edges[i] === taken);
    }
    path = [...waiting.values()].sort((a, b) => a.length - b.length).at(0);
    if (path) waiting.delete(path.edges.join());
  }
}
