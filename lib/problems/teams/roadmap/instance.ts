import { checkNumber, checkObject, refuse } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { type CompactGraph, compactGraph, nodeIndex } from '../../../graph/compact.js';
import { requireConnected } from '../../../graph/components.js';
import type { ByNode } from '../types.js';

/** A roadmap with the priority of each node. Those above 0 are the viewpoints. */
export interface Instance {
  graph: CompactGraph;
  priority: Float64Array;
  viewpoints: number[];
  /** The priority of all viewpoints, if they have the same. */
  commonPriority?: number;
}

/** The values of a record or a map by node. A node that is left out gets `missing`. */
export function numbersByNode(
  graph: CompactGraph,
  name: string,
  values: ByNode,
  missing: number,
  allowInfinity = false,
): Float64Array {
  const numbers = new Float64Array(graph.nodeCount).fill(missing);
  const entries = values instanceof Map ? [...values] : Object.entries(checkObject(name, values));
  for (const [key, value] of entries as [string, unknown][]) {
    numbers[nodeIndex(graph, `A node of ${name}`, key)] = checkNumber(`${name}['${key}']`, value, {
      min: 0,
      allowInfinity,
    });
  }
  return numbers;
}

/** Without `priorities`, every node has priority 1. */
export function prioritiesOf(graph: CompactGraph, priorities: ByNode | undefined): Float64Array {
  if (priorities === undefined) return new Float64Array(graph.nodeCount).fill(1);
  const priority = numbersByNode(graph, 'priorities', priorities, 0);
  return priority.some((each) => each > 0)
    ? priority
    : refuse('priorities', priorities, 'above 0 for at least one node');
}

export function nonEmptyGraph(graph: unknown): CompactGraph {
  const roadmap = compactGraph(graph);
  if (roadmap.nodeCount === 0) throw new InputError('graph has no nodes, but must have at least one.');
  return roadmap;
}

/** Refuses, on behalf of `solver`, viewpoints that cannot all reach each other. */
export function instanceOf(graph: CompactGraph, priority: Float64Array, solver: string): Instance {
  const viewpoints = [...priority.keys()].filter((node) => priority[node] > 0);
  requireConnected(graph, solver, viewpoints.length < graph.nodeCount ? viewpoints : undefined);
  const first = priority[viewpoints[0]];
  const commonPriority = viewpoints.every((node) => priority[node] === first) ? first : undefined;
  return { graph, priority, viewpoints, commonPriority };
}
