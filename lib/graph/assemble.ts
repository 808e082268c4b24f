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

/** Sorting numbers for the pairs of ends takes a fraction of the memory of a set of their names. Fills `numbers`. */
function hasParallelEdges(edges: readonly EdgeRecord[], numbers: Map<string, number>): boolean {
  const numberOf = (key: string): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  const pairs = new Float64Array(edges.length);
  edges.forEach(({ source, target, directed }, i) => {
    const [from, to] = [numberOf(source), numberOf(target)];
    const [first, second] = directed || from < to ? [from, to] : [to, from];
    pairs[i] = 2 * (2 * edges.length * first + second) + Number(directed);
  });
  return pairs.sort().some((pair, i) => i > 0 && pair === pairs[i - 1]);
}

/**
 * The simplest kind of graph that holds these edges, in order: multi only with parallel edges, mixed only with both
 * kinds. Ends that are not among `nodes` are added. Edge keys are set here, since graphology's own are random.
 */
export function assembleGraph(
  nodes: Iterable<readonly [string, Attributes]>,
  edges: readonly EdgeRecord[],
  attributes: Attributes = {},
): Graph {
  const oneWayCount = edges.reduce((count, edge) => count + Number(edge.directed), 0);
  const type = oneWayCount === 0 ? 'undirected' : oneWayCount === edges.length ? 'directed' : 'mixed';
  const ends = new Map<string, number>();
  const graph = createGraph({ type, multi: hasParallelEdges(edges, ends) });
  graph.replaceAttributes(attributes);
  const addNode = (key: string, values?: Attributes): void => {
    // graphology keeps neighbours in plain objects, where names such as `constructor` are taken.
    if (key in Object.prototype)
      throw new InputError(`A node is called '${key}', which graphology reserves. Rename it.`);
    graph.addNode(key, values);
  };
  for (const [key, values] of nodes) addNode(key, values);
  for (const key of ends.keys()) if (!graph.hasNode(key)) addNode(key);
  edges.forEach(({ key, source, target, directed, attributes: values }, position) => {
    if (directed) graph.addDirectedEdgeWithKey(key ?? position, source, target, values);
    else graph.addUndirectedEdgeWithKey(key ?? position, source, target, values);
  });
  return withSummary(graph);
}
