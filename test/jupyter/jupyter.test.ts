import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { notebooksIn } from '../../kernel/cli/find.js';
import { compareOutputs } from '../../kernel/notebook/compare.js';
import { readNotebook } from '../../kernel/notebook/file.js';
import { KERNEL_SPEC } from '../../kernel/identity.js';
import { packagePath } from '../../lib/core/package.js';
import { temporaryFolder } from '../folders.js';
import { code, notebookText, patrolab } from '../kernel/notebooks.js';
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

test("figures are images in nbconvert's Markdown and LaTeX", async () => {
  const cells = [
    code('plot.lines([{ y: [1, 2] }])'),
    code('display(plot.lines([{ y: [2, 1] }])); plot.table([{ a: 1 }])'),
  ];
  const folder = temporaryFolder({ 'a.ipynb': notebookText(cells, { kernelspec: KERNEL_SPEC }) });
  await nbconvert(folder, '--to', 'notebook', '--execute', '--inplace', 'a.ipynb');
  for (const [format, file, image] of [
    ['markdown', 'a.md', /!\[png\]\((.*)\)/g],
    ['latex', 'a.tex', /\\adjustimage\{.*\}\{(.*\.png)\}/g],
  ] as const) {
    await nbconvert(folder, '--to', format, 'a.ipynb');
    const text = fs.readFileSync(path.join(folder, file), 'utf8');
    const kinds = [...text.matchAll(image)].map(([, name]) =>
      fs.readFileSync(path.join(folder, name)).toString('latin1', 1, 4),
    );
    expect(kinds).toEqual(['PNG', 'PNG']);
    expect(text).not.toContain('<script');
  }
  expect(fs.readFileSync(path.join(folder, 'a.md'), 'utf8')).toContain('<table');
});

test('papermill runs a notebook, and sets its parameters as the manual says', async () => {
  const cells = [
    code("const scale = 'quick', n = 1, fast = true;\nconst twice = () => 2 * n", ['parameters']),
    code("console.log(scale === 'quick', scale, twice(), fast)"),
    code("({ [Symbol.for('Jupyter.display')]: () => ({ 'image/png': new Uint8Array(3) }) })"),
  ];
  const folder = temporaryFolder({ 'a.ipynb': notebookText(cells, { kernelspec: KERNEL_SPEC }) });
  const printedWith = async (...args) => {
    await python(['-m', 'papermill', 'a.ipynb', 'b.ipynb', ...args], folder);
    return (await readNotebook(path.join(folder, 'b.ipynb'))).cells.at(-2)['outputs'][0].text;
  };
  expect(await printedWith()).toBe('true quick 2 true\n');
  const values = ['-p', 'scale', 'paper', '-p', 'n', '2.5', '-p', 'fast', 'False'];
  expect(await printedWith('--language', '.net-csharp', ...values)).toBe('false paper 5 false\n');
  expect((await patrolab(folder, ['run', '--check', 'b.ipynb'])).status).toBe(0);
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
