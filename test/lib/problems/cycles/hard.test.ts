import { expect, test } from 'vitest';
import { Limits } from '../../../../lib/experiment/limits.js';
import { createRandom, cycles, datasets, range } from '../../../../lib/index.js';
import { simplified, toInstance } from '../../../../lib/problems/cycles/instance.js';
import { hopelessCore } from '../../../../lib/problems/cycles/search/core.js';
import { Deadlines } from '../../../../lib/problems/cycles/search/deadlines.js';
import { Paths } from '../../../../lib/problems/cycles/search/paths.js';
import { bestReward, mapOf, randomMap, randomStreets, simulate } from './oracle.js';

/** A 5 × 5 grid whose latencies leave 5% to spare on a walk that mostly goes where it has not been for longest. */
function tightGrid(seed: number) {
  const random = createRandom(seed);
  const edges = range(25).flatMap((a) => [a % 5 < 4 && a + 1, a < 20 && a + 5].filter(Boolean).map((b) => [a, b, 1]));
  const graph = mapOf(edges, () => ({}));
  const walk = ['0'];
  while (walk.length < 55 || new Set(walk).size < 25 || walk.at(-1) !== '0') {
    const choices = random.shuffle(graph.neighbors(walk.at(-1)));
    walk.push(choices.sort((a, b) => walk.lastIndexOf(a) - walk.lastIndexOf(b))[Number(random.uniform() < 0.05)]);
  }
  const { worst, time } = simulate(graph, walk);
  graph.forEachNode((node) => graph.setNodeAttribute(node, 'latency', 1.05 * worst.get(node)));
  return { graph, maxTourTime: 1.05 * time };
}

test(
  'tight latencies that defeat the quick rounds are met, by plan and after a blockage',
  { timeout: 120_000 },
  async () => {
    let hard = 0;
    for (let seed = 0; seed < 40 && hard < 1; seed++) {
      const problem = tightGrid(seed);
      if ((await cycles.plan(problem, { maxIterations: 4 })).status !== 'unknown') continue;
      hard++;
      expect(simulate(problem.graph, (await cycles.plan(problem)).walk).isPatrol).toBe(true);

      const graph = problem.graph.copy();
      graph.addEdge('0', '24', { weight: 1 });
      const snake = range(25).map((i) => String(Math.floor(i / 5) % 2 ? i + 4 - 2 * (i % 5) : i));
      const { walk, late } = await cycles.recover({ graph, walk: [...snake, '0'], blocked: [['0', '24']] });
      expect([late, simulate(problem.graph, walk).isPatrol]).toEqual([[], true]);
    }
    expect(hard).toBe(1);
  },
);

test('neither the unit of time nor a road closed by a vast weight changes the answer', async () => {
  for (const seed of range(45)) {
    const random = createRandom(seed);
    const graph = randomMap(random, random.integer(3, 5), random.integer(0, 2), () => random.integer(60, 160) / 10);
    const [maxTourTime, unit] = [random.integer(70, 140) / 10, [1e-12, 1e12 / 7, 1][seed % 3]];
    const best = bestReward(graph, maxTourTime);
    const scaled = mapOf(
      [...graph.mapEdges((_, { weight }, a, b) => [a, b, weight * unit]), ['0', '2', 1e15 * unit]],
      (node) => ({
        reward: graph.getNodeAttribute(node, 'reward') / unit,
        latency: graph.getNodeAttribute(node, 'latency') * unit,
      }),
    );
    const { status, reward } = await cycles.plan({ graph: scaled, maxTourTime: maxTourTime * unit });
    expect(status, `seed ${seed}`).toBe(best === -Infinity ? 'infeasible' : 'optimal');
    expect(reward * unit).toBeCloseTo(Math.max(0, best), 9);
  }
});

test('with no time at all, a large map still gets a walk through every node', async () => {
  const graph = cycles.withLatencies(datasets.patrolGrid({ rows: 25, columns: 25 }), { min: 1e5, max: 1e5 });
  const { status, walk } = await cycles.plan({ graph, maxTourTime: 1e5 }, { timeLimit: 0 });
  expect([status, simulate(graph, walk).isPatrol]).toEqual(['feasible', true]);
  const next = await cycles.recover({ graph, walk: ['0', '1', '0'], blocked: [['0', '1']] }, { timeLimit: 0 });
  expect(simulate(graph, next.walk).isPatrol).toBe(true);
});

test('a few nodes prove that there is no patrol, but never where a walk just meets the latencies', () => {
  const limits = new Limits('test');
  let proofs = 0;
  for (const seed of range(60)) {
    const random = createRandom(seed);
    const graph = (seed % 2 ? randomMap : randomStreets)(random, 7, 4, () => Infinity);
    const walk = ['0'];
    while (new Set(walk).size < graph.order || walk.at(-1) !== '0') {
      const choices = random.shuffle(graph.outboundNeighbors(walk.at(-1)));
      walk.push(choices.sort((a, b) => walk.lastIndexOf(a) - walk.lastIndexOf(b))[0]);
      if (walk.length > 200) break;
    }
    if (walk.length > 200) continue;
    const { worst, time } = simulate(graph, walk);
    const coreAt = (share: number) => {
      graph.forEachNode((node) => graph.setNodeAttribute(node, 'latency', share * worst.get(node)));
      const instance = toInstance({ graph, maxTourTime: time });
      return hopelessCore(new Paths({ ...instance, graph: simplified(instance.graph) }, limits), 1e6, limits, () => {});
    };
    expect(coreAt(1), `seed ${seed}`).toBeUndefined();
    proofs += Number(coreAt(0.7) !== undefined);
  }
  expect(proofs).toBeGreaterThan(20);
});

test('deadlines that some order of the nodes meets are never ruled out, and most others are', () => {
  const canMeet = (paths, from, slack, now = 0, left = range(paths.size)) =>
    left.length === 0 ||
    left.some((next) => {
      const then = now + paths.between(from, next);
      return then <= slack[next] && canMeet(paths, next, slack, then, left.toSpliced(left.indexOf(next), 1));
    });
  const tally = { hopeless: 0, ruledOut: 0 };
  for (const seed of range(200)) {
    const random = createRandom(seed);
    const instance = toInstance({ graph: (seed % 2 ? randomMap : randomStreets)(random, 6, 4, () => Infinity) });
    const paths = new Paths({ ...instance, graph: simplified(instance.graph) }, new Limits('test'));
    const slack = Float64Array.from(range(paths.size), (node) => paths.between(0, node) * random.uniform(1, 4));
    const mayBeMet = new Deadlines(paths).mayBeMet(0, slack);
    if (canMeet(paths, 0, slack)) expect(mayBeMet, `seed ${seed}`).toBe(true);
    else Object.assign(tally, { hopeless: tally.hopeless + 1, ruledOut: tally.ruledOut + Number(!mayBeMet) });
  }
  expect(tally.hopeless).toBeLessThan(190);
  expect(tally.ruledOut).toBeGreaterThan(tally.hopeless / 2);
});
