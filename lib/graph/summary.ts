// What a notebook shows for a graph. It is worked out when shown, and kept apart from the graph's own data.
import { refuse } from '../core/check.js';
import { displaySymbol } from '../core/display.js';
import { type Graph, isGraph } from '../core/graphology.js';
import type { MimeBundle } from '../core/host.js';
import { escapeHtml, formatNumber } from '../core/text.js';
import { thumbnail } from './thumbnail.js';
import { UnionFind } from './union-find.js';

const notesByGraph = new WeakMap<Graph, readonly string[]>();

/** Such as `1 node` and `1,200 nodes`. */
export function counted(count: number, thing: string): string {
  return `${count.toLocaleString('en-US')} ${thing}${count === 1 ? '' : 's'}`;
}

function partCount(graph: Graph): number {
  const numbers = new Map(graph.nodes().map((node, i) => [node, i]));
  const parts = new UnionFind(graph.order);
  graph.forEachEdge((_edge, _attributes, from, to) => void parts.union(numbers.get(from)!, numbers.get(to)!));
  return parts.setCount;
}

function weightRange(graph: Graph): string[] {
  let [least, most] = [Infinity, -Infinity];
  graph.forEachEdge((_, { weight }) => {
    if (typeof weight === 'number') [least, most] = [Math.min(least, weight), Math.max(most, weight)];
  });
  return least > most ? [] : [`Weights from ${formatNumber(least, 4)} to ${formatNumber(most, 4)}.`];
}

export function notesOf(graph: Graph): readonly string[] {
  return notesByGraph.get(graph) ?? [];
}

/**
 * The sentences that a notebook shows for a graph: its size, directions and parts, and then what its reader assumed
 * or left out.
 * @example console.log(network.summary(await read.graph('town.osm')).join('\n'));
 */
export function summary(graph: Graph): string[] {
  if (!isGraph(graph)) refuse('graph', graph, 'a graphology graph');
  const { order, size, directedSize } = graph;
  const oneWay = directedSize === size ? 'all one-way' : `${directedSize.toLocaleString('en-US')} of them one-way`;
  const parts = partCount(graph);
  const zones = graph.reduceNodes((count, _, { zone }) => count + Number(zone === true), 0);
  return [
    `${counted(order, 'node')} and ${counted(size, 'edge')}, ${directedSize === 0 ? 'all two-way' : oneWay}.`,
    ...(parts > 1 ? [`It is in ${parts} parts that no edge joins.`] : []),
    ...(zones > 0 ? [`${counted(zones, 'zone')}, which no route may cross.`] : []),
    ...weightRange(graph),
    ...(graph.getAttribute('coordinates') === 'geographic' ? ['Positions are longitude and latitude.'] : []),
    ...notesOf(graph),
  ];
}

function show(this: Graph): MimeBundle {
  const [first, ...rest] = summary(this);
  const text = `<div><b>${escapeHtml(first)}</b>${rest.map((line) => `<br>${escapeHtml(line)}`).join('')}</div>`;
  return {
    'text/html': `<div style="display:flex;gap:1em;align-items:center">${thumbnail(this)}${text}</div>`,
    'text/plain': [first, ...rest].join('\n'),
  };
}

/** Lets a graph show its summary, with these notes on how it was made. Nothing that copies or prints it sees a change. */
export function withSummary(graph: Graph, notes: readonly string[] = []): Graph {
  notesByGraph.set(graph, notes);
  return Object.defineProperty(graph, displaySymbol, { value: show, configurable: true, writable: true });
}
