// The two tours with which Imeson and Smith prove their bound.
import { checkPermutation } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { denseSpanningTree } from '../../graph/spanning-tree.js';
import { gather, splitClusters } from './clusters.js';
import { lengthOf, toInstance } from './instance.js';
import type { Problem } from './types.js';

export interface Tour {
  tour: number[];
  length: number;
}

/**
 * The shortcut walk around a minimum spanning `tree`: at most twice the shortest tour if the distances are metric.
 * The paper holds that it keeps every Γ-cluster, but it splits one that the tree leaves by a side branch. So the
 * problem's clusters, if it has any, are finished when first entered; the factor of two is then not proved.
 * @example const { tour, length, tree } = tsp.spanningTreeTour(problem);
 */
export function spanningTreeTour(problem: Problem): Tour & { tree: [number, number][] } {
  const instance = toInstance(problem);
  const { size, distances, symmetric, clusters } = instance;
  if (!symmetric) throw new InputError('tsp.spanningTreeTour needs symmetric distances.');
  const { parent, order } = denseSpanningTree(size, (a, b) => distances[a * size + b]);
  const children = order.map((): number[] => []);
  for (const place of order.slice(1).reverse()) children[parent[place]].push(place);
  const preorder: number[] = [];
  for (const stack = [0]; stack.length > 0;) {
    const place = stack.pop()!;
    preorder.push(place);
    stack.push(...children[place]);
  }
  const tour = gather(preorder, clusters);
  return { tour, length: lengthOf(instance, tour), tree: order.slice(1).map((place) => [parent[place], place]) };
}

/**
 * Makes a tour keep the problem's clusters, by finishing each when it is first entered (the paper's Algorithm 1). With
 * metric distances and Γ-clusters, the length grows by a factor of at most 1 + 3/(2Γ). A tour that keeps them stays.
 * @example const { tour, length } = tsp.deform({ ...problem, clusters: [[0, 1]] }, [0, 2, 1, 3]);
 */
export function deform(problem: Problem, tour: readonly number[]): Tour {
  const instance = toInstance(problem);
  let deformed = [...checkPermutation('tour', tour, instance.size)];
  for (const cluster of instance.clusters) deformed = gather(deformed, splitClusters(deformed, [cluster]));
  return { tour: deformed, length: lengthOf(instance, deformed) };
}
