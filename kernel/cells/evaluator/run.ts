import type { Runtime } from 'node:inspector';
import { Session } from 'node:inspector/promises';
import { Interrupted } from '../../../lib/core/errors.js';
import type { Progress } from '../../../lib/core/host.js';
import type { Thrown } from '../messages.js';
import { bundleOf } from './bundle.js';
import { send } from './output.js';
import { Resources } from './resources.js';
import { describeThrown } from './thrown.js';
import type { RunFlags } from './watchdog.js';

/** Work that ends sooner shows no progress bar. */
const QUIET_MS = 500;
const PROGRESS_EVERY_MS = 100;

const session = new Session();
session.connect();

/** Starts the clocks of `%time`. The function that it returns prints them. */
function startTiming(): () => void {
  const [started, used] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(used);
    const [cpu, wall] = [(user + system) / 1000, performance.now() - started].map((ms) =>
      ms < 1000 ? `${Number(ms.toPrecision(3))} ms` : `${(ms / 1000).toFixed(2)} s`,
    );
    send({ kind: 'stream', name: 'stdout', text: `CPU time: ${cpu}, wall time: ${wall}\n` });
  };
}

/** One run of one cell. */
export class Run {
  /** Set by the cell's script as it goes. */
  line?: number;
  value: unknown;
  thrown?: Thrown;
  readonly resources = new Resources();
  private readonly controller = new AbortController();
  private readonly lateDisplays: Promise<void>[] = [];
  private nextProgress = performance.now() + QUIET_MS;
  private writeBack?: () => void;
  private finished = false;

  constructor(
    readonly number: number,
    private readonly flags: RunFlags,
  ) {}

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  get interrupted(): boolean {
    return this.signal.aborted || (!this.finished && Atomics.load(this.flags.interrupted, 0) === this.number);
  }

  async evaluate(expression: string, isTimed: boolean): Promise<void> {
    const printTimes = isTimed ? startTiming() : undefined;
    try {
      if (this.interrupted) return this.interrupt();
      const request: Runtime.EvaluateParameterType & { replMode: true } = {
        expression,
        replMode: true,
        awaitPromise: true,
        objectGroup: 'cell',
      };
      const { exceptionDetails } = await session.post('Runtime.evaluate', request);
      if (this.interrupted) return this.interrupt();
      if (exceptionDetails)
        await this.fetchThrown(exceptionDetails.exception?.objectId, exceptionDetails.exception?.value);
      else await this.showResult(printTimes);
      await session.post('Runtime.releaseObjectGroup', { objectGroup: 'cell' });
    } catch (error) {
      this.thrown = describeThrown(error);
    }
    for (const error of await this.resources.dispose()) {
      if (!this.thrown) this.thrown = describeThrown(error);
      else (this.thrown.related ??= []).push({ relation: 'While disposing', thrown: describeThrown(error) });
    }
    if (this.interrupted) this.interrupt();
    else this.finish(this.thrown);
  }

  interrupt(): void {
    if (this.finished) return;
    this.controller.abort(new Interrupted());
    void this.resources.dispose();
    this.finish({ ...describeThrown(this.signal.reason), frames: [] });
  }

  /** Notes the start of a top-level statement. A call such as `spawnSync` returns as usual from an interrupt. */
  reach(line: number): void {
    if (this.interrupted) throw new Interrupted();
    this.line = line;
  }

  /** A top-level loop works on copies of its variables, which must be written back however it ends. */
  enterLoop(writeBack: () => void): void {
    this.writeBack = writeBack;
  }

  leaveLoop(): void {
    this.writeBack?.();
    this.writeBack = undefined;
  }

  display(value: unknown, id: string, update: boolean): void {
    const data = bundleOf(value);
    if (!(data instanceof Promise)) return send({ kind: 'display', id, update, data });
    // A placeholder keeps its place in the order.
    send({ kind: 'display', id, update, data: { 'text/plain': '…' } });
    this.lateDisplays.push(data.then((late) => send({ kind: 'display', id, update: true, data: late })));
  }

  progress(progress: Progress): void {
    if (this.finished || performance.now() < this.nextProgress) return;
    this.nextProgress = performance.now() + PROGRESS_EVERY_MS;
    send({ kind: 'progress', progress });
  }

  /** The inspector gives only a handle to a thrown object. */
  private async fetchThrown(objectId: string | undefined, primitive: unknown): Promise<void> {
    this.value = primitive;
    const functionDeclaration = 'function () { patrolabCell.result(this); }';
    if (objectId) await session.post('Runtime.callFunctionOn', { objectId, functionDeclaration });
    this.thrown = describeThrown(this.value);
  }

  private async showResult(onValue?: () => void): Promise<void> {
    const value: unknown = await this.value;
    if (!this.finished) onValue?.();
    const data = value === undefined ? {} : await bundleOf(value);
    await Promise.all(this.lateDisplays);
    // One turn lets the cell's last callbacks print, and its unhandled rejections be noticed.
    await new Promise(setImmediate);
    if (!this.finished && Object.keys(data).length > 0) send({ kind: 'result', data });
  }

  private finish(thrown: Thrown | undefined): void {
    if (this.finished) return;
    this.leaveLoop();
    send({ kind: 'done', run: this.number, thrown: thrown && { ...thrown, line: this.line } });
    this.finished = true;
    Atomics.store(this.flags.finished, 0, this.number);
  }
}
