import { afterEach, describe, expect, it, vi } from 'vitest';
import { roadCovariance } from '../../../../datasets/covariances.js';
import { roadLikeProblem } from '../../../../datasets/roads.js';
import { InputError } from '../../../../lib/core/errors.js';
import { range } from '../../../../lib/core/numbers.js';
import { fromEdges } from '../../../../lib/graph/reshape.js';
import { LocalSearch } from '../../../../lib/problems/steiner/frontier/local-search.js';
import { evaluate, frontier } from '../../../../lib/problems/steiner/index.js';
import { checkedCounts, measure, smallCovariance, smallProblem, trueFrontier, weightsOf } from './enumerate.js';

/** For a longer hunt, raise it in the environment. */
const EFFORT = Number(process.env.PATROLAB_TEST_EFFORT ?? 1);

/** Cheap edges are made the riskier ones, which gives longer frontiers. */
function withCovariance(problem, seed) {
  const weights = weightsOf(problem.graph);
  const risk = weights.map((own) => 1 + weights.filter((other) => other > own).length);
  const covariance = smallCovariance(weights.length, seed).map((row, e) => row.map((q, f) => q * (risk[e] * risk[f])));
  return { ...problem, covariance };
}
const multigraph = (seed) => withCovariance(smallProblem(seed, 8), seed);
function roads(seed, nodes = 11) {
  const problem = roadLikeProblem({ nodes, seed, share: 0.5, minAngle: 50 });
  if (seed % 2) problem.graph.updateEachEdgeAttributes((_, { weight }) => ({ weight: Math.sqrt(weight) }));
  return withCovariance(problem, seed);
}
const near = (value) => expect.closeTo(value, 7 - Math.log10(1 + Math.abs(value)));

function expectPoints(problem, result, expected, label) {
  expect(result.status, label).toBe('optimal');
  const found = result.points.map(({ mean, variance }) => [mean, variance]);
  expect(found, label).toEqual(expected.map(({ mean, variance }) => [near(mean), near(variance)]));
  for (const point of result.points) {
    const { mean, variance } = measure(problem, checkedCounts(problem, point));
    expect([point.mean, point.variance], label).toEqual([near(mean), near(variance)]);
  }
}

/** How far a point lies above the lowest chord between two others. */
function aboveChords(points, { mean, variance }) {
  const chords = points.flatMap((a) => points.filter((b) => a.mean < mean && mean < b.mean).map((b) => [a, b]));
  return Math.max(
    ...chords.map(
      ([a, b]) => variance - a.variance - ((b.variance - a.variance) * (mean - a.mean)) / (b.mean - a.mean),
    ),
  );
}

afterEach(() => vi.restoreAllMocks());

// Local search finds most points of small graphs, so without it the tree has to.
describe.each(['with', 'without'])('against enumeration, %s local search', (mode) => {
  const seeds = (count) => {
    if (mode === 'without') vi.spyOn(LocalSearch.prototype, 'run').mockResolvedValue();
    return range(count * EFFORT).map((k) => k + (mode === 'with' ? 0 : 110_000));
  };

  it.each([
    ['multigraphs', multigraph, 66],
    ['roads', roads, 22],
  ])('finds the complete frontier of %s', { timeout: 60_000 * EFFORT }, async (_, make, count) => {
    let offHull = 0;
    for (const seed of seeds(count)) {
      const problem = make(seed);
      const expected = trueFrontier(problem);
      const result = await frontier(problem);
      expectPoints(problem, result, expected, `seed ${seed}`);
      const onHull = expected.map((point) => aboveChords(expected, point) < 1e-9);
      expect(
        result.points.map((point) => point.onHull),
        `seed ${seed}`,
      ).toEqual(onHull);
      offHull += onHull.filter((is) => !is).length;
    }
    expect(offHull).toBeGreaterThan(5);
  });

  it('finds the points of the other methods', { timeout: 60_000 * EFFORT }, async () => {
    for (const seed of seeds(22)) {
      const problem = seed % 3 ? multigraph(seed) : roads(seed, 10);
      const all = trueFrontier(problem);
      const within = (epsilon) => all.findLast(({ mean }) => mean <= epsilon + 1e-9);
      const epsilons = range(5).map((i) => all[0].mean + (i * (all.at(-1).mean - all[0].mean)) / 4);
      expectPoints(problem, await frontier(problem, { steps: 4 }), [...new Set(epsilons.map(within))], `seed ${seed}`);
      for (const epsilon of [epsilons[0], epsilons[2], Infinity]) {
        expectPoints(problem, await frontier(problem, { epsilon }), [within(epsilon)], `seed ${seed}`);
      }
      const weighted = await frontier(problem, { method: 'weighting' });
      const isFound = (point) => weighted.points.some(({ mean }) => Math.abs(mean - point.mean) < 1e-9);
      const hull = all.filter((point) => aboveChords(all, point) < (isFound(point) ? 1e-9 : -1e-9));
      expectPoints(problem, weighted, hull, `seed ${seed}`);
    }
  });
});

