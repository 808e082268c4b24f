import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import * as plot from '../../../lib/plot/index.js';
import { temporaryFolder } from '../../folders.js';
import { bundleOf, HOSTILE } from './shown.js';

const rows = [
  { name: 'a', cost: 1.23456, gap: 0.25 },
  { name: 'long', cost: -0.001, gap: null },
];

test('a table prints as aligned text, with its formats and marks', () => {
  const mark = (row, key) => key === 'cost' && row.cost < 0;
  expect(
    inspect(plot.table(rows, { caption: 'Table I', format: { cost: 2, gap: 'percent' }, mark })).split('\n'),
  ).toEqual(['Table I', 'name    cost    gap', '----  ------  -----', 'a       1.23  25.0%', 'long  *0.00*      –']);
});

test('rows may be lists, and an unknown column is refused', () => {
  expect(plot.table([[1, 'x']], { columns: ['n', 'name'] }).toCSV()).toBe('n,name\n1,x\n');
  expect(() => plot.table(rows, { columns: ['price'] })).toThrow(/'price'.*name, cost, gap/);
});

test('text stays text in HTML, and no text node holds a pair of dollars', () => {
  const html = bundleOf(plot.table([{ [HOSTILE]: HOSTILE }], { caption: HOSTILE }))['text/html'];
  const cells = new JSDOM(html).window.document.querySelectorAll('caption, th, td');
  expect([...cells].map((cell) => cell.textContent)).toEqual([HOSTILE, HOSTILE, HOSTILE]);
  expect(html).not.toMatch(/\$[^<]*\$/);
});

test('CSV keeps full precision, quotes fields and disarms formulas', () => {
  const values = ['=1+1', '@x', '-2+3', ' =1', '-3', -1 / 3, 'a,"b"\nc', null];
  expect(plot.table([values], { format: 1 }).toCSV()).toBe(
    `1,2,3,4,5,6,7,8\n'=1+1,'@x,'-2+3,' =1,-3,${-1 / 3},"a,""b""\nc",\n`,
  );
});

test('LaTeX escapes commands and spells out symbols', () => {
  const latex = plot
    .table([{ 'λ₁ (%)': '[a]_\\input{x} $&#~^', n: -Infinity }], { mark: (_, key) => key === 'n' })
    .toLaTeX();
  expect(latex).toContain(String.raw`$\lambda$$_1$ (\%) & n \\`);
  expect(latex).toContain(
    String.raw`{[}a]\_\textbackslash{}input\{x\} \$\&\#\textasciitilde{}\textasciicircum{} & \textbf{$-$$\infty$} \\`,
  );
});

test('a long table is shown in part and saved whole', async () => {
  const table = plot.table(Array.from({ length: 300 }, (_, i) => ({ λ: i })));
  expect(bundleOf(table)['text/html']).toContain('100 more rows');
  const file = path.join(temporaryFolder(), 'a.csv');
  await table.save(file);
  expect(fs.readFileSync(file, 'utf8')).toMatch(/^\ufeffλ\n0\n[^]*\n299\n$/);
});
