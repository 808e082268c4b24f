// The map as the robots know it: the moves that are legal now, and shortest ways along them.
import { type CompactGraph, compactFromEdges, otherEnd } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import type { Terrain } from './terrain.js';

/** The shortest ways from one node. */
export interface Ways {
  distance: Float64Array;
  /** The node before each on its way; −1 at the source and where there is no way. */
  before: Int32Array;
  hops: Int32Array;
}

/** Ways are kept until they hold this many nodes in all, at 16 bytes each. More saves searches on large maps. */
const NODES_KEPT = 4e6;

export class Roads {
  /** By node: each neighbour once. */
  readonly neighbours: number[][];
  /** The legal moves, as one-way edges with the time of the quickest road. Edges and arcs have the same numbers. */
  readonly moves: CompactGraph;
  private readonly search: Dijkstra;
  private readonly throughZones?: Dijkstra;
  private readonly ways = new Map<number, Ways>();

  /** `closed` is above 0 for each closed edge of the terrain's graph. */
  constructor(
    readonly terrain: Terrain,
    readonly closed?: Int32Array,
  ) {
    const { nodeCount, firstArc, arcHead, arcEdge, weight, zone, keys } = terrain.graph;
    const quickest = keys.map((_, node) => {
      const times = new Map<number, number>();
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const [head, edge] = [arcHead[arc], arcEdge[arc]];
        if (head === node || closed?.[edge] || !terrain.mayEnter[head]) continue;
        times.set(head, Math.min(weight[edge], times.get(head) ?? Infinity));
      }
      return times;
    });
    this.neighbours = quickest.map((times) => [...times.keys()]);
    const times = quickest.flatMap((each) => [...each.values()]);
    const source = this.neighbours.flatMap((heads, node) => heads.map(() => node));
    const arcs = { source, target: this.neighbours.flat(), weight: times, oneWay: source.map(() => 1) };
    this.moves = compactFromEdges(nodeCount, { ...arcs, zone }, keys);
    this.search = new Dijkstra(this.moves);
    this.throughZones = zone && new Dijkstra({ ...this.moves, zone: undefined });
  }

  /** Infinite unless the move is legal. */
  time(from: number, to: number): number {
    const { firstArc, arcHead, weight } = this.moves;
    for (let arc = firstArc[from]; arc < firstArc[from + 1]; arc++) if (arcHead[arc] === to) return weight[arc];
    return Infinity;
  }

  /** A way passes a zone, which is then a viewpoint, only where there is no other. */
  from(source: number): Ways {
    const known = this.ways.get(source);
    if (known) return known;
    const { nodeCount, weight } = this.moves;
    const distance = new Float64Array(nodeCount).fill(Infinity);
    const [before, hops] = [new Int32Array(nodeCount).fill(-1), new Int32Array(nodeCount)];
    distance[source] = 0;
    for (const search of this.throughZones ? [this.search, this.throughZones] : [this.search]) {
      const { settled, parentEdge } = search.run(source);
      for (const node of settled) {
        if (distance[node] < Infinity) continue;
        const last = (before[node] = otherEnd(this.moves, parentEdge[node], node));
        distance[node] = distance[last] + weight[parentEdge[node]];
        hops[node] = hops[last] + 1;
      }
    }
    if (this.ways.size * nodeCount > NODES_KEPT) this.ways.delete(this.ways.keys().next().value!);
    const ways = { distance, before, hops };
    this.ways.set(source, ways);
    return ways;
  }

  /** The nodes after `from` on the way to `to`, last first. Empty if there is no way. */
  stepsBack(from: number, to: number): number[] {
    const { before } = this.from(from);
    const steps: number[] = [];
    for (let node = to; before[node] >= 0; node = before[node]) steps.push(node);
    return steps;
  }
}
