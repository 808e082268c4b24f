// Fills a sweep's points from the cache, then from workers.
import { availableParallelism } from 'node:os';
import { checkInteger, checkNumber, checkText } from '../../core/check.js';
import { InputError, messageOf } from '../../core/errors.js';
import { formatSeconds } from '../../core/text.js';
import type { Limits } from '../limits.js';
import { PointCache } from './cache.js';
import { isUnchanged } from './inputs.js';
import { type Job, type Point, translated } from './job.js';
import type { Outcome } from './outcome.js';
import { Lane } from './pool.js';
import type { Shard } from './shard.js';
import type { SweepOptions } from './types.js';

export interface Slot {
  point: Point;
  outcome?: Outcome;
  error?: string;
}

export interface Settings {
  workers: number;
  pointTimeLimit: number;
  cache: string | false;
}

/** How soon a time limit or a signal stops the workers. */
const POLL_MS = 50;

export function settingsOf(options: SweepOptions): Settings {
  const { PATROLAB_WORKERS, PATROLAB_CACHE } = process.env;
  const workers = options.workers ?? Number(PATROLAB_WORKERS || availableParallelism());
  const cache = options.cache ?? (PATROLAB_CACHE !== 'off' && (PATROLAB_CACHE || '.patrolab-cache'));
  return {
    workers: checkInteger('workers', workers, { min: 1 }),
    pointTimeLimit: checkNumber('pointTimeLimit', options.pointTimeLimit ?? 3600, { above: 0, allowInfinity: true }),
    cache: cache !== false && checkText('cache', cache),
  };
}

export const isOpen = ({ outcome, error }: Slot): boolean => !outcome && error === undefined;

/** A failure is tried again by the next run, so only the shards of one cluster run tell each other of theirs. */
const failureKey = ({ key }: Point): string | undefined =>
  process.env.PATROLAB_CLUSTER_RUN && `${key}.failed-in-${process.env.PATROLAB_CLUSTER_RUN}`;

/** The shards of one run trust each other, since nodes may differ in a variable or a scratch file. */
function isCurrent({ inputs = [], clusterRun }: Outcome): boolean {
  return (clusterRun !== undefined && clusterRun === process.env.PATROLAB_CLUSTER_RUN) || inputs.every(isUnchanged);
}

async function readCache(slots: Slot[], cache: PointCache | undefined): Promise<void> {
  for (const slot of cache ? slots.filter(isOpen) : []) {
    const [kept, failed] = [await cache!.read<Outcome>(slot.point.key), failureKey(slot.point)];
    if (kept && isCurrent(kept)) slot.outcome = translated(kept, slot.point, 'fromStable');
    else if (failed) slot.error = await cache!.read<string>(failed);
  }
}

/** Goes on until all the slots of the shard are done or the limits are reached. */
export async function compute(
  slots: Slot[],
  job: Job,
  settings: Settings,
  limits: Limits,
  shard?: Shard,
): Promise<void> {
  const cache = settings.cache === false ? undefined : new PointCache(settings.cache, job.key);
  await readCache(slots, cache);
  const queue = slots.filter((slot, i) => isOpen(slot) && (!shard || i % shard.count === shard.index - 1));
  const lanes = Array.from({ length: Math.min(settings.workers, queue.length) }, () => new Lane(job.assignment));
  let [next, done] = [0, 0];
  const report = (): void => {
    const left = done ? `, about ${formatSeconds((limits.elapsed / done) * (queue.length - done))} left` : '';
    limits.report({ fraction: done / queue.length, detail: `${done} of ${queue.length}${left}` });
  };
  const work = async (lane: Lane): Promise<void> => {
    while (next < queue.length && !limits.stopRequested) {
      const slot = queue[next++];
      const answer = await lane.run(slot.point, settings.pointTimeLimit).catch(messageOf);
      if (typeof answer === 'string') {
        if (limits.stopRequested || isOver) return;
        slot.error = answer;
        const failed = failureKey(slot.point);
        if (failed) await cache?.write(failed, answer);
      } else if ('refusal' in answer) throw new InputError(answer.refusal);
      else {
        slot.outcome = answer;
        await cache?.write(slot.point.key, translated(answer, slot.point, 'toStable'));
      }
      done++;
      report();
    }
  };
  const closeAll = (): Promise<void[]> => Promise.all(lanes.map((lane) => lane.close()));
  const watch = setInterval(() => limits.stopRequested && void closeAll(), POLL_MS);
  let isOver = false;
  try {
    await Promise.all(lanes.map(work));
  } finally {
    [next, isOver] = [queue.length, true];
    clearInterval(watch);
    await closeAll();
  }
  limits.reached();
  if (shard) await readCache(slots, cache);
}
