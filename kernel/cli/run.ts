import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../lib/core/errors.js';
import { compareOutputs } from '../notebook/compare.js';
import { readNotebook, writeNotebook } from '../notebook/file.js';
import { withParameters } from '../notebook/parameters.js';
import { type BatchOptions, type Job, runBatch } from './batch.js';
import { findNotebooks } from './find.js';
import { computeShare } from './shard.js';
import { Cluster, type ClusterOptions } from './slurm/cluster.js';

export interface RunOptions extends BatchOptions {
  check?: boolean;
  tolerance: number;
  shard?: string;
  slurm?: number;
  /** Further arguments for sbatch. */
  sbatch?: string[];
}

async function rewrite({ file, stored, execute }: Job, { set = new Map() }: RunOptions, env = {}): Promise<void> {
  const executed = await execute(withParameters(stored, set), { env });
  if (!isDeepStrictEqual(await readNotebook(file), stored)) {
    throw new InputError(`${file} was saved by someone else during the run, so it was left as it is. Run it again.`);
  }
  await writeNotebook(file, executed);
}

async function check({ file, stored, execute }: Job, { set, tolerance }: RunOptions): Promise<void> {
  const env = { PATROLAB_CACHE: 'off', PATROLAB_RECORDS: 'keep' };
  const executed = await execute(set ? withParameters(stored, set) : stored, { env });
  const differences = compareOutputs(stored, executed, tolerance);
  if (differences.length > 0)
    throw new InputError([`${file} differs from its stored outputs:`, ...differences].join('\n      '));
}

async function runOnCluster(job: Job, options: RunOptions & ClusterOptions): Promise<string> {
  const cluster = new Cluster(job, options);
  await cluster.fillCache();
  await rewrite(job, options, { PATROLAB_CLUSTER_RUN: cluster.id });
  const { rounds, resubmitted } = cluster.tally;
  return `: ${options.slurm} shards, ${rounds} ${rounds === 1 ? 'round' : 'rounds'}, ${resubmitted} submitted again`;
}

export async function run(notebooks: string[], options: RunOptions): Promise<void> {
  const { shard, slurm, sbatch = [], set = new Map<string, string>() } = options;
  if ((shard || slurm) && process.env.PATROLAB_CACHE === 'off') {
    throw new InputError(`${shard ? '--shard' : '--slurm'} keeps its results in the cache, but PATROLAB_CACHE is off.`);
  }
  await runBatch(findNotebooks(notebooks), options, (job) => {
    if (shard) return computeShare(job, withParameters(job.stored, set), shard);
    if (slurm) return runOnCluster(job, { ...options, slurm, sbatch });
    return options.check ? check(job, options) : rewrite(job, options);
  });
}
