// Runs whole solves on another thread: this one stays free for timers, and a solve that will not stop can be ended.
import { Worker } from 'node:worker_threads';
import { packagePath } from '../core/package.js';
import type { Limits } from '../experiment/limits.js';
import type { Job, Update } from './worker.js';

const POLL_EVERY_MS = 20;
/** HiGHS does not look at its callbacks in presolve or in long relaxations. */
const GRACE_MS = 500;

let idle: Worker | undefined;

function takeWorker(): Worker {
  const worker = idle ?? new Worker(packagePath('dist/lib/optimize/worker.js'), { execArgv: [] });
  idle = undefined;
  worker.ref();
  return worker;
}

function keep(worker: Worker): void {
  if (idle) return void worker.terminate();
  idle = worker;
  worker.unref();
}

/** Resolves when the job has ended, by itself or by the limits. Rejects if HiGHS aborts or `onUpdate` throws. */
export function runJob(job: Omit<Job, 'stop'>, limits: Limits, onUpdate: (update: Update) => void): Promise<void> {
  const worker = takeWorker();
  const stop = new Int32Array(new SharedArrayBuffer(4));
  let askedAt = Infinity;
  return new Promise((resolve, reject) => {
    const detach = (): void => {
      clearInterval(poll);
      worker.off('message', receive).off('error', fail);
    };
    const abandon = (): void => {
      detach();
      void worker.on('error', () => {}).terminate();
    };
    const fail = (error: Error): void => {
      abandon();
      reject(error);
    };
    const receive = (update: Update): void => {
      try {
        onUpdate(update);
      } catch (error) {
        return fail(error as Error);
      }
      if (update.code === undefined) return;
      detach();
      keep(worker);
      resolve();
    };
    const poll = setInterval(() => {
      if (!limits.stopRequested) return;
      Atomics.store(stop, 0, 1);
      askedAt = Math.min(askedAt, performance.now());
      if (performance.now() - askedAt < GRACE_MS) return;
      abandon();
      resolve();
    }, POLL_EVERY_MS);
    worker.on('message', receive).on('error', fail);
    worker.postMessage({ ...job, stop });
  });
}