describe('steiner.frontier', () => {
  // The triangle's costs fall when the road's rises. It is no use to a tour that does not drive there.
  const hedge = {
    graph: fromEdges([
      ['a', 'b', 1],
      ['b', 'c', 10],
      ['c', 'd', 1],
      ['d', 'e', 1],
      ['e', 'c', 1],
    ]),
    required: ['a', 'b'],
    covariance: { factors: [[3, 0, -2, -2, -2]] },
  };

  it.each([undefined, 'scf', 'mcf', 'rlt-scf', 'rlt-mcf'])(
    '%s never hedges with a detached cycle',
    async (formulation) => {
      const best = async (epsilon) => (await frontier(hedge, { epsilon, formulation })).points[0];
      expect(await best(10)).toMatchObject({ mean: 2, variance: 36 });
      expect(await best(25)).toMatchObject({ mean: 25, variance: 0 });
      expect(await frontier(hedge, { epsilon: 1, formulation })).toMatchObject({ status: 'infeasible', points: [] });
    },
  );

  it.each(['scf', 'mcf', 'rlt-scf', 'rlt-mcf'])(
    '%s agrees with enumeration',
    { timeout: 60_000 * EFFORT },
    async (formulation) => {
      for (const seed of range(1, 1 + (formulation.startsWith('rlt') ? 4 : 11) * EFFORT).filter((k) => k % 20)) {
        const problem = withCovariance(smallProblem(seed, 6), seed);
        const all = trueFrontier(problem);
        const { mean, variance } = all[all.length >> 1];
        const { points, programs } = await frontier(problem, { epsilon: mean, formulation });
        expect(measure(problem, checkedCounts(problem, points[0])).variance, `seed ${seed}`).toEqual(near(variance));
        expect(points[0].mean).toBeLessThanOrEqual(mean + 1e-9);
        expect(programs[0].relaxation).toBeLessThanOrEqual(variance + 1e-7);
      }
    },
  );

  it('takes the same steps by a formulation', async () => {
    const problem = roads(1, 12);
    const { points } = await frontier(problem, { steps: 4 });
    expect(points.length).toBeGreaterThan(1);
    expectPoints(problem, await frontier(problem, { steps: 4, formulation: 'mcf' }), points);
  });

  it('does not depend on the units', async () => {
    const problem = roads(13, 14);
    const { points } = await frontier(problem);
    for (const unit of [1e-9, 1e9]) {
      const graph = problem.graph.copy();
      graph.updateEachEdgeAttributes((_, { weight }) => ({ weight: weight * unit }));
      const covariance = problem.covariance.map((row) => row.map((value) => value * unit ** 2));
      const scaled = await frontier({ ...problem, graph, covariance });
      expect(scaled.points.map(({ mean }) => mean / unit)).toEqual(points.map(({ mean }) => near(mean)));
    }
  });

  it('has true proofs and a true bound at a limit', async () => {
    const problem = roadLikeProblem({ nodes: 35 });
    problem.covariance = roadCovariance(problem.graph);
    const whole = await frontier(problem);
    expect(whole.bound).toEqual([]);
    for (const limit of [{ timeLimit: 0 }, { maxNodes: 0 }, { maxNodes: whole.nodes - 1 }]) {
      const { status, points, bound } = await frontier(problem, limit);
      expect(status).toBe('feasible');
      for (const point of points)
        expect(evaluate(problem, point)).toEqual({ mean: point.mean, variance: point.variance, missed: [] });
      const proved = points.filter((point) => point.proved);
      expect(proved.map(({ variance }) => variance)).toEqual(
        whole.points.slice(0, proved.length).map(({ variance }) => variance),
      );
      for (const { mean, variance } of whole.points.slice(proved.length)) {
        const k = bound.findLastIndex((vertex) => vertex.mean <= mean);
        const share = (mean - bound[k].mean) / (bound[k + 1].mean - bound[k].mean);
        expect(variance + 1e-6).toBeGreaterThan(
          bound[k].variance + share * (bound[k + 1].variance - bound[k].variance),
        );
      }
    }
  });

  it('refuses bad options', async () => {
    const bad = [
      null,
      { method: 'x' },
      { steps: 0 },
      { steps: null },
      { epsilon: NaN },
      { epsilon: -1 },
      { method: 'epsilon' },
    ];
    bad.push({ steps: 2, epsilon: 3 }, { formulation: 'mcf' }, { steps: 2, formulation: 'x' }, { maxNodes: 0.5 });
    for (const options of bad) await expect(frontier(hedge, options)).rejects.toThrow(InputError);
  });
});

describe('steiner.evaluate', () => {
  const graph = fromEdges([
    ['a', 'b', 1],
    ['a', 'b', 2],
    ['b', 'c', 5],
  ]);
  const problem = {
    graph,
    required: ['a', 'c'],
    covariance: {
      entries: [
        [0, 0, 4],
        [1, 1, 1],
        [1, 0, -2],
      ],
    },
  };

  it('tells parallel edges apart', () => {
    expect(evaluate(problem, { walk: [...'aba'] })).toEqual({ mean: 2, variance: 16, missed: ['c'] });
    expect(evaluate(problem, { walk: [...'aba'], edges: ['0', '1'] })).toMatchObject({ mean: 3, variance: 1 });
  });

  it('refuses what is no closed walk', () => {
    for (const tour of [
      null,
      { walk: [] },
      { walk: [...'ab'] },
      { walk: [...'aca'] },
      { walk: [...'aba'], edges: ['0', '2'] },
    ]) {
      expect(() => evaluate(problem, tour)).toThrow(InputError);
    }
  });
});
