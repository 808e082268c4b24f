import { afterEach, describe, expect, it, vi } from 'vitest';
import { datasets, range, steiner } from '../../../../lib/index.js';
import { Limits } from '../../../../lib/experiment/limits.js';
import { checkCovariance } from '../../../../lib/problems/steiner/covariance/matrix.js';
import { Archive } from '../../../../lib/problems/steiner/frontier/archive.js';
import { expand, reduce } from '../../../../lib/problems/steiner/frontier/reduce.js';
import { countsOf, toInstance } from '../../../../lib/problems/steiner/instance.js';
import { cheapestTour } from '../../../../lib/problems/steiner/solve.js';
import { LocalSearch } from '../../../../lib/problems/steiner/frontier/local-search.js';
import { allWalks, checkedCounts, measure, smallCovariance, smallStreets, trueFrontier } from './enumerate.js';

/** The least share within which the list comes of each of the tours, straight from the definition. */
function trueGap(list, tours) {
  const excess = (ours, theirs) => (ours <= theirs + 1e-9 ? 0 : ours / Math.max(0, theirs) - 1);
  const nearest = (tour) =>
    Math.min(...list.map((p) => Math.max(excess(p.mean, tour.mean), excess(p.variance, tour.variance))));
  return tours.reduce((most, tour) => Math.max(most, nearest(tour)), 0);
}

function expectHonest(result, tours, label) {
  expect(trueGap(result.points, tours), label).toBeLessThanOrEqual(result.gap + 1e-8);
  const { bound } = result;
  for (const tour of tours.filter((each) => bound.length > 0 && trueGap(result.points, [each]) > 1e-8)) {
    const k = bound.findLastIndex((vertex) => vertex.mean <= tour.mean + 1e-9);
    const [a, b = a] = bound.slice(k);
    const height = a.variance + (b.variance - a.variance) * (a === b ? 0 : (tour.mean - a.mean) / (b.mean - a.mean));
    expect(height, label).toBeLessThanOrEqual(tour.variance * (1 + 1e-6) + 1e-6);
  }
}

function roads(seed) {
  const problem = datasets.roadLikeProblem({ nodes: 11, seed, share: 0.5, minAngle: 50 });
  return { ...problem, covariance: smallCovariance(problem.graph.size, seed) };
}

function larger(nodes, structure) {
  const problem = datasets.roadLikeProblem({ nodes });
  return { ...problem, covariance: datasets.roadCovariance(problem.graph, { structure }) };
}

afterEach(() => vi.restoreAllMocks());

describe.each(['with', 'without'])('a gap, %s local search', (mode) => {
  async function check(problem, tours, seed) {
    if (mode === 'without') vi.spyOn(LocalSearch.prototype, 'run').mockResolvedValue();
    const gap = [0.01, 0.1, 0.4, 1][seed % 4];
    const result = await steiner.frontier(problem, { gap, ...(seed % 3 === 0 && { timeLimit: 600 }) });
    expect(result.status, `seed ${seed}`).toBe('optimal');
    expect(result.gap).toBeLessThanOrEqual(gap);
    expectHonest(result, tours, `seed ${seed}`);
    for (const point of result.points) {
      expect(measure(problem, checkedCounts(problem, point)).variance).toBeCloseTo(point.variance, 5);
    }
    expectHonest(await steiner.frontier(problem, { maxNodes: seed % 4 }), tours, `seed ${seed}, cut short`);
  }

  it('covers every tour among two-way roads', { timeout: 60_000 }, async () => {
    for (const seed of range(22)) await check(roads(seed), trueFrontier(roads(seed)), seed);
  });

  it('covers every tour among one-way streets', { timeout: 60_000 }, async () => {
    for (const seed of range(33)) {
      const problem = { ...smallStreets(seed), covariance: smallCovariance(7, seed) };
      const tours = allWalks(problem).map((counts) => measure(problem, counts));
      if (tours.length > 0) await check(problem, tours, seed);
    }
  });
});

it('starts afresh only from legal tours, and finds new ones', { timeout: 60_000 }, async () => {
  let found = 0;
  for (const seed of range(11)) {
    const problem = { ...smallStreets(seed), covariance: smallCovariance(7, seed) };
    const tours = allWalks(problem);
    if (tours.length === 0) continue;
    const reduced = reduce({ ...toInstance(problem, 'test'), covariance: checkCovariance(problem.covariance, 7) });
    const [archive, limits] = [new Archive(reduced), new Limits('test')];
    archive.offer(countsOf(reduced.graph, (await cheapestTour(reduced, limits, {})).tour));
    await new LocalSearch(reduced, archive, limits).restart();
    for (const { counts } of archive.entries) expect(tours).toContainEqual([...expand(reduced, counts, 7)]);
    found += archive.entries.length - 1;
  }
  expect(found).toBeGreaterThan(0);
});

describe('the gap of a frontier', () => {
  it.each(['general', 'adjacent'])('shortens the list, with %s covariances', { timeout: 60_000 }, async (structure) => {
    const problem = larger(35, structure);
    const whole = await steiner.frontier(problem);
    expect(whole.gap).toBe(0);
    const few = await steiner.frontier(problem, { gap: 0.1 });
    expectHonest(few, whole.points);
    expect(few.points.length).toBeLessThan(whole.points.length);
    expect(few.points[0].mean).toBe(whole.points[0].mean);
    for (const maxNodes of [0, whole.nodes >> 1]) {
      const part = await steiner.frontier(problem, { maxNodes, timeLimit: 600 });
      expectHonest(part, whole.points);
      expect(part.status).toBe('feasible');
      expect(part.gap).toBeLessThan(0.5);
    }
  });

  it('is infinite before there is a bound', async () => {
    expect(await steiner.frontier(larger(35), { timeLimit: 0 })).toMatchObject({ status: 'feasible', gap: Infinity });
  });

  it('is a share, and goes only with the complete method', async () => {
    for (const options of [{ gap: -0.1 }, { gap: 5 }, { gap: NaN }, { gap: '5%' }, { gap: 0.1, steps: 3 }]) {
      await expect(steiner.frontier(roads(1), options)).rejects.toThrow(/gap/);
    }
  });
});
