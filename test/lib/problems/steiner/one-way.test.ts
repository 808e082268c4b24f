import { describe, expect, it } from 'vitest';
import { Limits } from '../../../../lib/experiment/limits.js';
import { datasets, network, range, steiner, tsp } from '../../../../lib/index.js';
import { checkCovariance } from '../../../../lib/problems/steiner/covariance/matrix.js';
import { Archive } from '../../../../lib/problems/steiner/frontier/archive.js';
import { enumerateTours } from '../../../../lib/problems/steiner/frontier/enumerate.js';
import { reduce } from '../../../../lib/problems/steiner/frontier/reduce.js';
import { toInstance } from '../../../../lib/problems/steiner/instance.js';
import { allWalks, checkedCounts, measure, smallCovariance, smallStreets, streets } from './enumerate.js';

const EFFORT = Number(process.env.PATROLAB_TEST_EFFORT ?? 1);
const near = (value) => expect.closeTo(value, 7 - Math.log10(1 + value));

function efficient(problem, tours) {
  const rounded = (value) => Number(value.toPrecision(11));
  const points = [];
  const all = tours.map((counts) => measure(problem, counts));
  for (const point of all.sort((a, b) => rounded(a.mean) - rounded(b.mean) || a.variance - b.variance)) {
    if (points.length === 0 || point.variance < points.at(-1).variance * (1 - 1e-9) - 1e-10) points.push(point);
  }
  return points.map(({ mean, variance }) => ({ mean: near(mean), variance: near(Math.max(0, variance)) }));
}

describe('tours among one-way streets and zones', () => {
  it('are those of enumeration: the cheapest, the frontier by the tree, and the frontier by trying all', async () => {
    for (const seed of range(45 * EFFORT)) {
      const problem = { ...smallStreets(seed), covariance: smallCovariance(7, seed) };
      const wanted = efficient(problem, allWalks(problem));
      if (wanted.length === 0) {
        for (const call of [steiner.solve, steiner.frontier]) await expect(call(problem)).rejects.toThrow('zone');
        continue;
      }
      const cheapest = await steiner.solve(problem);
      expect(cheapest, `seed ${seed}`).toMatchObject({ status: 'optimal', cost: wanted[0].mean });
      const found = await steiner.frontier(problem);
      expect(found, `seed ${seed}`).toMatchObject({ status: 'optimal', points: wanted });
      for (const point of found.points) {
        const { mean, variance } = measure(problem, checkedCounts(problem, point));
        expect(steiner.evaluate(problem, point)).toEqual({
          mean: near(mean),
          variance: near(Math.abs(variance)),
          missed: [],
        });
      }
      expect((await steiner.frontier(problem, { epsilon: Infinity })).points).toMatchObject(wanted.slice(-1));
      const reduced = reduce({ ...toInstance(problem, 'test'), covariance: checkCovariance(problem.covariance, 7) });
      const archive = new Archive(reduced);
      await enumerateTours(reduced, archive, new Limits('test'));
      expect(archive.entries, `seed ${seed}`).toMatchObject(wanted);
    }
  });

  it('may need one street once for each stop', async () => {
    // Every stop is reached from y and left for x. From x to y there is a quick, unsteady street and a slow, steady one.
    const stops = [...'abcdef'];
    const graph = streets(`x>y1 x>y2 ${stops.map((stop) => `y>${stop}0 ${stop}>x0`).join(' ')}`);
    const variances = graph.edges().map((_, edge) => [10, 1][edge] ?? 0);
    const { status, points } = await steiner.frontier({
      graph,
      required: stops,
      covariance: { factors: [], variances },
    });
    const wanted = [6, 5, 4, 3, 2, 1].map((quick) => ({
      mean: 12 - quick,
      variance: 10 * quick ** 2 + (6 - quick) ** 2,
    }));
    expect({ status, points }).toMatchObject({ status: 'optimal', points: wanted });
  });

  it('stop once at a zone, and take no short cut through it', async () => {
    const graph = streets('Z-a0 Z-b0 a-b50');
    expect((await steiner.solve({ graph, required: ['a', 'b'] })).cost).toBe(100);
    expect((await steiner.solve({ graph, required: ['a', 'b', 'Z'] })).cost).toBe(50);
    expect((await tsp.solve({ graph })).length).toBe(50);
    expect(() => steiner.evaluate({ graph, required: ['a', 'b'] }, [...'aZba'])).toThrow("crosses the zone 'Z'");
    expect(() => steiner.evaluate({ graph, required: ['a', 'Z'] }, [...'aZbZa'])).toThrow("crosses the zone 'Z'");
  });

  it('name what is wrong', async () => {
    const problem = {
      graph: streets('a>b b>c c>a c>t'),
      required: ['a', 'b'],
      covariance: { factors: [] },
      blocked: [],
    };
    await expect(steiner.solve({ ...problem, required: ['a', 't'] })).rejects.toThrow(
      "'t' can be reached from 'a', but not left",
    );
    await expect(steiner.solve(problem, { method: 'scf' })).rejects.toThrow(/two-way.*'exact'/);
    await expect(steiner.frontier(problem, { steps: 2, formulation: 'mcf' })).rejects.toThrow(
      /two-way.*without a formulation/,
    );
    await expect(steiner.drive(problem, { policy: 'piecemeal' })).rejects.toThrow(/two-way.*'replan'/);
    await expect(steiner.drive(problem, { policy: (driver) => void driver.move('c') })).rejects.toThrow('wrong way');
    expect(() => steiner.evaluate(problem, [...'aba'])).toThrow('one-way');
    expect(() => steiner.evaluate(problem, { walk: [...'aba'], edges: ['0', '0'] })).toThrow("from 'b' to 'a'");
  });

  it('get covariances from traffic, recipes and observations, each direction its own', async () => {
    const graph = streets('a>b b>a b>c c>a');
    const observations = [1, 3].map((day) => ({ 'a-b': day, 'b-a': 10 * day, 'b-c': 1, 'c-a': day }));
    const estimate = steiner.estimate({ graph, observations }, { maxDistance: 0 });
    expect(estimate.graph.mapEdges((_, { weight }) => weight)).toEqual([2, 20, 1, 2]);
    expect(() => steiner.estimate({ graph, observations: [{ 'a-b': 1 }, { 'a-b': 2 }] })).toThrow("Name it 'b-a'");
    for (const risk of [
      estimate,
      datasets.streetTraffic(graph),
      { graph, covariance: datasets.roadCovariance(graph) },
    ]) {
      expect((await steiner.frontier({ ...risk, required: ['a', 'c'] })).points[0].walk).toEqual([...'abca']);
    }
  });
});

