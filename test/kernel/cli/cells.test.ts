import path from 'node:path';
import { expect, test } from 'vitest';
import { readNotebook } from '../../../kernel/notebook/file.js';
import { temporaryFolder } from '../../folders.js';
import { code, notebookText, patrolab } from '../notebooks.js';

const cells = [
  code("const mode = 'quick', n = 1, seeds = [0]", ['parameters']),
  code("[mode === 'quick', n === 1, seeds.length]"),
  code('stats.fitLine?'),
];

test('a run compares parameters that were set, and answers name?', async () => {
  const folder = temporaryFolder({ 'a.ipynb': notebookText(cells) });
  expect(await patrolab(folder, ['run', '--set', 'mode=paper', '--set', 'n=2', '--set', 'seeds=1,2,3'])).toMatchObject({
    status: 0,
  });
  expect((await readNotebook(path.join(folder, 'a.ipynb'))).cells.slice(-2)).toMatchObject([
    { outputs: [{ data: { 'text/plain': '[ false, false, 3 ]' } }] },
    { outputs: [{ data: { 'text/plain': expect.stringContaining('least-squares line') } }] },
  ]);
});

test('text for a number is wrong usage', async () => {
  expect(await patrolab(temporaryFolder({ 'a.ipynb': notebookText(cells) }), ['run', '--set', 'n=abc'])).toEqual({
    status: 2,
    output: 'patrolab: a.ipynb: n must be a number, but --set gives "abc".\n',
  });
});
