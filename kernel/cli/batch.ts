// Runs several notebooks side by side, and tells the user how each ended.
import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { stripVTControlCharacters } from 'node:util';
import { InputError, messageOf } from '../../lib/core/errors.js';
import { formatSeconds } from '../../lib/core/text.js';
import { SWEEP_FAILURE } from '../../lib/experiment/sweep/shard.js';
import type { CellEvent } from '../cells/messages.js';
import { CellFailure, executeNotebook, type ExecuteOptions } from '../notebook/execute.js';
import { readNotebook } from '../notebook/file.js';
import type { Notebook } from '../notebook/format.js';
import { parametersOf } from '../notebook/parameters.js';
import { StatusBoard } from './status.js';

export interface BatchOptions {
  set?: Map<string, string>;
  jobs?: number;
  timeout?: number;
}

export interface Job {
  file: string;
  stored: Notebook;
  /** Runs a notebook as this job, with progress, the time-out and Ctrl-C. */
  execute: (notebook: Notebook, options?: ExecuteOptions) => Promise<Notebook>;
  /** The warnings of sweeps that went on without some of their points, filled by `execute`. */
  sweepFailures: readonly string[];
  /** Aborts at Ctrl-C. */
  signal: AbortSignal;
  /** Shows how far the job is. A log gets each new `state`, but not its `detail`. */
  show: (state: string, detail: string) => void;
}

export interface Outcome {
  file: string;
  stored?: Notebook;
  /** Why it failed, in one line or several. */
  error?: string;
}

export const EXIT_INTERRUPTED = 130;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];

export function warns(event: CellEvent, words: string): event is Extract<CellEvent, { kind: 'stream' }> {
  return event.kind === 'stream' && event.name === 'stderr' && event.text.includes(words);
}

async function load(file: string): Promise<Outcome> {
  try {
    return { file, stored: await readNotebook(file) };
  } catch (error) {
    return { file, error: messageOf(error) };
  }
}

function checkParameterNames(names: Iterable<string>, notebooks: Notebook[]): void {
  const known = new Set(notebooks.flatMap((notebook) => Object.keys(parametersOf(notebook))));
  for (const name of names) {
    if (known.has(name)) continue;
    const hint = known.size > 0 ? `The parameters are ${[...known].join(', ')}.` : "No cell is tagged 'parameters'.";
    throw new InputError(`--set names '${name}', which is no parameter of these notebooks. ${hint}`);
  }
}

function checkLanguage(file: string, { metadata }: Notebook): void {
  const language = metadata.kernelspec?.language ?? metadata.language_info?.name ?? 'typescript';
  if (/^(type|java)script$/i.test(language)) return;
  throw new InputError(`${file} is a ${language} notebook, but patrolab runs TypeScript.`);
}

function describeFailure(file: string, error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (!(error instanceof CellFailure)) return `${file}: ${messageOf(error)}`;
  return stripVTControlCharacters([error.message, ...error.error.traceback.slice(1)].join('\n      '));
}

/** Does `work` for each notebook; what it returns is added to the notebook's line. Sets the exit code. */
export async function runBatch(
  files: string[],
  options: BatchOptions,
  work: (job: Job) => Promise<string | void>,
): Promise<Outcome[]> {
  const outcomes = await Promise.all(files.map(load));
  const notebooks = outcomes.flatMap(({ stored }) => stored ?? []);
  if (notebooks.length > 0) checkParameterNames(options.set?.keys() ?? [], notebooks);

  const controller = new AbortController();
  const { signal } = controller;
  setMaxListeners(0, signal);
  const onInterrupt = (): void => (signal.aborted ? process.exit(EXIT_INTERRUPTED) : controller.abort());
  for (const name of STOP_SIGNALS) process.on(name, onInterrupt);

  const board = new StatusBoard();
  const runOne = async (outcome: Outcome): Promise<void> => {
    const { file, stored } = outcome;
    if (!stored) return board.finish(file, `FAIL  ${outcome.error}`, true);
    const started = performance.now();
    const onProgress: ExecuteOptions['onProgress'] = (cell, progress) =>
      board.update(
        file,
        [`cell ${cell} of ${stored.cells.length}`, progress?.label, progress?.detail].filter(Boolean).join(', '),
      );
    const sweepFailures: string[] = [];
    const execute: Job['execute'] = async (notebook, more) => {
      checkLanguage(file, notebook);
      const onEvent: ExecuteOptions['onEvent'] = (event) => {
        if (warns(event, SWEEP_FAILURE)) sweepFailures.push(event.text.trim());
        more?.onEvent?.(event);
      };
      const executed = await executeNotebook(notebook, file, {
        timeout: options.timeout,
        signal,
        onProgress,
        ...more,
        onEvent,
      });
      if (signal.aborted) throw new Error('It was interrupted.');
      return executed;
    };
    try {
      const show: Job['show'] = (state, detail) => board.announce(file, state, detail);
      const note = await work({ file, stored, execute, sweepFailures, signal, show });
      const line = `ok    ${file} (${formatSeconds((performance.now() - started) / 1000)})${note ?? ''}`;
      board.finish(file, [line, ...sweepFailures].join('\n      warning: '), false);
    } catch (error) {
      outcome.error = describeFailure(file, error);
      board.finish(file, `FAIL  ${outcome.error}`, true);
    }
  };
  const queue = [...outcomes];
  const lanes = Array.from({ length: Math.min(queue.length, options.jobs ?? availableParallelism()) }, async () => {
    for (let next = queue.shift(); next && !signal.aborted; next = queue.shift()) await runOne(next);
  });
  await Promise.all(lanes);
  for (const name of STOP_SIGNALS) process.off(name, onInterrupt);

  const failed = outcomes.filter(({ error }) => error !== undefined).length;
  if (!signal.aborted && outcomes.length > 1)
    console.log(`notebooks: ${outcomes.length - failed} passed, ${failed} failed`);
  process.exitCode = signal.aborted ? EXIT_INTERRUPTED : failed > 0 ? 1 : 0;
  return outcomes;
}
