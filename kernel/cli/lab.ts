import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { InputError } from '../../lib/core/errors.js';
import { install } from './install.js';

const WAYS_TO_START = [
  ['jupyter-lab'],
  ['jupyter', 'lab'],
  ['python3', '-m', 'jupyterlab'],
  ['python', '-m', 'jupyterlab'],
  ['py', '-m', 'jupyterlab'],
];

/** Registers the kernel and runs the user's JupyterLab until it ends. */
export async function lab(labArguments: string[]): Promise<void> {
  await install();
  const works = ([command, ...args]: string[]): boolean => spawnSync(command, [...args, '--version']).status === 0;
  const [command, ...args] = WAYS_TO_START.find(works) ?? [];
  if (!command) {
    throw new InputError(
      'JupyterLab was not found. Get it with `pip install jupyterlab` or `conda install -c conda-forge jupyterlab`, ' +
        'then run this again. `patrolab report` works without it.',
    );
  }
  const jupyter = spawn(command, [...args, ...labArguments], { stdio: 'inherit' });
  // Ctrl-C reaches JupyterLab too, which asks before it quits.
  process.on('SIGINT', () => {});
  process.on('SIGTERM', () => jupyter.kill());
  const [code] = (await once(jupyter, 'exit')) as [number | null];
  process.exitCode = code ?? 1;
}
