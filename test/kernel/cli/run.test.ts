import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { readNotebook } from '../../../kernel/notebook/file.js';
import { temporaryFolder } from '../../folders.js';
import { code, markdown, notebookText, patrolab } from '../notebooks.js';

const cells = [markdown('# Title'), code('const n = 2;\nconst twice = 2 * n;', ['parameters']), code('twice')];
const textOf = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

test('run stores outputs and keeps metadata; --check names what --set changes and writes nothing', async () => {
  const folder = temporaryFolder({ 'notebooks/a.ipynb': notebookText(cells, { mine: { kept: true } }) });
  expect(await patrolab(folder, ['run', '--set', 'n=5'])).toMatchObject({ status: 0 });
  const stored = await readNotebook(path.join(folder, 'notebooks/a.ipynb'));
  expect(stored.cells.at(-1)).toMatchObject({ outputs: [{ data: { 'text/plain': '10' } }] });
  expect(stored.metadata).toMatchObject({ mine: { kept: true }, patrolab: { parameters: { n: '5' } } });

  const before = textOf(folder, 'notebooks/a.ipynb');
  const [same, other] = await Promise.all(
    [[], ['--set', 'n=6']].map((more) => patrolab(folder, ['run', '--check', ...more])),
  );
  expect(same.status).toBe(0);
  expect(other).toEqual({
    status: 1,
    output: expect.stringContaining('cell 3, output 1: text/plain was "10" and is now "12"'),
  });
  expect(textOf(folder, 'notebooks/a.ipynb')).toBe(before);
});

test('relative folders in the environment count from where the command was typed', async () => {
  const folder = temporaryFolder({
    'notebooks/a.ipynb': notebookText([
      code('console.log(process.env.PATROLAB_DATA)'),
      code('await sweep({ n: [1] }, ({ n }) => n);'),
    ]),
  });
  const env = { PATROLAB_DATA: 'data', PATROLAB_CACHE: 'cache' };
  expect(await patrolab(folder, ['run'], { env })).toMatchObject({ status: 0 });
  const stored = await readNotebook(path.join(folder, 'notebooks/a.ipynb'));
  expect(stored.cells[0]).toMatchObject({ outputs: [{ text: `${path.join(fs.realpathSync(folder), 'data')}\n` }] });
  expect(fs.readdirSync(folder)).toEqual(['cache', 'notebooks']);
});

test('a failure or time-out names the place, leaves that notebook as it was, and spares the others', async () => {
  const files = {
    'bad.ipynb': notebookText([markdown('x'), code('1;\nthrow new Error("boom")')]),
    'good.ipynb': notebookText([code('throw 1', ['raises-exception']), code('2')]),
    'python.ipynb': notebookText([], { kernelspec: { name: 'python3', language: 'python' } }),
    'text.ipynb': 'hello',
  };
  const folder = temporaryFolder({ ...files, 'more/slow.ipynb': notebookText([code('1;\n\nfor (;;);')]) });
  const { status, output } = await patrolab(folder, ['run']);
  expect(status).toBe(1);
  expect(output).toContain('bad.ipynb, cell 2, line 2: Error: boom');
  expect(output).toContain('text.ipynb is not a notebook: it is not valid JSON.\n');
  expect(output).toContain('python.ipynb is a python notebook');
  expect(Object.keys(files).filter((name) => textOf(folder, name) !== files[name])).toEqual(['good.ipynb']);
  expect((await patrolab(folder, ['run', 'more', '--timeout', '1'])).output).toContain(
    'slow.ipynb, cell 1, line 3: It timed out after 1 s.',
  );
});

test('Ctrl-C names the place and leaves the notebook as it was', async () => {
  const text = notebookText([code("require('fs').writeFileSync('started', '');\nfor (;;);")]);
  const folder = temporaryFolder({ 'a.ipynb': text });
  const onStart = async (child) => {
    await vi.waitUntil(() => fs.existsSync(path.join(folder, 'started')), { timeout: 60_000 });
    child.kill('SIGINT');
  };
  expect(await patrolab(folder, ['run'], { onStart })).toEqual({
    status: 130,
    output: expect.stringContaining('a.ipynb, cell 1, line 2: Interrupted'),
  });
  expect(textOf(folder, 'a.ipynb')).toBe(text);
});

