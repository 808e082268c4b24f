import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../lib/core/errors.js';

export function notebooksIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  const names = readdirSync(folder).filter((name) => name.endsWith('.ipynb') && !name.startsWith('.'));
  return names.sort().map((name) => path.join(folder, name));
}

function expand(given: string): string[] {
  if (!statSync(given, { throwIfNoEntry: false })?.isDirectory()) return [given];
  const found = notebooksIn(given);
  if (found.length === 0) throw new InputError(`The folder ${given} holds no notebook.`);
  return found;
}

/** The given files and those in the given folders, each once; by default those in `notebooks/`, or else here. */
export function findNotebooks(given: string[]): string[] {
  const found =
    given.length > 0 ? given.flatMap(expand) : ['notebooks', '.'].map(notebooksIn).find((list) => list.length);
  if (!found)
    throw new InputError('There is no notebook here or in notebooks/. `patrolab init` copies the examples here.');
  return [...new Map(found.map((file) => [path.resolve(file), file])).values()];
}
