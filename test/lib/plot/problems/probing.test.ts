import { expect, test } from 'vitest';
import { datasets, InputError, plot, probing } from '../../../../lib/index.js';

const options = { maxMoves: 100, maxNodes: 0, schedules: { '<b>mine</b>': [0, 1, 0, 2], idle: [0] } };
const table = await probing.d2mTable(datasets.singletonProbing([4, 1, 1]), options);

test('the D2M figure boxes exactly the best entries, and keeps names as text', () => {
  const { data, layout } = plot.d2mTable(table);
  const best = table.rows.reduce(
    (count, { kind, bestAt }) => count + bestAt.length / (kind === 'memoryless' ? 3 : 1),
    0,
  );
  expect(layout.shapes.filter(({ type, line }) => type === 'rect' && line.width > 0)).toHaveLength(best);
  expect(data.flatMap(({ text }) => text)).toEqual(
    expect.arrayContaining([plot.literal('<b>mine</b>'), '∞', '<b>1.33×</b>']),
  );
  for (const bad of [null, {}, { rows: [{}] }, { rows: table.rows }])
    expect(() => plot.d2mTable(bad)).toThrow(InputError);
});

test('the comparison has a value and a ratio for each instance', () => {
  const comparison = plot.d2mComparison({ a: table, b: table }, { objectives: 'max' });
  expect(comparison.toCSV()).toMatch(/^Objective,Scheduler,a,a D2M,b,b D2M/);
  expect(comparison.toCSV()).toMatch(/MeMt,<b>mine<\/b>,2,1.333\d*,2,1.333/);
  const grouped = plot.d2mComparison({ a: table, b: table }, { objectives: 'max', show: 'values' }).toCSV();
  expect(grouped).toMatch(/^Scheduler,MeEt: a,MeEt: b,EtMe: a,[^]*<b>mine<\/b>,.*,2,2\n/);
});

test('detection times fall from all elements to those never found', () => {
  const [{ x, y }] = plot.detectionTimes([{ times: [3, 1, 3, Infinity] }]).data;
  expect([x, y]).toEqual([
    [0, 1, 3, 3.06],
    [1, 0.75, 0.25, 0.25],
  ]);
});
