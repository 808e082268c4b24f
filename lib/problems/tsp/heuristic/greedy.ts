import { range } from '../../../core/numbers.js';
import { UnionFind } from '../../../graph/union-find.js';
import type { Instance } from '../instance.js';

export type Edge = readonly [number, number];

/** Always goes on to the nearest place not yet visited. It suits asymmetric distances too. */
export function nearestNeighbourTour(instance: Instance): number[] {
  return greedyTour(instance, []);
}

/** Takes each edge in turn that closes no cycle and no fork, then joins the paths by their nearest ends. */
export function greedyTour({ size, distances }: Instance, edges: readonly Edge[]): number[] {
  const linked = range(size).map((): number[] => []);
  const paths = new UnionFind(size);
  for (const [a, b] of edges) {
    if (linked[a].length === 2 || linked[b].length === 2 || !paths.union(a, b)) continue;
    linked[a].push(b);
    linked[b].push(a);
  }
  const ends = new Set(range(size).filter((node) => linked[node].length < 2));
  const tour: number[] = [];
  while (ends.size > 0) {
    const row = (tour.at(-1) ?? 0) * size;
    let first = -1;
    for (const end of ends) if (first < 0 || distances[row + end] < distances[row + first]) first = end;
    for (let node: number | undefined = first; node !== undefined; node = linked[node].find((n) => n !== tour.at(-2))) {
      tour.push(node);
      ends.delete(node);
    }
  }
  return tour;
}
