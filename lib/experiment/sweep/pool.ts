import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { packagePath } from '../../core/package.js';
import type { Assignment, Point } from './job.js';
import type { Answer } from './outcome.js';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** One worker thread that runs points in turn. A point that hangs or crashes costs the thread, which is replaced. */
export class Lane {
  private pool?: Piscina;

  constructor(private readonly assignment: Assignment) {}

  async run({ parameters }: Point, timeLimit: number): Promise<Answer> {
    this.pool ??= await this.start();
    const timeout = AbortSignal.timeout(Math.min(Math.ceil(1000 * timeLimit), LONGEST_TIMER_MS));
    try {
      return (await this.pool.run(parameters, { signal: timeout })) as Answer;
    } catch (error) {
      await this.close();
      throw timeout.aborted ? new Error(`It did not finish within ${timeLimit} s.`) : error;
    }
  }

  async close(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.destroy();
  }

  private async start(): Promise<Piscina> {
    const pool = (this.pool = new Piscina({
      filename: pathToFileURL(packagePath('dist/lib/experiment/sweep/worker.js')).href,
      workerData: { assignment: this.assignment, library: pathToFileURL(packagePath('dist/bundle/index.js')).href },
      execArgv: [],
      minThreads: 1,
      maxThreads: 1,
    }));
    // The point in flight is rejected with the same error.
    pool.on('error', () => {});
    // Waiting here keeps the thread's start out of the first point's time limit.
    await pool.run(null, { name: 'ready' });
    return pool;
  }
}
