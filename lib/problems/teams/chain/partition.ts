import { checkNumber } from '../../../core/check.js';
import { firstPassing, maximum } from '../../../core/numbers.js';
import type { Chain } from '../types.js';
import { checkChain } from './check.js';

/** The viewpoints of one robot, by the positions of the outer two. */
export interface Cluster {
  left: number;
  right: number;
}

/** The first and last index of each cluster. */
export type Pieces = [number, number][];

export const lengthOf = ({ left, right }: Cluster): number => right - left;

export function clustersOf(positions: ArrayLike<number>, pieces: Pieces): Cluster[] {
  return pieces.map(([first, last]) => ({ left: positions[first], right: positions[last] }));
}

/** How long a piece is, from one index to another. It must grow as the piece does. */
export type Extent = (first: number, last: number) => number;

/** Each piece takes all that it can within `limit`. Stops once there are more than `most`. */
function leftInduced(count: number, extent: Extent, limit: number, most = Infinity): Pieces {
  const pieces: Pieces = [];
  for (let first = 0; first < count && pieces.length <= most;) {
    const next = firstPassing(first + 1, count, (last) => extent(first, last) > limit);
    pieces.push([first, next - 1]);
    first = next;
  }
  return pieces;
}

/**
 * At most `most` pieces whose greatest extent is least (Theorem 3.4). A bisection whose ends both jump to the nearest
 * limit at which the partition changes, so that it ends exactly. The whole must fit within `enough`.
 */
export function optimalPieces(count: number, extent: Extent, most: number, enough: number): Pieces {
  let best = leftInduced(count, extent, enough);
  let [low, high] = [0, enough];
  while (low < high) {
    const middle = (low + high) / 2;
    const pieces = leftInduced(count, extent, middle < high ? middle : low, most);
    if (pieces.length <= most) [best, high] = [pieces, maximum(pieces.map(([first, last]) => extent(first, last)))];
    else
      low = pieces.slice(0, most).reduce((least, [first, last]) => Math.min(least, extent(first, last + 1)), Infinity);
  }
  return best;
}

const along =
  (positions: ArrayLike<number>): Extent =>
  (first, last) =>
    positions[last] - positions[first];

export function optimalChainPieces(positions: ArrayLike<number>, robots: number): Pieces {
  return optimalPieces(positions.length, along(positions), robots, along(positions)(0, positions.length - 1));
}

/** The paper's Algorithm 2: within `tolerance` of the optimum. */
export function bisectedPieces(positions: ArrayLike<number>, robots: number, tolerance: number): Pieces {
  const extent = along(positions);
  let [low, high] = [0, (2 * extent(0, positions.length - 1)) / robots];
  for (let middle = high / 2; high - low > tolerance && low < middle && middle < high; middle = (low + high) / 2) {
    if (leftInduced(positions.length, extent, middle, robots).length <= robots) high = middle;
    else low = middle;
  }
  return leftInduced(positions.length, extent, high);
}

/**
 * The clusters that result when each, from the left, takes all viewpoints within `length` of its first.
 * @example teams.leftInducedPartition({ positions: [0, 2, 3, 7, 9, 10] }, 3)
 */
export function leftInducedPartition(chain: Chain, length: number): Cluster[] {
  const { positions } = checkChain(chain);
  return clustersOf(
    positions,
    leftInduced(positions.length, along(positions), checkNumber('length', length, { min: 0, allowInfinity: true })),
  );
}
