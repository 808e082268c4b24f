import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { packagePath } from '../../lib/core/package.js';

export const code = (source, tags = undefined, outputs = []) => ({
  cell_type: 'code',
  source,
  metadata: tags ? { tags } : {},
  execution_count: null,
  outputs,
});

export const markdown = (source) => ({ cell_type: 'markdown', source, metadata: {} });

export function notebook(cells, metadata = {}) {
  return {
    cells: cells.map((cell, i) => ({ id: `c${i}`, ...cell })),
    metadata,
    nbformat: 4 as const,
    nbformat_minor: 5,
  };
}

export const notebookText = (cells, metadata = {}) => JSON.stringify(notebook(cells, metadata));

/** Runs a program to its end. `onStart` receives the process. */
export async function runProgram(command, args, { cwd = undefined, env = {}, onStart = undefined } = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  onStart?.(child);
  const [status] = await once(child, 'close');
  return { status, output };
}

export function patrolab(cwd, args, options = {}) {
  return runProgram(process.execPath, [packagePath('dist/kernel/cli/main.js'), ...args], { cwd, ...options });
}
