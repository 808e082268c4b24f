import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Writable } from 'node:stream';
import { packagePath } from '../../lib/core/package.js';
import { endFamily, HAS_GROUPS } from './family.js';
import { type Command, COMMAND_DESCRIPTOR, type Report, reportMarker } from './messages.js';

/** Splits the evaluator's standard output into its reports and the raw text between them. */
export class ReportReader {
  private pending = '';
  private inReport = false;

  constructor(
    private readonly marker: string,
    private readonly onReport: (report: Report) => void,
  ) {}

  push(chunk: string): void {
    this.pending += chunk;
    // A large report arrives in many chunks; do not search it again for each.
    if (this.inReport && !chunk.includes('\n')) return;
    while (this.inReport ? this.takeReport() : this.takeText());
  }

  private takeReport(): boolean {
    const end = this.pending.indexOf('\n');
    if (end < 0) return false;
    // An interrupt can cut a report short, and then the next one follows on the same line.
    const json = this.pending.slice(0, end).split(this.marker).at(-1) ?? '';
    this.pending = this.pending.slice(end + 1);
    this.inReport = false;
    let report: Report;
    try {
      report = JSON.parse(json) as Report;
    } catch {
      report = { kind: 'stream', name: 'stdout', text: `${json}\n` };
    }
    this.onReport(report);
    return true;
  }

  private takeText(): boolean {
    let end = this.pending.indexOf(this.marker);
    this.inReport = end >= 0;
    if (!this.inReport) {
      // Hold back what may be the first part of a marker.
      end = this.pending.lastIndexOf(this.marker[0]);
      if (end < 0 || !this.marker.startsWith(this.pending.slice(end))) end = this.pending.length;
    }
    if (end > 0) this.onReport({ kind: 'stream', name: 'stdout', text: this.pending.slice(0, end) });
    this.pending = this.pending.slice(this.inReport ? end + this.marker.length : end);
    return this.inReport;
  }
}

export interface ProcessOptions {
  /** The folder from which cells import and read files. */
  cwd: string;
  env?: NodeJS.ProcessEnv;
}

/** The engine's end of an evaluator process. */
export class EvaluatorProcess {
  /** How the process ended, once it has. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private readonly commands: Writable;

  constructor({ cwd, env }: ProcessOptions, onReport: (report: Report) => void) {
    const token = randomUUID();
    // Ending a callback midway unbalances the stack of async ids, which Node would take for corruption.
    const args = ['--no-force-async-hooks-checks', packagePath('dist/kernel/cells/evaluator/main.js'), token];
    this.child = spawn(process.execPath, args, {
      cwd,
      // Outputs are stored and compared, so they must not depend on the terminal.
      env: { ...process.env, FORCE_COLOR: undefined, ...env },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      detached: HAS_GROUPS,
    });
    const reader = new ReportReader(reportMarker(token), onReport);
    this.child.stdout?.setEncoding('utf8').on('data', (chunk: string) => reader.push(chunk));
    this.child.stderr
      ?.setEncoding('utf8')
      .on('data', (text: string) => onReport({ kind: 'stream', name: 'stderr', text }));
    // A write fails only if the process is gone, which `ended` reports.
    this.commands = (this.child.stdio[COMMAND_DESCRIPTOR] as Writable).on('error', () => {});
    this.ended = new Promise((resolve) => {
      this.child.on('exit', (code, signal) => resolve(signal ?? `exit code ${code}`));
      this.child.on('error', ({ message }) => resolve(message));
    });
    // What its cells started must not outlive a crash either.
    this.child.on('exit', () => HAS_GROUPS && endFamily(this.child.pid));
  }

  send(command: Command): void {
    this.commands.write(`${JSON.stringify(command)}\n`);
  }

  async kill(): Promise<void> {
    if (this.child.exitCode === null && this.child.signalCode === null) endFamily(this.child.pid);
    await this.ended;
    // A process that a cell detached may still hold the pipes.
    for (const stream of this.child.stdio) stream?.destroy();
  }
}
