import { expect, test } from 'vitest';
import { createRandom, cycles, network, range } from '../../../../lib/index.js';
import { bestReward, mapOf, randomStreets, simulate } from './oracle.js';

const oneWay = (edges: string[]) =>
  network.fromEdges(
    edges.map((ends) => [...ends, 1]),
    { directed: true },
  );

test('on mixed multigraphs, proofs and bounds agree with enumeration', async () => {
  const statuses = new Set();
  for (const seed of range(120)) {
    const random = createRandom(seed);
    const graph = randomStreets(random, random.integer(2, 5), random.integer(0, 5), () => random.uniform(6, 16));
    const problem = { graph, maxTourTime: random.uniform(7, 14) };
    const [best, result] = [bestReward(graph, problem.maxTourTime), await cycles.plan(problem)];
    statuses.add(result.status);
    expect(result.status, `seed ${seed}`).toBe(best === -Infinity ? 'infeasible' : 'optimal');
    if (best === -Infinity) continue;
    expect(simulate(graph, result.walk)).toMatchObject({ isPatrol: true, reward: best });
    expect(cycles.evaluate(problem, result.walk)).toMatchObject({ feasible: true, reward: best });
    expect((await cycles.plan(problem, { maxIterations: 0 })).bound).toBeGreaterThanOrEqual(best - 1e-9);
  }
  expect(statuses.size).toBe(2);
});

test('a recovery follows one-way edges, visits all that it can come back from, and names the traps', async () => {
  let trapped = 0;
  for (const seed of range(120)) {
    const random = createRandom(seed);
    const graph = randomStreets(random, random.integer(2, 8), random.integer(2, 12), () => random.uniform(15, 60));
    const walk = ['0'];
    while (walk.length < seed % 15 || walk.at(-1) !== '0') walk.push(random.pick(graph.outboundNeighbors(walk.at(-1))));
    const blocked = range(random.integer(1, 2)).map(() =>
      random.shuffle(graph.extremities(random.pick(graph.edges()))),
    );
    const open = graph.copy();
    for (const [a, b] of blocked) for (const edge of open.edges(a, b)) open.dropEdge(edge);
    const [out, back] = ['outboundNeighbors', 'inboundNeighbors'].map((way) => {
      const seen = new Set(['0']);
      for (const node of seen) for (const next of open[way](node)) seen.add(next);
      return seen;
    });
    const result = await cycles.recover({ graph, walk, blocked });
    expect(new Set(result.walk)).toEqual(new Set([...out].filter((node) => back.has(node))));
    expect(result.traps ?? []).toEqual(graph.filterNodes((node) => out.has(node) && !back.has(node)));
    const { time, late } = simulate(open, result.walk);
    expect(result).toMatchObject({ time: expect.closeTo(time, 9), late });
    trapped += result.traps?.length ?? 0;
  }
  expect(trapped).toBeGreaterThan(0);
});

test('a place that can be reached but not left is named, even if it is the start', async () => {
  for (const start of ['a', 'd']) {
    expect(await cycles.plan({ graph: oneWay(['ab', 'bc', 'ca', 'cd']), start })).toMatchObject({
      status: 'infeasible',
      trouble: ['d'],
      reason: expect.stringMatching(/'d' can be reached from 'a', but not left/),
    });
  }
});

test('the wrong way is refused, and so are the methods that need two-way roads', async () => {
  const ring = { graph: oneWay(['ab', 'bc', 'ca', 'ba']), walk: [...'abca'] };
  expect(() => cycles.evaluate(ring, [...'acba'])).toThrow(/from 'a' to 'c'/);
  await expect(cycles.recover({ ...ring, blocked: [] }, { method: 'paper' })).rejects.toThrow(/two-way.*'mend'/);
  const records = await cycles.compareRecoveries({ ...ring, walk: [...'ababca'] });
  expect(records.map(({ method, blockages }) => `${method} ${blockages}`)).toEqual(['detour 3', 'mend 3']);
});

test('a zone is no short cut, unless a latency makes it a place to visit', async () => {
  const edges = [...['ab', 'bc', 'ca'].map((ends) => [...ends, 10]), ...['za', 'zb'].map((ends) => [...ends, 1])];
  const graph = mapOf(edges, (node) => (node === 'z' ? { zone: true } : { latency: 99 }));
  const { walk, time } = await cycles.plan({ graph: cycles.withLatencies(graph) });
  expect([walk.includes('z'), time]).toEqual([false, 30]);
  expect(cycles.evaluate({ graph }, walk)).toMatchObject({ feasible: true, missed: [], flow: { length: 5 } });
  expect(await cycles.recover({ graph, walk, blocked: [[...'ab'], [...'za']] })).toMatchObject({ time: 40 });
  expect(() => cycles.evaluate({ graph }, [...'azbca'])).toThrow(/walk\[1\] is the zone 'z'/);
  await expect(cycles.plan({ graph, start: 'z' })).rejects.toThrow(/give the zone a latency/);

  const parted = graph.copy();
  for (const ends of ['ab', 'ca']) parted.dropEdge(...ends);
  expect((await cycles.plan({ graph: parted })).reason).toMatch(/'a' can be reached .* only by crossing a zone/);
  graph.setNodeAttribute('z', 'latency', 99);
  expect(await cycles.plan({ graph, start: 'z' })).toMatchObject({ time: 22 });
});

test('a bare graph gets its shortest lap, and latencies need no rewards', async () => {
  const edges = [...'abc'].map((leaf, i) => ['hub', leaf, i]);
  expect(await cycles.plan({ graph: network.fromEdges(edges) })).toMatchObject({
    status: 'optimal',
    time: 6,
    bound: 0,
  });
  const graph = mapOf(edges, (node) => ({ latency: node === 'a' ? 4 : 9 }));
  expect(simulate(graph, (await cycles.plan({ graph })).walk).isPatrol).toBe(true);
});
