// What the library may ask of the program that runs it. The kernel installs a host; plain Node has none.

/** One value in several forms, by MIME type, as Jupyter stores it. Images are in base 64. */
export type MimeBundle = Record<string, unknown>;

/** How far a long computation has come. */
export interface Progress {
  /** What is being computed. */
  label: string;
  /** The share that is done, from 0 to 1, where that is known. */
  fraction?: number;
  /** Seconds since the start. */
  elapsed: number;
  /** The state in a few words, such as the best value and the bound. */
  detail?: string;
}

export interface Host {
  /** Aborts when the running cell is interrupted, once the event loop turns. */
  signal(): AbortSignal;
  /** Whether the running cell was interrupted. Works in code that never yields. */
  interrupted(): boolean;
  /** Shows a value under an id, or replaces what was shown under it. */
  display(value: unknown, id: string, update: boolean): void;
  /** Draws the running cell's progress bar, which goes away when the cell ends. */
  progress(progress: Progress): void;
}

// A registered symbol, so that every copy of the library finds the same host.
const hostKey = Symbol.for('patrolab.host');
const globals = globalThis as unknown as Record<symbol, Host | undefined>;

export function currentHost(): Host | undefined {
  return globals[hostKey];
}

export function installHost(host: Host | undefined): void {
  globals[hostKey] = host;
}
