// Notices which files a task reads, by watching `node:fs` in its worker.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { packagePath } from '../../core/package.js';
import { fingerprintOf, type Input, MISSING } from './inputs.js';

type Use = 'file' | 'listing' | 'write';
type Method = (...args: unknown[]) => unknown;

/** Each is watched in its plain, `Sync` and promised forms. */
const USES: Record<string, Use> = {
  readFile: 'file',
  open: 'file',
  createReadStream: 'file',
  exists: 'file',
  access: 'file',
  stat: 'file',
  readdir: 'listing',
  opendir: 'listing',
  writeFile: 'write',
  appendFile: 'write',
  createWriteStream: 'write',
};

/** The cache's key stands for these already. */
const LIBRARY_FOLDERS = ['dist/', 'datasets/', 'package.json'].map((name) => packagePath(name));
const isInstalled = (file: string): boolean =>
  /[\\/]node_modules[\\/]/.test(file) || LIBRARY_FOLDERS.some((folder) => file.startsWith(folder));

function pathOf(target: unknown): string | undefined {
  if (target instanceof URL) return target.protocol === 'file:' ? fileURLToPath(target) : undefined;
  return typeof target === 'string' || Buffer.isBuffer(target) ? path.resolve(String(target)) : undefined;
}

/** Call it once in a worker. The function that it returns lists what was read since it was last called. */
export function watchReads(): () => Input[] {
  const read = new Map<string, Input>();
  const written = new Set<string>();
  const note = (use: Use, target: unknown): void => {
    const file = pathOf(target);
    if (file === undefined || isInstalled(file)) return;
    const name = path.relative('', file) || '.';
    if (use === 'write') written.add(name);
    else if (!read.has(use + name)) {
      // Entered first, because taking the fingerprint comes here again.
      const input: Input = [use, name, MISSING];
      read.set(use + name, input);
      input[2] = fingerprintOf(use, name);
    }
  };
  for (const [name, use] of Object.entries(USES)) {
    for (const [owner, key] of [
      [fs, name],
      [fs, `${name}Sync`],
      [fs.promises, name],
    ] as [object, string][]) {
      const methods = owner as Record<string, Method | undefined>;
      const original = methods[key];
      if (!original) continue;
      methods[key] = new Proxy(original, {
        apply(method, receiver, args: unknown[]): unknown {
          const opensToWrite = name === 'open' && typeof args[1] === 'string' && /[wa]/.test(args[1]);
          note(opensToWrite ? 'write' : use, args[0]);
          return Reflect.apply(method, receiver, args);
        },
      });
    }
  }
  syncBuiltinESMExports();
  return () => {
    // What the task wrote or removed is its own scratch, and no input.
    const isScratch = ([kind, name, before]: Input): boolean =>
      written.has(name) || (before !== MISSING && fingerprintOf(kind, name) === MISSING);
    const inputs = [...read.values()].filter((input) => !isScratch(input));
    read.clear();
    written.clear();
    return inputs;
  };
}
