import { expect, test } from 'vitest';
import { createRandom, probing, range } from '../../../../lib/index.js';
import { byDefinition, objectives, randomProblem } from './helpers.js';

const cases = range(80).map((seed) => {
  const random = createRandom(seed);
  const problem = randomProblem(seed, { uncertain: seed % 2 === 1 });
  return {
    ...problem,
    schedule: random.shuffle([...range(6), ...range(seed % 10 < 8 ? seed % 9 : 150).map(() => random.integer(0, 5))]),
  };
});

test('the objectives and times are those of the definitions, for probabilistic tests too', () => {
  for (const problem of cases) {
    const ours = probing.evaluate(problem);
    for (const [field, expected] of Object.entries(byDefinition(problem, problem.schedule))) {
      [expected].flat().forEach((value, i) => expect([ours[field]].flat()[i], field).toBeCloseTo(value, 9));
    }
  }
});

test('Lemma 2.1 orders the objectives, and Lemma 4.9 bounds the strongest', async () => {
  for (const problem of cases) {
    const { EeEt, MtEe, EeMt, MeEt, EtMe, MeMt } = probing.evaluate(problem);
    const pairs = [
      [EeEt, MtEe],
      [MtEe, EeMt],
      [MeEt, EtMe],
      [EtMe, MeMt],
    ];
    if (!problem.probabilities) {
      pairs.push([(await probing.memoryless(problem)).bound, EeMt]);
      pairs.push([(await probing.memoryless(problem, { objective: 'max' })).bound, MeMt]);
    }
    for (const [low, high] of pairs) expect(low).toBeLessThanOrEqual(high + 1e-9);
  }
});

test('an element that is never probed costs infinity, unless it has no weight', () => {
  const problem = { tests: [[0], [1]], schedule: [0] };
  for (const objective of objectives) {
    expect(probing.evaluate({ ...problem, weights: [1, 1] })[objective]).toBe(Infinity);
    expect(probing.evaluate({ ...problem, weights: [1, 0] })[objective]).toBe(1);
  }
  expect(probing.evaluate({ ...problem, weights: [1, 0] }).meanTimes).toEqual([1, Infinity]);
});

test('memoryless detection times are geometric', () => {
  const result = probing.evaluateMemoryless({ weights: [1, 1], tests: [[0], [0, 1]], frequencies: [3, 3] });
  expect(result).toEqual({ sum: 1.5, max: 2, meanTimes: [1, 2], quantileTimes: [1, 7] });
});
