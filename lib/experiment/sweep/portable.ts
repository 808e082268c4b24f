// Structured cloning drops a graph's class, so graphs cross to workers and into the cache in their exported form.
import type { SerializedGraph } from 'graphology-types';
import { createGraph, type Graph, isGraph } from '../../core/graphology.js';

const GRAPH_KEY = 'patrolab:graph';

/** Copies nested lists, maps and plain objects, putting in what `replace` returns for a value, if anything. */
function rewrite(value: unknown, replace: (value: object) => object | undefined): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const replacement = replace(value);
  if (replacement) return replacement;
  if (Array.isArray(value)) return value.map((item) => rewrite(item, replace));
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, rewrite(item, replace)]));
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, rewrite(item, replace)]));
}

function exportGraph(graph: Graph): SerializedGraph {
  const exported = graph.export();
  // Generated edge keys are random, and would give the same graph a new place in the cache on every run.
  exported.edges.forEach((edge, i) => (edge.key = edge.key?.replace(/^geid_\d+_\d+$/, `edge_${i}`)));
  return exported;
}

export function pack(value: unknown): unknown {
  return rewrite(value, (item) => (isGraph(item) ? { [GRAPH_KEY]: exportGraph(item) } : undefined));
}

export function unpack(value: unknown): unknown {
  return rewrite(value, (item) => {
    if (!(GRAPH_KEY in item)) return undefined;
    const exported = item[GRAPH_KEY] as SerializedGraph;
    return createGraph(exported.options).import(exported);
  });
}
