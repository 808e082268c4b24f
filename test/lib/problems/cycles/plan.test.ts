import { expect, test } from 'vitest';
import { patrolGrid } from '../../../../datasets/cycles.js';
import { createGraph } from '../../../../lib/core/graphology.js';
import { range } from '../../../../lib/core/numbers.js';
import { Limits } from '../../../../lib/experiment/limits.js';
import { createRandom } from '../../../../lib/experiment/random.js';
import { fromEdges } from '../../../../lib/graph/network.js';
import { evaluate, plan, withLatencies } from '../../../../lib/problems/cycles/index.js';
import { simplified, toInstance } from '../../../../lib/problems/cycles/instance.js';
import { Paths } from '../../../../lib/problems/cycles/search/paths.js';
import { provesHopeless } from '../../../../lib/problems/cycles/search/survival.js';
import { bestReward, mapOf, randomMap, simulate } from './oracle.js';

const star = (latency: (node: string) => number) =>
  mapOf(
    [...'abc'].map((leaf) => ['hub', leaf, 1]),
    (node) => ({ reward: 1, latency: latency(node) }),
  );

test('proofs of optimality and of infeasibility agree with enumeration', async () => {
  const statuses: string[] = [];
  for (const seed of range(80)) {
    const random = createRandom(seed);
    const graph = randomMap(random, random.integer(2, 5), random.integer(0, 3), () => random.uniform(6, 16));
    const maxTourTime = random.uniform(7, 14);
    const best = bestReward(graph, maxTourTime);
    const result = await plan({ graph, maxTourTime });
    statuses.push(result.status);
    if (best === -Infinity) {
      expect(result).toMatchObject({ status: 'infeasible', walk: [] });
      expect(result.trouble.length).toBeGreaterThan(0);
      continue;
    }
    expect(result).toMatchObject({ status: 'optimal', reward: best, bound: best });
    expect(simulate(graph, result.walk)).toMatchObject({ isPatrol: true, reward: best });
    expect((await plan({ graph, maxTourTime }, { maxIterations: 0 })).bound).toBeGreaterThanOrEqual(best - 1e-9);
  }
  expect(new Set(statuses).size).toBe(2);
});

test('latencies that a random walk just meets are met, and never called hopeless', async () => {
  for (const seed of range(25)) {
    const random = createRandom(seed);
    const graph = randomMap(random, 8, seed % 4, () => Infinity);
    const walk = ['0'];
    while (new Set(walk).size < graph.order || walk.at(-1) !== '0')
      walk.push(random.pick(graph.neighbors(walk.at(-1))));
    const { worst, time } = simulate(graph, walk);
    graph.forEachNode((node) => graph.mergeNodeAttributes(node, { reward: 0, latency: worst.get(node) }));
    expect(simulate(graph, (await plan({ graph, maxTourTime: time })).walk).isPatrol).toBe(true);
    const instance = toInstance({ graph, maxTourTime: time });
    const limits = new Limits('test');
    const paths = new Paths({ ...instance, graph: simplified(instance.graph) }, limits);
    expect(provesHopeless(paths, 1e6, limits, () => true)).toBe(false);
  }
});

test('an urgent leaf is visited between the others', async () => {
  const graph = star((node) => (node === 'a' ? 4 : 8));
  const { walk, time } = await plan({ graph, maxTourTime: 9, start: 'b' });
  expect([walk.join(' '), time]).toEqual(['b hub a hub c hub a hub b', 8]);
});

test('each kind of obstacle names its nodes', async () => {
  const why = (graph: ReturnType<typeof star>, maxTourTime = 1e6) => plan({ graph, maxTourTime });
  expect(await why(star((node) => (node === 'a' ? 3.9 : 99)))).toMatchObject({ status: 'infeasible', trouble: ['a'] });
  expect(await why(star((node) => ('ab'.includes(node) ? 5 : 99)))).toMatchObject({
    status: 'infeasible',
    trouble: ['a', 'b'],
  });
  expect(
    (
      await why(
        star(() => 99),
        5,
      )
    ).reason,
  ).toMatch(/at least 6, but maxTourTime is 5/);
  const apart = star(() => 99);
  apart.addNode('isle', { reward: 1, latency: 9 });
  expect(await why(apart)).toMatchObject({ status: 'infeasible', trouble: ['isle'] });
  const unsearched = await plan(
    { graph: star((node) => (node === 'a' ? 4 : 8)), maxTourTime: 9 },
    { maxIterations: 0 },
  );
  expect(unsearched).toMatchObject({ status: 'unknown', trouble: ['a'] });
});

