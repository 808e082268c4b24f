// The process in which cells run. It holds nothing but the notebook's variables, so no cell can break the kernel.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { provideDecoratorMetadata } from '../../../lib/core/decorators.js';
import { installHost } from '../../../lib/core/host.js';
import { createImporter } from '../imports/importer.js';
import type { Command } from '../messages.js';
import { captureStreams, send } from './output.js';
import { Run } from './run.js';
import { runShell } from './shell.js';
import { describeThrown } from './thrown.js';
import type { RunFlags } from './watchdog.js';

// The signal that interrupts the processes of a cell reaches this one too.
process.on('SIGINT', () => {});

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

/** Makes a `var` a property of `globalThis` too, as in a script. Gives its value, if it has one yet. */
function hoist(name: string, get: () => unknown, set: (value: unknown) => void): unknown {
  if (!(name in globalThis))
    Object.defineProperty(globalThis, name, { get, set, configurable: true, enumerable: true });
  try {
    return get();
  } catch {
    return undefined;
  }
}

const cellFile = path.resolve('cell.js');
const importer = createImporter(path.dirname(cellFile));
const patrolabCell = {
  wait,
  waitEach,
  hoist,
  import: importer.import,
  shell: runShell,
  use: (value: unknown): unknown => run.resources.add(value, false),
  useAsync: (value: unknown): unknown => run.resources.add(value, true),
  meta: { url: pathToFileURL(cellFile).href, dirname: path.dirname(cellFile), filename: cellFile },
  enterLoop: (writeBack: () => void): void => run.enterLoop(writeBack),
  leaveLoop: (): void => run.leaveLoop(),
  at: (line: number): void => run.reach(line),
  result: (value: unknown): unknown => (run.value = value),
};

captureStreams();
Error.stackTraceLimit = 40;
provideDecoratorMetadata();
process.exit = (code) => {
  throw new Error(`process.exit(${code ?? ''}) was called. It ends the cell, but not the kernel.`);
};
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

const libraryLoaded = importer.import('patrolab').then((library) => {
  Object.assign(globalThis, library, { require: importer.require });
});

watchdog.on('message', (command: Command) => {
  if (command.kind === 'run') {
    const next = (run = new Run(command.run, flags));
    void libraryLoaded.then(() => next.evaluate(command.code, command.isTimed));
  } else if (command.run === run.number) run.interrupt();
});
