import { describe, expect, it } from 'vitest';
import { range } from '../../../../lib/core/numbers.js';
import { fromEdges } from '../../../../lib/graph/reshape.js';
import { frontier, solve } from '../../../../lib/problems/steiner/index.js';
import { smallCovariance, smallProblem, trueFrontier } from './enumerate.js';

const near = (value) => expect.closeTo(value, 7 - Math.log10(1 + value));

const EFFORT = Number(process.env.PATROLAB_TEST_EFFORT ?? 1);

const closed =
  (weight, ...edges) =>
  ({ graph }) =>
    edges.forEach((edge) => graph.setEdgeAttribute(edge, 'weight', weight));
const distortions = {
  'a road of 1e8': closed(1e8, '7'),
  'two roads of 1e9': closed(1e9, '6', '7'),
  'roads of 1e9 that may be the only way': closed(1e9, '0', '7'),
  'two roads of 1e12': closed(1e12, '5', '7'),
  'a road of 1e15': closed(1e15, '7'),
  'a road of 1e30': closed(1e30, '7'),
  'a road of enormous variance': ({ covariance }) => (covariance[7][7] += 1e7),
  'a road of yet greater variance': ({ covariance }) => (covariance[7][7] += 1e20),
  'a road of enormous mean and variance': (problem) => {
    closed(1e9, '7')(problem);
    problem.covariance[7][7] += 1e17;
  },
  'no mean costs at all': ({ graph }) => graph.updateEachEdgeAttributes(() => ({ weight: 0 })),
};

function* distorted(name, count) {
  for (const seed of range(EFFORT * count)) {
    const problem = { ...smallProblem(seed, 8), covariance: smallCovariance(8, seed) };
    distortions[name](problem);
    yield { seed, problem, truth: trueFrontier(problem) };
  }
}

/** Each is matched by a point, but for the ties at one part in 10⁹. */
const unmatched = (wanted, points) =>
  wanted.filter(
    (a) => !points.some((b) => b.mean <= a.mean * (1 + 4e-9) && b.variance <= a.variance * (1 + 1e-8) + 1e-9),
  );

describe.each(Object.keys(distortions))('with %s', (name) => {
  it('the frontier and its parts stay exact', async () => {
    for (const { seed, problem, truth } of distorted(name, 6)) {
      const ends = [truth[0], truth.at(-1)];
      for (const [options, wanted] of [
        [{}, truth],
        [{ steps: 3 }, ends],
        [{ method: 'weighting' }, ends],
      ]) {
        const { status, points } = await frontier(problem, options);
        expect([status, unmatched(wanted, points), unmatched(points, truth)], `seed ${seed}`).toEqual([
          'optimal',
          [],
          [],
        ]);
      }
    }
  });

  it.each([undefined, 'scf', 'mcf', 'rlt-scf'])('the formulation %s keeps to epsilon', async (formulation) => {
    for (const { seed, problem, truth } of [...distorted(name, 4)].slice(formulation === 'rlt-scf' ? 3 * EFFORT : 1)) {
      for (const { mean, variance } of new Set([truth[(truth.length - 1) >> 1], truth.at(-1)])) {
        const { status, points } = await frontier(problem, { epsilon: mean, formulation });
        expect(status, `seed ${seed}`).toBe('optimal');
        expect(points[0].mean, `seed ${seed}`).toBeLessThanOrEqual(mean * (1 + 1e-13));
        expect(points[0].variance, `seed ${seed}`).toBeLessThanOrEqual(variance * (1 + 1e-6) + 1e-9);
      }
    }
  });

  it('every method finds the cheapest tour', async () => {
    for (const { seed, problem, truth } of distorted(name, 3)) {
      for (const method of ['exact', 'scf', 'mcf']) {
        const { status, cost } = await solve(problem, { method });
        expect([status, cost], `seed ${seed}`).toEqual(['optimal', near(truth[0].mean)]);
      }
    }
  });
});

it('tries every tour where covariances cancel, in place of 40,000 search nodes', async () => {
  const ends = '01 02 23 04 45 52 43 41 20 53 53'.split(' ');
  const weights = [3819, 2196, 2178, 3713, 2510, 1251, 3752, 172, 4879, 2657, 826];
  const loads = [109.551, 292.946, -116.578, 200.379, -190.02, -108.669, -203.865, 181.873, -83.46, 241.997, 203.012];
  const graph = fromEdges(ends.map(([a, b], edge) => [a, b, weights[edge]]));
  const problem = { graph, required: ['0', '5', '2'], covariance: loads.map((a) => loads.map((b) => a * b)) };
  const { status, points } = await frontier(problem, { maxNodes: 500 });
  expect([status, points.length, unmatched(trueFrontier(problem), points)]).toEqual(['optimal', 7, []]);
});

it('ends on a grid whose many tours tie at an irrational cost', async () => {
  const edges = range(36).flatMap((k) => [
    ...(k % 6 < 5 ? [[k, k + 1, Math.PI]] : []),
    ...(k < 30 ? [[k, k + 6, Math.PI]] : []),
  ]);
  const covariance = { factors: [edges.map(() => Math.E)], variances: edges.map(() => Math.SQRT2) };
  const { status, points } = await frontier(
    { graph: fromEdges(edges), required: range(36), covariance },
    { maxNodes: 500 },
  );
  expect(status).toBe('optimal');
  expect(points).toMatchObject([{ mean: near(36 * Math.PI), variance: near((36 * Math.E) ** 2 + 36 * Math.SQRT2) }]);
});
