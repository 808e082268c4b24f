import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { plot } from '../../lib/index.js';
import { temporaryFolder } from '../folders.js';

const DOCUMENT = String.raw`\documentclass{article}
\usepackage{booktabs,graphicx}
\begin{document}
\includegraphics{cost.pdf}
\input{grouped.tex}
\input{plain.tex}
\end{document}`;

test('a document compiles with a PDF figure and both kinds of table', async () => {
  const cwd = temporaryFolder({ 'paper.tex': DOCUMENT });
  const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8' });
  const figure = plot.lines({ name: 'λ₁ ≤ 2', x: [1, 2], y: [3, 1] }, { title: 'Cost against budget', width: 365 });
  await figure.save(path.join(cwd, 'cost.pdf'), { width: '85mm' });
  const rows = ['50% & #1', '[Γ_x^2] ≤ ∞', '\\input{x} – é'].map((method, i) => ({ size: 10, method, cost: i - 1 }));
  const grouped = plot.pivot(rows, {
    rows: 'size',
    columns: 'method',
    values: { Mean: 'cost' },
    caption: 'Costs in $',
  });
  await grouped.save(path.join(cwd, 'grouped.tex'), { booktabs: true });
  await plot.table(rows).save(path.join(cwd, 'plain.tex'));

  expect(Number(/Page size: +([\d.]+)/.exec(run('pdfinfo', 'cost.pdf'))[1])).toBeCloseTo((85 * 72) / 25.4, 1);
  const fonts = run('pdffonts', 'cost.pdf').trim().split('\n').slice(2);
  expect(fonts.length).toBeGreaterThan(0);
  for (const font of fonts) expect(font).toMatch(/\+Arimo.* yes +yes/);
  expect(run('pdfimages', '-list', 'cost.pdf').trim().split('\n').slice(2)).toEqual([]);
  run('pdflatex', '-interaction=nonstopmode', '-halt-on-error', 'paper.tex');
  const text = run('pdftotext', 'paper.pdf', '-');
  for (const words of ['Cost against budget', 'Costs in $', '50% & #1']) expect(text).toContain(words);
});
