import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { notebooksIn } from '../../kernel/cli/find.js';
import { compareOutputs } from '../../kernel/notebook/compare.js';
import { readNotebook } from '../../kernel/notebook/file.js';
import { packagePath } from '../../lib/core/package.js';
import { temporaryFolder } from '../folders.js';
import { openPage, python } from './tools.js';

const stations = packagePath('notebooks/stations.ipynb');
const nbconvert = (folder, ...args) => python(['-m', 'nbconvert', ...args], folder);
const figuresOf = ({ cells }) => cells.flatMap(({ outputs = [] }) => outputs).filter(({ data }) => data?.['image/png']);

test("the kernel passes all of Jupyter's kernel tests", async () => {
  expect(await python([packagePath('test/jupyter/conformance.py')])).toMatch(/Ran 1\d tests.*\s+OK\n/);
});

test('the committed notebooks are valid nbformat', async () => {
  const files = notebooksIn(packagePath('notebooks'));
  const script =
    'import json, sys, nbformat\nfor f in sys.argv[1:]: nbformat.validate(json.load(open(f))); print("valid")';
  expect(await python(['-W', 'error::UserWarning', '-c', script, ...files])).toBe('valid\n'.repeat(files.length));
});

test('nbconvert executes a notebook in any folder to the committed outputs, and its HTML shows the figures', async () => {
  const folder = temporaryFolder({ 'stations.ipynb': fs.readFileSync(stations) });
  await nbconvert(folder, '--to', 'notebook', '--execute', '--inplace', 'stations.ipynb');
  const [committed, executed] = await Promise.all([stations, path.join(folder, 'stations.ipynb')].map(readNotebook));
  expect(compareOutputs(committed, executed, 1e-6)).toEqual([]);

  await nbconvert(folder, '--to', 'html', 'stations.ipynb');
  const { page } = await openPage();
  await page.goto(pathToFileURL(path.join(folder, 'stations.html')).href);
  const drawn = await page
    .locator('.patrolab-figure img:visible')
    .evaluateAll((images) => images.map((image: HTMLImageElement) => image.naturalWidth > 0));
  expect(drawn).toEqual(figuresOf(committed).map(() => true));
});

test('a stock tslab kernel runs a notebook with the library and its figures', async () => {
  const tslab = createRequire(import.meta.url).resolve('tslab/bin/tslab');
  const spec = {
    argv: [process.execPath, tslab, 'kernel', '--config-path', '{connection_file}'],
    display_name: 'tslab',
    language: 'typescript',
  };
  fs.mkdirSync(path.join(process.env.JUPYTER_DATA_DIR, 'kernels/tslab'), { recursive: true });
  fs.writeFileSync(path.join(process.env.JUPYTER_DATA_DIR, 'kernels/tslab/kernel.json'), JSON.stringify(spec));
  const folder = temporaryFolder({ 'stock.ipynb': fs.readFileSync(packagePath('test/jupyter/stock-tslab.ipynb')) });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(packagePath(), path.join(folder, 'node_modules/patrolab'));
  fs.symlinkSync(packagePath('node_modules/@types'), path.join(folder, 'node_modules/@types'));

  await nbconvert(folder, '--to', 'notebook', '--execute', '--inplace', 'stock.ipynb');
  const executed = await readNotebook(path.join(folder, 'stock.ipynb'));
  const outputs = executed.cells.flatMap((cell) => ('outputs' in cell ? cell.outputs : []));
  expect(outputs.map((output) => ('text' in output ? output.text : '')).join('')).toContain('4.586 optimal 4');
  expect(figuresOf(executed)).toHaveLength(1);
  expect(JSON.stringify(outputs)).toContain('<table');
});
