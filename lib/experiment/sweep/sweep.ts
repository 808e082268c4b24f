import { availableParallelism } from 'node:os';
import {
  checkFunction,
  checkInteger,
  checkList,
  checkNumber,
  checkObject,
  checkText,
  describeValue,
} from '../../core/check.js';
import { InputError, messageOf } from '../../core/errors.js';
import { formatSeconds } from '../../core/text.js';
import { type LimitOptions, Limits } from '../limits.js';
import { describeJob, type Job, type Outcome } from './job.js';
import { pack, unpack } from './portable.js';
import { parseShard, SWEEP_FAILURE, SWEEP_SHARED } from './shard.js';

/** The values to try for each parameter. */
export type Grid = Record<string, readonly unknown[]>;

/** One value of each parameter. */
export type GridPoint<G extends Grid> = { -readonly [Name in keyof G]: G[Name][number] };

export interface SweepOptions extends LimitOptions {
  /** The variables and functions that the task reads besides the library, under their own names: `{ graph, score }`. */
  uses?: Record<string, unknown>;
  /** Default: `PATROLAB_WORKERS`, or one for each core. */
  workers?: number;
  /** Seconds after which a point counts as hung. Default: 3,600. */
  pointTimeLimit?: number;
  /** The folder of finished points, or false for none. Default: `PATROLAB_CACHE`, or `.patrolab-cache`. */
  cache?: string | false;
  /** The name on the progress bar. */
  label?: string;
}

/** A finished point: its parameters, what the task returned, and how many seconds that took. */
export type SweepRow<Point, Value> = Point & { value: Value; seconds: number };

export interface SweepResult<Point, Value> {
  /** In the grid's order, the last parameter changing fastest. */
  rows: SweepRow<Point, Value>[];
  /** The points that threw or hung. */
  failures: { point: Point; error: string }[];
  /** The points left undone by the time limit or the signal, or left to other shards. */
  pending: Point[];
}

type Slot = { point: object; outcome?: Outcome; error?: string };

const POLL_MS = 50;

function pointsOf(grid: Grid): object[] {
  for (const name of ['value', 'seconds']) {
    if (name in grid) throw new InputError(`grid has a parameter named '${name}', which the rows use. Rename it.`);
  }
  return Object.entries(grid).reduce<object[]>(
    (points, [name, values]) => {
      const list = Array.from(checkList(`grid.${name}`, values));
      return points.flatMap((point) => list.map((value) => ({ ...point, [name]: value })));
    },
    [{}],
  );
}

function settingsOf(options: SweepOptions): { workers: number; pointTimeLimit: number; cache: string | false } {
  const { PATROLAB_WORKERS, PATROLAB_CACHE } = process.env;
  const workers = options.workers ?? Number(PATROLAB_WORKERS || availableParallelism());
  const cache = options.cache ?? (PATROLAB_CACHE !== 'off' && (PATROLAB_CACHE || '.patrolab-cache'));
  return {
    workers: checkInteger('workers', workers, { min: 1 }),
    pointTimeLimit: checkNumber('pointTimeLimit', options.pointTimeLimit ?? 3600, { above: 0, allowInfinity: true }),
    cache: cache !== false && checkText('cache', cache),
  };
}

function ownShare(slots: Slot[]): Slot[] {
  if (!process.env.PATROLAB_SHARD) return slots;
  const { index, count } = parseShard('PATROLAB_SHARD', process.env.PATROLAB_SHARD);
  return slots.filter((_, i) => i % count === index - 1);
}

/** Fills the slots from the cache, then from workers, until all are done or the limits are reached. */
async function fill(slots: Slot[], job: Job, options: SweepOptions, limits: Limits): Promise<void> {
  const settings = settingsOf(options);
  const [{ PointCache }, { Lane }] = await Promise.all([import('./cache.js'), import('./pool.js')]);
  const cache = settings.cache === false ? undefined : new PointCache(settings.cache, job);
  for (const slot of slots) slot.outcome = await cache?.read(pack(slot.point));

  const queue = ownShare(slots).filter(({ outcome }) => !outcome);
  const lanes = Array.from({ length: Math.min(settings.workers, queue.length) }, () => new Lane(job));
  let [next, done] = [0, 0];
  const report = (): void => {
    const left = done ? `, about ${formatSeconds((limits.elapsed / done) * (queue.length - done))} left` : '';
    limits.report({ fraction: done / queue.length, detail: `${done} of ${queue.length}${left}` });
  };
  const work = async (lane: (typeof lanes)[number]): Promise<void> => {
    while (next < queue.length && !limits.stopRequested) {
      const slot = queue[next++];
      try {
        slot.outcome = await lane.run(pack(slot.point), settings.pointTimeLimit);
        await cache?.write(pack(slot.point), slot.outcome);
      } catch (error) {
        if (limits.stopRequested) return;
        slot.error = messageOf(error);
      }
      done++;
      report();
    }
  };
  const closeAll = (): Promise<void[]> => Promise.all(lanes.map((lane) => lane.close()));
  const watch = setInterval(() => limits.stopRequested && void closeAll(), POLL_MS);
  try {
    await Promise.all(lanes.map(work));
  } finally {
    next = queue.length;
    clearInterval(watch);
    await closeAll();
  }
  limits.reached();
}

/**
 * Runs `task` at every point of the grid, on worker threads. The rows do not depend on the number of workers. Finished
 * points are kept on disk, so a sweep that was cut short resumes. A point that throws or hangs is warned about and
 * listed in `failures`.
 *
 * The task is sent to the workers as source text. It sees the library's names; pass anything else in `uses`.
 * @example
 * const { rows } = await sweep({ scale: [1, 2], seed: range(10) }, ({ scale, seed }) => scale * createRandom(seed).uniform());
 */
export async function sweep<const G extends Grid, Value>(
  grid: G,
  task: (point: GridPoint<G>) => Value | Promise<Value>,
  options: SweepOptions = {},
): Promise<SweepResult<GridPoint<G>, Value>> {
  const { label = 'sweep', uses = {} } = checkObject('options', options);
  const limits = new Limits(label, options);
  const job = describeJob(checkFunction('task', task), checkObject('uses', uses));
  const slots: Slot[] = pointsOf(checkObject('grid', grid)).map((point) => ({ point }));
  await fill(slots, job, options, limits);

  const result: SweepResult<GridPoint<G>, Value> = { rows: [], failures: [], pending: [] };
  for (const { point, outcome, error } of slots as (Slot & { point: GridPoint<G> })[]) {
    if (outcome) result.rows.push({ ...point, value: unpack(outcome.value) as Value, seconds: outcome.seconds });
    else if (error === undefined) result.pending.push(point);
    else result.failures.push({ point, error });
  }
  const [first] = result.failures;
  if (first) {
    const count = `${result.failures.length} of ${slots.length} ${SWEEP_FAILURE}`;
    console.warn(`${label}: ${count} ${describeValue(first.point)}: ${first.error}`);
  }
  if (process.env.PATROLAB_SHARD && result.pending.length > 0) {
    console.warn(`${label}: ${result.pending.length} ${SWEEP_SHARED}.`);
  }
  return result;
}