test('more rounds earn more, the same on every run, and the graph is left alone', async () => {
  const problem = { graph: patrolGrid(), maxTourTime: 160 };
  const before = JSON.stringify(problem);
  const [few, more, again] = await Promise.all([0, 3, 3].map((maxIterations) => plan(problem, { maxIterations })));
  expect(more.reward).toBeGreaterThan(few.reward);
  expect(again).toEqual(more);
  expect(simulate(problem.graph, more.walk).isPatrol).toBe(true);
  expect(JSON.stringify(problem)).toBe(before);
});

test('one node, a vast lap, and no time at all', async () => {
  const graph = createGraph();
  graph.addNode('a', { reward: 2, latency: 1 });
  expect(await plan({ graph, maxTourTime: 5 })).toMatchObject({ status: 'optimal', walk: ['a'], time: 0 });
  const problem = { graph: star(() => 10), maxTourTime: 1e15 };
  expect(evaluate(problem, (await plan(problem, { maxIterations: 2 })).walk).feasible).toBe(true);
  expect((await plan({ ...problem, maxTourTime: 6 }, { timeLimit: 0 })).status).toBe('feasible');
});

test('evaluate counts the gap across the end of a lap', () => {
  const { nodes, ...rest } = evaluate({ graph: star(() => 5) }, ['a', 'hub', 'a', 'hub', 'b', 'hub', 'a']);
  expect(rest).toEqual({ feasible: false, time: 6, reward: 6, late: ['b'], missed: ['c'], flow: [0, 0, 0] });
  expect(nodes.map(({ gaps }) => gaps)).toEqual([[2, 2, 2], [2, 4], [6], []]);
});

test('latencies fall linearly with rewards', () => {
  const graph = mapOf(
    [
      [1, 2, 1],
      [2, 5, 1],
    ],
    (node) => ({ reward: Number(node) }),
  );
  expect(withLatencies(graph).mapNodes((_, { latency }) => latency as number)).toEqual([200, 170, 80]);
});

test('bad input is refused by name', async () => {
  const good = { graph: star(() => 9), maxTourTime: 9 };
  const cases: [unknown, unknown, RegExp][] = [
    [null, {}, /problem/],
    [good, null, /options/],
    [{ graph: good.graph }, {}, /maxTourTime is missing/],
    [{ ...good, maxTourTime: Infinity }, {}, /maxTourTime/],
    [{ ...good, start: 'z' }, {}, /start is 'z'/],
    [{ ...good, graph: createGraph() }, {}, /no nodes/],
    [{ ...good, graph: star((node) => (node === 'b' ? NaN : 9)) }, {}, /latency of node 'b'/],
    [{ ...good, graph: mapOf([['a', 'b', 1]], () => ({ reward: 1 })) }, {}, /withLatencies/],
    [{ ...good, graph: fromEdges([['a', 'b', 1]], { directed: true }) }, { method: 'paper' }, /two-way.*'search'/],
    [{ ...good, graph: mapOf([['a', 'b', 0]], () => ({ latency: 1, reward: 1 })) }, {}, /'a' to 'b' has weight 0/],
    [good, { method: 'best' }, /method/],
    [good, { maxIterations: -1 }, /maxIterations/],
  ];
  for (const [problem, options, message] of cases) {
    const error = (await plan(problem as never, options as never).catch((thrown: unknown) => thrown)) as Error;
    expect([error.name, error.message]).toEqual(['InputError', expect.stringMatching(message)]);
  }
  expect(() => evaluate(good, ['a', 'hub'])).toThrow(/must be closed/);
  expect(() => evaluate(good, ['a', 'b', 'a'])).toThrow(/no edge/);
});
