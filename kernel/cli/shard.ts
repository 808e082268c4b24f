// One shard's run of a notebook: it fills its share of the sweep cache, and tells a cluster run how far it came.
import writeFileAtomic from 'write-file-atomic';
import { InputError, messageOf } from '../../lib/core/errors.js';
import { SWEEP_SHARED, sweepsBefore } from '../../lib/experiment/sweep/shard.js';
import type { ExecuteOptions } from '../notebook/execute.js';
import type { Notebook } from '../notebook/format.js';
import { type Job, warns } from './batch.js';

/** `'waiting'` is at a sweep that other shards have yet to finish, after `sweeps` whole ones. */
export type ShardReport =
  | { state: 'running'; fraction: number }
  | { state: 'waiting'; sweeps: number }
  | { state: 'whole' }
  | { state: 'failed'; error: string };

/** More often would burden a shared file system. */
const REPORT_EVERY_MS = 1000;

function publish(report: ShardReport): void {
  const file = process.env.PATROLAB_SHARD_REPORT;
  if (file) writeFileAtomic.sync(file, JSON.stringify(report));
}

/** Returns the words for the notebook's line. */
export async function computeShare(job: Job, notebook: Notebook, shard: string): Promise<string> {
  const stop = new AbortController();
  let sweeps: number | undefined;
  let nextReport = 0;
  const onEvent: ExecuteOptions['onEvent'] = (event) => {
    if (event.kind === 'progress' && performance.now() >= nextReport) {
      nextReport = performance.now() + REPORT_EVERY_MS;
      publish({ state: 'running', fraction: event.progress.fraction ?? 0 });
    }
    if (!warns(event, SWEEP_SHARED)) return;
    sweeps = sweepsBefore(event.text);
    stop.abort();
  };
  try {
    const signal = AbortSignal.any([job.signal, stop.signal]);
    await job.execute(notebook, { env: { PATROLAB_SHARD: shard }, onEvent, signal });
  } catch (error) {
    if (job.signal.aborted) throw error;
    if (sweeps === undefined) {
      publish({ state: 'failed', error: messageOf(error) });
      throw error;
    }
  }
  publish(sweeps === undefined ? { state: 'whole' } : { state: 'waiting', sweeps });
  // A cluster run hands its failed points on to the last run, which warns of them as a single process would.
  if (job.sweepFailures.length > 0 && !process.env.PATROLAB_CLUSTER_RUN) {
    throw new InputError(`${job.file}: ${job.sweepFailures.join('\n      ')}`);
  }
  const reach =
    sweeps === undefined ? 'all sweeps are whole' : `it stopped at sweep ${sweeps + 1}, which needs the other shards`;
  return `: shard ${shard} is in the cache; ${reach}`;
}
