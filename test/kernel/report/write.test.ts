import fs from 'node:fs';
import path from 'node:path';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { extractMaths } from '../../../kernel/report/maths.js';
import { writeReports } from '../../../kernel/report/write.js';
import { claims } from '../../../lib/experiment/claims/claims.js';
import * as plot from '../../../lib/plot/index.js';
import { temporaryFolder } from '../../folders.js';
import { bundleOf, HOSTILE } from '../../lib/plot/shown.js';

const text = (source, more = {}) => ({ cell_type: 'markdown', source, metadata: {}, ...more });
const code = (outputs, tags = []) => ({ cell_type: 'code', source: 'const a = 1;', outputs, metadata: { tags } });
const shown = (data) => ({ output_type: 'display_data', data, metadata: {} });
const stream = (content) => ({ output_type: 'stream', name: 'stdout', text: content });
const textsOf = (document, selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent);

async function report(notebooks, files = {}) {
  const folder = temporaryFolder(files);
  const entries = Object.entries(notebooks).map(([name, { cells, metadata = {}, error }]) => {
    return { name, file: path.join(folder, `${name}.ipynb`), notebook: { cells, metadata }, error };
  });
  await writeReports(entries, path.join(folder, 'out'));
  const source = (name) => fs.readFileSync(path.join(folder, 'out', `${name}.html`), 'utf8');
  return {
    files: fs.readdirSync(path.join(folder, 'out')),
    source,
    open: (name) => new JSDOM(source(name)).window.document,
  };
}

const page = async (cells, files) => (await report({ a: { cells } }, files)).open('a');

test('imports and long cells start folded', async () => {
  const sources = [
    "import {\n  tsp,\n} from 'patrolab';",
    "import fs from 'node:fs';\nfs.constants",
    '1;\n'.repeat(20),
  ];
  const cells = (
    await page(
      sources.map((source) => ({ ...code([]), source })),
      undefined,
    )
  ).querySelectorAll('details.code');
  expect([...cells].map((cell) => cell.hasAttribute('open'))).toEqual([false, true, false]);
});

test.each([
  ['$a_1$ and $b*c*d$', ['a_1', 'b*c*d']],
  ['$ a $, $$b$$', [' a ', 'b']],
  ['from $5 to $10, or $20.', []],
  ['$5 for $x$', ['x']],
  ['\\$a\\$ and $\\$1$', ['\\$1']],
  ['`$a$` and ``$b$ ` `` and $c$', ['c']],
  ['```sh\necho $a$\n```\n$b$', ['b']],
  ['$a\n\nb$', []],
  ['\\begin{align}a\\\\b\\end{align}', ['\\begin{align}a\\\\b\\end{align}']],
])('the maths in %j', (markdown, formulas) => {
  expect(extractMaths(markdown).formulas.map(({ tex }) => tex)).toEqual(formulas);
});

test('Markdown has maths, tables and contents that lead to its headings', async () => {
  const document = await page([
    text('# Title\n\n## One $x$\n\n| a |\n|---|\n| $|y|$ |\n\n    indented $code$\n\n## Two'),
    text('## Two\n\n$\\nonsense{$'),
  ]);
  expect(document.title).toBe('Title');
  expect(textsOf(document, 'main annotation')).toEqual(['x', '|y|']);
  expect(textsOf(document, '.prose pre')).toEqual(['indented $code$\n']);
  expect(textsOf(document, '.katex-error')).toEqual(['\\nonsense{']);
  const targets = [...document.querySelectorAll('.contents a')].map((link) => decodeURIComponent(link.hash.slice(1)));
  expect(targets.map((id) => document.getElementById(id))).toEqual([...document.querySelectorAll('h2')]);
});

test('a page holds KaTeX and plotly only if it needs them, and then once', async () => {
  const figure = shown(bundleOf(plot.lines({ y: [1, 2] }, { title: HOSTILE })));
  const { source, open } = await report({
    plain: { cells: [text('Words')] },
    rich: { cells: [text('$x$'), code([figure, figure])] },
  });
  expect(source('plain').length).toBeLessThan(20_000);
  expect(source('rich').match(/\* plotly\.js v/g)).toHaveLength(1);
  expect(source('rich')).not.toContain('url(fonts/');
  expect([...open('rich').querySelectorAll('.patrolab-figure img')].map(({ alt }) => alt)).toEqual([HOSTILE, HOSTILE]);
});