test('a notebook that is saved during the run is not overwritten', async () => {
  const edited = notebookText([markdown('my edit')]);
  const folder = temporaryFolder({
    'a.ipynb': notebookText([code(`require('fs').writeFileSync('a.ipynb', ${JSON.stringify(edited)})`)]),
  });
  expect(await patrolab(folder, ['run'])).toEqual({ status: 1, output: expect.stringContaining('during the run') });
  expect(textOf(folder, 'a.ipynb')).toBe(edited);
});

test('two concurrent shards give exactly the one-process result, and the last run computes nothing', async () => {
  const task =
    "({ seed }) => { process.getBuiltinModule('fs').appendFileSync('calls', '.'); return createRandom(seed).uniform() }";
  const text = notebookText([
    code(`const { rows } = await sweep({ seed: range(5) }, ${task})`),
    code('rows[4].value + ": " + rows.map((row) => row.value)'),
  ]);
  const [sharded, whole] = [1, 2].map(() => temporaryFolder({ 'a.ipynb': text }));
  const shards = await Promise.all(['1/2', '2/2'].map((shard) => patrolab(sharded, ['run', '--shard', shard])));
  expect(shards.map(({ status }) => status)).toEqual([0, 0]);
  expect([textOf(sharded, 'a.ipynb'), textOf(sharded, 'calls')]).toEqual([text, '.....']);
  await Promise.all([sharded, whole].map((folder) => patrolab(folder, ['run'])));
  expect(textOf(sharded, 'a.ipynb')).toContain('execute_result');
  expect([textOf(sharded, 'a.ipynb'), textOf(sharded, 'calls')]).toEqual([textOf(whole, 'a.ipynb'), '.....']);
});

test('a shard stops at a sweep that is not whole, so that no cell sees a part of its rows', async () => {
  const folder = temporaryFolder({
    'a.ipynb': notebookText([
      code('let rows = []; try { ({ rows } = await sweep({ n: range(4) }, ({ n }) => n)) } catch {}'),
      code("await plot.table(rows.map(({ value }) => [value])).save('rows.csv')"),
    ]),
  });
  expect(await patrolab(folder, ['run', '--shard', '1/2'])).toEqual({
    status: 0,
    output: expect.stringContaining('stopped at sweep 1'),
  });
  expect(fs.existsSync(path.join(folder, 'rows.csv'))).toBe(false);
  expect((await patrolab(folder, ['run', '--shard', '2/2'])).output).toContain('all sweeps are whole');
  expect(textOf(folder, 'rows.csv')).toBe('1\n0\n1\n2\n3\n');
});

test("a sweep's failed point is a warning of a run, and fails a shard", async () => {
  const folder = temporaryFolder({
    'a.ipynb': notebookText([code("await sweep({ n: [1, 2] }, ({ n }) => { if (n > 1) throw new Error('boom') })")]),
  });
  const [whole, shard] = await Promise.all([[], ['--shard', '1/1']].map((more) => patrolab(folder, ['run', ...more])));
  expect(whole).toEqual({ status: 0, output: expect.stringMatching(/warning: sweep: 1 of 2 points failed.*boom/) });
  expect(shard).toEqual({ status: 1, output: expect.stringContaining('boom') });
});

test.each([
  [['run', '--set', 'm=1'], 1, 'The parameters are n, twice.'],
  [['run', '--set', 'n'], 2, 'name=value'],
  [['run', '--shard', '3/2'], 2, 'i from 1 to n'],
  [['run', '--partition=main'], 2, "unknown option '--partition=main'"],
  [['run', '--jobs', '0'], 2, 'whole number above 0'],
  [['run', 'missing.ipynb'], 1, 'missing.ipynb does not exist.'],
  [['walk'], 2, 'unknown command'],
  [['--help'], 0, 'Exit codes'],
])('%j exits with %i', async (args, status, words) => {
  expect(await patrolab(temporaryFolder({ 'a.ipynb': notebookText(cells) }), args)).toEqual({
    status,
    output: expect.stringContaining(words),
  });
});
