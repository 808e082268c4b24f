// The process in which cells run. It holds nothing but the notebook's variables, so no cell can break the kernel.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { installHost } from '../../../lib/core/host.js';
import type { Command } from '../messages.js';
import { importFromCell } from './imports.js';
import { captureStreams, send } from './output.js';
import { describeThrown, Run } from './run.js';
import type { RunFlags } from './watchdog.js';

const sharedNumber = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));
const flags: RunFlags = { interrupted: sharedNumber(), finished: sharedNumber() };
const watchdog = new Worker(new URL('watchdog.js', import.meta.url), { workerData: flags, execArgv: [] });
let run = new Run(-1, flags);

/** Awaits the value, but never resumes if the cell that was running at the start is interrupted meanwhile. */
async function wait<T>(value: T): Promise<T> {
  const owner = run;
  try {
    return await value;
  } finally {
    if (owner.interrupted) await new Promise(() => {});
  }
}

async function* waitEach<T>(values: AsyncIterable<T>): AsyncIterable<T> {
  const owner = run;
  for await (const value of values) {
    if (owner.interrupted) await new Promise(() => {});
    yield value;
  }
}

const cellFile = path.resolve('cell.js');
const patrolabCell = {
  wait,
  waitEach,
  import: importFromCell,
  meta: { url: pathToFileURL(cellFile).href, dirname: path.dirname(cellFile), filename: cellFile },
  enterLoop: (writeBack: () => void): void => run.enterLoop(writeBack),
  leaveLoop: (): void => run.leaveLoop(),
  at: (line: number): number => (run.line = line),
  result: (value: unknown): unknown => (run.value = value),
};

captureStreams();
Error.stackTraceLimit = 40;
process.exit = (code) => {
  throw new Error(`process.exit(${code ?? ''}) was called. It ends the cell, but not the kernel.`);
};
// Ctrl-C in a terminal reaches this process too. The engine decides what it means.
process.on('SIGINT', () => {});
process.on('uncaughtException', (error) =>
  send({ kind: 'uncaught', origin: 'Uncaught exception', thrown: describeThrown(error) }),
);
process.on('unhandledRejection', (error) =>
  send({ kind: 'uncaught', origin: 'Unhandled rejection', thrown: describeThrown(error) }),
);
installHost({
  signal: () => run.signal,
  interrupted: () => run.interrupted,
  display: (value, id, update) => run.display(value, id, update),
  progress: (progress) => run.progress(progress),
});
Object.defineProperty(globalThis, 'patrolabCell', { value: patrolabCell });

const libraryLoaded = importFromCell('patrolab').then((library) => {
  Object.assign(globalThis, library, { require: createRequire(cellFile) });
});

watchdog.on('message', (command: Command) => {
  if (command.kind === 'run') {
    const next = (run = new Run(command.run, flags));
    void libraryLoaded.then(() => next.evaluate(command.code));
  } else if (command.run === run.number) run.interrupt();
});
