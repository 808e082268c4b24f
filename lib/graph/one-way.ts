// What solvers need for networks with rules of the road: one-way edges, and zones, which no route may cross.
import { InputError } from '../core/errors.js';
import { type CompactGraph, compactFromEdges, describeEdge } from './compact.js';
import type { Walk } from './walk.js';

/** Whether every edge can be used both ways and every node can be crossed. */
export function isTwoWay(graph: CompactGraph): boolean {
  return !graph.directed && !graph.zone;
}

/** Refuses one-way edges and zones on behalf of `method`, and says what to use `instead`. */
export function requireTwoWay(graph: CompactGraph, method: string, instead: string): void {
  if (isTwoWay(graph)) return;
  const fault = graph.directed
    ? `two-way roads, but the edge ${describeEdge(graph, graph.oneWay.indexOf(1))} is directed (one-way)`
    : `two-way roads without zones, but '${graph.keys[graph.zone!.indexOf(1)]}' is a zone`;
  throw new InputError(`${method} needs ${fault}. Use ${instead}.`);
}

/** The same edges without directions or zones: which roads meet, whatever a route may do. */
export function withoutRules(graph: CompactGraph): CompactGraph {
  if (isTwoWay(graph)) return graph;
  const { source, target, weight } = graph;
  return compactFromEdges(graph.nodeCount, { source, target, weight }, graph.keys, graph.edgeKeys);
}

/** The graph with each edge turned round, numbered as before. A search on it gives the distances to its source. */
export function reversed(graph: CompactGraph): CompactGraph {
  if (!graph.directed) return graph;
  const turned = { ...graph, source: graph.target, target: graph.source };
  return compactFromEdges(graph.nodeCount, turned, graph.keys, graph.edgeKeys);
}

/** The graph whose edge `a` is arc `a` of `graph`: one-way, and a direction of the edge `graph.arcEdge[a]`. */
export function arcGraph(graph: CompactGraph): CompactGraph {
  const { nodeCount, firstArc, arcHead, arcEdge, zone } = graph;
  const source = new Int32Array(arcHead.length);
  for (let node = 0; node < nodeCount; node++) source.fill(node, firstArc[node], firstArc[node + 1]);
  const weight = Float64Array.from(arcEdge, (edge) => graph.weight[edge]);
  const oneWay = new Uint8Array(arcHead.length).fill(1);
  const edgeKeys = Array.from(arcEdge, (edge) => graph.edgeKeys[edge]);
  return compactFromEdges(nodeCount, { source, target: arcHead, weight, oneWay, zone }, graph.keys, edgeKeys);
}

/** A walk on `arcGraph(graph)` as a walk on `graph`. */
export function fromArcs(graph: CompactGraph, walk: Walk): Walk {
  return { ...walk, edges: walk.edges.map((arc) => graph.arcEdge[arc]) };
}

/** Refuses a user's walk, called `name`, that passes a zone which is not among `stops`. Its ends may be any zone. */
export function requireNoZoneCrossed(
  graph: CompactGraph,
  name: string,
  nodes: readonly number[],
  stops: Iterable<number>,
): void {
  const { zone } = graph;
  if (!zone) return;
  const allowed = new Set(stops);
  const at = nodes.findIndex((node, i) => zone[node] && i > 0 && i < nodes.length - 1 && !allowed.has(node));
  if (at < 0) return;
  throw new InputError(
    `${name} crosses the zone '${graph.keys[nodes[at]]}' at position ${at}. ` +
      'A route may start, end or stop at a zone, but not use it as a short cut.',
  );
}
