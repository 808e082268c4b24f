import { checkInteger, checkNumber, checkObject } from '../../core/check.js';
import { range, sum } from '../../core/numbers.js';
import { denseSpanningTree } from '../../graph/spanning-tree.js';
import { UnionFind } from '../../graph/union-find.js';
import { checkClusters } from './clusters.js';
import { toInstance } from './instance.js';
import type { Problem } from './types.js';

export interface ClusterOptions {
  /** Γ, above 1. Default: 1.000001, which finds nearly every cluster that any Γ has. */
  gamma?: number;
}

export interface Clustering {
  /** Each in ascending order, and inner ones before those around them. */
  clusters: number[][];
  /** α / β of each cluster; infinite where its places coincide. */
  separations: number[];
}

/**
 * Every set of two or more places, short of all, whose lightest edge out (α) is at least Γ times its heaviest edge
 * within (β). Any two are disjoint or nested. Each is a component at some stage of Kruskal's algorithm, and β can be
 * kept up as components merge, so this takes O(n²) where the paper's algorithm takes O(n³).
 * @example
 * const { clusters } = tsp.gammaClusters(problem, { gamma: 1.5 });
 * await tsp.solve({ ...problem, clusters });
 */
export function gammaClusters(problem: Problem, options: ClusterOptions = {}): Clustering {
  const { gamma = 1.000001 } = checkObject('options', options);
  checkNumber('gamma', gamma, { above: 1 });
  const { size, distances, symmetric } = toInstance(problem);
  const oneWay = (a: number, b: number): number => distances[a * size + b];
  const lighter = symmetric ? oneWay : (a: number, b: number) => Math.min(oneWay(a, b), oneWay(b, a));
  const heavier = symmetric ? oneWay : (a: number, b: number) => Math.max(oneWay(a, b), oneWay(b, a));
  const { parent } = denseSpanningTree(size, lighter);
  const links = range(1, size).map((place) => ({ ends: [place, parent[place]], alpha: lighter(place, parent[place]) }));

  const sets = new UnionFind(size);
  const components = range(size).map((place) => ({ members: [place], beta: 0 }));
  const clustering: Clustering = { clusters: [], separations: [] };
  for (const { ends, alpha } of links.sort((a, b) => a.alpha - b.alpha)) {
    const [first, second] = ends.map((end) => components[sets.find(end)]);
    for (const { members, beta } of [first, second]) {
      if (members.length < 2 || alpha <= beta || alpha / beta < gamma) continue;
      clustering.clusters.push([...members].sort((a, b) => a - b));
      clustering.separations.push(alpha / beta);
    }
    let beta = Math.max(first.beta, second.beta);
    for (const a of first.members) for (const b of second.members) beta = Math.max(beta, heavier(a, b));
    sets.union(ends[0], ends[1]);
    components[sets.find(ends[0])] = { members: [...first.members, ...second.members], beta };
  }
  return clustering;
}

/**
 * With metric distances, keeping all Γ-clusters lengthens the best tour by at most this factor: min(2, 1 + 3/(2Γ)).
 * @example tsp.gammaBound(2)
 */
export function gammaBound(gamma: number): number {
  return Math.min(2, 1 + 3 / (2 * checkNumber('gamma', gamma, { min: 1 })));
}

/** Numbers of visiting orders, as logarithms to base 10. */
export interface SearchSpace {
  plain: number;
  clustered: number;
  /** `plain − clustered`: the orders of magnitude that the clusters save. */
  reduction: number;
}

/**
 * Counts the orders of `size` places exactly, without and with clusters, which may be nested. As in the paper, an order
 * has a first place and a direction, so there are n! in all.
 * @example tsp.searchSpace({ size: 10, clusters: [[0, 1, 2]] }).reduction
 */
export function searchSpace(problem: { size: number; clusters: readonly (readonly number[])[] }): SearchSpace {
  const size = checkInteger('size', checkObject('problem', problem).size, { min: 1, max: 1e6 });
  const logFactorial = (count: number): number => sum(range(1, count + 1).map(Math.log10));
  // Within the whole and within each cluster, the places and the clusters directly inside can stand in any order.
  const parts = [size];
  const innermost = new Int32Array(size);
  for (const cluster of checkClusters({ clusters: problem.clusters }, size)) {
    parts[innermost[cluster[0]]] -= cluster.length - 1;
    for (const place of cluster) innermost[place] = parts.length;
    parts.push(cluster.length);
  }
  const [plain, clustered] = [logFactorial(size), sum(parts.map(logFactorial))];
  return { plain, clustered, reduction: plain - clustered };
}
