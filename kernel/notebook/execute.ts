import path from 'node:path';
import type { Progress } from '../../lib/core/host.js';
import { packageVersion } from '../../lib/core/package.js';
import { Engine } from '../cells/engine.js';
import type { CellEvent } from '../cells/messages.js';
import type { CellError } from '../cells/traceback.js';
import { KERNEL_SPEC, LANGUAGE_INFO } from '../identity.js';
import { type CodeCell, type DisplayOutput, hasTag, type Notebook } from './format.js';
import { isInjected, parametersOf } from './parameters.js';

export interface ExecuteOptions {
  /** Seconds that one cell may take. */
  timeout?: number;
  signal?: AbortSignal;
  env?: NodeJS.ProcessEnv;
  /** `cell` counts all cells, from 1. */
  onProgress?: (cell: number, progress?: Progress) => void;
  onEvent?: (event: CellEvent) => void;
}

/** A cell threw, ran out of time or was interrupted. The message names the notebook, the cell and the line. */
export class CellFailure extends Error {
  override name = 'CellFailure';

  constructor(
    place: string,
    readonly error: CellError,
    cause = `${error.ename}: ${error.evalue}`,
  ) {
    super(`${place}${error.line === undefined ? '' : `, line ${error.line}`}: ${cause}`);
  }
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Stores what the engine shows in the running cell, as a Jupyter front end would. */
class OutputRecorder {
  cell?: CodeCell;
  private readonly displays = new Map<string, DisplayOutput>();

  record(event: CellEvent): void {
    if (!this.cell) return;
    const { outputs, execution_count } = this.cell;
    const last = outputs.at(-1);
    if (event.kind === 'stream') {
      if (last?.output_type === 'stream' && last.name === event.name) last.text += event.text;
      else outputs.push({ output_type: 'stream', name: event.name, text: event.text });
    } else if (event.kind === 'result') {
      outputs.push({ output_type: 'execute_result', data: event.data, metadata: {}, execution_count });
    } else if (event.kind === 'display') {
      const shown = this.displays.get(event.id) ?? { output_type: 'display_data', data: {}, metadata: {} };
      shown.data = event.data;
      this.displays.set(event.id, shown);
      if (!event.update) outputs.push(shown);
    } else if (event.kind === 'clear') outputs.length = 0;
  }
}

/** The cell's number as the user sees it in a notebook without overrides. */
export function cellNumber({ cells }: Notebook, index: number): number {
  return cells.slice(0, index + 1).filter((cell) => !isInjected(cell)).length;
}

async function runCell(
  engine: Engine,
  cell: CodeCell,
  file: string,
  number: number,
  options: ExecuteOptions,
): Promise<void> {
  const help = await engine.help(cell.source);
  if (help) return void cell.outputs.push({ output_type: 'display_data', data: { 'text/plain': help }, metadata: {} });
  const { timeout = Infinity } = options;
  let timedOut = false;
  const onTimeout = (): void => {
    timedOut = true;
    engine.interrupt();
  };
  const timer = setTimeout(onTimeout, Math.min(1000 * timeout, LONGEST_TIMER_MS));
  const running = engine.execute(cell.source, `cell ${number}`);
  if (options.signal?.aborted) engine.interrupt();
  const error = await running;
  clearTimeout(timer);
  if (!error) return;
  const { ename, evalue, traceback } = error;
  cell.outputs.push({ output_type: 'error', ename, evalue, traceback });
  const wasStopped = timedOut || options.signal?.aborted;
  if (hasTag(cell, 'raises-exception') && !wasStopped) return;
  throw new CellFailure(`${file}, cell ${number}`, error, timedOut ? `It timed out after ${timeout} s.` : undefined);
}

/** Runs all cells in a new process, in the folder of `file`. Returns a copy with the new outputs. */
export async function executeNotebook(stored: Notebook, file: string, options: ExecuteOptions = {}): Promise<Notebook> {
  const cells = stored.cells.map((cell) =>
    cell.cell_type === 'code' ? { ...cell, outputs: [], execution_count: null } : cell,
  );
  const recorder = new OutputRecorder();
  let number = 0;
  const engine = new Engine({ cwd: path.dirname(path.resolve(file)), env: options.env }, (event) => {
    if (event.kind === 'progress') options.onProgress?.(number, event.progress);
    options.onEvent?.(event);
    recorder.record(event);
  });
  const interrupt = (): void => engine.interrupt();
  options.signal?.addEventListener('abort', interrupt);
  try {
    // Starting up is not the first cell's time.
    await engine.ready;
    let count = 0;
    for (const [index, cell] of (cells as Notebook['cells']).entries()) {
      if (cell.cell_type !== 'code' || !cell.source.trim() || hasTag(cell, 'skip-execution')) continue;
      options.onProgress?.((number = cellNumber(stored, index)));
      cell.execution_count = ++count;
      recorder.cell = cell;
      await runCell(engine, cell, file, number, options);
    }
  } finally {
    options.signal?.removeEventListener('abort', interrupt);
    await engine.close();
  }
  const record = {
    format: 1 as const,
    version: packageVersion(),
    node: process.version,
    parameters: parametersOf(stored),
  };
  const metadata = { kernelspec: KERNEL_SPEC, language_info: LANGUAGE_INFO, ...stored.metadata };
  if (metadata.kernelspec.name === KERNEL_SPEC.name) metadata.language_info = LANGUAGE_INFO;
  return { ...stored, cells, metadata: { ...metadata, patrolab: { ...stored.metadata.patrolab, ...record } } };
}
