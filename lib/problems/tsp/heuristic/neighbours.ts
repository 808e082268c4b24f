import type { Limits } from '../../../experiment/limits.js';

/** More neighbours miss fewer good edges, and slow every move. */
const NEAREST = 5;
const SPREAD = 5;

/** The `count` nodes nearest to `node`, nearest first. Ties go round from the node, so that they favour none. */
export function nearest(distances: Float64Array, size: number, node: number, count: number): number[] {
  const row = node * size;
  const best: number[] = [];
  let worst = Infinity;
  for (let offset = 1; offset < size; offset++) {
    const other = node + offset < size ? node + offset : node + offset - size;
    const distance = distances[row + other];
    if (distance >= worst) continue;
    let k = Math.min(best.length, count - 1);
    for (; k > 0 && distances[row + best[k - 1]] > distance; k--) best[k] = best[k - 1];
    best[k] = other;
    if (best.length === count) worst = distances[row + best[count - 1]];
  }
  return best;
}

/**
 * Near nodes in different directions, found without coordinates: each hides the nodes that are nearer to it than to
 * `node`. They link groups of nodes whose nearest neighbours all lie within the group.
 */
function spread(distances: Float64Array, size: number, node: number, visible: Int32Array): number[] {
  const row = node * size;
  const chosen: number[] = [];
  let count = 0;
  for (let other = 0; other < size; other++) if (distances[row + other] > 0 && other !== node) visible[count++] = other;
  while (count > 0 && chosen.length < SPREAD) {
    let next = visible[0];
    for (let k = 1; k < count; k++) if (distances[row + visible[k]] < distances[row + next]) next = visible[k];
    chosen.push(next);
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const other = visible[k];
      if (other !== next && distances[next * size + other] >= distances[row + other]) visible[kept++] = other;
    }
    count = kept;
  }
  return chosen;
}

/** For each node, the few others to which a good tour is likely to join it. At a limit, only the next node. */
export function candidateLists(distances: Float64Array, size: number, limits: Limits): number[][] {
  const scratch = new Int32Array(size);
  return Array.from({ length: size }, (_, node) => {
    if (limits.reached()) return [(node + 1) % size];
    return [...new Set([...nearest(distances, size, node, NEAREST), ...spread(distances, size, node, scratch)])];
  });
}
