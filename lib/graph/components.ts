import { InputError } from '../core/errors.js';
import type { CompactGraph } from './compact.js';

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

/** Refuses, on behalf of `solver`, a graph in which `nodes` (by default all) cannot all reach each other. */
export function requireConnected(graph: CompactGraph, solver: string, nodes?: readonly number[]): void {
  const { label } = components(graph);
  const wanted = nodes ?? [...label.keys()];
  const apart = wanted.find((node) => label[node] !== label[wanted[0]]);
  if (apart === undefined) return;
  throw new InputError(
    `${solver} needs a connected graph, but there is no way from '${graph.keys[wanted[0]]}' to '${graph.keys[apart]}'` +
      `${graph.directed ? ' and back' : ''}. Call network.largestComponent(graph) first.`,
  );
}
