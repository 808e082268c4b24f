// The paper's two approximations for roadmaps with cycles.
import { maximum, sum } from '../../../core/numbers.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { walkThrough } from '../../../graph/terminals.js';
import { optimalChainPieces, optimalPieces } from '../chain/partition.js';
import { forestOf, type Subtree } from './forest.js';
import { type Beat, milestones } from './tracks.js';

/** Theorem 7.5: an open tour around a spanning tree is taken for a chain, and each robot sweeps a cluster of it. */
export function chainApproximation(graph: CompactGraph, treeEdges: number[], robots: number): Beat[] {
  const tour = walkThrough(graph, forestOf(graph, treeEdges).trees[0].nodes)!;
  return optimalChainPieces(milestones(graph, tour), robots).map(([first, last]) => {
    const out = tour.nodes.slice(first, last + 1);
    return { stops: [...out, ...out.slice(1, -1).reverse()], robots: 1 };
  });
}

/**
 * Lemma 7.7, by the min-max path cover of Arkin, Hassin and Levin. If paths of length B can cover the graph, then no
 * path needs a longer edge, and a tree of weight W among the rest needs over W / 2B of them. Its doubled tour, cut
 * into that many, gives paths of at most 4B. Each robot then returns from its path's end by the shortest way.
 */
export function pathCover(graph: CompactGraph, treeEdges: number[], robots: number): Beat[] {
  const treesFor = (guess: number): Subtree[] =>
    forestOf(
      graph,
      treeEdges.filter((edge) => graph.weight[edge] <= guess),
    ).trees;
  const suffices = (guess: number): boolean =>
    sum(treesFor(guess).map(({ weight }) => Math.floor(weight / (2 * guess) || 0) + 1)) <= robots;
  let [low, high] = [0, suffices(0) ? 0 : sum(treeEdges.map((edge) => graph.weight[edge]))];
  while (high - low > 1e-12 * high) {
    const middle = (low + high) / 2;
    if (suffices(middle)) high = middle;
    else low = middle;
  }
  const search = new Dijkstra(graph);
  const stops = treesFor(high).flatMap(({ nodes }, tree) => {
    let along = 0;
    return nodes.map((node, i) => ({
      node,
      tree,
      along: (along += i > 0 ? search.run(nodes[i - 1], { targets: [node] }).distance[node] : 0),
    }));
  });
  const extent = (first: number, last: number): number =>
    stops[first].tree === stops[last].tree ? stops[last].along - stops[first].along : Infinity;
  const pieces = optimalPieces(stops.length, extent, robots, maximum(stops.map(({ along }) => along)));
  return pieces.map(([first, last]) => ({ stops: stops.slice(first, last + 1).map(({ node }) => node), robots: 1 }));
}
