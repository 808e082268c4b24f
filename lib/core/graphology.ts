// graphology's types describe a CommonJS module, which hides its default export from NodeNext. This file bridges that.
import * as graphology from 'graphology';
import type { AbstractGraph, GraphOptions } from 'graphology-types';
import isGraphology from 'graphology-utils/is-graph.js';

/** A network: a graphology graph with a numeric `weight` on each edge. */
export type Graph = AbstractGraph;

const { Graph: GraphClass } = graphology as unknown as { Graph: new (options?: GraphOptions) => Graph };

/** An empty graph; undirected and without parallel edges unless the options say otherwise. */
export function createGraph(options: GraphOptions = {}): Graph {
  return new GraphClass({ type: 'undirected', ...options });
}

/** Also true of graphs from another copy of graphology, where `instanceof` fails. */
export function isGraph(value: unknown): value is Graph {
  return (isGraphology as unknown as (value: unknown) => boolean)(value);
}
