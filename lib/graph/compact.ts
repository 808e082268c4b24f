// The form in which solvers work on a network: nodes and edges by number, adjacency in typed arrays.
import { refuse } from '../core/check.js';
import { type Graph, isGraph } from '../core/graphology.js';

/** A node's key. A number stands for its decimal text, as in graphology. */
export type NodeKey = string | number;

/** Edge `e` joins `source[e]` to `target[e]`. */
export interface EdgeList {
  source: ArrayLike<number>;
  target: ArrayLike<number>;
  weight: ArrayLike<number>;
  /** 1 where the edge can be used only from its source. Default: none is. */
  oneWay?: ArrayLike<number>;
  /** By node, as in `CompactGraph`. */
  zone?: Uint8Array;
}

/**
 * Nodes are numbered as in `graph.nodes()` and edges as in `graph.edges()`. An arc is an edge in a direction in which
 * it can be used; a loop has one. The arcs out of node `v` are those from `firstArc[v]` up to `firstArc[v + 1]`.
 */
export interface CompactGraph {
  nodeCount: number;
  edgeCount: number;
  keys: string[];
  index: Map<string, number>;
  edgeKeys: string[];
  source: Int32Array;
  target: Int32Array;
  weight: Float64Array;
  oneWay: Uint8Array;
  /** Whether any edge is one-way. */
  directed: boolean;
  /** 1 at each zone: a node where a path may start or end, but which it may not cross. Undefined if there is none. */
  zone?: Uint8Array;
  firstArc: Int32Array;
  arcHead: Int32Array;
  arcEdge: Int32Array;
}

export function checkGraph(name: string, value: unknown): Graph {
  return isGraph(value)
    ? value
    : refuse(name, value, 'a graphology graph, as from await read.graph(path) or network.fromEdges(edges)');
}

/** Builds the compact form of numbered edges, unchecked. Keys default to the numbers. */
export function compactFromEdges(
  nodeCount: number,
  edges: EdgeList,
  keys: string[] = Array.from({ length: nodeCount }, (_, node) => String(node)),
  edgeKeys: string[] = Array.from({ length: edges.source.length }, (_, edge) => String(edge)),
): CompactGraph {
  const edgeCount = edges.source.length;
  const source = Int32Array.from(edges.source);
  const target = Int32Array.from(edges.target);
  const oneWay = edges.oneWay ? Uint8Array.from(edges.oneWay) : new Uint8Array(edgeCount);
  const hasReverseArc = (edge: number): boolean => !oneWay[edge] && source[edge] !== target[edge];

  const firstArc = new Int32Array(nodeCount + 1);
  for (let edge = 0; edge < edgeCount; edge++) {
    firstArc[source[edge] + 1]++;
    if (hasReverseArc(edge)) firstArc[target[edge] + 1]++;
  }
  for (let node = 0; node < nodeCount; node++) firstArc[node + 1] += firstArc[node];

  const arcHead = new Int32Array(firstArc[nodeCount]);
  const arcEdge = new Int32Array(firstArc[nodeCount]);
  const nextArc = firstArc.slice(0, nodeCount);
  const addArc = (tail: number, head: number, edge: number): void => {
    arcHead[nextArc[tail]] = head;
    arcEdge[nextArc[tail]++] = edge;
  };
  for (let edge = 0; edge < edgeCount; edge++) {
    addArc(source[edge], target[edge], edge);
    if (hasReverseArc(edge)) addArc(target[edge], source[edge], edge);
  }

  return {
    nodeCount,
    edgeCount,
    keys,
    index: new Map(keys.map((key, node) => [key, node])),
    edgeKeys,
    source,
    target,
    weight: Float64Array.from(edges.weight),
    oneWay,
    directed: oneWay.includes(1),
    zone: edges.zone?.includes(1) ? edges.zone : undefined,
    firstArc,
    arcHead,
    arcEdge,
  };
}

export interface CompactOptions {
  /** What errors call the graph. Default: `graph`. */
  name?: string;
  /** Ignore the weights and count each edge as 1. */
  unweighted?: boolean;
}

/** Checks a user's graph and gives its compact form. Every weight must be a finite number of at least 0. */
export function compactGraph(value: unknown, { name = 'graph', unweighted }: CompactOptions = {}): CompactGraph {
  const graph = checkGraph(name, value);
  const keys = graph.nodes();
  const index = new Map(keys.map((key, node) => [key, node]));
  const edges = {
    source: new Int32Array(graph.size),
    target: new Int32Array(graph.size),
    weight: new Float64Array(graph.size),
    oneWay: new Uint8Array(graph.size),
    zone: Uint8Array.from(keys, (key) => Number(graph.getNodeAttribute(key, 'zone') === true)),
  };
  const edgeKeys: string[] = [];
  graph.forEachEdge((key, attributes, source, target, _from, _to, undirected) => {
    const weight: unknown = unweighted ? 1 : attributes.weight;
    if (typeof weight !== 'number' || !(weight >= 0 && weight < Infinity)) {
      refuse(
        `In ${name}, the weight of the edge from '${source}' to '${target}'`,
        weight,
        'a finite number of at least 0',
      );
    }
    const edge = edgeKeys.push(key) - 1;
    edges.source[edge] = index.get(source)!;
    edges.target[edge] = index.get(target)!;
    edges.weight[edge] = weight;
    edges.oneWay[edge] = undirected ? 0 : 1;
  });
  return compactFromEdges(keys.length, edges, keys, edgeKeys);
}

/** The number of the node that a user named in the field `name`. */
export function nodeIndex(graph: CompactGraph, name: string, key: unknown): number {
  const node = typeof key === 'string' || typeof key === 'number' ? graph.index.get(String(key)) : undefined;
  if (node !== undefined) return node;
  const example = graph.nodeCount > 0 ? `, such as '${graph.keys[0]}'` : ', which has none';
  return refuse(name, key, `a node of the graph${example}`);
}

/** The numbers of a user's list of nodes, in order and with repeats. */
export function nodeIndices(graph: CompactGraph, name: string, keys: unknown): number[] {
  if (!Array.isArray(keys) && !ArrayBuffer.isView(keys)) refuse(name, keys, 'a list of nodes');
  return Array.from(keys as unknown[], (key, i) => nodeIndex(graph, `${name}[${i}]`, key));
}

/** The end of `edge` that is not `node`. */
export function otherEnd(graph: CompactGraph, edge: number, node: number): number {
  return graph.source[edge] === node ? graph.target[edge] : graph.source[edge];
}

/** "from 'a' to 'b'", for messages. */
export function describeEdge(graph: CompactGraph, edge: number): string {
  return `from '${graph.keys[graph.source[edge]]}' to '${graph.keys[graph.target[edge]]}'`;
}
