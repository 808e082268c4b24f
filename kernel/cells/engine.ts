import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { Piscina } from 'piscina';
import { Interrupted, messageOf } from '../../lib/core/errors.js';
import type { MimeBundle } from '../../lib/core/host.js';
import { packagePath } from '../../lib/core/package.js';
import type { Scope } from './checker/check.js';
import type { Completions } from './checker/complete.js';
import type { Completeness } from './checker/completeness.js';
import type * as Checker from './checker/worker.js';
import type { CellEvent, Report } from './messages.js';
import { EvaluatorProcess, type ProcessOptions } from './process.js';
import {
  type CellError,
  plainError,
  type RunCell,
  runtimeError,
  scriptName,
  TYPE_WARNING,
  typeCheckError,
} from './traceback.js';

type Requests = typeof Checker;

/** After this long without an answer to an interrupt, the cell is stuck in native code and its process is ended. */
const GIVE_UP_MS = 8000;

const IDLE_MS = 1000;

/** A cell such as `tsp.solve?` or `?tsp.solve`. */
const HELP_CELL = /^\s*(?:\?\??([\p{ID_Continue}$.]+)|([\p{ID_Continue}$.]+)\?\??)\s*$/u;

/** The cell that is being checked or, once it has a `run`, evaluated. */
interface Execution {
  run?: number;
  giveUp?: NodeJS.Timeout;
  settle: (error?: CellError) => void;
}

/**
 * Runs the cells of one notebook, for Jupyter and for the command line alike. They are checked in a worker thread and
 * evaluated in a child process, so the caller's thread is always free.
 */
export class Engine {
  /** Resolves when the checker has read the types. Cells need not wait for it. */
  readonly ready: Promise<void>;
  private readonly checker: Piscina;
  private evaluator?: EvaluatorProcess;
  private scope?: Scope;
  private readonly cells = new Map<number, RunCell>();
  private current?: Execution;
  /** Fires once, when the checker has been left alone for a while. */
  private idle?: NodeJS.Timeout;
  /** Takes the result in place of `onEvent`. */
  private onResult?: (data: MimeBundle) => void;

  /** `onEvent` also receives what timers and promises show after their cell has ended. */
  constructor(
    private readonly options: ProcessOptions,
    private readonly onEvent: (event: CellEvent) => void,
  ) {
    this.checker = new Piscina({
      filename: pathToFileURL(packagePath('dist/kernel/cells/checker/worker.js')).href,
      workerData: options.cwd,
      execArgv: [],
      minThreads: 1,
      maxThreads: 1,
      // Reading the types makes much short-lived garbage.
      resourceLimits: { maxYoungGenerationSizeMb: 192 },
    });
    // Whatever is wrong here also fails the next request, which reports it.
    this.checker.on('error', () => {});
    this.ready = this.checker.run(null).then(
      () => {},
      () => {},
    );
    this.evaluator = this.startEvaluator();
  }

  /** Uses the user's first pause to read the types that later cells will need. */
  readAheadWhenIdle(): void {
    this.idle = setTimeout(() => {
      this.idle = undefined;
      this.ask('readAhead', undefined).catch(() => {});
    }, IDLE_MS).unref();
  }

  /** Runs one cell, which errors call `label`. Resolves to its error, if it has one. */
  execute(source: string, label: string): Promise<CellError | undefined> {
    return new Promise((resolve) => {
      const execution: Execution = {
        settle: (error) => {
          clearTimeout(execution.giveUp);
          if (this.current === execution) this.current = undefined;
          resolve(error);
        },
      };
      this.current = execution;
      this.start(execution, source, label).catch((error) =>
        execution.settle(plainError('KernelError', messageOf(error))),
      );
    });
  }

  /** The value of an expression, which is not shown. */
  async evaluate(expression: string): Promise<{ data: MimeBundle } | { error: CellError }> {
    let data: MimeBundle = { 'text/plain': 'undefined' };
    this.onResult = (result) => (data = result);
    const error = await this.execute(`(${expression}\n)`, 'expression');
    this.onResult = undefined;
    return error ? { error } : { data };
  }

