import type { Limits } from '../../experiment/limits.js';
import { type Chain, TIE } from './chain.js';
import { multiplyBlock } from './sparse.js';

/** Tables by `[r][x]`: r slots after seeing x, for r from 0 to the horizon. */
export interface Estimates {
  best: Int32Array[];
  /** e_r(x). */
  error: Float64Array[];
  /** E_r(x). */
  total: Float64Array[];
  /** False if a limit came before every estimate was tried. The errors are still those of `best`. */
  complete: boolean;
}

/** So many estimates are tried together, which keeps the blocks in the processor's cache. */
const BLOCK_WIDTH = 64;

/** The best estimates, the lowest of equals. `distance` may have more columns, as further estimates, than states. */
export function bestEstimates(
  { states, moves, distance, horizon }: Pick<Chain, 'states' | 'moves' | 'distance' | 'horizon'>,
  limits: Limits,
): Estimates {
  const best = Array.from({ length: horizon + 1 }, () => new Int32Array(states));
  const error = best.map((_, r) => new Float64Array(states).fill(r === 0 ? 0 : Infinity));
  best[0].set([...best[0].keys()]);

  const candidates = distance[0].length;
  let block = new Float64Array(states * BLOCK_WIDTH);
  let next = block.slice();
  let tried = 0;
  do {
    const width = Math.min(BLOCK_WIDTH, candidates - tried);
    distance.forEach((row, x) => block.set(row.slice(tried, tried + width), x * BLOCK_WIDTH));
    for (let r = 1; r <= horizon; r++) {
      multiplyBlock(moves, block, next, BLOCK_WIDTH, width);
      [block, next] = [next, block];
      keepRowMinima(block, width, tried, best[r], error[r]);
    }
    tried += width;
    limits.report({ fraction: tried / candidates, detail: 'estimates' });
  } while (tried < candidates && !limits.reached());

  const total = [error[0]];
  for (let r = 1; r <= horizon; r++) total.push(error[r].map((value, x) => total[r - 1][x] + value));
  return { best, error, total, complete: tried === candidates };
}

function keepRowMinima(
  block: Float64Array,
  width: number,
  offset: number,
  best: Int32Array,
  error: Float64Array,
): void {
  for (let x = 0; x < best.length; x++) {
    let toBeat = error[x] * (1 - TIE);
    let found = -1;
    const row = x * BLOCK_WIDTH;
    for (let at = row, end = row + width; at < end; at++) {
      if (block[at] >= toBeat) continue;
      found = at;
      toBeat = block[at] * (1 - TIE);
    }
    if (found < 0) continue;
    best[x] = offset + found - row;
    error[x] = block[found];
  }
}
