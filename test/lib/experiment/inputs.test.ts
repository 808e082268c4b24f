import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { sweep } from '../../../lib/index.js';
import { temporaryFolder } from '../../folders.js';

declare const read;

// Vitest hands imports over behind proxies, which a task cannot carry.
const fs = process.getBuiltinModule('node:fs');
const { readFile } = process.getBuiltinModule('node:fs/promises');
const { text } = process.getBuiltinModule('node:stream/consumers');

afterEach(() => vi.unstubAllEnvs());

/** Runs the task with a cache of its own. Each value comes with a number that tells when it was computed. */
function cached(task, uses = {}) {
  const cache = temporaryFolder();
  const options = { cache, workers: 1, uses: { ...uses, task } };
  return async (grid = { i: [0] }) => {
    const { rows } = await sweep(grid, async (point) => [await task(point), Math.random()], options);
    return rows.map(({ value }) => value);
  };
}

test.each([
  ['readFileSync', (file) => () => fs.readFileSync(file, 'utf8')],
  ['a promise', (file) => () => readFile(file, 'utf8')],
  ['a stream', (file) => () => text(fs.createReadStream(file))],
  [
    "the library's reader",
    (file) => async () => `a,b,${(await read.graph(file)).getEdgeAttribute('a', 'b', 'weight')}`,
  ],
])('a point is computed again when a file that it read by %s has changed, and only then', async (_, taskOn) => {
  const file = path.join(temporaryFolder(), 'edges.csv');
  const run = cached(taskOn(file));
  const runOn = (weight) => (fs.writeFileSync(file, `source,target,weight\na,b,${weight}`), run());
  const first = await runOn(1);
  expect(await runOn(1)).toEqual(first);
  expect((await runOn(2))[0][0]).toMatch(/a,b,2$/);
});

test('only the points that read the changed file are computed again', async () => {
  const files = ['a', 'b'].map((name) => path.join(temporaryFolder(), name));
  for (const file of files) fs.writeFileSync(file, 'old');
  const run = cached(({ file }) => fs.readFileSync(file, 'utf8'));
  const [kept] = await run({ file: files });
  fs.writeFileSync(files[1], 'new');
  expect(await run({ file: files })).toEqual([kept, ['new', expect.any(Number)]]);
});

test.each([
  ['a listing', (folder) => () => fs.readdirSync(folder).length > 0],
  ['a look for it', (folder) => () => fs.existsSync(`${folder}/new`)],
])('a new file is noticed by %s', async (_, taskOn) => {
  const folder = temporaryFolder();
  const run = cached(taskOn(folder));
  expect((await run())[0][0]).toBe(false);
  fs.writeFileSync(path.join(folder, 'new'), '');
  expect((await run())[0][0]).toBe(true);
});

test("a task's own scratch file is no input", async () => {
  const file = path.join(temporaryFolder(), 'scratch');
  const run = cached(({ i }) => (fs.writeFileSync(file, `${i}`), fs.readFileSync(file, 'utf8')));
  expect(await run({ i: [0, 1] })).toEqual(await run({ i: [0, 1] }));
});

test.each([
  () => process.env.PATROL_SPEED,
  () => process.env['PATROL_SPEED'],
  () => {
    const { HOME: home, PATROL_SPEED = home } = process.env;
    return PATROL_SPEED;
  },
])('a point is computed again when a variable that it names has changed: %s', async (task) => {
  const run = cached(task);
  const first = await run();
  vi.stubEnv('UNRELATED', '1');
  expect(await run()).toEqual(first);
  vi.stubEnv('PATROL_SPEED', 'fast');
  expect((await run())[0][0]).toBe('fast');
});

test('a record does not stand for other data, but can be shown without any', async () => {
  const [data, file] = ['data.txt', 'record.json'].map((name) => path.join(temporaryFolder(), name));
  const run = (scale) =>
    sweep({ i: [0, 1] }, () => fs.readFileSync(data, 'utf8'), {
      cache: false,
      workers: 1,
      record: { file, scale, quick: { i: [0] }, check: false },
    });
  fs.writeFileSync(data, 'old');
  await run('paper');
  expect((await run('quick')).source).toBe('recorded');
  fs.writeFileSync(data, 'new');
  expect(await run('quick')).toMatchObject({
    rows: [{ value: 'new' }],
    note: expect.stringMatching(/another .*data.txt/),
  });
  fs.rmSync(data);
  expect((await run('quick')).source).toBe('recorded');
});

test('a task that assigns to an outer variable is refused before any point runs', async () => {
  const folder = temporaryFolder();
  let best = 0;
  const task = ({ i }) => (fs.writeFileSync(`${folder}/${i}`, ''), i > 0 && (best += i));
  await expect(sweep({ i: [0, 1] }, task, { cache: false, workers: 1 })).rejects.toThrow(/assigns to best/);
  expect(fs.readdirSync(folder)).toEqual([]);
});
