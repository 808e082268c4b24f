import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packagePath } from '../../lib/core/package.js';
import * as plot from '../../lib/plot/index.js';
import { pictureIn } from '../../lib/plot/live.js';
import { textWidth } from '../../lib/plot/render/font.js';
import { temporaryFolder } from '../folders.js';
import { code, notebookText, patrolab } from '../kernel/notebooks.js';
import { bundleOf } from '../lib/plot/shown.js';
import { hoverLabel, openPage } from './tools.js';

const allFiguresAreLive = (page) =>
  page.waitForFunction(
    "[...document.querySelectorAll('.patrolab-figure > img')].every((picture) => picture.style.visibility === 'hidden')",
  );

test('every page of the report is live, fits a phone and makes no request', async () => {
  const out = temporaryFolder();
  expect((await patrolab(packagePath(), ['report', '--no-run', '--out', out])).status).toBe(0);
  const { page, errors } = await openPage({ width: 390, height: 800 });
  const requests = [];
  page.on('request', (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
  const urls = fs.readdirSync(out).map((name) => pathToFileURL(path.join(out, name)).href);
  for (const url of urls) {
    await page.goto(url);
    await allFiguresAreLive(page);
    expect(await page.evaluate('document.documentElement.scrollWidth'), url).toBe(390);
    expect(await page.locator('.katex-error').count(), url).toBe(0);
  }
  expect([requests, errors]).toEqual([urls, []]);
});

test("a picture's legend keeps its width, whatever font the browser falls back on", async () => {
  const figure = plot.lines(['Whittle index', 'queue'].map((name) => ({ name, y: [1, 2] })));
  const svg = Buffer.from(pictureIn(bundleOf(figure)['text/html']).split(',')[1], 'base64');
  const { page } = await openPage();
  await page.setContent(`<style>text { font-family: monospace !important }</style>${svg}`);
  const { width } = await page.getByText('Whittle index').boundingBox();
  expect(Math.abs(width - textWidth('Whittle index', 12))).toBeLessThan(3);
});

test("users' text stays text in a live figure and a table", async () => {
  const name = '</script><img src=x onerror="window.broken=1">$x$';
  const cell = `const name = ${JSON.stringify(name)};
    display(plot.table([{ [name]: name }]));
    plot.network(network.fromEdges([['a', name, 1]]), { title: name })`;
  const folder = temporaryFolder({ 'a.ipynb': notebookText([code(cell)]) });
  expect((await patrolab(folder, ['report'])).status).toBe(0);
  const { page, errors } = await openPage();
  await page.goto(pathToFileURL(path.join(folder, 'reports/a.html')).href);
  await allFiguresAreLive(page);
  expect(await page.locator('main td').first().textContent()).toBe(name);
  expect((await hoverLabel(page.locator('.js-plotly-plot'))).replaceAll('\u200b', '')).toContain(name);
  expect([await page.evaluate('window.broken'), errors]).toEqual([undefined, []]);
});
