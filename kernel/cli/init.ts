import { constants, copyFile, mkdir, readdir } from 'node:fs/promises';
import path from 'node:path';
import { codeOf } from '../../lib/core/errors.js';
import { packagePath } from '../../lib/core/package.js';
import { notebooksIn } from './find.js';

/** Copies the package's notebooks and their records into a folder, keeping any that are there. */
export async function init(folder: string): Promise<void> {
  const home = packagePath('notebooks');
  const records = (await readdir(path.join(home, 'records'))).map((name) => path.join(home, 'records', name));
  await mkdir(path.join(folder, 'records'), { recursive: true });
  for (const source of [...notebooksIn(home), ...records.filter((file) => file.endsWith('.json'))]) {
    const target = path.join(folder, path.relative(home, source));
    try {
      await copyFile(source, target, constants.COPYFILE_EXCL);
      console.log(`copied  ${target}`);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
      console.log(`kept    ${target}, which was already there`);
    }
  }
}
