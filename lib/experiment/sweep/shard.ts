import { refuse } from '../../core/check.js';

// The command line looks for these words in a sweep's warnings.
export const SWEEP_SHARED = 'points are left to other shards';
export const SWEEP_FAILURE = 'points failed, first';

/** Share `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** Reads `i/n`. */
export function parseShard(name: string, text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  return index >= 1 && index <= count ? { index, count } : refuse(name, text, 'i/n with i from 1 to n, such as 2/8');
}
