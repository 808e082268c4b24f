import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Runs a cell's `!command`. It writes to the evaluator's own pipes, so its output shows as it comes. */
export async function runShell(command: string): Promise<void> {
  const child = spawn(command, { shell: true, stdio: ['ignore', 'inherit', 'inherit'] });
  const [code, signal] = (await once(child, 'exit')) as [number | null, string | null];
  if (code === 0) return;
  const error = new Error(`The command ended with ${signal ?? `exit code ${code}`}.`);
  throw Object.assign(error, { name: 'ShellError' });
}
