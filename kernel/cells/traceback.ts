import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { Problem } from './checker/problems.js';
import type { Thrown } from './messages.js';

/** Why a cell failed, as Jupyter shows it. */
export interface CellError {
  ename: string;
  evalue: string;
  traceback: string[];
  /** The line of the failing cell, from 1. */
  line?: number;
}

/** A cell that has run; later errors may pass through its functions. */
export interface RunCell {
  /** Such as `In [3]`. */
  label: string;
  source: string;
  sourceMap: string;
}

/** Opens each line of printed text that is a warning of the compiler. */
export const TYPE_WARNING = 'TypeWarning: ';

const red = (text: string): string => `\x1b[31m${text}\x1b[0m`;
const lineOf = (source: string, line: number): string => source.split(/\r?\n/)[line - 1] ?? '';

/** The file name that a run's script has in stacks. */
export function scriptName(run: number): string {
  return `patrolab-cell-${run}`;
}

export function plainError(ename: string, evalue: string): CellError {
  return { ename, evalue, traceback: [`${red(ename)}: ${evalue}`] };
}

export function typeCheckError(problems: Problem[], label: string): CellError {
  const traceback = problems.flatMap(({ file, line, message, text, start, end }) => [
    ...`${red('TypeCheckError')}: ${file ?? label}, line ${line}: ${message}`.split('\n'),
    `    ${text}`,
    `    ${text.slice(0, start).replace(/\S/g, ' ')}${red('~'.repeat(Math.max(1, end - start)))}`,
  ]);
  const [{ file, line, message }] = problems;
  const evalue = `${message.split('\n')[0]} (${file ? `${file}, ` : ''}line ${line})`;
  return { ename: 'TypeCheckError', evalue, traceback, line: file ? undefined : line };
}

/** Maps a stack back to the cells' own lines, and drops the frames of Node and of the kernel. */
export function runtimeError(thrown: Thrown, cells: Map<number, RunCell>, failingRun?: number): CellError {
  const error = plainError(thrown.name, thrown.message);
  const show = (cell: RunCell, line: number): void => {
    error.traceback.push(`  at ${cell.label}, line ${line}: ${lineOf(cell.source, line).trim()}`);
  };
  // For these, the library's insides would only be noise.
  const isAboutTheCall = thrown.name === 'InputError' || thrown.name === 'ClaimError';
  for (const frame of new Set(thrown.frames)) {
    const [run, line, column] = (/patrolab-cell-(\d+):(\d+):(\d+)/.exec(frame) ?? []).slice(1).map(Number);
    const cell = cells.get(run);
    if (cell) {
      const original = originalPositionFor(new TraceMap(cell.sourceMap), { line, column: column - 1 }).line;
      if (original === null) continue;
      show(cell, original);
      if (run === failingRun) error.line ??= original;
    } else if (!isAboutTheCall && !/node:|[\\/]cells[\\/](evaluator|imports)[\\/]|<anonymous>\)?$/.test(frame)) {
      error.traceback.push(`  ${frame.replace(/\?edition=\d+/, '')}`);
    }
  }
  const failing = cells.get(failingRun ?? -1);
  if (failing && error.line === undefined && thrown.line !== undefined) show(failing, (error.line = thrown.line));
  for (const { relation, thrown: inner } of thrown.related ?? []) {
    const [head, ...rest] = runtimeError(inner, cells).traceback;
    error.traceback.push(`${relation}: ${head}`, ...rest);
  }
  return error;
}
