import { type CompactGraph, otherEnd } from './compact.js';
import { MinHeap } from './heap.js';
import type { Walk } from './walk.js';

export interface SearchOptions {
  /** Nonzero for each edge that cannot be used. */
  blocked?: ArrayLike<number>;
  /** A weight for each edge, in place of the graph's. */
  weight?: ArrayLike<number>;
  /** Stop once all these nodes are settled. */
  targets?: readonly number[];
  /** Called on each node as it is settled, nearest first; true stops the search. */
  stopAt?: (node: number, distance: number) => boolean;
  /** Settle no node that is further than this. */
  maxDistance?: number;
}

/**
 * Dijkstra's algorithm. Each `run` replaces the last and costs only what it explores, so keep one object for many.
 * Paths follow one-way edges, and may start or end at a zone but cross none.
 * @example new Dijkstra(graph).run(from, { targets: [to] }).pathTo(to)
 */
export class Dijkstra {
  /** Exact for the settled nodes and infinite for all others. */
  readonly distance: Float64Array;
  /** The last edge of a settled node's path; −1 at a source. */
  readonly parentEdge: Int32Array;
  /** The settled nodes, nearest first. */
  settled: number[] = [];
  private readonly tentative: Float64Array;
  private readonly isTarget: Uint8Array;
  private readonly heap = new MinHeap();

  constructor(private readonly graph: CompactGraph) {
    this.distance = new Float64Array(graph.nodeCount).fill(Infinity);
    this.tentative = this.distance.slice();
    this.parentEdge = new Int32Array(graph.nodeCount).fill(-1);
    this.isTarget = new Uint8Array(graph.nodeCount);
  }

  /** Searches from one node, or from the nearest of several. */
  run(sources: number | readonly number[], options: SearchOptions = {}): this {
    const { blocked, weight = this.graph.weight, targets, stopAt, maxDistance = Infinity } = options;
    const { firstArc, arcHead, arcEdge, zone } = this.graph;
    const { distance, tentative, parentEdge, isTarget, heap } = this;
    this.forgetLastRun();
    const { settled } = this;

    let targetsLeft = 0;
    for (const target of targets ?? []) {
      if (!isTarget[target]) targetsLeft++;
      isTarget[target] = 1;
    }
    for (const source of typeof sources === 'number' ? [sources] : sources) {
      tentative[source] = 0;
      parentEdge[source] = -1;
      heap.push(source, 0);
    }

    while (heap.size > 0 && heap.leastPriority <= maxDistance) {
      const node = heap.pop();
      if (distance[node] !== Infinity) continue;
      const here = (distance[node] = tentative[node]);
      settled.push(node);
      targetsLeft -= isTarget[node];
      if (stopAt?.(node, here) || (targets && targetsLeft === 0)) break;
      if (zone?.[node] && parentEdge[node] >= 0) continue;
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        const edge = arcEdge[arc];
        const head = arcHead[arc];
        const through = here + weight[edge];
        if (through < tentative[head] && !blocked?.[edge]) {
          tentative[head] = through;
          parentEdge[head] = edge;
          heap.push(head, through);
        }
      }
    }
    for (const target of targets ?? []) isTarget[target] = 0;
    return this;
  }

  /** A shortest path to a settled node; undefined for any other. */
  pathTo(node: number): Walk | undefined {
    const length = this.distance[node];
    return length === Infinity ? undefined : tracePath(this.graph, this.parentEdge, node, length);
  }

  private forgetLastRun(): void {
    for (const node of this.settled) this.distance[node] = this.tentative[node] = Infinity;
    this.heap.forEach((node) => (this.tentative[node] = Infinity));
    this.heap.clear();
    this.settled = [];
  }
}

/** The path from the root of a tree of parent edges down to `node`. */
export function tracePath(graph: CompactGraph, parentEdge: Int32Array, node: number, length: number): Walk {
  const nodes = [node];
  const edges: number[] = [];
  for (let edge = parentEdge[node]; edge >= 0; edge = parentEdge[node]) {
    node = otherEnd(graph, edge, node);
    nodes.push(node);
    edges.push(edge);
  }
  return { nodes: nodes.reverse(), edges: edges.reverse(), length };
}
