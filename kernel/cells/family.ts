// The evaluator leads a process group, which holds all that its cells start. Windows has a tree of processes instead.
import { spawnSync } from 'node:child_process';

export const HAS_GROUPS: boolean = process.platform !== 'win32';

function signal(id: number, name: NodeJS.Signals): void {
  try {
    process.kill(id, name);
  } catch {
    // It has ended already.
  }
}

/** Ends an evaluator and all that its cells started. */
export function endFamily(evaluator: number | undefined): void {
  if (evaluator === undefined) return;
  if (HAS_GROUPS) signal(-evaluator, 'SIGKILL');
  else spawnSync('taskkill', ['/pid', String(evaluator), '/t', '/f']);
}

/** In the evaluator: does to its cells' processes what Ctrl-C does in a terminal. */
export function interruptFamily(): void {
  if (HAS_GROUPS) signal(-process.pid, 'SIGINT');
}

/** In the evaluator: ends its cells' processes, where `ps` can list them. */
export function endOffspring(): void {
  if (!HAS_GROUPS) return;
  const { stdout, pid: lister } = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'pgid='], { encoding: 'utf8' });
  for (const line of stdout?.split('\n') ?? []) {
    const [id, group] = line.trim().split(/\s+/).map(Number);
    if (group === process.pid && id !== process.pid && id !== lister) signal(id, 'SIGKILL');
  }
}
