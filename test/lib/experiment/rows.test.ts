import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { claims, plot, stats } from '../../../lib/index.js';

const rows = [
  { size: 10, method: 'a', value: { cost: 4, proved: true } },
  { size: 10, method: 'a', value: { cost: 8, proved: false } },
  { size: 10, method: 'b & c', value: { cost: 5, proved: true } },
  { size: 20, method: 'a', value: { cost: 9, proved: true } },
];

test("aggregate reads the fields of a sweep's values", () => {
  const measures = { cost: 'cost', proved: ['proved', 'sum'], runs: { of: (group) => group.length } } as const;
  expect(stats.aggregate(rows, ['size'], measures)).toEqual([
    { size: 10, cost: 17 / 3, proved: 2, runs: 3 },
    { size: 20, cost: 9, proved: 1, runs: 1 },
  ]);
  expect(() => stats.aggregate(rows, ['size'], { cost: 'price' as never })).toThrow(/one of the fields.*cost/);
});

test('a pivot table has grouped headers in every form', () => {
  const values = { Mean: 'cost', Worst: ['cost', 'max'] } as const;
  const table = plot.pivot(rows, { rows: { n: 'size' }, columns: 'method', values, best: 'min' });
  expect(inspect(table).split('\n')).toEqual([
    '    a            b & c',
    ' n  Mean  Worst  Mean  Worst',
    '--  ----  -----  ----  -----',
    '10     6      8   *5*    *5*',
    '20     9      9     –      –',
  ]);
  expect(table.toCSV()).toBe('n,a: Mean,a: Worst,b & c: Mean,b & c: Worst\n10,6,8,5,5\n20,9,9,,\n');
  expect(table.toLaTeX({ booktabs: true })).toContain(
    '\\multicolumn{2}{c}{b \\& c} \\\\\n  \\cmidrule(lr){2-3} \\cmidrule(lr){4-5}',
  );
  expect(table.toLaTeX()).not.toContain('rule');
});

test('a random quantity is judged against its own spread', () => {
  const claim = { what: 'delay', paper: [10, 20], ours: [10.3, 21] };
  expect(claims([{ ...claim, standardError: [0.1, 0.5] }]).claims[0].verdict).toBe('reproduced');
  expect(() => claims([{ ...claim, standardError: [0.5, 0.1] }])).toThrow(/differs: delay/);
  const [judged] = claims([{ ...claim, standardError: 0.1, where: 'Table I', kind: 'misprint', reason: 'r' }]).claims;
  expect(judged).toMatchObject({ verdict: 'differs', kind: 'misprint', where: 'Table I' });
});
