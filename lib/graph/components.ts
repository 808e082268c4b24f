import { InputError } from '../core/errors.js';
import type { CompactGraph } from './compact.js';
import { Dijkstra } from './dijkstra.js';
import { reversed } from './one-way.js';

export interface Components {
  count: number;
  /** Each node's component, from 0. */
  label: Int32Array;
  sizes: number[];
}

/** The largest sets of nodes that can all reach each other: strong components, if there are one-way edges (Tarjan). */
export function components(graph: CompactGraph, blocked?: ArrayLike<number>): Components {
  const { nodeCount, firstArc, arcHead, arcEdge } = graph;
  const label = new Int32Array(nodeCount).fill(-1);
  const sizes: number[] = [];
  const discovered = new Int32Array(nodeCount);
  const lowest = new Int32Array(nodeCount);
  const nextArc = firstArc.slice();
  const unlabelled: number[] = [];
  const path: number[] = [];
  let clock = 0;

  const enter = (node: number): void => {
    discovered[node] = lowest[node] = ++clock;
    unlabelled.push(node);
    path.push(node);
  };
  const leave = (node: number): void => {
    path.pop();
    if (lowest[node] < discovered[node]) {
      const parent = path[path.length - 1];
      lowest[parent] = Math.min(lowest[parent], lowest[node]);
      return;
    }
    const members = unlabelled.splice(unlabelled.lastIndexOf(node));
    for (const member of members) label[member] = sizes.length;
    sizes.push(members.length);
  };

  for (let root = 0; root < nodeCount; root++) {
    if (!discovered[root]) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (nextArc[node] === firstArc[node + 1]) {
        leave(node);
        continue;
      }
      const arc = nextArc[node]++;
      if (blocked?.[arcEdge[arc]]) continue;
      const head = arcHead[arc];
      if (!discovered[head]) enter(head);
      else if (label[head] < 0) lowest[node] = Math.min(lowest[node], discovered[head]);
    }
  }
  return { count: sizes.length, label, sizes };
}

const MAX_NAMED = 5;

/** Marks the edges at each zone that is not among `stops`, besides those in `blocked`. No route may use them. */
export function closedByZones(graph: CompactGraph, stops: Iterable<number>, blocked?: ArrayLike<number>): Uint8Array {
  const closed = graph.zone?.slice();
  if (closed) for (const stop of stops) closed[stop] = 0;
  return Uint8Array.from(graph.source, (source, edge) =>
    Number(Boolean(blocked?.[edge] || closed?.[source] || closed?.[graph.target[edge]])),
  );
}

/** The nodes that a robot at `start` can reach and come back from, passing no zone that is not among `stops`. */
export function roundTripNodes(
  graph: CompactGraph,
  start: number,
  stops: Iterable<number>,
  blocked?: ArrayLike<number>,
): number[] {
  const { label } = components(graph, closedByZones(graph, [start, ...stops], blocked));
  return [...label.keys()].filter((node) => label[node] === label[start]);
}

/** The first few of these nodes, for messages. */
export function nameNodes(graph: CompactGraph, nodes: readonly number[]): string {
  const names = nodes.slice(0, MAX_NAMED).map((node) => `'${graph.keys[node]}'`);
  return names.join(', ') + (nodes.length > MAX_NAMED ? ` and ${nodes.length - MAX_NAMED} more` : '');
}

/**
 * Says which of `stops` share no round trip with the others, and why; undefined if all do. The others are those of the
 * part that holds the most stops, so that a depot in a dead end is named, and not all the rest.
 */
export function whyApart(graph: CompactGraph, stops: readonly number[]): string | undefined {
  const { label, count } = components(graph, closedByZones(graph, stops));
  const held = new Int32Array(count);
  for (const stop of stops) held[label[stop]]++;
  const hub = stops.reduce((best, stop) => (held[label[stop]] > held[label[best]] ? stop : best), stops[0]);
  const apart = stops.filter((stop) => label[stop] !== label[hub]);
  if (apart.length === 0) return undefined;

  const anyWay = { ...graph, zone: undefined };
  const [out, back] = [anyWay, reversed(anyWay)].map((way) => new Dijkstra(way).run(hub).distance);
  const from = `'${graph.keys[hub]}'`;
  const faultOf = (stop: number): string => {
    if (out[stop] === Infinity) {
      return back[stop] === Infinity ? `cannot be reached from ${from}` : `can be left, but not reached from ${from}`;
    }
    return back[stop] === Infinity
      ? `can be reached from ${from}, but not left: no way leads back`
      : `can be reached from ${from} and left again only by crossing a zone, which no route may do`;
  };
  const groups = new Map<string, number[]>();
  for (const stop of apart) {
    const fault = faultOf(stop);
    if (!groups.get(fault)?.push(stop)) groups.set(fault, [stop]);
  }
  return [...groups].map(([fault, nodes]) => `${nameNodes(graph, nodes)} ${fault}`).join('; ');
}

/** Refuses, on behalf of `solver`, a graph in which `nodes` (by default all) cannot all reach each other. */
export function requireConnected(graph: CompactGraph, solver: string, nodes?: readonly number[]): void {
  const fault = whyApart(graph, nodes ?? [...graph.keys.keys()]);
  if (fault === undefined) return;
  const advice = nodes
    ? 'Leave such places out; network.largestComponent(graph) keeps only places that can all reach each other.'
    : 'Call network.largestComponent(graph) first.';
  throw new InputError(`${solver} needs a connected graph, but ${fault}. ${advice}`);
}
