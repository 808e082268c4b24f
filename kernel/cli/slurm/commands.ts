// Slurm's commands.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { codeOf, InputError, messageOf } from '../../../lib/core/errors.js';

async function slurm(command: string, args: string[]): Promise<string> {
  // In a group of its own, so that Ctrl-C cannot end sbatch between submitting a job and naming it.
  const child = spawn(command, args, { detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const [output, errors] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]).catch(
    (error) => {
      throw codeOf(error) === 'ENOENT' ? new InputError(`--slurm needs ${command}, which is not on the PATH.`) : error;
    },
  );
  if (child.exitCode !== 0) throw new InputError(`${command} failed: ${errors.trim()}`);
  return output;
}

export const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

/** Submits a job array, and returns its id. The user's arguments may override `defaults`. */
export async function submit(tasks: number[], script: string, defaults: string[], own: string[]): Promise<string> {
  const answer = await slurm('sbatch', [
    ...defaults,
    ...own,
    '--parsable',
    `--array=${tasks.join()}`,
    '--wrap',
    script,
  ]);
  const id = /^(\d+)(;.*)?$/m.exec(answer)?.[1];
  if (!id) throw new InputError(`sbatch named no job, but said: ${answer.trim() || 'nothing'}`);
  return id;
}

/** The state of each task of these arrays that is still in the queue. Undefined if the controller does not answer. */
export async function queued(ids: string[]): Promise<Map<number, string> | undefined> {
  try {
    const lines = await slurm('squeue', ['--noheader', '--array', '--format=%K %T', `--jobs=${ids.join()}`]);
    return new Map(Array.from(lines.matchAll(/^(\d+) (\w+)/gm), ([, task, state]) => [Number(task), state]));
  } catch (error) {
    if (/not on the PATH/.test(messageOf(error))) throw error;
    return /Invalid job id/i.test(messageOf(error)) ? new Map() : undefined;
  }
}

export async function cancel(ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await slurm('scancel', ['--quiet', ...ids]).catch((error) =>
    console.error(`The jobs ${ids.join(', ')} may still be running. ${messageOf(error)}`),
  );
}
