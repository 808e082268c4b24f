// Sharing sweeps among processes. Each computes its share of the first unfinished sweep, and stops there.
import { refuse } from '../../core/check.js';
import { currentHost } from '../../core/host.js';
import { InputError } from '../../core/errors.js';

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

export function currentShard(): Shard | undefined {
  const { PATROLAB_SHARD } = process.env;
  return PATROLAB_SHARD ? parseShard('PATROLAB_SHARD', PATROLAB_SHARD) : undefined;
}

let [running, whole] = [0, 0];
let notice: string | undefined;

/** How many sweeps a shard had seen whole when it gave this warning. */
export const sweepsBefore = (warning: string): number => Number(/after (\d+) whole/.exec(warning)?.[1] ?? 0);

/**
 * Runs a sweep, which returns how many points it left to other shards. If there are any, this never returns, so that no
 * code sees partial rows; once no other sweep is at work, the command line is told, and ends the run.
 */
export async function untilWhole(label: string, work: () => Promise<number>): Promise<void> {
  let left = 0;
  running++;
  try {
    left = await work();
    if (left === 0) whole++;
    else notice ??= `${label}: ${left} ${SWEEP_SHARED}`;
  } finally {
    if (--running === 0 && notice && currentHost()) console.warn(`${notice}, after ${whole} whole sweeps.`);
  }
  if (left === 0) return;
  if (!currentHost()) throw new InputError(`${label}: ${left} ${SWEEP_SHARED}, so there are no rows yet.`);
  await new Promise(() => {});
}
