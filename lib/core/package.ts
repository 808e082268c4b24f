import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from lib/core in the tests and from dist/lib/core everywhere else.
const twoUp = fileURLToPath(new URL('../..', import.meta.url));
const root = path.resolve(twoUp, existsSync(path.join(twoUp, 'package.json')) ? '.' : '..');

/** An absolute path inside the installed package. */
export function packagePath(...parts: string[]): string {
  return path.join(root, ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
}

/** The user's folder for files that can be made or fetched again. */
export function userCachePath(...parts: string[]): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual: Partial<Record<NodeJS.Platform, string>> = {
    win32: LOCALAPPDATA,
    darwin: path.join(homedir(), 'Library/Caches'),
  };
  return path.join(XDG_CACHE_HOME || usual[process.platform] || path.join(homedir(), '.cache'), 'patrolab', ...parts);
}
