import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../lib/core/errors.js';
import { SWEEP_SHARED } from '../../lib/experiment/sweep/shard.js';
import type { CellEvent } from '../cells/messages.js';
import { compareOutputs } from '../notebook/compare.js';
import type { CellFailure } from '../notebook/execute.js';
import { readNotebook, writeNotebook } from '../notebook/file.js';
import { withParameters } from '../notebook/parameters.js';
import { type BatchOptions, type Job, runBatch, warns } from './batch.js';
import { findNotebooks } from './find.js';

export interface RunOptions extends BatchOptions {
  check?: boolean;
  tolerance: number;
  shard?: string;
}

async function rewrite({ file, stored, execute }: Job, { set = new Map() }: RunOptions): Promise<void> {
  const executed = await execute(withParameters(stored, set));
  if (!isDeepStrictEqual(await readNotebook(file), stored)) {
    throw new InputError(`${file} was saved by someone else during the run, so it was left as it is. Run it again.`);
  }
  await writeNotebook(file, executed);
}

async function check({ file, stored, execute }: Job, { set, tolerance }: RunOptions): Promise<void> {
  const executed = await execute(set ? withParameters(stored, set) : stored, { env: { PATROLAB_CACHE: 'off' } });
  const differences = compareOutputs(stored, executed, tolerance);
  if (differences.length > 0)
    throw new InputError([`${file} differs from its stored outputs:`, ...differences].join('\n      '));
}

/** Fills this shard's share of the sweep cache. Once a sweep has left points to others, cells may fail for want of them. */
async function computeShare(
  { file, stored, execute, sweepFailures }: Job,
  { set = new Map(), shard }: RunOptions,
): Promise<string> {
  let isPartial = false;
  let passedOver = 0;
  const onEvent = (event: CellEvent): void => {
    isPartial ||= warns(event, SWEEP_SHARED);
  };
  const onFailure = (failure: CellFailure): void => {
    if (!isPartial || failure.error.ename === 'TypeCheckError') throw failure;
    passedOver++;
  };
  await execute(withParameters(stored, set), { env: { PATROLAB_SHARD: shard }, onEvent, onFailure });
  if (sweepFailures.length > 0) throw new InputError(`${file}: ${sweepFailures.join('\n      ')}`);
  return `: shard ${shard} is in the cache${passedOver > 0 ? `; ${passedOver} of the cells need the other shards` : ''}`;
}

export async function run(notebooks: string[], options: RunOptions): Promise<void> {
  if (options.shard && process.env.PATROLAB_CACHE === 'off') {
    throw new InputError('--shard keeps its results in the cache, but PATROLAB_CACHE is off.');
  }
  const work = options.shard ? computeShare : options.check ? check : rewrite;
  await runBatch(findNotebooks(notebooks), options, (job) => work(job, options));
}
