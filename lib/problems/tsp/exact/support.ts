// The edges that a relaxation uses, with sets of places shrunk into single nodes.
import { type CompactGraph, compactFromEdges } from '../../../graph/compact.js';
import type { Edge } from '../heuristic/greedy.js';

/** Σ x(S) ≤ Σ |S| − deficit over the sets S. Given the degrees, any set may be replaced by its complement. */
export interface Cut {
  sets: number[][];
  deficit: number;
}

export const EPSILON = 1e-6;

export class Support {
  /** The places in each node; none once it is merged into another. */
  readonly members: number[][];
  /** The value x between each node and its neighbours. */
  readonly links: Map<number, number>[];

  constructor(size: number, edges: readonly Edge[], values: Float64Array) {
    this.members = Array.from({ length: size }, (_, place) => [place]);
    this.links = this.members.map(() => new Map<number, number>());
    for (let column = 0; column < edges.length; column++) {
      if (values[column] <= 1e-9) continue;
      const [a, b] = edges[column];
      this.links[a].set(b, values[column]);
      this.links[b].set(a, values[column]);
    }
  }

  get nodes(): number[] {
    return [...this.members.keys()].filter((node) => this.members[node].length > 0);
  }

  placesOf(nodes: Iterable<number>): number[] {
    const places: number[] = [];
    for (const node of nodes) for (const place of this.members[node]) places.push(place);
    return places;
  }

  merge(node: number, other: number): void {
    const { links, members } = this;
    for (const [neighbour, value] of links[other]) {
      links[neighbour].delete(other);
      if (neighbour === node) continue;
      const total = value + (links[node].get(neighbour) ?? 0);
      links[node].set(neighbour, total);
      links[neighbour].set(node, total);
    }
    links[other].clear();
    members[node].push(...members[other]);
    members[other] = [];
  }

  /** The sets of nodes that are joined by edges of positive capacity. */
  components(capacityOf: (value: number) => number): number[][] {
    const seen = new Uint8Array(this.members.length);
    const components: number[][] = [];
    for (const first of this.nodes) {
      if (seen[first]) continue;
      seen[first] = 1;
      const component = [first];
      for (const node of component) {
        for (const [neighbour, value] of this.links[node]) {
          if (seen[neighbour] || capacityOf(value) <= EPSILON) continue;
          seen[neighbour] = 1;
          component.push(neighbour);
        }
      }
      components.push(component);
    }
    return components;
  }

  /** The graph among some nodes, numbered by their position in the list. */
  subgraph(nodes: readonly number[], capacityOf: (value: number) => number): CompactGraph {
    const position = new Map(nodes.map((node, k) => [node, k]));
    const edges = { source: [] as number[], target: [] as number[], weight: [] as number[] };
    nodes.forEach((node, k) => {
      for (const [neighbour, value] of this.links[node]) {
        const other = position.get(neighbour) ?? -1;
        if (other < k) continue;
        edges.source.push(k);
        edges.target.push(other);
        edges.weight.push(capacityOf(value));
      }
    });
    return compactFromEdges(nodes.length, edges, [], []);
  }
}
