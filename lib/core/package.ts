import { existsSync, readFileSync } from 'node:fs';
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