test('images are embedded, or named if they are elsewhere', async () => {
  const attachments = { 'a b.png': { 'image/png': 'AAAA' } };
  const source =
    '![](attachment:a%20b.png) <img src="my%20pictures/c.svg"> ![far](https://example.org/d.png) ![](lost.png)';
  const document = await page([text(source, { attachments })], { 'my pictures/c.svg': '<svg/>' });
  expect([...document.images].map(({ src }) => src)).toEqual([
    'data:image/png;base64,AAAA',
    `data:image/svg+xml;base64,${btoa('<svg/>')}`,
  ]);
  expect(textsOf(document, '.absent')).toEqual(['Image: far', 'Missing image: lost.png']);
});

test('HTML in a notebook can neither run in the page nor break it', async () => {
  const html = '</div></main><p onclick="run()"><a href="javascript:run()">kept</a><table><td>open';
  const document = await page([
    text(`${html}<script>run()</script>`),
    code([shown({ 'text/html': html }), shown({ 'text/html': '<script>run()</script>' })]),
  ]);
  expect(document.querySelectorAll('main script, [onclick], main a[href]')).toHaveLength(0);
  expect(textsOf(document, 'main a')).toEqual(['kept', 'kept']);
  expect(document.querySelector('main > footer')).not.toBeNull();
  expect(document.querySelector('iframe').getAttribute('sandbox')).toBe('allow-scripts');
});

test('outputs of every kind are shown', async () => {
  const outputs = [
    stream('10%\r'),
    stream('done \x1b[1;31m<red>\x1b[0m\x1b[2K\r\n'),
    { output_type: 'error', ename: 'Failure', evalue: '<why>', traceback: [] },
    shown({ 'application/json': [1] }),
    shown({ 'text/plain': HOSTILE }),
    shown({ 'text/latex': 'x^2' }),
    shown({ 'text/markdown': '**bold**' }),
    shown({ 'image/jpeg': 'AA\nAA' }),
    shown({ 'application/vnd.plotly.v1+json': { data: [{ y: [1] }] } }),
    shown({ 'application/x-unknown': 1 }),
  ];
  const document = await page([code(outputs)]);
  expect(textsOf(document, '.output pre')).toEqual(['done <red>', 'Failure: <why>', '[\n  1\n]', HOSTILE]);
  expect(document.querySelector('.stdout span').style.fontWeight).toBe('bold');
  expect(textsOf(document, 'annotation, strong, .hljs-keyword')).toEqual(['const', 'x^2', 'bold']);
  expect([...document.images].map(({ src }) => src.split(';')[0])).toEqual(['data:image/jpeg', 'data:image/svg+xml']);
  expect(textsOf(document, '.absent')[0]).toContain('application/x-unknown');
});

test('the footer has versions and parameters', async () => {
  const metadata = { patrolab: { format: 1, version: '1.2.3', node: '20.1.0', parameters: { name: HOSTILE } } };
  const [footer] = textsOf((await report({ a: { cells: [], metadata } })).open('a'), 'footer');
  expect(footer).toBe(`Executed with patrolab 1.2.3 on Node 20.1.0.Parameters: name = ${HOSTILE}`);
});

test('the index has introductions, thumbnails, claims and failures', async () => {
  const judged = (claim) =>
    code([shown(bundleOf(claims([{ what: HOSTILE, paper: 1, ours: 1, tolerance: 0, ...claim }])))]);
  const cells = [
    text('# Paper\n\nAuthors, *Title*.\n\nThe problem. See [this](index.ipynb).'),
    code([shown({ 'image/png': 'AAAA' })]),
    code([shown({ 'image/png': 'BBBB' })], ['thumbnail']),
    judged({}),
    judged({ ours: 2, expect: 'differs', reason: 'Why.' }),
  ];
  const { files, open } = await report({
    'a #1': { cells },
    broken: { cells, error: HOSTILE },
    index: { cells: [] },
    'getting-started': { cells: [] },
  });
  expect(files.sort()).toEqual(['a #1.html', 'getting-started.html', 'index-notebook.html', 'index.html']);
  const index = open('index');
  expect(textsOf(index, 'h2')).toEqual(['getting-started', 'Paper', 'Paper', 'index']);
  const [, card, failed] = index.querySelectorAll('.card');
  expect([...card.querySelectorAll('.about a')].map(({ href }) => href)).toEqual([
    'a%20%231.html',
    'index-notebook.html',
  ]);
  expect(textsOf(card, '.citation, .summary, .badge')).toEqual([
    'Authors, Title.',
    'The problem. See this.',
    '1 differs',
    '1 reproduced',
  ]);
  expect(card.querySelector('img').src).toBe('data:image/png;base64,BBBB');
  expect(textsOf(failed, '.badge, .error')).toEqual(['The run failed', HOSTILE]);
});
