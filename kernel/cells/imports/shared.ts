// What the importer and its hooks, which run in a thread of their own, both know.
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../../lib/core/package.js';

export interface HookData {
  folder: string;
}

export const LIBRARY_URL: string = pathToFileURL(packagePath('dist/bundle/index.js')).href;
const BUILT = packagePath('dist/');

/** Marks a specifier as written in a cell. `generation` counts the changes to files that were loaded by `require`. */
export function cellRequest(specifier: string, generation: number): string {
  return `patrolab-cell:${generation}:${specifier}`;
}

export function parseCellRequest(request: string): { specifier: string; generation: string } | undefined {
  const [, generation, specifier] = /^patrolab-cell:(\d+):(.*)$/s.exec(request) ?? [];
  return generation ? { specifier, generation } : undefined;
}

/** Whether the user may edit the file while the kernel runs. */
export function isUserFile(file: string): boolean {
  return !/[\\/]node_modules[\\/]|\.node$/.test(file) && !file.startsWith(BUILT);
}

/** Changes when the file does. */
export function versionOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${stats?.mtimeMs} ${stats?.size}`;
}
