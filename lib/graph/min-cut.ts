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
  private readonly incident: number[][];
  private readonly reachedBy: Int32Array;

  constructor(private readonly graph: CompactGraph) {
    this.flow = new Float64Array(graph.edgeCount);
    this.reachedBy = new Int32Array(graph.nodeCount);
    this.incident = Array.from({ length: graph.nodeCount }, (): number[] => []);
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      this.incident[graph.source[edge]].push(edge);
      this.incident[graph.target[edge]].push(edge);
    }
  }

  /** A minimum cut between two different nodes, with the smallest side that holds `from`. */
  cut(from: number, to: number, capacities: ArrayLike<number> = this.graph.weight): Cut {
    const { flow, reachedBy, incident } = this;
    const { source, target, oneWay } = this.graph;
    const spare = (edge: number, tail: number): number =>
      source[edge] === tail ? capacities[edge] - flow[edge] : (oneWay[edge] ? 0 : capacities[edge]) + flow[edge];
    const across = (edge: number, node: number): number => source[edge] + target[edge] - node;
    flow.fill(0);
    for (let capacity = 0; ;) {
      reachedBy.fill(-1);
      const side = [from];
      for (let k = 0; k < side.length && reachedBy[to] < 0; k++) {
        for (const edge of incident[side[k]]) {
          const head = across(edge, side[k]);
          if (head === from || reachedBy[head] >= 0 || spare(edge, side[k]) <= SATURATED) continue;
          reachedBy[head] = edge;
          side.push(head);
        }
      }
      if (reachedBy[to] < 0) return { capacity, side };
      let amount = Infinity;
      for (let node = to; node !== from; node = across(reachedBy[node], node)) {
        amount = Math.min(amount, spare(reachedBy[node], across(reachedBy[node], node)));
      }
      for (let node = to; node !== from; node = across(reachedBy[node], node)) {
        flow[reachedBy[node]] += target[reachedBy[node]] === node ? amount : -amount;
      }
      capacity += amount;
    }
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
