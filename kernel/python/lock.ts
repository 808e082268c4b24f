// A lock file that names its holder, who keeps touching it. So one that a crash left is soon told from one in use.
import { readFileSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../../lib/core/errors.js';

const BEAT_MS = 500;
/** Longer rides out a busy holder; shorter recovers sooner from a crash on another machine with the same home folder. */
const STALE_MS = 30_000;

const nameOf = (id: number): string => `process ${id} on ${hostname()}`;

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Takes the lock, or tells who has it. The answer is empty if it is worth trying again. */
function take(file: string): string | undefined {
  try {
    return void writeFileSync(file, nameOf(process.pid), { flag: 'wx' });
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
  try {
    const holder = readFileSync(file, 'utf8');
    const id = Number(holder.split(' ')[1]);
    const isGone = holder === nameOf(id) && !isRunning(id);
    if (!isGone && Date.now() - statSync(file).mtimeMs < STALE_MS) return holder;
    rmSync(file);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
  return '';
}

export async function withLock(
  file: string,
  { onWait, signal }: { onWait: (holder: string) => void; signal?: AbortSignal },
  work: () => Promise<void>,
): Promise<void> {
  let told = '';
  for (let holder = take(file); holder !== undefined; holder = take(file)) {
    if (holder && holder !== told) onWait((told = holder));
    await sleep(BEAT_MS, undefined, { signal });
  }
  const beat = setInterval(() => utimes(file, new Date(), new Date(), () => {}), BEAT_MS);
  try {
    await work();
  } finally {
    clearInterval(beat);
    rmSync(file, { force: true });
  }
}
