// Runs the points of one sweep, in a worker thread.
import { compileFunction } from 'node:vm';
import { workerData } from 'piscina';
import type { Job, Outcome } from './job.js';
import { pack, unpack } from './portable.js';

type Task = (point: unknown) => unknown;

const { job, library } = workerData as { job: Job; library: string };

// Tasks see the library without an import, as cells do.
Object.assign(globalThis, await import(library));

const definitions = Object.entries(job.functions).map(([name, source]) => `const ${name} = ${source};`);
const bind = compileFunction(`${definitions.join('\n')}\nreturn ${job.task};`, Object.keys(job.data)) as (
  ...data: unknown[]
) => Task;

export default async function runPoint(point: unknown): Promise<Outcome> {
  // Fresh data for each point, so that a task which changes it cannot affect the next.
  const task = bind(...Object.values(structuredClone(job.data)).map(unpack));
  const started = performance.now();
  try {
    const value = await task(unpack(point));
    return { seconds: (performance.now() - started) / 1000, value: pack(value) };
  } catch (error) {
    if (!(error instanceof ReferenceError)) throw error;
    throw new Error(`${error.message}. A task runs in a worker: pass the variables that it reads in the option uses.`);
  }
}

/** Answers once the library is loaded. */
export function ready(): boolean {
  return true;
}
