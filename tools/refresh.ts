// Brings what the manual takes from the notebooks up to date: the lists of claims, and a picture from each.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { notebooksIn } from '../kernel/cli/find.js';
import { readNotebook } from '../kernel/notebook/file.js';
import { hasTag } from '../kernel/notebook/format.js';
import { bundlesOf } from '../kernel/report/claims.js';
import { packagePath } from '../lib/core/package.js';
import { writeText } from '../lib/io/text.js';
import { claimSections, FIRST_HEADING, storedClaims } from './reproduction.js';

const page = packagePath('docs/reproduction.md');
const [introduction] = (await readFile(page, 'utf8')).split(FIRST_HEADING);
await writeText(page, introduction + claimSections(await storedClaims()));

for (const file of notebooksIn(packagePath('notebooks'))) {
  const thumbnails = (await readNotebook(file)).cells.filter((cell) => hasTag(cell, 'thumbnail'));
  const picture = bundlesOf(thumbnails).find((bundle) => 'image/png' in bundle)?.['image/png'];
  if (typeof picture !== 'string') throw new Error(`${file} has no figure in a cell tagged 'thumbnail'.`);
  await writeText(packagePath('docs/images', `${path.parse(file).name}.png`), Buffer.from(picture, 'base64'));
}
