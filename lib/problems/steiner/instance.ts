import { checkList, checkObject } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { type CompactGraph, compactGraph, nodeIndices } from '../../graph/compact.js';
import { components, nameNodes, requireConnected } from '../../graph/components.js';
import { isTwoWay } from '../../graph/one-way.js';
import { keysOf, type Walk } from '../../graph/walk.js';
import type { Problem } from './types.js';

/** A checked problem. */
export interface Instance {
  graph: CompactGraph;
  /** The required nodes, each once, the depot first. */
  terminals: number[];
}

/** How often a tour uses each edge. */
export type Counts = Uint16Array;

/** Checks a problem on behalf of `solver`. */
export function toInstance(problem: Problem, solver: string): Instance {
  const graph = compactGraph(checkObject('problem', problem).graph);
  const terminals = [...new Set(nodeIndices(graph, 'required', problem.required))];
  checkList('required', terminals, { minLength: 1 });
  if (!isTwoWay(graph)) {
    requireConnected(graph, solver, terminals);
    return { graph, terminals };
  }
  const { label } = components(graph);
  const apart = terminals.filter((node) => label[node] !== label[terminals[0]]);
  if (apart.length === 0) return { graph, terminals };
  throw new InputError(
    `The required ${apart.length === 1 ? 'node' : 'nodes'} ${nameNodes(graph, apart)} cannot be reached from the ` +
      `depot '${graph.keys[terminals[0]]}'.`,
  );
}

/**
 * The most passes that a tour makes over one edge. Among two-way roads, a third and a fourth can be left out together.
 * Among one-way streets, the way from each required node to the next may need the same edge.
 */
export function maxPasses({ graph, terminals }: Instance): number {
  return graph.directed ? Math.max(2, terminals.length) : 2;
}

/** A walk in the user's keys. */
export function namedWalk(graph: CompactGraph, { nodes, edges }: Walk): { walk: string[]; edges: string[] } {
  return { walk: keysOf(graph, nodes), edges: edges.map((edge) => graph.edgeKeys[edge]) };
}

/** How often a walk uses each edge. Among two-way roads, pairs of passes beyond the second are left out. */
export function countsOf(graph: CompactGraph, { edges }: Pick<Walk, 'edges'>): Counts {
  const counts = new Uint16Array(graph.edgeCount);
  for (const edge of edges) counts[edge] = counts[edge] === 2 && !graph.directed ? 1 : counts[edge] + 1;
  return counts;
}
