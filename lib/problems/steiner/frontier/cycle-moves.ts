// Moves among two-way roads. The edges that a tour uses once form cycles, and those used twice tie them and the other
// required nodes together. A move swaps the first kind along a short cycle, and chooses the second kind afresh.
import { range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { UnionFind } from '../../../graph/union-find.js';
import { dot } from '../covariance/algebra.js';
import type { Counts } from '../instance.js';
import type { Archive, Entry } from './archive.js';
import type { RiskInstance } from './reduce.js';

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

  constructor(
    private readonly instance: RiskInstance,
    private readonly archive: Archive,
    private readonly limits: Limits,
  ) {
    this.cycles = shortCycles(instance.graph);
  }

  /** Offers the entry's neighbours to the archive. */
  explore({ counts, mean, variance }: Entry): void {
    const { graph, covariance } = this.instance;
    const edges = range(graph.edgeCount);
    // Mean and standard deviation count alike, each as a share of the tour's.
    const price = covariance.map(
      (row, e) => graph.weight[e] / (mean || 1) + (dot(row, counts) + row[e]) / (variance || 1),
    );
    const cheapFirst = [...edges].sort((e, f) => price[e] - price[f]);
    const usedFirst = [...cheapFirst].sort((e, f) => Math.sign(counts[f]) - Math.sign(counts[e]));
    const once = counts.map((count) => count & 1);
    for (const cycle of [[], ...this.cycles]) {
      if (this.limits.stopRequested) return;
      const moved = once.slice();
      for (const edge of cycle) moved[edge] ^= 1;
      this.complete(moved.slice(), cheapFirst);
      this.complete(moved, usedFirst);
    }
    for (const dropped of edges.filter((edge) => counts[edge] === 2)) {
      this.complete(once.slice(), [...usedFirst.filter((edge) => edge !== dropped), dropped]);
    }
  }

  /** Doubles a spanning tree's edges, taken in this order, cuts off the dead ends, and offers the tour. */
  private complete(counts: Counts, order: number[]): void {
    const { graph, terminals } = this.instance;
    const { source, target, nodeCount, edgeCount } = graph;
    const parts = new UnionFind(nodeCount);
    const degree = new Int32Array(nodeCount);
    // The exclusive or of a node's edges, which at a dead end is its only edge.
    const lastEdge = new Int32Array(nodeCount);
    const count = (edge: number, change: number): void => {
      degree[source[edge]] += change;
      degree[target[edge]] += change;
      lastEdge[source[edge]] ^= edge;
      lastEdge[target[edge]] ^= edge;
    };
    for (let edge = 0; edge < edgeCount; edge++) {
      if (counts[edge] === 0) continue;
      parts.union(source[edge], target[edge]);
      count(edge, 1);
    }
    for (const edge of order) {
      if (counts[edge] > 0 || !parts.union(source[edge], target[edge])) continue;
      counts[edge] = 2;
      count(edge, 1);
    }
    for (let first = terminals.length; first < nodeCount; first++) {
      for (let node = first; node >= terminals.length && degree[node] === 1;) {
        const edge = lastEdge[node];
        counts[edge] = 0;
        count(edge, -1);
        node = source[edge] + target[edge] - node;
      }
    }
    this.archive.offer(counts);
  }
}
