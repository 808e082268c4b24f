import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { temporaryFolder } from '../folders.js';
import { code, notebookText, patrolab } from '../kernel/notebooks.js';
import { startCluster } from './cluster.js';

let cluster;
beforeAll(async () => void (cluster = await startCluster()));
afterAll(() => cluster?.stop());

const patience = { timeout: 120_000, interval: 100 };
const textOf = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

// Point 4 says which task it is in, and waits for as long as the file 'hold' is there.
const study = notebookText([
  code('const count = 3', ['parameters']),
  code(`import fs from 'node:fs';
const first = await sweep({ seed: range(count) }, async ({ seed }) => {
  if (seed === 5) throw new Error('boom');
  if (seed === 4 && fs.existsSync('hold')) fs.writeFileSync('held', process.env.SLURM_JOB_ID + ' ' + process.env.SLURM_JOB_NAME);
  while (seed === 4 && fs.existsSync('hold')) await new Promise((resolve) => setTimeout(resolve, 50));
  fs.appendFileSync('calls', process.env.SLURM_JOB_ID ? 's' : 'l');
  return createRandom(seed).uniform();
});`),
  code(`const mean = stats.mean(first.rows.map(({ value }) => value));
const second = await sweep({ k: range(4) }, ({ k }) => k * mean);
second.rows.map(({ value }) => value)`),
]);
const run = ['run', '--set', 'count=8'];

async function heldJob(folder) {
  await vi.waitUntil(() => fs.existsSync(path.join(folder, 'held')) && textOf(folder, 'held'), patience);
  return textOf(folder, 'held').split(' ');
}

test('with a task cancelled midway, and a sweep that depends on another, the result is that of one process', async () => {
  const [spread, single] = [temporaryFolder({ 'a.ipynb': study, hold: '' }), temporaryFolder({ 'a.ipynb': study })];
  const running = patrolab(spread, [...run, '--slurm', '2', '--', '--job-name', 'my study'], { env: cluster.env });
  const [id, ...name] = await heldJob(spread);
  expect(name.join(' ')).toBe('my study');
  const [array, task] = cluster
    .ask('squeue', '--noheader', '--array', '--format=%A %F %K')
    .split('\n')
    .map((line) => line.split(' '))
    .find(([job]) => job === id)
    .slice(1);
  cluster.ask('scancel', `${array}_${task}`);
  await vi.waitUntil(
    () => !cluster.ask('squeue', '--noheader', '--array', '--format=%A').split('\n').includes(id),
    patience,
  );
  fs.rmSync(path.join(spread, 'hold'));
  expect(await running).toEqual({
    status: 0,
    output: expect.stringMatching(/shards done[^]*1 submitted again[^]*boom/),
  });
  await patrolab(single, run);
  expect(textOf(spread, 'a.ipynb')).toContain('execute_result');
  expect(textOf(spread, 'a.ipynb')).toBe(textOf(single, 'a.ipynb'));
  expect(textOf(spread, 'calls')).toBe('sssssss');
});

test('Ctrl-C cancels the jobs, and leaves the notebook as it was', async () => {
  const folder = temporaryFolder({ 'a.ipynb': study, hold: '' });
  const onStart = (child) => void heldJob(folder).then(() => child.kill('SIGINT'));
  expect((await patrolab(folder, [...run, '--slurm', '2'], { env: cluster.env, onStart })).status).toBe(130);
  await vi.waitUntil(() => cluster.ask('squeue', '--noheader') === '', patience);
  expect(textOf(folder, 'a.ipynb')).toBe(study);
});

test.each([
  ["throw new Error('my fault')", [], /a.ipynb, cell 1, line 1: Error: my fault/],
  ['const now = Math.random(); await sweep({ k: range(4) }, () => now)', [], /differs from run to run/],
  ['1', ['--partition=none'], /sbatch failed.*partition/],
])('%s %j fails with its cause', async (source, more, words) => {
  const folder = temporaryFolder({ 'a.ipynb': notebookText([code(source)]) });
  const outcome = await patrolab(folder, ['run', '--slurm', '2', ...more], { env: cluster.env });
  expect(outcome).toEqual({ status: 1, output: expect.stringMatching(words) });
});
