// Node's types are two thirds of all that the compiler reads at start-up, and most cells need only a few of them.
import type * as TypeScript from 'typescript';

/** The files of `@types/node` with the console, the timers, the clock, and the signals that the library takes. */
export const EVERYDAY_FILES = ['console', 'timers', 'perf_hooks', 'web-globals/abortcontroller', 'web-globals/events'];

export const WITH_ALL_OF_NODE: TypeScript.CompilerOptions = { types: ['node'] };

/** Whether a type of Node could be missing for this cell without the compiler saying so. */
export function mayHideMissingTypes(source: string): boolean {
  return /\b(import|globalThis|declare)\b|@ts-/.test(source);
}
