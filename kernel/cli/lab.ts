import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { InputError } from '../../lib/core/errors.js';
import {
  type Command,
  type Environment,
  environmentWith,
  installerFor,
  isReady,
  setUp,
  succeeds,
} from '../python/environment.js';
import { install } from './install.js';

export const LAB_PACKAGES = ['jupyterlab>=4,<5'];

const WAYS_TO_START: Command[] = [
  ['jupyter-lab'],
  ['jupyter', 'lab'],
  ['python3', '-m', 'jupyterlab'],
  ['python', '-m', 'jupyterlab'],
  ['py', '-m', 'jupyterlab'],
];
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const EXIT_INTERRUPTED = 130;
const WITHOUT_LAB = '`patrolab run` and `patrolab report` work without JupyterLab.';

/** An empty line agrees. Input that has ended, as in a script, does not. */
async function agrees(question: string): Promise<boolean> {
  process.stdout.write(`${question} [Y/n] `);
  const lines = createInterface({ input: process.stdin, terminal: false });
  const [answer = 'no'] = (await Promise.race([once(lines, 'line'), once(lines, 'close')])) as string[];
  lines.close();
  if (!process.stdin.isTTY) console.log();
  return /^(y|yes)?$/i.test(answer.trim());
}

async function offerToSetUp(environment: Environment, isAgreed: boolean): Promise<void> {
  const { name } = installerFor(environment);
  const question = `Download it with ${name} into a private environment in ${environment.folder} (about 200 MB)?`;
  if (!isAgreed && !(await agrees(question))) {
    throw new InputError('Nothing was installed. Add --yes to agree, or get your own with `pip install jupyterlab`.');
  }
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    await setUp(environment, { onProgress: (text) => process.stdout.write(text), signal: controller.signal });
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    console.error('\npatrolab: The install was interrupted and undone. Run this again to start afresh.');
    process.exit(EXIT_INTERRUPTED);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/** The user's own JupyterLab, or else the private one. */
async function findLab(isAgreed: boolean): Promise<Command> {
  const own = WAYS_TO_START.find((command) => succeeds([...command, '--version']));
  if (own) return own;
  const environment = environmentWith(LAB_PACKAGES);
  if (!isReady(environment)) {
    console.log('JupyterLab was not found.');
    await offerToSetUp(environment, isAgreed).catch((error: unknown) => {
      throw error instanceof InputError ? new InputError(`${error.message}\n${WITHOUT_LAB}`) : error;
    });
  }
  return [environment.python, '-m', 'jupyterlab'];
}

/** Registers the kernel and runs JupyterLab until it ends. */
export async function lab(labArguments: string[], isAgreed: boolean): Promise<void> {
  await install();
  const [program, ...args] = await findLab(isAgreed);
  const jupyter = spawn(program, [...args, ...labArguments], { stdio: 'inherit' });
  // Ctrl-C reaches JupyterLab too, which asks before it quits.
  process.on('SIGINT', () => {});
  process.on('SIGTERM', () => jupyter.kill());
  const [code] = (await once(jupyter, 'exit')) as [number | null];
  process.exitCode = code ?? 1;
}
