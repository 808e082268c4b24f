// Horton, "A Polynomial-Time Algorithm to Find the Shortest Cycle Basis of a Graph": some minimum basis consists of
// cycles that are an edge and two shortest paths from one node, so the lightest independent ones of those are a basis.
import { InputError } from '../core/errors.js';
import type { Graph } from '../core/graphology.js';
import { range, sum } from '../core/numbers.js';
import { Limits } from '../experiment/limits.js';
import { type CompactGraph, compactGraph, otherEnd } from './compact.js';
import { Dijkstra, tracePath } from './dijkstra.js';
import { requireTwoWay } from './one-way.js';
import type { Path } from './routes.js';
import { UnionFind } from './union-find.js';
import { keysOf, type Walk } from './walk.js';

/** Independent cycles times edges. It keeps the trees and the candidates under about 500 MB. */
const MAX_SIZE = 2e7;

export interface CycleBasis {
  /** Closed walks, lightest first. */
  cycles: Path[];
  /** Their total weight. */
  length: number;
  /** Whether every integer circulation is a sum of whole multiples of them. Rarely, it is not so. */
  integral: boolean;
}

/** The edges outside a spanning forest. A circulation is known by its values on them. */
function chordsOf(graph: CompactGraph): number[] {
  const forest = new UnionFind(graph.nodeCount);
  return range(graph.edgeCount).filter((edge) => !forest.union(graph.source[edge], graph.target[edge]));
}

/** The cycle that `edge` closes in a tree of parent edges. */
function closeCycle(graph: CompactGraph, parentEdge: Int32Array, edge: number): Walk {
  const [out, back] = [graph.source[edge], graph.target[edge]].map((end) => tracePath(graph, parentEdge, end, 0));
  let stem = 0;
  while (stem < out.edges.length && out.edges[stem] === back.edges[stem]) stem++;
  const edges = [...out.edges.slice(stem), edge, ...back.edges.slice(stem).reverse()];
  const nodes = [...out.nodes.slice(stem), ...back.nodes.slice(stem).reverse()];
  return { nodes, edges, length: sum(edges.map((member) => graph.weight[member])) };
}

/** Horton's candidates, lightest first. Every cycle passes a chord's source, so those are roots enough. */
function* candidates(graph: CompactGraph, chords: readonly number[], limits: Limits): Generator<Walk> {
  const search = new Dijkstra(graph);
  const branch = new Int32Array(graph.nodeCount);
  const found = { trees: [] as Int32Array[], edges: [] as number[], lengths: [] as number[] };
  for (const root of new Set(chords.map((chord) => graph.source[chord]))) {
    limits.reached();
    const { distance, parentEdge, settled } = search.run(root);
    const tree = parentEdge.slice();
    // Paths on one branch share a stem of some length, and a lighter cycle without it is a candidate elsewhere.
    for (const node of settled) {
      const above = distance[node] === 0 ? -1 : branch[otherEnd(graph, tree[node], node)];
      branch[node] = above < 0 && distance[node] > 0 ? node : above;
    }
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      const [a, b] = [graph.source[edge], graph.target[edge]];
      if (distance[a] === Infinity || tree[a] === edge || tree[b] === edge) continue;
      if (branch[a] >= 0 && branch[a] === branch[b]) continue;
      found.trees.push(tree);
      found.edges.push(edge);
      found.lengths.push(distance[a] + distance[b] + graph.weight[edge]);
    }
  }
  for (const i of range(found.edges.length).sort((a, b) => found.lengths[a] - found.lengths[b])) {
    limits.reached();
    yield closeCycle(graph, found.trees[i], found.edges[i]);
  }
}

/** A cycle basis over GF(2) of least total weight, lightest cycle first. */
export function minimumCycleBasis(graph: CompactGraph): Walk[] {
  const chords = chordsOf(graph);
  if (chords.length * graph.edgeCount > MAX_SIZE) {
    throw new InputError(
      `The graph has ${chords.length} independent cycles and ${graph.edgeCount} edges, ` +
        `but a cycle basis needs their product to be at most ${MAX_SIZE}.`,
    );
  }
  const bitOf = new Map(chords.map((chord, i) => [chord, 1n << BigInt(i)]));
  const pivots = new Map<bigint, bigint>();
  const basis: Walk[] = [];
  for (const cycle of candidates(graph, chords, new Limits('cycle basis'))) {
    let rest = cycle.edges.reduce((bits, edge) => bits ^ (bitOf.get(edge) ?? 0n), 0n);
    for (let pivot; (pivot = pivots.get(rest & -rest));) rest ^= pivot;
    if (rest === 0n) continue;
    pivots.set(rest & -rest, rest);
    if (basis.push(cycle) === chords.length) break;
  }
  return basis;
}

/** The cycles that the chords close in a spanning forest. They always span the integer circulations. */
export function fundamentalCycles(graph: CompactGraph): Walk[] {
  const chords = chordsOf(graph);
  const blocked = new Uint8Array(graph.edgeCount);
  for (const chord of chords) blocked[chord] = 1;
  const search = new Dijkstra(graph);
  return chords.map((chord) => closeCycle(graph, search.run(graph.source[chord], { blocked }).parentEdge, chord));
}

/** For each edge, a walk's passes from source to target less its passes back. */
export function netFlow(graph: CompactGraph, { nodes, edges }: Pick<Walk, 'nodes' | 'edges'>): number[] {
  const flow = new Array<number>(graph.edgeCount).fill(0);
  edges.forEach((edge, i) => (flow[edge] += graph.source[edge] === nodes[i] ? 1 : -1));
  return flow;
}

/** Whether a basis has determinant ±1 on the chords, by Euclid's algorithm on its rows. */
export function spansIntegerFlows(graph: CompactGraph, basis: readonly Walk[]): boolean {
  const chords = chordsOf(graph);
  const rows = basis.map((cycle) => {
    const flow = netFlow(graph, cycle);
    return chords.map((chord) => flow[chord]);
  });
  return chords.every((_, column) => {
    for (let row = column + 1; row < rows.length; row++) {
      while (rows[row][column] !== 0) {
        const times = Math.trunc(rows[column][column] / rows[row][column]);
        for (let i = column; i < chords.length; i++) rows[column][i] -= times * rows[row][i];
        [rows[column], rows[row]] = [rows[row], rows[column]];
      }
    }
    return Math.abs(rows[column][column]) === 1;
  });
}

/** A cycle basis of least total weight (Horton), for any undirected graph. Loops and parallel edges make cycles too. */
export function cycleBasis(graph: Graph): CycleBasis {
  // Cycles are no routes, so zones are nodes like any other.
  const compact = { ...compactGraph(graph), zone: undefined };
  requireTwoWay(compact, 'network.cycleBasis', 'network.undirected(graph) for the cycles without their directions');
  const basis = minimumCycleBasis(compact);
  return {
    cycles: basis.map(({ nodes, edges, length }) => ({
      nodes: keysOf(compact, nodes),
      edges: edges.map((edge) => compact.edgeKeys[edge]),
      length,
    })),
    length: sum(basis.map(({ length }) => length)),
    integral: spansIntegerFlows(compact, basis),
  };
}
