import { constants, copyFile, mkdir } from 'node:fs/promises';
import path from 'node:path';
import { codeOf } from '../../lib/core/errors.js';
import { packagePath } from '../../lib/core/package.js';
import { notebooksIn } from './find.js';

/** Copies the package's notebooks into a folder, keeping any that are there. */
export async function init(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const source of notebooksIn(packagePath('notebooks'))) {
    const target = path.join(folder, path.basename(source));
    try {
      await copyFile(source, target, constants.COPYFILE_EXCL);
      console.log(`copied  ${target}`);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
      console.log(`kept    ${target}, which was already there`);
    }
  }
}
