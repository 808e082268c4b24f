// Each rule on a case that is small enough to work out by hand.
import { expect, test } from 'vitest';
import { createRandom, network, range, teams } from '../../../../lib/index.js';
import { Roads } from '../../../../lib/problems/teams/simulation/roads.js';
import { Rover } from '../../../../lib/problems/teams/simulation/rover.js';
import { terrainOf } from '../../../../lib/problems/teams/simulation/terrain.js';
import { assign } from '../../../../lib/problems/teams/strategies/assign.js';
import { Cbls } from '../../../../lib/problems/teams/strategies/cbls.js';
import { cyclicWalk } from '../../../../lib/problems/teams/strategies/cgg.js';
import { cr } from '../../../../lib/problems/teams/strategies/cr.js';
import { dtag } from '../../../../lib/problems/teams/strategies/dtag.js';
import { Dtap } from '../../../../lib/problems/teams/strategies/dtap.js';
import { gbs } from '../../../../lib/problems/teams/strategies/gbs.js';
import { hcr } from '../../../../lib/problems/teams/strategies/hcr.js';
import { hpcc } from '../../../../lib/problems/teams/strategies/hpcc.js';
import { rand } from '../../../../lib/problems/teams/strategies/rand.js';
import { sebs } from '../../../../lib/problems/teams/strategies/sebs.js';

/** Nodes are numbered in order, and a second is a pixel is a unit of weight. */
function roadsOf(edges, priorities) {
  const nodes = Object.fromEntries(edges.flatMap(([a, b]) => [a, b]).map((node) => [node, {}]));
  const terrain = terrainOf(network.fromEdges(edges, { nodes }), priorities, 'test');
  expect(terrain.graph.keys).toEqual(Object.keys(nodes));
  return new Roads({ ...terrain, second: 1, pixel: 1 });
}

/** Robot 0 of three at node 0 and time 1,000, with these beliefs. */
function setUp(strategy, edges, idleness, priorities) {
  const sent = [];
  const broadcast = (_, message) => sent.push(message);
  const world = { time: 1000, roads: roadsOf(edges, priorities), team: [0, 1, 2], broadcast, setAlarm() {} };
  const rover = new Rover(0, 0, createRandom(), world);
  const agent = strategy(rover);
  rover.lastVisit.set(idleness.map((each) => 1000 - each));
  return { agent, rover, world, sent };
}
const choice = (...args) => setUp(...args).agent.decide();
const star = (...costs) => costs.map((cost, i) => [0, i + 1, cost]);
const chain = (...costs) => costs.map((cost, i) => [i, i + 1, cost]);

test('rand takes each neighbour equally often', () => {
  const { agent } = setUp(rand, star(1, 5, 9), [0, 9, 1, 1]);
  const moves = range(6000).map(() => agent.decide());
  for (const node of [1, 2, 3]) expect(moves.filter((move) => move === node).length / 6000).toBeCloseTo(1 / 3, 1);
});

test('cr takes the idlest neighbour, however far, weighted by priority', () => {
  expect(choice(cr, star(1, 50, 1), [0, 5, 6, 4])).toBe(2);
  expect(choice(cr, star(1, 50, 1), [0, 5, 6, 4], { 1: 1, 2: 1, 3: 2 })).toBe(3);
});

test('hcr adds the shares of idleness and of nearness', () => {
  // 1 + 0, 0.7 + 0.5 and 0.2 + 0.9; then 0.5 + 0.5 for the second.
  expect(choice(hcr, star(10, 5, 1), [0, 10, 7, 2])).toBe(2);
  expect(choice(hcr, star(10, 5, 1), [0, 10, 5, 2])).toBe(3);
});

test('hpcc goes to a far target by the idler way, and keeps to it', () => {
  // The target is 3, with 1 + 0 against 0.1 + 0.5 and 0.4 + 0.5. The way by 2 costs 0.6, and that by 1 costs 0.9.
  const { agent, rover } = setUp(hpcc, [...star(1, 1), [1, 3, 1], [2, 3, 1]], [0, 1, 4, 10]);
  expect((rover.at = agent.decide())).toBe(2);
  rover.lastVisit[0] = 0;
  expect(agent.decide()).toBe(3);
});

test('gbs takes the most idleness for the way, and hears of visits', () => {
  const { agent, sent } = setUp(gbs, star(10, 2, 4), [0, 30, 8, 14]);
  expect(agent.decide()).toBe(2); // gains 3, 4 and 3.5
  agent.receive(2, 1, 998);
  expect(agent.decide()).toBe(3);
  expect(sent).toEqual([0, 0]);
  const capped = setUp(gbs, star(1, 1), [0, 100, 900]).agent;
  expect(new Set(range(30).map(() => capped.decide()))).toEqual(new Set([1, 2]));
});

test('sebs takes 4/7 of the score of a node that one of three robots is going to', () => {
  // The claimed node wins if its gain is higher by 100·log₁₀(7/4) = 24.3.
  for (const [idleness, next] of [
    [34, 2],
    [35, 1],
  ]) {
    const { agent, sent } = setUp(sebs, star(1, 1), [0, idleness, 10]);
    agent.receive({ at: 0, next: 1 }, 1, 1000);
    expect(agent.decide()).toBe(next);
    expect(sent).toEqual([{ at: 0, next }]);
  }
});

