import { InputError } from '../../../core/errors.js';
import { type CompactGraph, compactGraph, requireUndirected } from '../../../graph/compact.js';
import { requireConnected } from '../../../graph/components.js';
import { UnionFind } from '../../../graph/union-find.js';

/** An undirected, connected graph with a node, on behalf of `solver`. */
export function checkRoadmap(graph: unknown, solver: string): CompactGraph {
  const roadmap = compactGraph(graph);
  if (roadmap.nodeCount === 0) throw new InputError('graph has no nodes, but must have at least one.');
  requireUndirected(roadmap, solver);
  requireConnected(roadmap, solver);
  return roadmap;
}

/** Each once, and not the node itself. */
export function neighboursOf({ firstArc, arcHead }: CompactGraph, node: number): number[] {
  return [...new Set(arcHead.subarray(firstArc[node], firstArc[node + 1]))].filter((other) => other !== node);
}

/** Refuses a cycle. Loops and parallel edges do not count. */
export function requireTree(roadmap: CompactGraph, wanted: 'chain' | 'tree'): void {
  const parts = new UnionFind(roadmap.nodeCount);
  roadmap.keys.forEach((key, node) => {
    const closing = neighboursOf(roadmap, node).find((other) => other < node && !parts.union(node, other));
    if (closing === undefined) return;
    throw new InputError(
      `The graph is not a ${wanted}: the edge from '${roadmap.keys[closing]}' to '${key}' closes a cycle. Use teams.patrol.`,
    );
  });
}
