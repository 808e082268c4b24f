// What the engine and its evaluator process say to each other.
import type { MimeBundle, Progress } from '../../lib/core/host.js';

/** The descriptor on which the evaluator reads commands, one JSON object a line. */
export const COMMAND_DESCRIPTOR = 3;

export type Command = { kind: 'run'; run: number; code: string; isTimed: boolean } | { kind: 'interrupt'; run: number };

/** Something that a cell shows. */
export type CellEvent =
  | { kind: 'stream'; name: 'stdout' | 'stderr'; text: string }
  | { kind: 'display'; id: string; update: boolean; data: MimeBundle }
  | { kind: 'result'; data: MimeBundle }
  | { kind: 'progress'; progress: Progress }
  | { kind: 'clear' };

/** A thrown value, as text. */
export interface Thrown {
  name: string;
  message: string;
  /** The `at …` lines of its stack. */
  frames: string[];
  /** The cell's line on which the running top-level statement starts. */
  line?: number;
  /** Its `cause`, and the errors that it gathers. */
  related?: { relation: string; thrown: Thrown }[];
}

export type Report =
  CellEvent | { kind: 'done'; run: number; thrown?: Thrown } | { kind: 'uncaught'; origin: string; thrown: Thrown };

/**
 * Reports share standard output with whatever child processes and native code write there, which keeps all of it in
 * order. A report is the marker, its JSON and a line break.
 */
export function reportMarker(token: string): string {
  return `\x1e${token}`;
}