test('cbls looks ahead, avoids claimed nodes, and rewards the less visited', () => {
  const fork = [...star(1, 1), [2, 3, 1]];
  const { agent, rover, world } = setUp((each) => new Cbls(each), fork, [0, 10, 8, 36]);
  // The leaf 1 has 10, and 2 has 0.75·8 + 0.25·36 = 15. The entropy of 0.4 and 0.6 is 0.971 bits.
  expect((rover.at = agent.decide())).toBe(2);
  rover.lastVisit[2] = ++world.time;
  agent.receive({ at: 1, next: 3 }, 1, 1001);
  expect(agent.decide()).toBe(0);
  // Each has one visit now, but 2 has two edges.
  expect(agent.weight(0, 2)).toBeCloseTo(1.029, 3);
  expect(agent.weight(0, 1)).toBeCloseTo(0.971, 3);
});

test('dtag weighs idleness against distance, and gives way', () => {
  // Each unit costs 0.75 + 5, so the utilities are 10 − 5.75, 20 − 11.5 and 25 − 17.25.
  const { agent, rover, sent } = setUp(dtag, chain(1, 1, 1), [0, 10, 20, 25]);
  rover.at = agent.decide();
  expect([rover.at, sent[0].target, sent[0].lastVisit[2]]).toEqual([1, 2, 1000]);
  // Seen from 2, node 0 has 0 − 1.5 and node 3 has 25 − 0.75 − 15.
  agent.receive({ target: 2, lastVisit: Float64Array.of(0, 999, 1000, 0) });
  agent.decide();
  expect(sent[1].target).toBe(3);
  expect([...rover.lastVisit]).toEqual([1000, 999, 1000, 975]);
});

test('dtap bids its distance times its load, and moves on when it is outbid', () => {
  // A hop costs 8, so the utilities are 10 − 8, 30 − 16 and 33 − 24.
  const { agent, world, sent } = setUp((each) => new Dtap(each), chain(10, 10, 10), [0, 10, 30, 33]);
  expect(agent.decide()).toBe(-1);
  expect(sent).toEqual([{ node: 2, price: 20, isReply: false }]);
  agent.receive({ node: 2, price: 20, isReply: true }, 1);
  world.time += 1.1;
  agent.alarm();
  expect(sent[1]).toEqual({ node: 3, price: 30, isReply: false });
  // It owns 3, which is now its centre, so it bids 10·2 for node 2 and 20·2 for node 1.
  agent.receive({ node: 1, price: 39, isReply: false }, 2);
  expect(sent).toHaveLength(2);
  agent.receive({ node: 2, price: 25, isReply: false }, 2);
  expect(sent[2]).toEqual({ node: 2, price: 20, isReply: true });
  world.time += 1.1;
  expect(agent.decide()).toBe(1);
  expect(sent[3].target).toBe(3);
});

test('dtap does not come to a stand when robots are nearly as many as viewpoints', async () => {
  const graph = network.fromEdges(chain(5, 6, 7, 5, 6, 7, 5));
  const run = await teams.simulate({ graph, starts: [0, 1, 3, 4, 6, 7], duration: 2000 }, { strategy: 'dtap' });
  expect(run.refreshTime).toBeLessThan(200);
});

test('msp gives a robot that joins the part that was lost', async () => {
  const mission = { graph: network.fromEdges(chain(1, 9, 2)), starts: [0, 3], duration: 90 };
  const incidents = [
    { kind: 'fail', time: 5, robot: 1 },
    { kind: 'join', time: 9, at: 0 },
  ];
  expect((await teams.simulate(mission, { strategy: 'msp', incidents, warmUp: 40 })).refreshTime).toBe(4);
});

test('cgg takes a Hamiltonian cycle, or a path out and back, or else covers every edge', () => {
  expect(cyclicWalk(roadsOf([...chain(1, 1, 1), [3, 0, 1]])).sort()).toEqual([0, 1, 2, 3]);
  expect(cyclicWalk(roadsOf(chain(1, 1, 1))).sort()).toEqual([0, 1, 1, 2, 2, 3]);
  const triangleWithTails = [...chain(1, 1), [2, 0, 1], [0, 3, 1], [0, 4, 1]];
  expect(cyclicWalk(roadsOf(triangleWithTails)).sort()).toEqual([0, 0, 0, 1, 2, 3, 4]);
});

test('cgg does not space its robots, and msp gives each the nearer part', async () => {
  const ring = network.fromEdges(range(6).map((i) => [i, (i + 1) % 6, 1]));
  const bunched = await teams.simulate({ graph: ring, starts: [0, 0], duration: 50 }, { strategy: 'cgg' });
  expect(bunched.refreshTime).toBe(6);
  const graph = network.fromEdges(chain(1, 9, 2));
  const { tracks, refreshTime } = await teams.simulate({ graph, starts: [3, 0], duration: 50 }, { strategy: 'msp' });
  expect(tracks.map(({ waypoints }) => [...new Set(waypoints.map(({ at }) => at))].join())).toEqual(['3,2', '0,1']);
  expect(refreshTime).toBe(4);
});

test('an assignment has the least largest cost', () => {
  const orders = (items) =>
    items.length < 2
      ? [items]
      : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
  const random = createRandom();
  for (const jobs of range(100).map((i) => 1 + (i % 5))) {
    const costs = range(5).map(() => range(jobs).map(() => random.integer(0, 20)));
    const worst = (jobOf) => Math.max(...jobOf.map((job, robot) => costs[robot][job] ?? 0));
    expect(
      assign(costs)
        .filter((job) => job >= 0)
        .sort(),
    ).toEqual(range(jobs));
    expect(worst(assign(costs))).toBe(Math.min(...orders(range(5)).map(worst)));
  }
});
