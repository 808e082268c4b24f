import { expect, test } from 'vitest';
import { createGraph, createRandom, network, range, teams } from '../../../../lib/index.js';

/** A ring with chords, some of them one-way, whose edges take one or two ticks. */
function smallMap(seed, nodes) {
  const random = createRandom(seed);
  const graph = createGraph({ type: 'mixed', multi: true });
  range(nodes).forEach((node) => graph.addNode(node));
  const add = (from, to) =>
    graph[seed % 2 && random.uniform() < 0.5 ? 'addDirectedEdge' : 'addUndirectedEdge'](from, to, {
      weight: random.integer(1, 2),
    });
  range(nodes).forEach((node) => add(node, (node + 1) % nodes));
  add(0, 2);
  const priorities = Object.fromEntries(
    range(nodes).map((node) => [node, node === 0 ? 1 : random.pick([0, 1, 1, 2, 3])]),
  );
  return { graph, priorities };
}

/** Whether some endless sequence of ticks keeps the deadlines: a cycle among all states of robots and ages. */
function canKeep(graph, robots, deadlines) {
  const nodes = Object.keys(deadlines);
  const steps = ([node, left]) =>
    left > 0
      ? [[node, left - 1]]
      : [
          [node, 0],
          ...graph
            .outboundEdges(node)
            .map((edge) => [graph.opposite(node, edge), graph.getEdgeAttribute(edge, 'weight') - 1]),
        ];
  const product = (lists) =>
    lists.reduce((all, list) => all.flatMap((start) => list.map((item) => [...start, item])), [[]]);
  const state = new Map();
  const isAlive = (team, ages) => {
    const key = `${team.map(String).sort()}|${ages}`;
    if (state.has(key)) return state.get(key);
    state.set(key, true);
    const alive = product(team.map(steps)).some((next) => {
      const older = nodes.map((node, i) => (next.some(([at, left]) => at === node && left === 0) ? 0 : ages[i] + 1));
      const stays = (node) =>
        team.some(([at, left], r) => at === node && left === 0 && String(next[r]) === `${node},0`);
      return nodes.every((node, i) => stays(node) || ages[i] + 1 <= deadlines[node]) && isAlive(next, older);
    });
    return state.set(key, alive).get(key);
  };
  return product(range(robots).map(() => graph.mapNodes((node) => [node, 0]))).some((team) =>
    isAlive(
      team,
      nodes.map(() => 0),
    ),
  );
}

const deadlinesAt = (priorities, refreshTime) =>
  Object.fromEntries(
    Object.entries<number>(priorities)
      .filter(([, each]) => each > 0)
      .map(([node, each]) => [node, refreshTime / each]),
  );

test('no schedule of whole ticks beats the bound, and one robot’s plan is the best of them', async () => {
  for (const seed of range(24)) {
    const problem = {
      ...smallMap(seed, 4 + (seed % 3 === 0 ? 1 : 0)),
      robots: seed % 3 === 0 ? 1 : 1 + ((seed >> 1) % 2),
    };
    const { refreshTime, bound, tracks } = await teams.patrol(problem);
    const measured = teams.evaluate(problem, tracks);
    expect([measured.refreshTime <= refreshTime + 1e-9, measured.topSpeed <= 1 + 1e-9], `seed ${seed}`).toEqual([
      true,
      true,
    ]);
    const beaten = problem.robots === 1 ? refreshTime : bound;
    if (beaten > 0)
      expect(
        canKeep(problem.graph, problem.robots, deadlinesAt(problem.priorities, beaten - 1e-6)),
        `seed ${seed}`,
      ).toBe(false);
    if (problem.robots === 1)
      expect(canKeep(problem.graph, 1, deadlinesAt(problem.priorities, refreshTime + 1e-6))).toBe(true);
  }
});

test('the fewest robots meet their deadlines, and no team below the bound can', async () => {
  for (const seed of range(12)) {
    const { graph, priorities } = smallMap(seed, 4);
    const deadlines = deadlinesAt(priorities, 6);
    const { robots, bound, tracks } = await teams.fewestRobots({ graph, deadlines });
    expect(teams.evaluate({ graph, priorities }, tracks).refreshTime).toBeLessThanOrEqual(6 + 1e-9);
    expect([tracks.length, bound <= robots]).toEqual([robots, true]);
    if (bound > 1) expect(canKeep(graph, bound - 1, deadlines), `seed ${seed}`).toBe(false);
  }
});

