import { InputError } from '../../../core/errors.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { requireConnected } from '../../../graph/components.js';
import { requireTwoWay } from '../../../graph/one-way.js';
import { UnionFind } from '../../../graph/union-find.js';
import { nonEmptyGraph } from './instance.js';

/** A two-way, connected graph with a node, on behalf of `solver`. */
export function checkRoadmap(graph: unknown, solver: string): CompactGraph {
  const roadmap = nonEmptyGraph(graph);
  requireTwoWay(roadmap, solver, 'teams.patrol');
  requireConnected(roadmap, solver);
  return roadmap;
}

/** Each once, and not the node itself. */
export function neighboursOf({ firstArc, arcHead }: CompactGraph, node: number): number[] {
  return [...new Set(arcHead.subarray(firstArc[node], firstArc[node + 1]))].filter((other) => other !== node);
}

/** The ends of an edge that closes a cycle, if any does. Loops and parallel edges do not count. */
export function closingEdge(roadmap: CompactGraph): [number, number] | undefined {
  const parts = new UnionFind(roadmap.nodeCount);
  for (let node = 0; node < roadmap.nodeCount; node++) {
    const closing = neighboursOf(roadmap, node).find((other) => other < node && !parts.union(node, other));
    if (closing !== undefined) return [closing, node];
  }
  return undefined;
}

export function requireTree(roadmap: CompactGraph, wanted: 'chain' | 'tree'): void {
  const [from, to] = closingEdge(roadmap)?.map((node) => roadmap.keys[node]) ?? [];
  if (from === undefined) return;
  throw new InputError(
    `The graph is not a ${wanted}: the edge from '${from}' to '${to}' closes a cycle. Use teams.patrol.`,
  );
}
