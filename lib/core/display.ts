import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { currentHost, type MimeBundle } from './host.js';

/** The method by which a value shows itself in a notebook. Deno's kernel honours it too. */
export const displaySymbol: unique symbol = Symbol.for('Jupyter.display');

/** A value with a rich form in notebooks. */
export interface Displayable {
  [displaySymbol](): MimeBundle;
}

/** Something shown by `display`. */
export interface DisplayHandle {
  /** Replaces it, in place, by another value. */
  update(value: unknown): void;
}

export function isDisplayable(value: unknown): value is Displayable {
  return typeof (value as Partial<Displayable> | null | undefined)?.[displaySymbol] === 'function';
}

/** The plain form of any value, as a notebook prints it. */
export function plainText(value: unknown): string {
  return inspect(value, { depth: 4, breakLength: 100 });
}

type TslabWriter = (message: object, update: boolean) => void;

/** The output channel of a stock tslab kernel, if this process is one. It may be another copy of tslab than ours. */
function stockTslabWriter(): TslabWriter | undefined {
  return Object.entries(createRequire(import.meta.url).cache)
    .filter(([file]) => /tslab[\\/]dist[\\/]jupyter\.js$/.test(file))
    .map(([, loaded]) => (loaded?.exports as { lastWriteDisplayData?: TslabWriter }).lastWriteDisplayData)
    .find(Boolean);
}

function show(value: unknown, id: string, update: boolean): void {
  const host = currentHost();
  if (host) return host.display(value, id, update);
  const write = stockTslabWriter();
  if (!write) return console.log(value);
  const data = isDisplayable(value) ? value[displaySymbol]() : { 'text/plain': plainText(value) };
  write({ data, metadata: {}, transient: { display_id: id } }, update);
}

/**
 * Shows a figure, a table or any other value in the middle of a cell. Outside a notebook it prints the value.
 * @example
 * const status = display('starting');
 * status.update('done');
 */
export function display(value: unknown): DisplayHandle {
  const id = randomUUID();
  show(value, id, false);
  const handle: DisplayHandle = { update: (next) => show(next, id, true) };
  // As a cell's last value, the handle itself shows nothing.
  return Object.defineProperties(handle, {
    [displaySymbol]: { value: () => ({}) },
    [inspect.custom]: { value: () => '' },
  });
}
