import type { CompactGraph } from './compact.js';

export interface Cut {
  /** The total capacity of the edges that leave `side`. */
  capacity: number;
  side: number[];
}

/** Less spare capacity than this counts as none, so capacities should be of order 1 or more. */
const SATURATED = 1e-9;

/** Maximum flows and minimum cuts by shortest augmenting paths. Weights are capacities; one-way edges are respected. */
export class MaxFlow {
  /** After `cut`: the flow on each edge, from its source to its target. */
  readonly flow: Float64Array;
  /** Arc 2e runs along edge e and arc 2e + 1 against it. Those out of a node are listed from `first[node]` on. */
  private readonly first: Int32Array;
  private readonly arcs: Int32Array;
  private readonly heads: Int32Array;
  private readonly spare: Float64Array;
  private readonly reachedBy: Int32Array;
  private readonly queue: Int32Array;

  constructor(private readonly graph: CompactGraph) {
    const { nodeCount, edgeCount, source, target } = graph;
    this.flow = new Float64Array(edgeCount);
    this.spare = new Float64Array(2 * edgeCount);
    this.heads = Int32Array.from({ length: 2 * edgeCount }, (_, arc) => (arc & 1 ? source : target)[arc >> 1]);
    this.reachedBy = new Int32Array(nodeCount).fill(-1);
    this.queue = new Int32Array(nodeCount);
    this.first = new Int32Array(nodeCount + 1);
    for (const head of this.heads) this.first[head + 1]++;
    for (let node = 0; node < nodeCount; node++) this.first[node + 1] += this.first[node];
    const next = this.first.slice();
    this.arcs = new Int32Array(2 * edgeCount);
    for (let arc = 0; arc < 2 * edgeCount; arc++) this.arcs[next[this.heads[arc ^ 1]]++] = arc;
  }

  /** A minimum cut between two different nodes, with the smallest side that holds `from`. */
  cut(from: number, to: number, capacities: ArrayLike<number> = this.graph.weight): Cut {
    const { flow, first, arcs, heads, spare, reachedBy, queue } = this;
    const { oneWay } = this.graph;
    flow.fill(0);
    for (let edge = 0; edge < flow.length; edge++) {
      spare[2 * edge] = capacities[edge];
      spare[2 * edge + 1] = oneWay[edge] ? 0 : capacities[edge];
    }
    for (let capacity = 0; ;) {
      let count = 1;
      queue[0] = from;
      for (let k = 0; k < count && reachedBy[to] < 0; k++) {
        for (let i = first[queue[k]], end = first[queue[k] + 1]; i < end; i++) {
          const head = heads[arcs[i]];
          if (reachedBy[head] >= 0 || head === from || spare[arcs[i]] <= SATURATED) continue;
          reachedBy[head] = arcs[i];
          queue[count++] = head;
        }
      }
      const isCut = reachedBy[to] < 0;
      if (!isCut) capacity += this.augment(from, to);
      for (let k = 0; k < count; k++) reachedBy[queue[k]] = -1;
      if (!isCut) continue;
      const side = new Array<number>(count);
      for (let k = 0; k < count; k++) side[k] = queue[k];
      return { capacity, side };
    }
  }

  private augment(from: number, to: number): number {
    const { flow, heads, spare, reachedBy } = this;
    let amount = Infinity;
    for (let node = to; node !== from; node = heads[reachedBy[node] ^ 1])
      amount = Math.min(amount, spare[reachedBy[node]]);
    for (let node = to; node !== from; node = heads[reachedBy[node] ^ 1]) {
      const arc = reachedBy[node];
      spare[arc] -= amount;
      spare[arc ^ 1] += amount;
      flow[arc >> 1] += arc & 1 ? -amount : amount;
    }
    return amount;
  }
}

/**
 * The cuts of an undirected graph's Gomory–Hu tree (by Gusfield's method) whose capacity is under `below`. For any two
 * nodes that can be separated so cheaply, one of them is a minimum cut. No side holds node 0.
 */
export function gomoryHuCuts(graph: CompactGraph, below = Infinity): Cut[] {
  const { nodeCount } = graph;
  const flows = new MaxFlow(graph);
  const parent = new Int32Array(nodeCount);
  const capacities = new Float64Array(nodeCount);
  for (let node = 1; node < nodeCount; node++) {
    const other = parent[node];
    const { capacity, side } = flows.cut(node, other);
    capacities[node] = capacity;
    for (const each of side) if (each !== node && each !== 0 && parent[each] === other) parent[each] = node;
    if (other !== 0 && side.includes(parent[other])) {
      [parent[node], parent[other]] = [parent[other], node];
      [capacities[node], capacities[other]] = [capacities[other], capacity];
    }
  }
  const children = Array.from(parent, (): number[] => []);
  for (let node = 1; node < nodeCount; node++) children[parent[node]].push(node);
  const cuts: Cut[] = [];
  for (let node = 1; node < nodeCount; node++) {
    if (capacities[node] >= below) continue;
    const side = [node];
    for (const member of side) side.push(...children[member]);
    cuts.push({ capacity: capacities[node], side });
  }
  return cuts;
}
