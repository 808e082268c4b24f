import { setImmediate as nextTurn } from 'node:timers/promises';
import { checkFunction, checkNumber, checkObject, refuse } from '../core/check.js';
import { Interrupted } from '../core/errors.js';
import { currentHost, type Progress } from '../core/host.js';

/** How a search ended. `'optimal'` and `'infeasible'` are proved; `'unknown'` means that it stopped with nothing. */
export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown';

/** The options of all long work. */
export interface LimitOptions {
  /** Seconds after which the search returns the best that it has. */
  timeLimit?: number;
  /** Ends the search early, as the time limit does. */
  signal?: AbortSignal;
  /** Called about ten times a second. A notebook shows a progress bar without it. */
  onProgress?: (progress: Progress) => void;
}

const REPORT_EVERY_MS = 100;
const YIELD_EVERY_MS = 50;

/** The deadline, the signal and the progress reports of one computation, shared by all its parts. */
export class Limits {
  private readonly host = currentHost();
  private readonly interrupt = this.host?.signal();
  private readonly started = performance.now();
  private readonly deadline: number;
  private lastReport = -Infinity;
  private lastYield = this.started;

  constructor(
    private readonly label: string,
    private readonly options: LimitOptions = {},
  ) {
    const { timeLimit = Infinity, signal, onProgress } = checkObject('options', options);
    this.deadline = this.started + 1000 * checkNumber('timeLimit', timeLimit, { min: 0, allowInfinity: true });
    if (signal !== undefined && !(signal instanceof AbortSignal)) refuse('signal', signal, 'an AbortSignal');
    if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  }

  /** Seconds since the start. */
  get elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Seconds until the deadline: possibly infinite, never negative. */
  get remaining(): number {
    return Math.max(0, (this.deadline - performance.now()) / 1000);
  }

  /** Whether the work should end, for whatever cause. Never throws, so it suits a solver's callback. */
  get stopRequested(): boolean {
    return this.interrupted || this.options.signal?.aborted === true || performance.now() >= this.deadline;
  }

  private get interrupted(): boolean {
    return this.interrupt?.aborted === true || this.host?.interrupted() === true;
  }

  /** Whether to return the best so far. Throws if the notebook was interrupted, so that the cell ends too. */
  reached(): boolean {
    if (this.interrupted) throw new Interrupted();
    return this.stopRequested;
  }

  /** As `reached`, but now and then lets the event loop turn, without which no timer could abort the signal. */
  async checkpoint(): Promise<boolean> {
    if (performance.now() - this.lastYield >= YIELD_EVERY_MS) {
      await nextTurn();
      this.lastYield = performance.now();
    }
    return this.reached();
  }

  /** Reports progress. Cheap to call often. */
  report(state: Pick<Progress, 'fraction' | 'detail'> = {}): void {
    const now = performance.now();
    if (now - this.lastReport < REPORT_EVERY_MS && state.fraction !== 1) return;
    this.lastReport = now;
    const progress = { label: this.label, elapsed: this.elapsed, ...state };
    if (this.options.onProgress) this.options.onProgress(progress);
    else this.host?.progress(progress);
  }

  /** Options for a solver that does a part of this work, in at most `seconds`. It draws no progress bar of its own. */
  forPart(seconds = Infinity): LimitOptions {
    return {
      timeLimit: Math.min(seconds, this.remaining),
      signal: this.options.signal,
      onProgress: ({ detail }) => this.report({ detail }),
    };
  }
}
