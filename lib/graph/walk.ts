import { InputError } from '../core/errors.js';
import { type CompactGraph, nodeIndices } from './compact.js';

/** A walk by numbers: `edges[i]` leads from `nodes[i]` to `nodes[i + 1]`. */
export interface Walk {
  nodes: number[];
  edges: number[];
  length: number;
}

/** The lightest edge that leads from one node to another, or −1. */
export function lightestEdge(graph: CompactGraph, from: number, to: number, blocked?: ArrayLike<number>): number {
  let lightest = -1;
  for (let arc = graph.firstArc[from]; arc < graph.firstArc[from + 1]; arc++) {
    const edge = graph.arcEdge[arc];
    if (graph.arcHead[arc] !== to || blocked?.[edge]) continue;
    if (lightest < 0 || graph.weight[edge] < graph.weight[lightest]) lightest = edge;
  }
  return lightest;
}

/** Checks and measures a user's list of node keys. Each step takes the lightest of parallel edges. */
export function measureWalk(graph: CompactGraph, name: string, keys: unknown): Walk {
  const nodes = nodeIndices(graph, name, keys);
  const walk: Walk = { nodes, edges: [], length: 0 };
  for (let i = 1; i < nodes.length; i++) {
    const edge = lightestEdge(graph, nodes[i - 1], nodes[i]);
    if (edge < 0) {
      const step = `from '${graph.keys[nodes[i - 1]]}' to '${graph.keys[nodes[i]]}'`;
      const oneWay = lightestEdge(graph, nodes[i], nodes[i - 1]) < 0 ? '' : ' The street between them is one-way.';
      throw new InputError(`${name} goes ${step} at position ${i}, but no edge leads that way.${oneWay}`);
    }
    walk.edges.push(edge);
    walk.length += graph.weight[edge];
  }
  return walk;
}

export function keysOf(graph: CompactGraph, nodes: readonly number[]): string[] {
  return nodes.map((node) => graph.keys[node]);
}
