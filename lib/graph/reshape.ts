// New graphs from lists and from other graphs.
import { checkList, checkNumber, checkObject, refuse } from '../core/check.js';
import type { Graph } from '../core/graphology.js';
import { assembleGraph, type Attributes, type EdgeRecord } from './assemble.js';
import { checkGraph, compactGraph, type NodeKey } from './compact.js';
import { closedByZones, components } from './components.js';
import { counted, notesOf, withSummary } from './summary.js';

/** `[source, target, weight]`, or an object whose other fields become attributes of the edge. */
export type Edge =
  | readonly [source: NodeKey, target: NodeKey, weight: number]
  | readonly NodeKey[]
  | { source: NodeKey; target: NodeKey; weight: number; [attribute: string]: unknown };

export interface FromEdgesOptions {
  /** Whether each edge leads only from its source to its target. Default: false. */
  directed?: boolean;
  /** Attributes by node, such as `{ a: { x: 0, y: 1 } }`. These nodes come first, and need not have an edge. */
  nodes?: Record<string, Record<string, unknown>>;
}

function checkKey(name: string, key: unknown): string {
  return typeof key === 'string' || Number.isFinite(key) ? String(key) : refuse(name, key, 'a string or a number');
}

/**
 * A graph with exactly these edges, in order and keyed `'0'`, `'1'`, …. Parallel edges and loops are kept.
 * @example network.fromEdges([['gate', 'yard', 2], ['yard', 'shed', 1.5]])
 */
export function fromEdges(edges: readonly Edge[], options: FromEdgesOptions = {}): Graph {
  const { directed = false, nodes = {} } = checkObject('options', options);
  if (typeof directed !== 'boolean') refuse('directed', directed, 'true or false');
  const records = Array.from(checkList('edges', edges), (edge, i): EdgeRecord => {
    const name = `edges[${i}]`;
    if (typeof edge !== 'object' || edge === null) refuse(name, edge, '[source, target, weight]');
    const { source, target, ...attributes } = (
      Array.isArray(edge)
        ? { source: edge[0] as unknown, target: edge[1] as unknown, weight: edge[2] as unknown }
        : edge
    ) as Attributes;
    checkNumber(`The weight of ${name}`, attributes.weight, { min: 0 });
    return {
      source: checkKey(`The source of ${name}`, source),
      target: checkKey(`The target of ${name}`, target),
      directed,
      attributes,
    };
  });
  const entries = Object.entries(checkObject('nodes', nodes));
  return assembleGraph(
    entries.map(([key, attributes]) => [key, { ...checkObject(`nodes.${key}`, attributes) }]),
    records,
  );
}

/**
 * A copy of the largest part in which every node can reach every other, respecting one-way edges and
 * crossing no zone. A zone stays if edges join it to that part both ways.
 * Keys, attributes and order are kept. Of equally large parts, it is the one with the earliest node.
 */
export function largestComponent(graph: Graph): Graph {
  const compact = compactGraph(graph, { unweighted: true });
  const { zone, source: tails, target: heads, oneWay } = compact;
  const { label, sizes } = components(compact, closedByZones(compact, []));
  const sizeOf = (node: number): number => (zone?.[node] ? 0 : sizes[label[node]]);
  const largest = label[label.reduce((best, _, node) => (sizeOf(node) > sizeOf(best) ? node : best), 0)];
  const [entered, left] = [new Set<number>(), new Set<number>()];
  if (zone) {
    const link = (from: number, to: number): void => {
      if (zone[to] && label[from] === largest) entered.add(to);
      if (zone[from] && label[to] === largest) left.add(from);
    };
    tails.forEach((tail, edge) => {
      link(tail, heads[edge]);
      if (!oneWay[edge]) link(heads[edge], tail);
    });
  }
  const part = graph.nullCopy();
  compact.keys.forEach((key, node) => {
    if (label[node] === largest || (entered.has(node) && left.has(node)))
      part.addNode(key, { ...graph.getNodeAttributes(key) });
  });
  graph.forEachEdge((key, attributes, source, target, _from, _to, twoWay) => {
    if (!part.hasNode(source) || !part.hasNode(target)) return;
    if (twoWay) part.addUndirectedEdgeWithKey(key, source, target, { ...attributes });
    else part.addDirectedEdgeWithKey(key, source, target, { ...attributes });
  });
  const dropped = `${counted(graph.order - part.order, 'node')} and ${counted(graph.size - part.size, 'edge')}`;
  const note = `Left out, being outside the largest part in which all nodes reach each other: ${dropped}.`;
  return withSummary(part, [...notesOf(graph), ...(part.order < graph.order ? [note] : [])]);
}

/** The two directions of a street are often summed in opposite orders, which changes the last digits. */
function sameWeight(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= 1e-9 * Math.abs(a));
}

/**
 * A copy in which every edge can be used both ways. Two opposite edges of equal weight become one, with the key and
 * attributes of the first; opposite edges of different weights stay, as parallel edges.
 * Routes on the result ignore one-way rules, so for vehicles pass solvers the graph as it is.
 */
export function undirected(graph: Graph): Graph {
  const edges: EdgeRecord[] = [];
  const unpairedWeights = new Map<string, unknown[]>();
  checkGraph('graph', graph).forEachEdge((key, attributes, source, target, _from, _to, twoWay) => {
    if (!twoWay && source !== target) {
      const opposite = unpairedWeights.get(JSON.stringify([target, source])) ?? [];
      const twin = opposite.findIndex((weight) => sameWeight(weight, attributes.weight));
      if (twin >= 0) return void opposite.splice(twin, 1);
      const ends = JSON.stringify([source, target]);
      unpairedWeights.set(ends, [...(unpairedWeights.get(ends) ?? []), attributes.weight]);
    }
    edges.push({ key, source, target, directed: false, attributes: { ...attributes } });
  });
  const nodes = graph.mapNodes((key, attributes) => [key, { ...attributes }] as const);
  return assembleGraph(nodes, edges, { ...graph.getAttributes() });
}
