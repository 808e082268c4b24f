import { describe, expect, test } from 'vitest';
import { Limits } from '../../../../../lib/experiment/limits.js';
import { compactGraph } from '../../../../../lib/graph/compact.js';
import { measureWalk } from '../../../../../lib/graph/walk.js';
import { createRandom, datasets, network, range, steiner } from '../../../../../lib/index.js';
import { discoverRound } from '../../../../../lib/problems/steiner/online/discover.js';
import { Vehicle } from '../../../../../lib/problems/steiner/online/vehicle.js';

const POLICIES = ['discover', 'piecemeal', 'replan'] as const;

/** A small network whose whole weights tie and may be zero. */
function smallProblem(seed) {
  const random = createRandom(seed);
  const nodes = random.integer(2, 16);
  const graph = datasets.randomNetwork({
    nodes,
    edges: Math.min(nodes - 1 + random.integer(0, nodes), (nodes * (nodes - 1)) / 2),
    seed,
  });
  graph.forEachEdge((edge) => graph.setEdgeAttribute(edge, 'weight', random.integer(seed % 2, 9)));
  return { graph, required: graph.nodes().slice(0, random.integer(1, 9)), random };
}

/** Replays the walk against the blockages, without the simulator. */
function checkDrive({ graph, required }, { walk, cost, blocked, unreachable }) {
  const open = graph.copy();
  for (const [from, to] of blocked) open.dropEdge(from, to);
  expect(network.walkLength(open, walk)).toBe(cost);
  const reachable = new Set([required[0]]);
  for (const node of reachable) open.forEachNeighbor(node, (next) => reachable.add(next));
  const missed = required.filter((node) => !walk.includes(node));
  const cutOff = required.filter((node) => !reachable.has(node));
  expect([walk[0], walk.at(-1), missed, unreachable]).toEqual([required[0], required[0], cutOff, cutOff]);
}

test('on 3,000 graphs every policy serves all it can, the ratios hold, and each case of Piecemeal is reached', async () => {
  const cases = { discover: new Set(), piecemeal: new Set(), replan: new Set() };
  for (let seed = 0; seed < 3000; seed++) {
    const { random, ...problem } = smallProblem(seed);
    const listed = problem.graph.mapEdges((_, __, from, to) => [from, to]).filter(() => random.uniform() < 0.25);
    const blocked = seed % 3 === 0 ? listed : { random: random.integer(0, 8), chance: random.uniform(), seed };
    for (const policy of POLICIES) {
      const result = await steiner.drive({ ...problem, blocked }, { policy });
      checkDrive(problem, result);
      result.rounds.forEach((round) => cases[policy].add(round.case));
      if (!Array.isArray(blocked)) expect(result.unreachable).toEqual([]);
      if (result.unreachable.length > 0) continue;
      const optimum = (await steiner.offlineOptimum({ ...problem, blocked: result.blocked })).cost;
      const k = result.discoveries.length;
      expect(result.cost, `seed ${seed}`).toBeGreaterThanOrEqual(optimum);
      if (policy === 'replan') expect(k > 0 || result.cost === optimum).toBe(true);
      else expect(result.cost, `seed ${seed}`).toBeLessThanOrEqual((k + (policy === 'discover' ? 1 : 4)) * optimum);
    }
  }
  const third = ['case 3a', 'case 3c', 'case 3c, second segment', 'case 3c, second segment blocked'];
  const all = [
    'case 1',
    'case 1, blocked',
    'case 2',
    'case 3b',
    'cut off',
    ...third,
    'case 3a, forwards',
    'case 3c, forwards',
  ];
  expect([...cases.piecemeal]).toEqual(expect.arrayContaining(all));
  expect([...cases.discover]).toEqual(
    expect.arrayContaining(['clear', 'step 3', 'step 3, second blockage', 'step 4a', 'step 4a, second blockage']),
  );
});

test("Piecemeal's case 3b joins two segments at the depot's last pass", async () => {
  const roads = '1 7 9, 0 1 7, 4 0 5, 3 4 8, 5 3 7, 2 3 5, 6 0 3, 3 1 4, 3 6 9, 2 6 5, 2 1 9'
    .split(', ')
    .map((road) => road.split(' '));
  const graph = datasets.randomNetwork({ nodes: 8, edges: 11, seed: 22905 });
  for (const [from, to, weight] of roads) graph.setEdgeAttribute(from, to, 'weight', Number(weight));
  const problem = { graph, required: graph.nodes(), blocked: { random: 5, seed: 22905 } };
  const result = await steiner.drive(problem, { policy: 'piecemeal' });
  checkDrive(problem, result);
  expect(result.rounds.map((round) => round.case)).toContain('case 3b');
});

