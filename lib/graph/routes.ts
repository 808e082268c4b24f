// Distances and paths by node key, for users.
import type { Graph } from '../core/graphology.js';
import { compactGraph, nodeIndex, nodeIndices, type NodeKey } from './compact.js';
import { Dijkstra } from './dijkstra.js';
import { terminalPaths } from './terminals.js';
import { keysOf, measureWalk } from './walk.js';

/** `edges[i]` is the key of the edge from `nodes[i]` to `nodes[i + 1]`. */
export interface Path {
  nodes: string[];
  edges: string[];
  length: number;
}

/**
 * A shortest path, respecting one-way edges and crossing no node with `zone: true`. If there is none, it has no nodes
 * and an infinite length.
 */
export function shortestPath(graph: Graph, from: NodeKey, to: NodeKey): Path {
  const compact = compactGraph(graph);
  const [start, end] = [nodeIndex(compact, 'from', from), nodeIndex(compact, 'to', to)];
  const path = new Dijkstra(compact).run(start, { targets: [end] }).pathTo(end);
  if (!path) return { nodes: [], edges: [], length: Infinity };
  const edges = path.edges.map((edge) => compact.edgeKeys[edge]);
  return { nodes: keysOf(compact, path.nodes), edges, length: path.length };
}

/**
 * The shortest distance from each of `nodes` (rows) to each (columns); `Infinity` where there is no path.
 * The default is all of `graph.nodes()`. At most 10,000 nodes can be chosen.
 */
export function distances(graph: Graph, nodes?: readonly NodeKey[]): number[][] {
  const compact = compactGraph(graph);
  return terminalPaths(compact, nodeIndices(compact, 'nodes', nodes === undefined ? compact.keys : nodes)).distances;
}

/** The total weight of a walk given by its nodes. Each step must follow an edge, and takes the lightest that it can. */
export function walkLength(graph: Graph, walk: readonly NodeKey[]): number {
  return measureWalk(compactGraph(graph), 'walk', walk).length;
}
