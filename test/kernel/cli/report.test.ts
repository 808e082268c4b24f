import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../folders.js';
import { code, markdown, notebookText, patrolab } from '../notebooks.js';

const stored = [{ output_type: 'stream', name: 'stdout', text: 'stored text' }];
const text = notebookText([
  markdown('# Title'),
  code('const n = 6;', ['parameters']),
  code('console.log(n * 7007)', undefined, stored),
]);
const textOf = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

test('report exports a fresh run, lists a failure, and leaves the notebooks as they are', async () => {
  const folder = temporaryFolder({ 'index.ipynb': text, 'broken.ipynb': '{' });
  expect((await patrolab(folder, ['report', '--set', 'n=7'])).status).toBe(1);
  expect(textOf(folder, 'reports/index-2.html')).toContain('49049');
  expect(textOf(folder, 'reports/index.html')).toContain('broken.ipynb is not a notebook');
  expect(textOf(folder, 'index.ipynb')).toBe(text);
});

test('--no-run exports what is stored', async () => {
  const folder = temporaryFolder({ 'a.ipynb': text });
  expect((await patrolab(folder, ['report', '--no-run', '--out', 'my pages'])).status).toBe(0);
  expect(textOf(folder, 'my pages/a.html')).toContain('stored text');
});
