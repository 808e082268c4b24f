import { spawnSync } from 'node:child_process';
import { packagePath } from '../lib/core/package.js';
import type { PeerRun } from './benchmark.js';

/** Debian's own Python, which sees the packages that apt installs. */
export const PYTHON: string = process.env.PYTHON ?? '/usr/bin/python3';

export function hasPythonModule(name: string): boolean {
  return spawnSync(PYTHON, ['-c', `import ${name}`]).status === 0;
}

/** Runs a program that reads an instance from its input and prints `{ "seconds": …, "answer": … }`. */
export function runPeer(command: string, args: string[], input: string): PeerRun {
  // A pinned BLAS kernel would slow NumPy down.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const { status, stdout, stderr } = spawnSync(command, args, { input, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed: ${stderr}`);
  return JSON.parse(stdout) as PeerRun;
}

/** Runs a script of `bench/drivers` on the instance as JSON; undefined if Python lacks the module. */
export function runPython(script: string, needs: string, instance: unknown): PeerRun | undefined {
  if (!hasPythonModule(needs)) return undefined;
  return runPeer(PYTHON, [packagePath('bench/drivers', script)], JSON.stringify(instance));
}
