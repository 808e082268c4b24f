import { type CompactGraph, otherEnd } from '../../../graph/compact.js';

/** A tree of a forest, with its nodes in depth-first order from the root. */
export interface Subtree {
  nodes: number[];
  weight: number;
}

export interface Forest {
  trees: Subtree[];
  /** By node: the edge towards its root, or −1. */
  parentEdge: Int32Array;
}

/** The trees that these edges make, lone nodes too. Each is rooted at a leaf. */
export function forestOf(graph: CompactGraph, edges: Iterable<number>): Forest {
  const incident = Array.from(graph.keys, (): number[] => []);
  for (const edge of edges) for (const end of [graph.source[edge], graph.target[edge]]) incident[end].push(edge);
  const parentEdge = new Int32Array(graph.nodeCount).fill(-1);
  const trees: Subtree[] = [];
  incident.forEach(({ length: degree }, root) => {
    if (degree > 1 || parentEdge[root] >= 0) return;
    const tree: Subtree = { nodes: [], weight: 0 };
    for (const stack = [root]; stack.length > 0;) {
      const node = stack.pop()!;
      tree.nodes.push(node);
      for (const edge of incident[node].filter((each) => each !== parentEdge[node])) {
        const child = otherEnd(graph, edge, node);
        parentEdge[child] = edge;
        tree.weight += graph.weight[edge];
        stack.push(child);
      }
    }
    trees.push(tree);
  });
  return { trees, parentEdge };
}
