import { readdirSync } from 'node:fs';
import { checkChoice } from '../lib/core/check.js';
import { packagePath } from '../lib/core/package.js';

/** The absolute path of a small example file that ships with the package, such as `'stations.csv'`. */
export function path(name: string): string {
  const files = readdirSync(packagePath('datasets/files')).filter((file) => file !== 'README.md');
  return packagePath('datasets/files', checkChoice('The file', name, files));
}
