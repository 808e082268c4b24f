// Moves among two-way roads. The edges that a tour uses once form cycles, and those used twice tie them and the other
// required nodes together. A move swaps the first kind along a short cycle, and chooses the second kind afresh.
import { range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { dot } from '../covariance/algebra.js';
import type { Counts } from '../instance.js';
import type { Archive, Entry } from './archive.js';
import type { RiskInstance } from './reduce.js';

/** More cycles find more tours, and leave the tree less to find, but each entry takes longer. */
const MOVES_PER_EDGE = 4;

/** The shortest cycle through each edge, and the sums of two such that share an edge. */
function shortCycles(graph: CompactGraph): number[][] {
  const search = new Dijkstra(graph);
  const weight = graph.weight.map(() => 1);
  const blocked = new Uint8Array(graph.edgeCount);
  const cycles = new Map<string, number[]>();
  const add = (cycle: number[]): unknown => cycles.set(cycle.sort((a, b) => a - b).join(), cycle);
  graph.target.forEach((target, edge) => {
    blocked[edge] = 1;
    const path = search.run(graph.source[edge], { weight, blocked, targets: [target] }).pathTo(target);
    blocked[edge] = 0;
    if (path) add([edge, ...path.edges]);
  });
  [...cycles.values()].forEach((first, i, all) => {
    for (const second of all.slice(0, i)) {
      if (cycles.size >= MOVES_PER_EDGE * graph.edgeCount) return;
      const own = first.filter((edge) => !second.includes(edge));
      if (own.length < first.length) add([...own, ...second.filter((edge) => !first.includes(edge))]);
    }
  });
  return [...cycles.values()];
}

export class CycleMoves {
  private readonly cycles: number[][];
  // Work space of `complete`, which runs millions of times.
  private readonly parent: Int32Array;
  private readonly degree: Int32Array;
  /** The exclusive or of a node's edges, which at a dead end is its only edge. */
  private readonly lastEdge: Int32Array;

  constructor(
    private readonly instance: RiskInstance,
    private readonly limits: Limits,
  ) {
    this.cycles = shortCycles(instance.graph);
    [this.parent, this.degree, this.lastEdge] = range(3).map(() => new Int32Array(instance.graph.nodeCount));
  }

  /** Offers the entry's neighbours to the archive. */
  explore(entry: Entry, archive: Archive): void {
    const { counts, mean, variance } = entry;
    const { graph, covariance } = this.instance;
    const edges = range(graph.edgeCount);
    const pull = covariance.map((row) => dot(row, counts));
    const offer = archive.near(entry, pull);
    // Mean and standard deviation count alike, each as a share of the tour's.
    const price = covariance.map((row, e) => graph.weight[e] / (mean || 1) + (pull[e] + row[e]) / (variance || 1));
    const cheapFirst = [...edges].sort((e, f) => price[e] - price[f]);
    const usedFirst = [...cheapFirst].sort((e, f) => Math.sign(counts[f]) - Math.sign(counts[e]));
    const once = counts.map((count) => count & 1);
    const moved = once.slice();
    const attempt = (cycle: number[], order: number[]): void => {
      moved.set(once);
      for (const edge of cycle) moved[edge] ^= 1;
      this.complete(moved, order);
      offer(moved);
    };
    for (const cycle of [[], ...this.cycles]) {
      // A cycle apart from the tour can only pay as a hedge.
      if (cycle.length > 0 && cycle.every((edge) => counts[edge] === 0 && pull[edge] >= 0)) continue;
      if (this.limits.stopRequested) return;
      attempt(cycle, cheapFirst);
      attempt(cycle, usedFirst);
    }
    for (const dropped of edges.filter((edge) => counts[edge] === 2)) {
      attempt([], [...usedFirst.filter((edge) => edge !== dropped), dropped]);
    }
  }

  /** Doubles the edges, taken in this order, that tie the parts of a tour together, and cuts off the dead ends. */
  private complete(counts: Counts, order: number[]): void {
    const { graph, terminals } = this.instance;
    const { source, target, nodeCount, edgeCount } = graph;
    const { parent, degree, lastEdge } = this;
    for (let node = 0; node < nodeCount; node++) parent[node] = node;
    degree.fill(0);
    lastEdge.fill(0);
    for (let edge = 0; edge < edgeCount; edge++) {
      if (counts[edge] === 0) continue;
      this.join(source[edge], target[edge]);
      this.count(edge, 1);
    }
    for (const edge of order) {
      if (counts[edge] > 0 || !this.join(source[edge], target[edge])) continue;
      counts[edge] = 2;
      this.count(edge, 1);
    }
    for (let first = terminals.length; first < nodeCount; first++) {
      for (let node = first; node >= terminals.length && degree[node] === 1;) {
        const edge = lastEdge[node];
        counts[edge] = 0;
        this.count(edge, -1);
        node = source[edge] + target[edge] - node;
      }
    }
  }

  /** Says whether the two nodes were in different parts. */
  private join(a: number, b: number): boolean {
    const { parent } = this;
    while (parent[a] !== a) a = parent[a] = parent[parent[a]];
    while (parent[b] !== b) b = parent[b] = parent[parent[b]];
    parent[Math.max(a, b)] = Math.min(a, b);
    return a !== b;
  }

  private count(edge: number, change: number): void {
    const { source, target } = this.instance.graph;
    this.degree[source[edge]] += change;
    this.degree[target[edge]] += change;
    this.lastEdge[source[edge]] ^= edge;
    this.lastEdge[target[edge]] ^= edge;
  }
}