  /** The answer, if the cell asks for help and is not to be executed. */
  async help(source: string): Promise<string | undefined> {
    const [, before, after] = HELP_CELL.exec(source) ?? [];
    const topic = before ?? after;
    return topic && ((await this.inspect(topic, topic.length)) ?? `There is no help on ${topic}.`);
  }

  /** Stops the running cell and keeps the variables. */
  interrupt(): void {
    const { current, evaluator } = this;
    if (!current) return;
    const { name, message } = new Interrupted();
    if (current.run === undefined) return current.settle(plainError(name, message));
    evaluator?.send({ kind: 'interrupt', run: current.run });
    current.giveUp ??= setTimeout(() => void evaluator?.kill(), GIVE_UP_MS);
  }

  complete(source: string, cursor: number): Promise<Completions> {
    return this.ask('complete', { source, cursor, scope: this.scope });
  }

  inspect(source: string, cursor: number): Promise<string | undefined> {
    return this.ask('inspect', { source, cursor, scope: this.scope });
  }

  completeness(source: string): Promise<Completeness> {
    return HELP_CELL.test(source) ? Promise.resolve({ status: 'complete' }) : this.ask('completeness', source);
  }

  async close(): Promise<void> {
    const { evaluator } = this;
    this.evaluator = undefined;
    await Promise.all([evaluator?.kill(), this.checker.destroy()]);
  }

  private ask<Name extends keyof Requests>(
    name: Name,
    request: Parameters<Requests[Name]>[0],
  ): Promise<ReturnType<Requests[Name]>> {
    this.idle?.refresh();
    return this.checker.run(request, { name }) as Promise<ReturnType<Requests[Name]>>;
  }

  private async start(execution: Execution, source: string, label: string): Promise<void> {
    const checked = await this.ask('check', { source, scope: this.scope });
    if (this.current !== execution) return;
    if ('errors' in checked) return execution.settle(typeCheckError(checked.errors, label));
    if ('hint' in checked) return execution.settle({ ...plainError('UsageError', checked.hint), line: checked.line });
    for (const warning of checked.warnings)
      this.onEvent({ kind: 'stream', name: 'stderr', text: `${TYPE_WARNING}${warning}\n` });
    // A cell that fails midway keeps what it has declared, as in any Jupyter kernel.
    this.scope = checked.scope;
    const run = (execution.run = this.cells.size + 1);
    this.cells.set(run, { label, source, sourceMap: checked.script.sourceMap });
    this.evaluator ??= this.startEvaluator();
    const code = `${checked.script.code}\n//# sourceURL=${scriptName(run)}`;
    this.evaluator.send({ kind: 'run', run, code, isTimed: checked.isTimed });
  }

  private startEvaluator(): EvaluatorProcess {
    const evaluator = new EvaluatorProcess(this.options, (report) => this.receive(report));
    void evaluator.ended.then((how) => {
      if (this.evaluator !== evaluator) return;
      this.evaluator = this.scope = undefined;
      const message = `The process that runs the cells ended (${how}), and its variables are gone. Run the cells again.`;
      if (this.current) this.current.settle(plainError('KernelError', message));
      else this.onEvent({ kind: 'stream', name: 'stderr', text: `${message}\n` });
    });
    return evaluator;
  }

  private receive(report: Report): void {
    if (report.kind === 'done') {
      const { current } = this;
      const error = report.thrown && runtimeError(report.thrown, this.cells, report.run);
      // One turn lets in what the cell's child processes wrote to standard error.
      if (current?.run === report.run) setImmediate(current.settle, error);
    } else if (report.kind === 'uncaught') {
      const trace = stripVTControlCharacters(runtimeError(report.thrown, this.cells).traceback.join('\n'));
      this.onEvent({ kind: 'stream', name: 'stderr', text: `${report.origin}: ${trace}\n` });
    } else if (report.kind === 'result' && this.onResult) this.onResult(report.data);
    else this.onEvent(report);
  }
}