describe('drives among one-way streets', () => {
  it('are legal, serve all that they can, and cost the optimum when nothing is in the way', async () => {
    const endings = new Set();
    for (const seed of range(400 * EFFORT).filter((each) => each % 3 > 0)) {
      const problem = smallStreets(seed, 4 + (seed % 8), 18);
      const listed = problem.graph
        .mapEdges((_, __, a, b) => [a, b])
        .filter(([a, b], e) => a !== b && e % 7 === seed % 7);
      const blocked = seed % 2 ? listed : { random: seed % 5, seed };
      const result = await steiner.drive({ ...problem, blocked }, { timeLimit: seed % 5 === 1 ? 0 : undefined });
      const open = problem.graph.copy();
      for (const [a, b] of result.blocked) for (const edge of open.edges(a, b)) open.dropEdge(edge);
      expect(result.cost, `seed ${seed}`).toEqual(near(network.walkLength(open, result.walk)));
      const leads = (a, b) => network.shortestPath(open, a, b).length < Infinity;
      const [depot, last] = [problem.required[0], result.walk.at(-1)];
      expect([last === depot, leads(last, depot)], `seed ${seed}`).toEqual([!result.stranded, !result.stranded]);
      endings.add(result.stranded ? 'stranded' : result.unreachable.length > 0 ? 'partly' : 'all');
      if (seed % 2 === 0) expect([result.stranded, result.unreachable]).toEqual([undefined, []]);
      if (result.stranded) continue;
      expect(result.unreachable).toEqual(problem.required.filter((node) => !leads(depot, node) || !leads(node, depot)));
      const { cost } = await steiner.offlineOptimum({ ...problem, blocked: result.blocked });
      expect(result.cost).toBeGreaterThanOrEqual(cost - 1e-9);
      if (result.discoveries.length === 0 && !result.hurried) expect(result.cost).toEqual(near(cost));
    }
    expect(endings.size).toBe(3);
  });

  it('keep out of zones, whoever drives', async () => {
    const problem = { graph: streets('Z-a0 Z-b0 a-b5 a>c b-c9 b>a7'), required: ['a', 'b'], blocked: [] };
    expect((await steiner.drive(problem)).cost).toBe(10);
    await expect(steiner.drive(problem, { policy: (driver) => void driver.move('Z') })).rejects.toThrow(
      'crosses a zone',
    );
  });
});

describe('with no time at all', () => {
  const graph = datasets.randomNetwork({ nodes: 900, edges: 1800 });
  const problem = { graph, required: graph.nodes().slice(0, 400) };

  it('there is still a tour of all stops', async () => {
    const result = await steiner.solve(problem, { timeLimit: 0 });
    expect(steiner.evaluate(problem, result)).toMatchObject({ mean: near(result.cost), missed: [] });
    expect(result.cost).toBeLessThan(1.4 * (await steiner.solve(problem, { method: 'heuristic' })).cost);
  });

  it.each(['replan', 'discover', 'piecemeal'])('%s still gets home', async (policy) => {
    const result = await steiner.drive({ ...problem, blocked: { random: 20 } }, { policy, timeLimit: 0 });
    expect([result.hurried, result.unreachable, result.walk.at(-1)]).toEqual([true, [], '0']);
  });
});
