// Loads HiGHS on first use, and again after a call into it that never came back.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Highs, InitOptions } from 'highs';

/** HiGHS's model statuses. */
export const CODE = {
  empty: 6,
  optimal: 7,
  infeasible: 8,
  unboundedOrInfeasible: 9,
  unbounded: 10,
  objectiveBound: 11,
  timeLimit: 13,
  iterationLimit: 14,
  solutionLimit: 16,
  interrupted: 17,
} as const;

export const STOPPED_CODES: readonly number[] = [
  CODE.timeLimit,
  CODE.iterationLimit,
  CODE.solutionLimit,
  CODE.interrupted,
];

/** One instance of the WebAssembly module, with its own memory. */
export class Runtime {
  private inCall = false;

  constructor(readonly highs: Highs) {}

  /** False once a call has thrown or was terminated: the instance's stack and heap may then be in any state. */
  get sound(): boolean {
    return !this.inCall;
  }

  /** Every call into HiGHS goes through here. It has no `finally`, so a throw leaves the same mark as a termination. */
  call<T>(work: () => T): T {
    this.inCall = true;
    const result = work();
    this.inCall = false;
    return result;
  }
}

let current: Runtime | undefined;

export async function loadRuntime(): Promise<Runtime> {
  if (current?.sound) return current;
  const require = createRequire(import.meta.url);
  const load = require('highs') as (options: InitOptions) => Promise<Highs>;
  const highs = await load({ wasmBinary: await readFile(require.resolve('highs/runtime')) });
  if (!current?.sound) current = new Runtime(highs);
  return current;
}
