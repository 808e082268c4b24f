// The optimal subtree collection (Problem 2), for any number of robots. The paper cites an O((m − 1)! n) method.
import { maximum, sum } from '../../../core/numbers.js';
import { type CompactGraph, otherEnd } from '../../../graph/compact.js';
import { type Forest, forestOf } from './forest.js';
import type { Beat } from './tracks.js';

const robotsFor = (tour: number, refreshTime: number): number =>
  tour <= refreshTime ? 1 : Math.ceil(tour / refreshTime);

/**
 * The edges to keep so that the fewest robots reach this refresh time. From the leaves up, a subtree's need is its
 * closed parts' robots plus its open part's tour in robots, a real number; less is always better. So an edge is kept
 * exactly if it fits in the time that the open part's last robot has left.
 */
function keptEdges(graph: CompactGraph, { trees: [{ nodes }], parentEdge }: Forest, refreshTime: number): number[] {
  const openTour = new Float64Array(graph.nodeCount);
  return nodes
    .slice(1)
    .reverse()
    .flatMap((node) => {
      const edge = parentEdge[node];
      const extended = openTour[node] + 2 * graph.weight[edge];
      if (extended > robotsFor(openTour[node], refreshTime) * refreshTime) return [];
      openTour[otherEnd(graph, edge, node)] += extended;
      return [edge];
    });
}

/** Subtrees of the spanning tree with these edges, and their robots, for the least refresh time. */
export function subtreeCollection(graph: CompactGraph, treeEdges: number[], robots: number): Beat[] {
  const whole = forestOf(graph, treeEdges);
  const collectionFor = (refreshTime: number): (Beat & { tour: number })[] =>
    forestOf(graph, keptEdges(graph, whole, refreshTime)).trees.map(({ nodes, weight }) => {
      return { stops: nodes, robots: robotsFor(2 * weight, refreshTime), tour: 2 * weight };
    });
  const standing = collectionFor(0);
  if (standing.length <= robots) return standing;
  let best = [{ stops: whole.trees[0].nodes, robots, tour: 2 * whole.trees[0].weight }];
  for (let [low, high] = [0, best[0].tour / robots]; high - low > 1e-13 * high;) {
    const middle = (low + high) / 2;
    const collection = collectionFor(middle);
    if (sum(collection.map((beat) => beat.robots)) > robots) low = middle;
    else [best, high] = [collection, Math.min(middle, maximum(collection.map((beat) => beat.tour / beat.robots)))];
  }
  return best;
}
