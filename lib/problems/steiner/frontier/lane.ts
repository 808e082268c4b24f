// A lane proves one slice at a time, on this thread or on another. Either way it does the same arithmetic.
import { availableParallelism } from 'node:os';
import { isMainThread, Worker } from 'node:worker_threads';
import { packagePath } from '../../../core/package.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Row } from '../../../optimize/index.js';
import type { Knowledge, Prover, Slice } from './prover.js';
import type { RiskInstance } from './reduce.js';

export interface Job extends Knowledge {
  slice: Slice;
  share: number;
  resolution: number;
}

export interface Report extends Knowledge {
  isProved: boolean;
}

export interface Lane {
  /** Of all its trees so far. It rises while a job runs. */
  readonly nodes: number;
  run(job: Job): Promise<Report>;
  /** Asks for the report now, since a limit is reached. */
  hurry(): void;
  dispose(): void;
}

/** What a thread starts with. It counts its nodes in the one item of `counter`. */
export interface Start {
  instance: RiskInstance;
  cuts: Row[];
  timeLimit: number;
  counter: Int32Array;
}

/** Seconds that a thread has to report after a limit. More saves its last tours more often, but overruns the limit. */
const GRACE = 0.3;

export function laneOf(prover: Prover): Lane {
  return {
    get nodes(): number {
      return prover.nodes;
    },
    async run(job: Job): Promise<Report> {
      prover.learn(job);
      prover.localSearch.skipPresent();
      prover.localSearch.resolution = job.resolution;
      const isProved = await prover.prove(job.slice, job.share);
      return { ...prover.knowledge(), isProved };
    },
    hurry: () => {},
    dispose: () => prover.dispose(),
  };
}

/** A sweep's workers have a core each already, and `PATROLAB_WORKERS=1` asks for one core in all. */
export function hasSpareCore(): boolean {
  return isMainThread && availableParallelism() > 1 && process.env.PATROLAB_WORKERS !== '1';
}

export class ThreadLane implements Lane {
  private readonly counter = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private pending?: { resolve: (report: Report) => void; reject: (error: Error) => void };
  private failure?: Error;
  private timer?: NodeJS.Timeout;

  constructor(instance: RiskInstance, cuts: Row[], limits: Limits) {
    const workerData: Start = { instance, cuts, timeLimit: limits.remaining, counter: this.counter };
    this.worker = new Worker(packagePath('dist/lib/problems/steiner/frontier/lane-worker.js'), {
      workerData,
      execArgv: [],
    });
    this.worker.on('message', (report: Report) => this.pending?.resolve(report));
    this.worker.on('error', (error: Error) => {
      this.failure = error;
      this.pending?.reject(error);
    });
  }

  get nodes(): number {
    return Atomics.load(this.counter, 0);
  }

  run(job: Job): Promise<Report> {
    if (this.failure) return Promise.reject(this.failure);
    this.worker.postMessage(job);
    return new Promise((resolve, reject) => (this.pending = { resolve, reject }));
  }

  hurry(): void {
    this.worker.postMessage('stop');
    const nothing = { tours: [], lines: [], steps: [], isProved: false };
    this.timer ??= setTimeout(() => this.pending?.resolve(nothing), 1000 * GRACE);
  }

  dispose(): void {
    clearTimeout(this.timer);
    void this.worker.terminate();
  }
}
