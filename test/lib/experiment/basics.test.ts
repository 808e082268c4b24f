import { describe, expect, test } from 'vitest';
import { displaySymbol } from '../../../lib/core/display.js';
import { Limits } from '../../../lib/experiment/limits.js';
import { claims, createRandom, range, stats } from '../../../lib/index.js';

describe('random numbers', () => {
  test('depend on the seed alone', () => {
    expect(createRandom(7).shuffle(range(20))).toEqual(createRandom(7).shuffle(range(20)));
    expect(createRandom(7).shuffle(range(20))).not.toEqual(createRandom(8).shuffle(range(20)));
  });

  test('are spread evenly from the first draw of neighbouring seeds', () => {
    const firsts = range(4000).map((seed) => createRandom(seed).uniform());
    const { mean, deviation } = stats.summarize(firsts);
    expect(Math.abs(mean - 0.5)).toBeLessThan(0.02);
    expect(Math.abs(deviation - Math.sqrt(1 / 12))).toBeLessThan(0.01);
    expect(Math.abs(stats.fitLine(firsts.slice(1), firsts.slice(0, -1)).slope)).toBeLessThan(0.06);
  });
});

describe('statistics', () => {
  test.each([
    [5, 2.7764],
    [6, 2.5706],
    [11, 2.2281],
    [31, 2.0423],
  ])('the margin of %i samples uses the tabled t of %f', (count, t) => {
    const { margin, deviation } = stats.summarize(range(count));
    expect((margin * Math.sqrt(count)) / deviation).toBeCloseTo(t, 2);
  });

  test('a line is recovered from its points', () => {
    expect(stats.fitLine([0, 1, 2], [3, 5, 7])).toEqual({ slope: 2, intercept: 3 });
  });
});

describe('claims', () => {
  const off = { what: '<b>x</b>', paper: 0.67, ours: 0.656, tolerance: 0.005 };

  test('fail on any verdict other than the recorded one', () => {
    expect(() => claims([off])).toThrow(/differs: <b>x<\/b> \(paper: 0.67; ours: 0.656\)/);
    expect(() => claims([{ ...off, ours: 0.67, expect: 'differs', reason: 'r' }])).toThrow(/reproduced: /);
    expect(() => claims([{ what: 's', paper: 'convex', ours: 'not', holds: false }])).toThrow(/differs: s/);
  });

  test('need a reason to differ, and show text as text', () => {
    expect(() => claims([{ ...off, expect: 'differs' }])).toThrow(/reason is missing/);
    const shown = claims([{ ...off, expect: 'differs', reason: 'A misprint.' }])[displaySymbol]();
    expect(shown['text/html']).toContain('&lt;b&gt;x');
  });
});

test('a checkpoint lets a timer abort a busy loop', async () => {
  const limits = new Limits('loop', { signal: AbortSignal.timeout(10) });
  while (!(await limits.checkpoint()));
  expect(limits.stopRequested).toBe(true);
});
