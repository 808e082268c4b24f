import { checkList, checkObject } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { type CompactGraph, compactGraph, nodeIndices, requireUndirected } from '../../graph/compact.js';
import { components } from '../../graph/components.js';
import { keysOf, type Walk } from '../../graph/walk.js';
import type { Problem } from './types.js';

/** A checked problem. */
export interface Instance {
  graph: CompactGraph;
  /** The required nodes, each once, the depot first. */
  terminals: number[];
}

const MAX_NAMED = 5;

/** Checks a problem on behalf of `solver`. */
export function toInstance(problem: Problem, solver: string): Instance {
  const graph = compactGraph(checkObject('problem', problem).graph);
  requireUndirected(graph, solver);
  const terminals = [...new Set(nodeIndices(graph, 'required', problem.required))];
  checkList('required', terminals, { minLength: 1 });
  const { label } = components(graph);
  const apart = terminals.filter((node) => label[node] !== label[terminals[0]]).map((node) => `'${graph.keys[node]}'`);
  if (apart.length > 0) {
    const more = apart.length > MAX_NAMED ? ` and ${apart.length - MAX_NAMED} more` : '';
    throw new InputError(
      `The required ${apart.length === 1 ? 'node' : 'nodes'} ${apart.slice(0, MAX_NAMED).join(', ')}${more} cannot ` +
        `be reached from the depot '${graph.keys[terminals[0]]}'.`,
    );
  }
  return { graph, terminals };
}

/** A walk in the user's keys. */
export function namedWalk(graph: CompactGraph, { nodes, edges }: Walk): { walk: string[]; edges: string[] } {
  return { walk: keysOf(graph, nodes), edges: edges.map((edge) => graph.edgeKeys[edge]) };
}

/** How often a tour uses each edge, without the pairs of passes beyond the second, which it can do without. */
export function countsOf(graph: CompactGraph, { edges }: Walk): Uint8Array {
  const counts = new Uint8Array(graph.edgeCount);
  for (const edge of edges) counts[edge] = counts[edge] === 1 ? 2 : 1;
  return counts;
}
