// Clusters as constraints: checking them, and making a tour keep them.
import { checkList, checkNumbers } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Instance, Problem } from './types.js';

/** The distinct clusters that constrain a tour, largest first. Refuses two that overlap without being nested. */
export function checkClusters({ clusters = [], fixedEdges = [] }: Problem, size: number): number[][] {
  const check = (field: string, lists: readonly (readonly number[])[], length?: number): [string, number[]][] =>
    Array.from(checkList(field, lists), (list, k) => {
      const name = `${field}[${k}]`;
      const members = [...checkNumbers(name, list, { integer: true, min: 0, max: size - 1, length })];
      if (new Set(members).size < members.length) throw new InputError(`${name} lists a place twice.`);
      return [name, members];
    });
  const named = [...check('clusters', clusters), ...check('fixedEdges', fixedEdges, 2)]
    .filter(([, members]) => members.length > 1 && members.length < size)
    .sort(([, a], [, b]) => b.length - a.length);
  const innermost = new Int32Array(size).fill(-1);
  const distinct: number[][] = [];
  named.forEach(([name, members], k) => {
    const around = innermost[members[0]];
    const stray = members.find((place) => innermost[place] !== around);
    if (stray !== undefined) {
      const [other] = named[Math.max(around, innermost[stray])];
      throw new InputError(`${other} and ${name} overlap, but must be disjoint or nested.`);
    }
    if (around >= 0 && named[around][1].length === members.length) return;
    for (const place of members) innermost[place] = k;
    distinct.push(members);
  });
  return distinct;
}

/** The clusters that a tour enters more than once. */
export function splitClusters(tour: readonly number[], clusters: readonly number[][]): number[][] {
  const next: number[] = [];
  tour.forEach((place, k) => (next[place] = tour[(k + 1) % tour.length]));
  return clusters.filter((cluster) => {
    const members = new Set(cluster);
    return cluster.filter((place) => !members.has(next[place])).length > 1;
  });
}

/**
 * Finishes each cluster when the tour first enters it. The order within the cluster and that of all other places stay.
 * The result starts where the tour did.
 */
export function gather(tour: readonly number[], clusters: readonly number[][]): number[] {
  let order = [...tour];
  for (const cluster of clusters) {
    const members = new Set(cluster);
    const first = order.findIndex((place) => members.has(place));
    const outside = order.filter((place) => !members.has(place));
    order = [...outside.slice(0, first), ...order.filter((place) => members.has(place)), ...outside.slice(first)];
  }
  return order;
}

/** Distances plus `penalty` for each cluster that an edge enters or leaves. A tour pays least by keeping them all. */
export function penalised({ size, distances, clusters }: Instance, penalty: number): Float64Array {
  if (clusters.length === 0) return distances;
  const around = Array.from({ length: size }, (): number[] => []);
  clusters.forEach((cluster, k) => cluster.forEach((place) => around[place].push(k)));
  const costs = new Float64Array(distances.length);
  around.forEach((mine, i) => {
    for (let j = 0; j < size; j++) {
      let shared = 0;
      while (shared < mine.length && mine[shared] === around[j][shared]) shared++;
      costs[i * size + j] = distances[i * size + j] + penalty * (mine.length + around[j].length - 2 * shared);
    }
  });
  return costs;
}
