import { expect, test } from 'vitest';
import { Limits } from '../../../../lib/experiment/limits.js';
import { datasets, probing, range } from '../../../../lib/index.js';
import { withModel } from '../../../../lib/optimize/index.js';
import { randomProblem, total } from './helpers.js';

const grid = range(101).flatMap((a) => range(101 - a).map((b) => [a, b, 100 - a - b]));

test('singletons follow the square-root law, over thirty orders of magnitude', async () => {
  for (const weights of [[5], [1, 4, 9, 0], [1e-30, 1e-10, 1, 3]]) {
    const problem = datasets.singletonProbing(weights);
    const roots = weights.map(Math.sqrt);
    const { frequencies, value, status } = await probing.memoryless(problem);
    expect(status).toBe('optimal');
    expect(value).toBeCloseTo(total(roots) ** 2 / total(weights), 5);
    frequencies.forEach((frequency, e) => expect(frequency).toBeCloseTo(roots[e] / total(roots), 5));
    const max = await probing.memoryless(problem, { objective: 'max' });
    expect(max.value).toBeCloseTo(total(weights) / Math.max(...weights), 5);
  }
});

test('MAX agrees with the simplex method, and SUM closes its gap', async () => {
  for (const seed of range(40)) {
    const problem = randomProblem(seed, { elements: 30, tests: 5 + seed, uncertain: seed % 2 === 1 });
    const { objective } = await withModel((model) => {
      for (const weight of problem.weights) model.addRow({ columns: [], lower: weight });
      problem.tests.forEach((rows, i) => model.addColumn({ cost: 1, rows, values: problem.probabilities?.[i] }));
      return model.relax(new Limits('test'));
    });
    const exact = objective / Math.max(...problem.weights);
    const { value, bound, status } = await probing.memoryless(problem, { objective: 'max' });
    expect([status, (await probing.memoryless(problem)).status]).toEqual(['optimal', 'optimal']);
    expect(bound).toBeLessThanOrEqual(exact + 1e-7);
    expect(value / exact).toBeCloseTo(1, 5);
  }
});

test('no point of a grid beats the bounds, even early ones, or dominates the trade-off', async () => {
  for (const seed of range(4)) {
    const problem = randomProblem(seed, { tests: 3, uncertain: seed % 2 === 1 });
    const points = grid.map((frequencies) => probing.evaluateMemoryless({ ...problem, frequencies }));
    for (const objective of ['sum', 'max'] as const) {
      const least = Math.min(...points.map((point) => point[objective]));
      expect((await probing.memoryless(problem, { objective })).value).toBeLessThanOrEqual(least * (1 + 2e-6));
      for (const maxIterations of [0, 1]) {
        const early = await probing.memoryless(problem, { objective, maxIterations });
        expect(early.bound).toBeLessThanOrEqual(least + 1e-9);
        expect(early.value).toBeLessThan(Infinity);
      }
    }
    for (const { sum, max, gap } of await probing.tradeOff(problem)) {
      expect(gap).toBeLessThanOrEqual(1e-6);
      expect(points.filter((point) => point.sum < sum * (1 - 2e-6) && point.max < max * (1 - 2e-6))).toEqual([]);
    }
  }
});

test('the Clos network gives the printed baselines', async () => {
  const clos = probing.fromNetwork(datasets.foldedClos(), { routing: 'all' });
  const expected = { optimal: [32, 32], uniform: [33, 34], 'set-cover': [32, 32], 'kuhn-tucker': [32, 32] };
  for (const [method, [sum, max]] of Object.entries(expected)) {
    const result = await probing.memoryless(clos, { method });
    expect(result.sum).toBeCloseTo(sum, 2);
    expect(result.max).toBeCloseTo(max, 2);
    expect(result.status).toBe(method === 'uniform' ? 'feasible' : 'optimal');
  }
});
