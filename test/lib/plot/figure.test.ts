import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import vm from 'node:vm';
import { JSDOM } from 'jsdom';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { InputError } from '../../../lib/core/errors.js';
import * as plot from '../../../lib/plot/index.js';
import { temporaryFolder } from '../../folders.js';
import { bundleOf, drawing, HOSTILE, textsOf } from './shown.js';

const simple = (options = {}) => plot.lines({ name: 'cost', x: [1, 2], y: [3, 4] }, { title: 'Cost', ...options });

test('a figure shows as a picture with a script, plotly data, a PNG and text', () => {
  const bundle = bundleOf(simple({ title: HOSTILE }));
  const { document } = new JSDOM(bundle['text/html']).window;
  expect(document.querySelectorAll('script')).toHaveLength(1);
  expect(document.querySelector('img').src).toMatch(/^data:image\/svg\+xml;base64,/);
  expect(document.querySelector('img').alt).toBe(HOSTILE);
  expect(JSON.parse(document.querySelector('div').dataset.figure)).toEqual(bundle['application/vnd.plotly.v1+json']);
  expect(bundle['text/plain']).toBe(`[Figure: ${HOSTILE}]`);
  expect(inspect(simple())).toBe('[Figure: Cost]');
  expect(JSON.stringify(bundle).length).toBeLessThan(60_000);
});

test('the stored PNG of 256 colours is close to the full one', () => {
  const figure = plot.heatmap(
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    { showValues: true, curves: [{ x: [0, 2], y: [0, 1], color: 1 }] },
  );
  const stored = PNG.sync.read(Buffer.from(bundleOf(figure)['image/png'], 'base64'));
  const full = PNG.sync.read(Buffer.from(figure.toPNG({ scale: stored.width / 760 })));
  expect(stored.height).toBe(full.height);
  const error = stored.data.reduce((total, value, i) => total + Math.abs(value - full.data[i]), 0);
  expect(error / full.data.length).toBeLessThan(1);
});

test('the same figure gives the same output, whatever was drawn between', () => {
  const first = bundleOf(simple());
  plot.bars({ x: ['a'], y: [1] }).toSVG();
  expect(bundleOf(simple())).toEqual(first);
});

test('drawing works after one that was terminated half-way', () => {
  const before = simple().toSVG();
  const slow = plot.scatter({ y: Array.from({ length: 50_000 }, (_, i) => i % 97) });
  expect(() => vm.runInNewContext('draw()', { draw: () => slow.toSVG() }, { timeout: 300 })).toThrow(/timed out/);
  expect(simple().toSVG()).toBe(before);
});

test('margins grow for long tick labels', () => {
  const label = 'a rather long name for a row of a timeline';
  const texts = drawing(plot.timeline([{ row: label, start: 0, end: 1 }])).querySelectorAll('text');
  const tick = [...texts].find((text) => text.textContent === label);
  expect(Number(tick.getAttribute('x'))).toBeGreaterThan(200);
});

test('an animation is pictured at its first frame, and has controls only when live', () => {
  const frames = ['first', 'second'].map((text) => ({ data: [{ text: [text] }] }));
  const figure = plot.figure({ data: [{ type: 'scattergl', mode: 'text', x: [1], y: [1] }], frames });
  expect(textsOf(figure).filter((text) => /first|second|Play/.test(text))).toEqual(['first']);
  const live = bundleOf(figure)['application/vnd.plotly.v1+json'];
  expect(live.frames).toHaveLength(2);
  expect(live.layout.updatemenus[0].buttons[0].label).toBe('Play');
});

test('raw traces that would come out empty are refused', () => {
  expect(() => plot.figure({ data: [{ type: 'surface' }] })).toThrow(/data\[0\].type is 'surface'/);
});

test('save writes the format of the extension, and keeps a file that it cannot replace', async () => {
  const folder = temporaryFolder({ 'old.eps': 'kept' });
  await simple().save(path.join(folder, 'new', 'a.svg'));
  await simple().save(path.join(folder, 'a.PNG'));
  expect(fs.readFileSync(path.join(folder, 'new', 'a.svg'), 'utf8')).toBe(simple().toSVG());
  expect(PNG.sync.read(fs.readFileSync(path.join(folder, 'a.PNG'))).width).toBe(1520);
  await expect(simple().save(path.join(folder, 'old.eps'))).rejects.toThrow(/\.svg.*\.png/);
  await expect(simple().save(path.join(folder, 'old.eps', 'a.svg'))).rejects.toThrow(InputError);
  expect(fs.readFileSync(path.join(folder, 'old.eps'), 'utf8')).toBe('kept');
});
