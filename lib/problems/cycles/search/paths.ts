import { range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { otherEnd } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import type { Instance } from '../instance.js';

/** Their tables take 180 MB. */
export const MAX_NODES = 3000;
const NEAR_COUNT = 8;

/** Shortest paths between all nodes of a graph without parallel edges. Tables are read at `to * size + from`. */
export class Paths {
  readonly size: number;
  readonly time: Float64Array;
  /** The rewards along the path, without its first node's. */
  readonly reward: Float64Array;
  /** The path's first arc. */
  readonly arc: Int32Array;
  /** For each node, itself and then the nearest others. */
  readonly near: number[][] = [];

  /** If it `mayStop`, the tables are left unfinished once a limit is reached. */
  constructor(
    readonly instance: Instance,
    limits: Limits,
    mayStop = false,
  ) {
    const { graph } = instance;
    const size = (this.size = graph.nodeCount);
    this.time = new Float64Array(size * size);
    this.reward = new Float64Array(size * size);
    this.arc = new Int32Array(size * size);
    const search = new Dijkstra(graph);
    for (let to = 0; to < size; to++) {
      if (limits.reached() && mayStop) break;
      const { distance, parentEdge, settled } = search.run(to);
      this.time.set(distance, to * size);
      this.near.push(settled.slice(0, NEAR_COUNT + 1));
      for (const from of settled.slice(1)) {
        const next = otherEnd(graph, parentEdge[from], from);
        this.arc[to * size + from] = graph.arcHead.indexOf(next, graph.firstArc[from]);
        this.reward[to * size + from] = this.reward[to * size + next] + instance.reward[next];
      }
    }
  }

  between(from: number, to: number): number {
    return this.time[to * this.size + from];
  }

  matrix(nodes: readonly number[] = range(this.size)): number[][] {
    return nodes.map((a) => nodes.map((b) => this.between(Math.min(a, b), Math.max(a, b))));
  }

  /** The closed walk that joins these waypoints by shortest paths. */
  expand(waypoints: readonly number[]): number[] {
    const nodes = [waypoints[0]];
    waypoints.forEach((from, i) => {
      const to = waypoints[(i + 1) % waypoints.length];
      for (let node = from; node !== to;) {
        node = this.instance.graph.arcHead[this.arc[to * this.size + node]];
        nodes.push(node);
      }
    });
    return nodes;
  }
}
