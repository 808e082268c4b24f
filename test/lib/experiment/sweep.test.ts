import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { createGraph, range, sweep } from '../../../lib/index.js';
import { temporaryFolder } from '../../folders.js';

declare const createRandom, undeclared;

const values = ({ rows }) => rows.map(({ value }) => value);
const cacheFiles = (folder) =>
  fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name));

afterEach(() => vi.restoreAllMocks());

test('the rows do not depend on the number of workers or the order of finishing', async () => {
  const task = async ({ scale, seed }) => {
    await new Promise((resolve) => setTimeout(resolve, seed === 0 ? 60 : 0));
    return scale * createRandom(seed).uniform();
  };
  const grid = { scale: [1, 2], seed: range(3) };
  const [one, three] = await Promise.all([1, 3].map((workers) => sweep(grid, task, { workers, cache: false })));
  expect(values(three)).toEqual(values(one));
  expect(three.rows.map(({ scale, seed }) => `${scale}${seed}`)).toEqual(['10', '11', '12', '20', '21', '22']);
});

test('graphs and functions reach the task, and graphs come back', async () => {
  const graph = createGraph();
  graph.mergeEdge('a', 'b', { weight: 2 });
  const grow = (copy, node) => copy.mergeEdge('a', node, { weight: 1 }) && copy;
  const options = { uses: { graph, grow }, workers: 1, cache: false as const };
  const result = await sweep({ node: ['c', 'd'] }, ({ node }) => grow(graph, node), options);
  expect(values(result).map((grown) => grown.nodes().join(''))).toEqual(['abc', 'abd']);
});

test('finished points are reused, a torn one is recomputed, and other data misses the cache', async () => {
  const cache = temporaryFolder();
  const run = (offset) => sweep({ i: range(4) }, () => offset + Math.random(), { cache, uses: { offset }, workers: 1 });
  const first = values(await run(0));
  expect(values(await run(0))).toEqual(first);
  fs.truncateSync(cacheFiles(cache)[0], 40);
  expect(values(await run(0)).filter((value, i) => value !== first[i])).toHaveLength(1);
  expect(Math.min(...values(await run(5)))).toBeGreaterThanOrEqual(5);
});

test('a point that throws, hangs or exits does not take the rest with it', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const task = ({ i }) => {
    if (i === 0) throw new Error('boom');
    while (i === 1);
    if (i === 2) process.exit(3);
    return i === 3 ? undeclared : i;
  };
  const result = await sweep({ i: range(5) }, task, { workers: 1, cache: false, pointTimeLimit: 2 });
  expect(values(result)).toEqual([4]);
  expect(result.failures.map(({ error }) => error)).toEqual([
    'boom',
    'It did not finish within 2 s.',
    expect.stringContaining('exited'),
    expect.stringMatching(/undeclared is not defined/),
  ]);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('4 of 5 points failed'));
});

test('a signal stops the workers and keeps what is finished', async () => {
  const controller = new AbortController();
  const options = {
    workers: 1,
    cache: false as const,
    signal: controller.signal,
    onProgress: () => controller.abort(),
  };
  const result = await sweep(
    { i: range(3) },
    ({ i }) => {
      while (i > 0);
      return i;
    },
    options,
  );
  expect(result).toMatchObject({ rows: [{ value: 0 }], failures: [], pending: [{ i: 1 }, { i: 2 }] });
});

test('a sweep in which every point fails is a failure', async () => {
  const task = () => Promise.reject(new Error('boom'));
  await expect(sweep({ i: range(2) }, task, { workers: 1, cache: false })).rejects.toThrow(
    /2 of 2 points failed.*boom/,
  );
});

test("an edge's key means the same edge in the task, and in a result cached for another copy of the graph", async () => {
  const cache = temporaryFolder();
  const run = async () => {
    const graph = createGraph();
    const [edge] = graph.mergeEdge('a', 'b', { weight: 2 });
    const task = () => ({ [edge]: graph.getEdgeAttribute(edge, 'weight'), stamp: Math.random() });
    return { edge, value: values(await sweep({}, task, { cache }))[0] };
  };
  const [first, second] = [await run(), await run()];
  expect(second.edge).not.toBe(first.edge);
  expect(second.value).toEqual({ [second.edge]: 2, stamp: first.value.stamp });
});

test('functions in the grid keep their closures and their identity', async () => {
  const [double, triple] = [2, 3].map((factor) => (x) => factor * x);
  const task = ({ method }) => [method(5), method === triple];
  expect(values(await sweep({ method: [double, triple] }, task, { workers: 1, cache: false }))).toEqual([
    [10, false],
    [15, true],
  ]);
});

test('a memo is refused, and the advice in the error gives the right result', async () => {
  const memo = new Map();
  const fibonacci = (n) => (n < 2 ? n : (memo.get(n) ?? memo.set(n, fibonacci(n - 1) + fibonacci(n - 2)).get(n)));
  const run = (options) => sweep({ n: [10, 50] }, ({ n }) => fibonacci(n), { workers: 1, cache: false, ...options });
  await expect(run({})).rejects.toThrow(/changes fibonacci → memo.*mayChange: true/);
  expect(values(await run({ mayChange: true }))).toEqual([55, 12586269025]);
});
