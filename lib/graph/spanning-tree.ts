import type { CompactGraph } from './compact.js';
import type { SearchOptions } from './dijkstra.js';
import { UnionFind } from './union-find.js';

/** The edges of a minimum spanning forest, lightest first (Kruskal). Directions are ignored. */
export function minimumSpanningTree(
  graph: CompactGraph,
  { blocked, weight = graph.weight }: Pick<SearchOptions, 'blocked' | 'weight'> = {},
): number[] {
  const trees = new UnionFind(graph.nodeCount);
  return [...graph.source.keys()]
    .filter((edge) => !blocked?.[edge])
    .sort((a, b) => weight[a] - weight[b])
    .filter((edge) => trees.union(graph.source[edge], graph.target[edge]));
}

export interface RootedTree {
  /** −1 at the root, which is node 0. */
  parent: Int32Array;
  /** The nodes as they were added, so each comes after its parent. */
  order: number[];
  weight: number;
}

/** A minimum spanning tree of the complete graph with a symmetric `distance`, in O(n²) (Prim). */
export function denseSpanningTree(nodeCount: number, distance: (a: number, b: number) => number): RootedTree {
  const tree: RootedTree = { parent: new Int32Array(nodeCount).fill(-1), order: [], weight: 0 };
  const link = new Float64Array(nodeCount).fill(Infinity);
  const outside = Array.from({ length: nodeCount }, (_, node) => node);
  link[0] = 0;
  for (let nearest = 0; outside.length > 0;) {
    const node = outside[nearest];
    outside[nearest] = outside[outside.length - 1];
    outside.pop();
    tree.order.push(node);
    tree.weight += link[node];
    nearest = 0;
    for (let i = 0; i < outside.length; i++) {
      const other = outside[i];
      const length = distance(node, other);
      if (length < link[other] || tree.parent[other] < 0) {
        link[other] = length;
        tree.parent[other] = node;
      }
      if (link[other] < link[outside[nearest]]) nearest = i;
    }
  }
  return tree;
}