// An optimal tour passes an edge of positive weight twice only in opposite directions, so steps 4b and 4c need others.
test('on any closed walk, a round of Discover keeps Lemmas 1 to 3, and each of its cases is reached', () => {
  const cases = new Set();
  for (let seed = 0; seed < 3000; seed++) {
    const { graph, random } = smallProblem(seed);
    const out = ['0'];
    for (let steps = random.integer(1, 14); steps > 0; steps--) out.push(random.pick(graph.neighbors(out.at(-1))));
    const roads = compactGraph(graph);
    const tour = measureWalk(roads, 'tour', [...out, ...network.shortestPath(graph, out.at(-1), '0').nodes.slice(1)]);
    const blocked = new Uint8Array(graph.size).map(() => Number(random.uniform() < 0.25));
    const vehicle = new Vehicle(roads, [...new Set(tour.nodes)], { blocked }, new Limits('test'));
    const name = discoverRound(vehicle, tour.nodes);
    cases.add(name);
    expect(vehicle.at).toBe(0);
    expect(vehicle.cost, name).toBeLessThanOrEqual(
      (['clear', 'step 4a', 'step 4b'].includes(name) ? 1 : 2) * tour.length,
    );
    if (['clear', 'step 3', 'step 4c'].includes(name)) expect(new Set(vehicle.walk)).toEqual(new Set(tour.nodes));
  }
  expect(cases.size).toBe(9);
});

test.each([
  ['a', 'step 4a', 'sues'],
  ['b', 'step 4b', 'suavbs'],
  ['c', 'step 4c', 'sudcusevbaves'],
])('Discover drives case (%s) of Figure 2 as the text says', async (shape, name, walk) => {
  const problem = datasets.repeatedRoad({ shape });
  const result = await steiner.drive(problem, { policy: 'discover', firstTour: problem.tour });
  expect([result.rounds[0].case, result.walk.slice(0, result.rounds[0].end + 1).join('')]).toEqual([name, walk]);
  await expect(steiner.drive(problem, { policy: 'discover', firstTour: [...'sus'] })).rejects.toThrow('every required');
});

test.each(POLICIES)('the adversary of Theorem 1 makes %s pay k + 1 times the optimum', async (policy) => {
  for (const blockages of range(5)) {
    const trap = datasets.blockageTrap({ blockages, epsilon: 1e-6 });
    const { cost, blocked } = await steiner.drive(trap, { policy });
    expect(cost / (await steiner.offlineOptimum({ ...trap, blocked })).cost).toBeGreaterThan(blockages + 0.999);
  }
});

describe('a policy of your own', () => {
  const graph = network.fromEdges([
    ['s', 'a', 1],
    ['a', 'b', 1],
    ['a', 'b', 5],
    ['s', 'b', 4],
    ['b', 'b', 1],
  ]);
  const problem = { graph, required: ['s', 'b'], blocked: [['b', 'a']] };
  const moving = (...nodes) => ({ policy: (driver) => nodes.forEach((node) => driver.move(node)) });

  test('sees a blockage only on arrival, and is measured', async () => {
    const sizes = [];
    const policy = (driver) =>
      ['a', 's', 'b', 's'].forEach((node) => sizes.push(driver.graph.size) && driver.move(node));
    expect(await steiner.drive(problem, { policy })).toMatchObject({
      cost: 10,
      discoveries: [{ road: ['a', 'b'], step: 1 }],
    });
    expect([sizes, graph.size]).toEqual([[5, 3, 3, 3], 5]);
  });

  test.each([
    [['a', 'b'], 'known to be blocked'],
    [['s'], 'which no edge joins'],
    [['x'], 'a node of the graph'],
    [['a', 's'], "without visiting 'b'"],
    [['b'], 'not at the depot'],
  ])('is refused for %j', async (moves, words) => {
    await expect(steiner.drive(problem, moving(...moves))).rejects.toThrow(words);
  });
});

test('a blockage that is no edge is refused by name', async () => {
  await expect(steiner.drive({ ...datasets.blockageTrap({ blockages: 1 }), blocked: [['s', 'v5']] })).rejects.toThrow(
    "blocked[0] is [ 's', 'v5' ]",
  );
});
