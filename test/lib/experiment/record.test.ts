import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { tokensOf } from '../../../lib/experiment/sweep/carry/source.js';
import { claims, range, sweep } from '../../../lib/index.js';
import { temporaryFolder } from '../../folders.js';

function study(more = {}) {
  const file = path.join(temporaryFolder(), 'records', 'squares.json');
  const run = (scale, seed = 1, sizes = range(6)) =>
    sweep({ size: sizes }, ({ size }) => ({ cost: seed * size ** 2, bound: 1 / size, took: performance.now() }), {
      workers: 1,
      cache: false,
      record: { file, scale, quick: { size: [1] }, timings: ['took'], limits: 'no limit', ...more },
    });
  return { file, run };
}

test('a paper-scale run writes readable rows, which a plain run shows and says so', async () => {
  const { file, run } = study();
  const full = await run('paper');
  expect(full).toMatchObject({ source: 'computed', note: '' });
  const stored = JSON.parse(fs.readFileSync(file, 'utf8'));
  expect(stored).toMatchObject({ format: 1, parameters: { seed: 1 }, limits: { others: 'no limit' } });
  expect(stored.rows[3]).toMatchObject({ size: 3, value: { cost: 9 } });
  const replayed = await run('quick');
  expect(replayed.rows.map(({ value }) => value)).toEqual(full.rows.map(({ value }) => value));
  expect(replayed.rows[0].value.bound).toBe(Infinity);
  expect(replayed.note).toMatch(/^Recorded with patrolab .*cores.*3 of 6 points were computed again.*scale=paper/);
});

test('a record never stands for another seed, grid or task', async () => {
  const { file, run } = study();
  expect((await run('quick')).note).toContain('there is no record');
  await run('paper');
  const otherTask = sweep({ size: range(6) }, ({ size }) => size, {
    cache: false,
    record: { file, quick: { size: [1] } },
  });
  for (const other of [await otherTask, await run('quick', 2), await run('quick', 1, range(5))]) {
    expect(other).toMatchObject({ source: 'quick', rows: [{ size: 1 }] });
    const [claim] = claims([{ what: 'x', paper: 1, ours: 2, tolerance: 0, from: other }]).claims;
    expect(claim.verdict).toBe('not comparable');
  }
});

test('a record that no longer holds, or is torn, fails the run', async () => {
  const { file, run } = study({ check: { size: [3] } });
  await run('paper');
  const text = fs.readFileSync(file, 'utf8');
  fs.writeFileSync(file, text.replace('"cost":9,', '"cost":9.1,'));
  await expect(run('quick')).rejects.toThrow(/does not hold at { size: 3 }: value.cost is 9, and 9.1 in the record/);
  fs.writeFileSync(file, text.slice(0, -30));
  await expect(run('quick')).rejects.toThrow(/cannot be read as a record/);
});

test('what JSON would lose is refused', async () => {
  const record = { file: path.join(temporaryFolder(), 'r.json'), scale: 'paper' };
  await expect(sweep({}, () => new Set([1]), { cache: false, record })).rejects.toThrow(/A record holds numbers/);
});

test('the key of a record outlasts a formatter, but not a change of meaning', () => {
  expect(tokensOf("f(\n  ['a', 1,], // why\n  { b: 'it\\'s', },\n)")).toEqual(tokensOf(`f(["a", 1], { b: "it's" })`));
  const sources = ['[a]', "['a']", '[a,,]', '[,]', '[]'];
  expect(new Set(sources.map((source) => tokensOf(source).join(' '))).size).toBe(sources.length);
});
