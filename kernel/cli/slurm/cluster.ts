// Computes a notebook's sweeps on a Slurm cluster, in rounds. In each, every shard runs up to the first sweep that is
// not whole, and adds its share to the cache; so each round finishes at least one more sweep.
import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rm } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { InputError } from '../../../lib/core/errors.js';
import { minimum, range, sum } from '../../../lib/core/numbers.js';
import { packagePath } from '../../../lib/core/package.js';
import type { BatchOptions, Job } from '../batch.js';
import type { ShardReport } from '../shard.js';
import { cancel, queued, quoted, submit } from './commands.js';

export interface ClusterOptions extends BatchOptions {
  slurm: number;
  sbatch: string[];
}

/** A task that dies this often more in one round would die again. */
const RESUBMISSIONS = 3;
/** The queue is asked often at first, for short jobs, and then seldom, to spare the controller. */
const [FIRST_POLL_MS, LAST_POLL_MS] = [500, 10_000];
/** A shared file system may show a task's report this much later than the queue shows its end. */
const REPORT_LAG_MS = 3000;
const LONGEST_SILENCE_MS = 600_000;

export class Cluster {
  readonly id = randomUUID();
  readonly tally = { rounds: 0, resubmitted: 0 };
  private readonly folder: string;
  private ids: string[] = [];

  constructor(
    private readonly job: Job,
    private readonly options: ClusterOptions,
  ) {
    const cache = process.env.PATROLAB_CACHE || path.resolve(path.dirname(job.file), '.patrolab-cache');
    this.folder = path.join(cache, 'slurm', this.id);
  }

  /** Returns when every sweep is whole in the cache. */
  async fillCache(): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    try {
      for (let whole = -1; ;) {
        const reports = await this.round();
        if (reports.some(({ state }) => state === 'whole')) break;
        const reached = minimum(reports.map((report) => (report.state === 'waiting' ? report.sweeps : Infinity)));
        if (reached <= whole) {
          throw new InputError(
            `${this.job.file}: the shards never finish sweep ${reached + 1}. Either they do not share the cache folder, or ` +
              'its task or grid differs from run to run, as with a time of day or an unseeded random number.',
          );
        }
        whole = reached;
      }
    } finally {
      await cancel(this.ids);
    }
    await rm(this.folder, { recursive: true, force: true });
  }

  private place(task: number | string, ending: string): string {
    return path.join(this.folder, `${this.tally.rounds}-${task}.${ending}`);
  }

  private async submit(tasks: number[]): Promise<void> {
    const { set = [], timeout, slurm, sbatch } = this.options;
    const { PATROLAB_CACHE, PATROLAB_DATA, PATROLAB_WORKERS } = process.env;
    const variables = Object.entries({
      PATROLAB_CACHE,
      PATROLAB_DATA,
      PATROLAB_WORKERS,
      PATROLAB_CLUSTER_RUN: this.id,
    });
    const command = [
      ...[process.execPath, packagePath('dist/kernel/cli/main.js'), 'run', path.resolve(this.job.file)],
      ...[...set].flatMap(([name, value]) => ['--set', `${name}=${value}`]),
      ...(timeout === undefined ? [] : ['--timeout', String(timeout)]),
    ];
    const script = [
      'PATROLAB_WORKERS="${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"',
      ...variables.flatMap(([name, value]) => (value ? `${name}=${quoted(value)}` : [])),
      `PATROLAB_SHARD_REPORT=${quoted(path.join(this.folder, `${this.tally.rounds}-`))}"$SLURM_ARRAY_TASK_ID.json"`,
      ...command.map(quoted),
      `--shard "$SLURM_ARRAY_TASK_ID/${slurm}"`,
    ];
    const defaults = [`--job-name=patrolab-${path.parse(this.job.file).name}`, `--output=${this.place('%a', 'log')}`];
    this.ids.push(await submit(tasks, `exec env ${script.join(' ')}`, defaults, sbatch));
  }

  private async reportOf(task: number): Promise<ShardReport | undefined> {
    return readFile(this.place(task, 'json'), 'utf8').then(
      (text) => JSON.parse(text) as ShardReport,
      () => undefined,
    );
  }

  private async round(): Promise<ShardReport[]> {
    this.tally.rounds++;
    const tasks = range(1, this.options.slurm + 1);
    const deaths = new Map<number, number>();
    const goneSince = new Map<number, number>();
    await this.submit(tasks);
    let lastAnswer = performance.now();
    for (let pause = FIRST_POLL_MS; ; pause = Math.min(1.1 * pause, LAST_POLL_MS)) {
      await delay(pause, undefined, { signal: this.job.signal }).catch(() => {
        throw new Error('It was interrupted, and its jobs were cancelled.');
      });
      const queue = await queued(this.ids);
      if (queue) lastAnswer = performance.now();
      else if (performance.now() - lastAnswer > LONGEST_SILENCE_MS) throw new Error('Slurm has stopped answering.');
      const reports = await Promise.all(tasks.map((task) => this.reportOf(task)));
      const failed = reports.find((report) => report?.state === 'failed');
      if (failed) throw new InputError(failed.error);
      const open = tasks.filter((task) => (reports[task - 1]?.state ?? 'running') === 'running');
      if (open.length === 0) return reports as ShardReport[];
      this.showProgress(reports, open.filter((task) => queue?.get(task) === 'RUNNING').length);

      for (const task of open)
        if (queue && !queue.has(task) && !goneSince.has(task)) goneSince.set(task, performance.now());
      const dead = open.filter((task) => performance.now() - (goneSince.get(task) ?? Infinity) > REPORT_LAG_MS);
      for (const task of dead) {
        goneSince.delete(task);
        deaths.set(task, (deaths.get(task) ?? 0) + 1);
        if (deaths.get(task)! <= RESUBMISSIONS) continue;
        throw new InputError(
          `${this.job.file}: shard ${task} died ${RESUBMISSIONS + 1} times. Its log is ${this.place(task, 'log')}; ` +
            'if there is none, the nodes do not share this folder. The finished points are kept.',
        );
      }
      this.tally.resubmitted += dead.length;
      if (dead.length > 0) await this.submit(dead);
    }
  }

  private showProgress(reports: (ShardReport | undefined)[], running: number): void {
    const shares = reports.map((report) => (report?.state === 'running' ? report.fraction : report ? 1 : 0));
    const done = reports.filter((report) => report && report.state !== 'running').length;
    const states = `${done} of ${reports.length} shards done, ${running} running`;
    const share = `${Math.floor((100 * sum(shares)) / reports.length)}%`;
    this.job.show(`job ${this.ids.at(-1)}, round ${this.tally.rounds}: ${states}`, share);
  }
}