test('an urgent hub is visited between all others, and a far viewpoint gets a parked robot', async () => {
  const star = network.fromEdges([...'abcd'].map((leaf) => ['hub', leaf, 1]));
  const priorities = { hub: 4, a: 1, b: 1, c: 1, d: 1 };
  expect(await teams.patrol({ graph: star, robots: 1, priorities })).toMatchObject({
    refreshTime: 8,
    status: 'optimal',
  });
  const tail = network.fromEdges([
    [0, 1, 1],
    [1, 2, 1],
    [2, 0, 1],
    [2, 3, 5],
  ]);
  const { refreshTime, groups } = await teams.patrol({ graph: tail, robots: 3 });
  expect(refreshTime).toBeCloseTo(1.5, 9);
  expect(groups).toContainEqual({ walk: ['3'], length: 0, robots: 1 });
});

test('the walk of Alamdari, Fata and Smith visits a class twice as often as the next', async () => {
  const graph = network.fromEdges(range(5).flatMap((a) => range(a).map((b) => [a, b, 1])));
  const { groups } = await teams.patrol(
    { graph, robots: 1, priorities: { 0: 2, 1: 1, 2: 1, 3: 1, 4: 1 } },
    { method: 'alamdari' },
  );
  expect(groups[0].walk.slice(1).sort().join('')).toBe('001234');
});

test('one-way streets and zones are respected, and the paper’s methods say that they need two-way roads', async () => {
  const ring = network.fromEdges(
    [
      ['a', 'b', 1],
      ['b', 'c', 1],
      ['c', 'a', 10],
    ],
    { directed: true },
  );
  expect(await teams.patrol({ graph: ring, robots: 1 })).toMatchObject({ refreshTime: 12, status: 'optimal' });
  await expect(teams.patrol({ graph: ring, robots: 1 }, { method: 'chain' })).rejects.toThrow(
    /two-way.*the default method/,
  );
  const back = {
    waypoints: [
      { time: 0, at: 'b' },
      { time: 1, at: 'a' },
    ],
  };
  expect(() => teams.evaluate({ graph: ring }, [back])).toThrow('against a one-way edge');
  ring.mergeEdge('c', 'trap', { weight: 1 });
  await expect(teams.patrol({ graph: ring, robots: 1 })).rejects.toThrow(/'trap' can be reached .* but not left/);
  const zoned = network.fromEdges(
    [
      ['a', 'z', 0],
      ['z', 'b', 0],
      ['a', 'b', 5],
    ],
    { nodes: { z: { zone: true } } },
  );
  expect((await teams.patrol({ graph: zoned, robots: 1, priorities: { a: 1, b: 1 } })).refreshTime).toBe(10);
});

test.each([
  [{ a: -1 }, /priorities\['a'\] is -1/],
  [{ nowhere: 1 }, /nowhere/],
  [{ a: 0 }, /above 0 for at least one/],
])('the priorities %j are refused', async (priorities, words) => {
  await expect(teams.patrol({ graph: network.fromEdges([['a', 'b', 1]]), robots: 1, priorities })).rejects.toThrow(
    words,
  );
});

test.each([1e-6, 1e-12])('tracks on a tree with an edge of %d are measured', (short) => {
  const graph = network.fromEdges([
    ['a', 'b', short],
    ['b', 'c', 100],
    ['c', 'd', 30],
    ['d', 'e', 100],
    ['e', 'f', 20],
  ]);
  const { tracks, refreshTime } = teams.patrolTree({ graph, robots: 3 });
  expect([refreshTime, teams.evaluate({ graph }, tracks).refreshTime]).toEqual([60, expect.closeTo(60, 9)]);
  expect(teams.evaluate({ graph, priorities: { a: 1 } }, tracks).refreshTime / short).toBeCloseTo(2, 6);
});
