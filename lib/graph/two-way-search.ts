import type { CompactGraph } from './compact.js';
import { tracePath } from './dijkstra.js';
import { MinHeap } from './heap.js';

interface Side {
  distance: Float64Array;
  parentEdge: Int32Array;
  heap: MinHeap;
}

function sideAt(graph: CompactGraph, root: number): Side {
  const distance = new Float64Array(graph.nodeCount).fill(Infinity);
  const heap = new MinHeap();
  distance[root] = 0;
  heap.push(root, 0);
  return { distance, parentEdge: new Int32Array(graph.nodeCount).fill(-1), heap };
}

/**
 * The nodes of a shortest path in an undirected graph, without the edges marked in `blocked`; undefined if there is none.
 * It searches from both ends, which on a well-linked graph settles about the square root of the nodes that Dijkstra would.
 */
export function twoWayPath(
  graph: CompactGraph,
  from: number,
  to: number,
  blocked: ArrayLike<number>,
): number[] | undefined {
  const { firstArc, arcHead, arcEdge, weight } = graph;
  const sides = [sideAt(graph, from), sideAt(graph, to)];
  let shortest = from === to ? 0 : Infinity;
  let meeting = from;
  for (let turn = 0; sides[0].heap.leastPriority + sides[1].heap.leastPriority < shortest; turn ^= 1) {
    const { distance, parentEdge, heap } = sides[turn];
    const beyond = sides[turn ^ 1].distance;
    const here = heap.leastPriority;
    const node = heap.pop();
    if (distance[node] < here) continue;
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      const edge = arcEdge[arc];
      const head = arcHead[arc];
      const through = here + weight[edge];
      if (through >= distance[head] || blocked[edge]) continue;
      distance[head] = through;
      parentEdge[head] = edge;
      heap.push(head, through);
      if (through + beyond[head] < shortest) {
        shortest = through + beyond[head];
        meeting = head;
      }
    }
  }
  if (shortest === Infinity) return undefined;
  const [out, back] = sides.map(({ parentEdge }) => tracePath(graph, parentEdge, meeting, 0).nodes);
  return out.concat(back.reverse().slice(1));
}
