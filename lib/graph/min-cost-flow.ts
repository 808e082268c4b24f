import { MinHeap } from './heap.js';

export interface FlowNetwork {
  nodeCount: number;
  /** By arc. Costs may be fractions and negative, but no cycle may cost less than nothing. */
  tail: number[];
  head: number[];
  capacity: number[];
  cost: number[];
  /** All nodes, in an order that nearly every arc follows, which makes the first pass quick. */
  order: ArrayLike<number>;
}

/** Successive shortest paths: one search for each unit at worst, which suits a few vehicles on a large network. */
export class MinCostFlow {
  /** By arc. */
  readonly flow: Float64Array;
  /** By node. No arc with room costs less than the rise in potential along it. */
  readonly potential: Float64Array;
  private readonly first: Int32Array;
  /** The residual arcs, in the order of their tails; `arc` is the network's arc, or its complement for the way back. */
  private readonly head: Int32Array;
  private readonly arc: Int32Array;
  private readonly cost: Float64Array;
  private readonly room: Float64Array;
  private readonly twin: Int32Array;
  private readonly heap = new MinHeap();

  constructor(private readonly network: FlowNetwork) {
    const { nodeCount, tail, head, capacity, cost } = network;
    const first = (this.first = new Int32Array(nodeCount + 1));
    for (let arc = 0; arc < tail.length; arc++) {
      first[tail[arc] + 1]++;
      first[head[arc] + 1]++;
    }
    for (let node = 0; node < nodeCount; node++) first[node + 1] += first[node];
    const next = first.slice();
    [this.head, this.arc, this.twin] = [0, 1, 2].map(() => new Int32Array(2 * tail.length));
    [this.cost, this.room] = [0, 1].map(() => new Float64Array(2 * tail.length));
    for (let arc = 0; arc < tail.length; arc++) {
      const out = next[tail[arc]]++;
      const back = next[head[arc]]++;
      this.place(out, head[arc], arc, cost[arc], back);
      this.place(back, tail[arc], ~arc, -cost[arc], out);
      this.room[out] = capacity[arc];
    }
    this.flow = new Float64Array(tail.length);
    this.potential = new Float64Array(nodeCount);
    while (this.lowerPotentials());
  }

  /** Sends all that fits along the cheapest path. Returns the amount, which is 0 if there is no path. */
  augment(source: number, sink: number): number {
    const { head, arc, room, twin, flow } = this;
    const parent = this.search(source, sink);
    if (parent[sink] < 0) return 0;
    const path: number[] = [];
    for (let node = sink; node !== source; node = head[twin[parent[node]]]) path.push(parent[node]);
    const amount = path.reduce((least, step) => Math.min(least, room[step]), Infinity);
    for (const step of path) {
      room[step] -= amount;
      room[twin[step]] += amount;
      if (arc[step] >= 0) flow[arc[step]] += amount;
      else flow[~arc[step]] -= amount;
    }
    return amount;
  }

  private place(slot: number, head: number, arc: number, cost: number, twin: number): void {
    this.head[slot] = head;
    this.arc[slot] = arc;
    this.cost[slot] = cost;
    this.twin[slot] = twin;
  }

  /** One pass of Bellman and Ford. */
  private lowerPotentials(): boolean {
    const { first, head, cost, room, potential } = this;
    const { order } = this.network;
    let changed = false;
    for (let i = 0; i < order.length; i++) {
      const node = order[i];
      for (let step = first[node]; step < first[node + 1]; step++) {
        if (room[step] === 0 || potential[node] + cost[step] >= potential[head[step]]) continue;
        potential[head[step]] = potential[node] + cost[step];
        changed = true;
      }
    }
    return changed;
  }

  /** Dijkstra's algorithm on the reduced costs, up to the sink. Updates the potentials. */
  private search(source: number, sink: number): Int32Array {
    const { first, head, cost, room, potential, heap } = this;
    const distance = new Float64Array(potential.length).fill(Infinity);
    const parent = new Int32Array(potential.length).fill(-1);
    // Most arcs are tight, and the nodes behind them need no heap.
    const tight = [source];
    distance[source] = 0;
    heap.clear();
    let here = 0;
    while (here < distance[sink]) {
      let node = tight.pop();
      if (node === undefined) {
        here = heap.leastPriority;
        node = heap.pop();
        if (node < 0 || distance[node] < here) continue;
      }
      const base = potential[node];
      for (let step = first[node], end = first[node + 1]; step < end; step++) {
        if (room[step] === 0) continue;
        const to = head[step];
        const through = here + Math.max(0, base + cost[step] - potential[to]);
        if (through >= distance[to]) continue;
        distance[to] = through;
        parent[to] = step;
        if (through === here) tight.push(to);
        else heap.push(to, through);
      }
    }
    const reach = distance[sink];
    if (reach < Infinity)
      for (let node = 0; node < potential.length; node++) potential[node] += Math.min(distance[node], reach);
    return parent;
  }
}
