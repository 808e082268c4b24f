import { expect, it } from 'vitest';
import { range } from '../../../../lib/core/numbers.js';
import { fromEdges } from '../../../../lib/graph/reshape.js';
import { frontier } from '../../../../lib/problems/steiner/index.js';
import { smallCovariance, smallProblem, trueFrontier } from './enumerate.js';

const near = (value) => expect.closeTo(value, 7 - Math.log10(1 + value));

const distortions = {
  'a road of enormous mean': ({ graph }) => graph.setEdgeAttribute('7', 'weight', 1e15),
  'a road of enormous variance': ({ covariance }) => (covariance[7][7] += 1e7),
  'a road of yet greater variance': ({ covariance }) => (covariance[7][7] += 1e20),
  'no mean costs at all': ({ graph }) => graph.updateEachEdgeAttributes(() => ({ weight: 0 })),
};

it.each(Object.keys(distortions))('the frontier stays exact with %s', async (name) => {
  for (const seed of range(Number(process.env.PATROLAB_TEST_EFFORT ?? 1) * 11)) {
    const problem = { ...smallProblem(seed, 8), covariance: smallCovariance(8, seed) };
    distortions[name](problem);
    // Only tours without that road can be told apart to nine digits.
    const modest = ({ mean, variance }) => mean < 1e6 && variance < 1e6;
    const { status, points } = await frontier(problem);
    expect(status).toBe('optimal');
    expect(
      points.filter(modest).map(({ mean, variance }) => [mean, variance]),
      `seed ${seed}`,
    ).toEqual(
      trueFrontier(problem)
        .filter(modest)
        .map(({ mean, variance }) => [near(mean), near(variance)]),
    );
  }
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
