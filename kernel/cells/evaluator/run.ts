import type { Runtime } from 'node:inspector';
import { Session } from 'node:inspector/promises';
import { types } from 'node:util';
import { displaySymbol, isDisplayable, plainText } from '../../../lib/core/display.js';
import { Interrupted } from '../../../lib/core/errors.js';
import type { MimeBundle, Progress } from '../../../lib/core/host.js';
import type { Thrown } from '../messages.js';
import { send } from './output.js';
import type { RunFlags } from './watchdog.js';

/** Work that ends sooner shows no progress bar. */
const QUIET_MS = 500;
const PROGRESS_EVERY_MS = 100;

const session = new Session();
session.connect();

export function describeThrown(value: unknown): Thrown {
  if (!types.isNativeError(value) && !(value instanceof Error)) {
    return { name: 'Error', message: `Uncaught ${plainText(value)}`, frames: [] };
  }
  const frames = String(value.stack).match(/^ {4}at .*/gm) ?? [];
  return { name: String(value.name), message: String(value.message), frames: frames.map((frame) => frame.trim()) };
}

/** Other libraries' values may show themselves asynchronously. */
function bundleOf(value: unknown): MimeBundle | Promise<MimeBundle> {
  return isDisplayable(value) ? value[displaySymbol]() : { 'text/plain': plainText(value) };
}

/** One run of one cell. */
export class Run {
  /** Set by the cell's script as it goes. */
  line?: number;
  value: unknown;
  thrown?: Thrown;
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

  async evaluate(expression: string): Promise<void> {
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
      else await this.showResult();
      await session.post('Runtime.releaseObjectGroup', { objectGroup: 'cell' });
    } catch (error) {
      this.thrown = describeThrown(error);
    }
    if (this.interrupted) this.interrupt();
    else this.finish(this.thrown);
  }

  interrupt(): void {
    if (this.finished) return;
    this.controller.abort(new Interrupted());
    this.finish({ ...describeThrown(this.signal.reason), frames: [] });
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

  private async showResult(): Promise<void> {
    const value: unknown = await this.value;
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
