import { InputError } from '../core/errors.js';
import { createGraph, type Graph } from '../core/graphology.js';
import { withSummary } from './summary.js';

export type Attributes = Record<string, unknown>;

export interface EdgeRecord {
  /** Default: the edge's position. */
  key?: string;
  source: string;
  target: string;
  directed: boolean;
  attributes: Attributes;
}

/** Undefined if the graph takes no parallel edges, and there are some. */
function filled(
  graph: Graph,
  nodes: Iterable<readonly [string, Attributes]>,
  edges: readonly EdgeRecord[],
): Graph | undefined {
  const addNode = (key: string, values?: Attributes): void => {
    // graphology keeps neighbours in plain objects, where names such as `constructor` are taken.
    if (key in Object.prototype)
      throw new InputError(`A node is called '${key}', which graphology reserves. Rename it.`);
    graph.addNode(key, values);
  };
  for (const [key, values] of nodes) addNode(key, values);
  for (let position = 0; position < edges.length; position++) {
    const { key = position, source, target, directed, attributes } = edges[position];
    if (!graph.hasNode(source)) addNode(source);
    if (!graph.hasNode(target)) addNode(target);
    try {
      if (directed) graph.addDirectedEdgeWithKey(key, source, target, attributes);
      else graph.addUndirectedEdgeWithKey(key, source, target, attributes);
    } catch (error) {
      // Looking for parallel edges beforehand would cost a large graph much time and memory.
      if (graph.multi) throw error;
      return undefined;
    }
  }
  return graph;
}

/**
 * The simplest kind of graph that holds these edges, in order: multi only with parallel edges, mixed only with both
 * kinds. Ends that are not among `nodes` are added. Edge keys are set here, since graphology's own are random.
 */
export function assembleGraph(
  nodes: ReadonlyMap<string, Attributes> | readonly (readonly [string, Attributes])[],
  edges: readonly EdgeRecord[],
  attributes: Attributes = {},
): Graph {
  const oneWayCount = edges.reduce((count, edge) => count + Number(edge.directed), 0);
  const type = oneWayCount === 0 ? 'undirected' : oneWayCount === edges.length ? 'directed' : 'mixed';
  const graph =
    filled(createGraph({ type }), nodes, edges) ?? filled(createGraph({ type, multi: true }), nodes, edges)!;
  graph.replaceAttributes(attributes);
  return withSummary(graph);
}
