import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../lib/core/errors.js';
import { createGraph } from '../../../lib/core/graphology.js';
import { sum } from '../../../lib/core/numbers.js';
import * as plot from '../../../lib/plot/index.js';
import { HOSTILE, textsOf } from './shown.js';

const graph = createGraph();
graph.mergeEdge('a', 'b', { weight: 1 });

/** A call of each function with every option, in which `text` stands wherever text can. */
function calls(text) {
  const axis = { label: text, log: true, range: [1, 9], ticks: [2], tickLabels: [text], format: 'd' };
  const marks = {
    references: [{ y: 2, label: text, color: 1, dash: 'dot' }],
    notes: [{ x: 1, y: 2, text, offset: [9, 9] }],
  };
  const line = {
    name: text,
    x: [1, 2],
    y: [2, 3],
    labels: [text, ''],
    band: [1, 1],
    error: { low: [1, 2], high: [3, 4] },
  };
  const common = { title: text, width: 700, height: 400, legend: 'right', layout: {} };
  const network = {
    route: ['a', 'b'],
    routes: [{ name: text, walk: ['b', 'a'] }],
    nodes: [{ name: text, nodes: ['a'], size: 9, symbol: 'star' }],
    edges: [{ name: text, edges: [['a', 'b']] }],
    regions: [{ name: text, label: text, x: 0, y: 0, width: 1, height: 1 }, { points: [[0, 0]] }],
    nodeLabels: () => text,
    edgeLabels: () => text,
  };
  const rows = [{ a: 1, b: text }];
  return {
    lines: [[line], { ...common, ...marks, x: text, y: axis }],
    bars: [{ name: text, x: [text], y: [1], labels: [text] }, { stacked: true }],
    histogram: [[{ name: text, values: [1, 2] }], { bins: [0, 1, 2], normalize: 'density', curves: [{ y: [1] }] }],
    heatmap: [[[0]], { rows: [text], columns: [text], label: text, categories: [text], range: [0, 1] }],
    timeline: [[{ row: text, start: 0, end: 1, group: text, label: text }], { rows: [text], colors: {} }],
    network: [graph, network],
    panels: [
      [plot.lines({ name: text, y: [1] }, { title: text })],
      { title: text, columns: 1, width: 700, height: 400 },
    ],
    figure: [{ data: [{ y: [1] }], layout: { width: 500 }, frames: [{ data: [{}], traces: [0] }] }],
    series: [rows, { x: 'a', y: 'a', by: 'b', error: 'range' }],
    table: [
      rows,
      { caption: text, columns: ['b', { key: 'a', format: 1, align: 'left' }], format: {}, mark: () => true },
    ],
  };
}

test.each(Object.entries({ lines: 8, bars: 3, histogram: 1, heatmap: 4, timeline: 3, network: 8, panels: 3 }))(
  'text stays text in %s',
  (name, count) => {
    const texts = textsOf(plot[name](...calls(HOSTILE)[name]));
    expect(texts.filter((text) => text === HOSTILE)).toHaveLength(count);
  },
);

test('characters that XML forbids do not break the picture', () => {
  expect(textsOf(plot.lines({ y: [1] }, { title: 'a\0b\ud800c 😀' }))).toContain('a b c 😀');
});

/** Copies of a value, each with one of its parts replaced. */
function* spoiled(value, bad) {
  yield bad;
  if (!Array.isArray(value) && value?.constructor !== Object) return;
  for (const key of Object.keys(value)) {
    for (const part of spoiled(value[key], bad))
      yield Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: part });
  }
}

test.each(Object.entries(calls('t')))('%s answers or refuses any bad field', (name, parameters) => {
  const strays = [];
  for (const bad of [undefined, null, NaN, Infinity, -1, 0, 'x', true, [], {}, [null], () => 1]) {
    for (const given of [...spoiled(parameters, bad)].slice(1)) {
      try {
        plot[name](...given);
      } catch (error) {
        if (!(error instanceof InputError)) strays.push(error.stack.split('\n').slice(0, 2).join());
      }
    }
  }
  expect([...new Set(strays)]).toEqual([]);
});

test('empty input draws an empty figure', () => {
  const figures = [
    plot.lines([]),
    plot.histogram([]),
    plot.heatmap([]),
    plot.timeline([]),
    plot.network(createGraph()),
  ];
  for (const figure of figures) expect(figure.toSVG()).toMatch(/^<svg/);
});

test('series of unequal length are refused by name', () => {
  expect(() => plot.lines([{ x: [1], y: [1, 2] }])).toThrow('series[0].x has 1 item, but must have 2.');
});

test('a log axis takes its range in the units of the data', () => {
  expect(plot.lines({ y: [1] }, { y: { log: true, range: [1, 100] } }).layout.yaxis.range).toEqual([0, 2]);
});

test('a histogram counts every value once, and a density has area 1', () => {
  const values = fc.array(fc.oneof(fc.integer({ min: -9, max: 9 }), fc.double({ min: -1e6, max: 1e6, noNaN: true })), {
    minLength: 1,
  });
  fc.assert(
    fc.property(values, fc.option(fc.integer({ min: 1, max: 30 }), { nil: undefined }), (sample, bins) => {
      expect(sum(plot.histogram([...sample, NaN], { bins }).data[0].y)).toBe(sample.length);
      const { y, width } = plot.histogram(sample, { bins, normalize: 'density' }).data[0];
      expect(sum(y.map((height, i) => height * width[i]))).toBeCloseTo(1, 6);
    }),
  );
});

test('rows become sorted series of means', () => {
  const rows = [
    [2, 'a', 1],
    [1, 'a', 5],
    [2, 'a', 3],
    [2, 'a', null],
    [1, 'b', 7],
  ].map(([n, by, cost]) => ({ n, by, cost }));
  expect(plot.series(rows, { x: 'n', y: 'cost', by: 'by', error: 'standard error' })).toEqual([
    { name: 'a', x: [1, 2], y: [5, 2], error: [0, 1] },
    { name: 'b', x: [1], y: [7], error: [0] },
  ]);
  expect(() => plot.series(rows, { x: 'size', y: 'cost' })).toThrow(/x is 'size'.*n, by, cost/);
});

test('panels do not overlap, and share a legend only where it means the same', () => {
  const panel = (...names) => plot.lines(names.map((name) => ({ name, y: [1, 2] })));
  const same = plot.panels([panel('a', 'b'), panel('a', 'b'), panel('a')], { columns: 2 });
  expect(same.layout.xaxis.domain[1]).toBeLessThan(same.layout.xaxis3.domain[0]);
  expect(same.layout.yaxis5.domain[1]).toBeLessThan(same.layout.yaxis.domain[0]);
  const entries = (figure) => textsOf(figure).filter((text) => /^[ab]$/.test(text));
  expect(entries(same)).toEqual(['a', 'b']);
  expect(entries(plot.panels([panel('a', 'b'), panel('b', 'a')]))).toEqual(['a', 'b', 'b', 'a']);
});
