import { range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { otherEnd } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { reversed } from '../../../graph/one-way.js';
import type { Instance } from '../instance.js';

/** Their tables take 180 MB. */
export const MAX_NODES = 3000;
/** More near nodes allow more moves, each of them tried less often. */
const NEAR_COUNT = 8;
/** An edge that takes this many times as long as the way round it counts as closed. */
const CLOSED_RATIO = 50;
/** The tables for so many nodes take a tenth of a second, which is worth spending after a time limit. */
const ALWAYS_FINISHED = 500;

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

  constructor(
    readonly instance: Instance,
    limits: Limits,
  ) {
    const { graph } = instance;
    const size = (this.size = graph.nodeCount);
    this.time = new Float64Array(size * size);
    this.reward = new Float64Array(size * size);
    this.arc = new Int32Array(size * size);
    const search = new Dijkstra(reversed(graph));
    const onward = new Dijkstra(graph);
    for (let to = 0; to < size; to++) {
      if (limits.reached() && size > ALWAYS_FINISHED) return;
      const { distance, parentEdge, settled } = search.run(to);
      this.time.set(distance, to * size);
      const after = graph.directed ? onward.run(to, { stopAt: () => onward.settled.length > NEAR_COUNT }).settled : [];
      this.near.push([...new Set([...settled.slice(0, NEAR_COUNT + 1), ...after])]);
      for (const from of settled.slice(1)) {
        const next = otherEnd(graph, parentEdge[from], from);
        this.arc[to * size + from] = graph.arcHead.indexOf(next, graph.firstArc[from]);
        this.reward[to * size + from] = this.reward[to * size + next] + instance.reward[next];
      }
    }
  }

  /** False if a limit left the tables unfinished. */
  get isComplete(): boolean {
    return this.near.length === this.size;
  }

  roundTrip(a: number, b: number): number {
    return this.between(a, b) + this.between(b, a);
  }

  between(from: number, to: number): number {
    return this.time[to * this.size + from];
  }

  matrix(nodes: readonly number[] = range(this.size)): number[][] {
    // Sums in the two directions may differ by rounding, which would make a two-way graph look one-way.
    const { directed } = this.instance.graph;
    return nodes.map((a) => nodes.map((b) => (directed || a < b ? this.between(a, b) : this.between(b, a))));
  }

  /** The mean time of an edge, without those that are given a vast weight to mark them as closed. */
  get usualStep(): number {
    const { weight, source, target } = this.instance.graph;
    const wayRound = (from: number, to: number): number =>
      this.between(from, from === to ? this.near[from].at(-1)! : to);
    const open = weight.filter((time, edge) => time <= CLOSED_RATIO * wayRound(source[edge], target[edge]));
    return sum(open) / open.length;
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
