import fc from 'fast-check';
import { MultiGraph } from 'graphology';
import { describe, expect, test } from 'vitest';
import { createRandom, datasets, network, range, teams } from '../../../../lib/index.js';

const NAMES = ['rand', 'cr', 'hcr', 'hpcc', 'cgg', 'msp', 'gbs', 'sebs', 'cbls', 'dtag', 'dtap', 'planned'];
const ring = (size) => network.fromEdges(range(size).map((i) => [i, (i + 1) % size, 1]));
const clockwise = (size) => (robot) => (Number(robot.at) + 1) % size;
const path = network.fromEdges([
  ['a', 'b', 2],
  ['b', 'c', 3],
]);

function expectClose(ours, theirs) {
  for (const [key, value] of Object.entries(theirs)) {
    if (typeof value === 'object') expectClose(ours[key], value);
    else expect(ours[key], key).toBeCloseTo(value, 6);
  }
}

/** A mixed multigraph on a one-way ring, with a dead end, a way in that cannot be entered, and a zone as a short cut. */
function awkwardMission(seed) {
  const random = createRandom(seed);
  const size = random.integer(2, 7);
  const graph = new MultiGraph();
  for (const node of [...range(size), 'trap', 'ramp']) graph.addNode(node);
  graph.addNode('zone', { zone: true });
  const add = (from, to, isOneWay, weight = random.integer(1, 6)) =>
    graph[isOneWay ? 'addDirectedEdge' : 'addUndirectedEdge'](from, to, { weight });
  for (const node of range(size)) add(node, (node + 1) % size, random.uniform() < 0.5);
  for (let i = 0; i < size; i++) add(random.integer(0, size - 1), random.integer(0, size - 1), random.uniform() < 0.5);
  add(0, 'trap', true);
  add('ramp', 1, true);
  for (const node of [0, size - 1]) add(node, 'zone', false, 0.5);
  graph.setNodeAttribute(1, 'zone', random.uniform() < 0.3);
  const priorities = { 0: 1, 1: 2, ...Object.fromEntries(range(2, size).map((node) => [node, random.integer(0, 2)])) };
  const starts = range(random.integer(1, 4)).map(() => random.pick([...range(size), 'ramp', 'zone']));
  return { graph, priorities, starts, duration: 150 };
}

describe('the figures', () => {
  test('of one robot on a path, by hand', async () => {
    // It is at a at 0, 10 and 20, at b at 2, 8, 12 and 18, and at c at 5 and 15.
    const run = await teams.simulate(
      { graph: path, starts: ['a'], duration: 20 },
      { strategy: 'cr', intrusionTime: 5 },
    );
    const squares = 200 + (4 + 36 + 16 + 36 + 4) + (25 + 100 + 25);
    expectClose(run, { refreshTime: 10, meanIdleness: squares / 2 / 60, distance: 20, catchChance: 1 - 17 / 45 });
    expectClose(run.gaps, { count: 6, min: 4, max: 10, mean: 46 / 6, meanOfMeans: (20 + 16 / 3) / 3, cycles: 1 });
    expectClose(run.gaps, { worstMean: 10, neglected: 0, longestOpen: 5 });
  });

  test('count idleness from before the warm-up, times its priority, and none where a robot stands', async () => {
    const mission = { graph: path, starts: ['a'], duration: 10, priorities: { a: 5, c: 2 } };
    const run = await teams.simulate(mission, { strategy: () => ({ wait: 3 }), warmUp: 6 });
    expectClose(run, { refreshTime: 20, meanIdleness: 8, distance: 0, gaps: { neglected: 2, longestOpen: 10 } });
  });

  test.each(NAMES)(
    'of %s are those of its tracks, which are legal, on awkward maps in a rough world',
    async (strategy) => {
      const property = fc.asyncProperty(fc.integer({ min: 1, max: 1e6 }), fc.boolean(), async (seed, isRough) => {
        const mission = awkwardMission(seed);
        const incidents = [
          { kind: 'close', time: 20, from: 0, to: 1, until: 60 },
          { kind: 'fail', time: 40, robot: 0 },
          { kind: 'join', time: 50, at: 'ramp' },
        ];
        const rough = isRough && { stay: 0.5, noise: 0.3, radio: { loss: 0.3, delay: 0.7, range: 5 }, incidents };
        const options = { strategy, seed, warmUp: 30, intrusionTime: 4, ...rough };
        const run = await teams.simulate(mission, options);
        expectClose(run, teams.evaluateIdleness(mission, run.tracks, options));
        expect(teams.evaluate(mission, run.tracks).topSpeed).toBeLessThan(1 + 1e-9);
        for (const { waypoints } of run.tracks) {
          waypoints.slice(1).forEach(({ at }, i) => {
            const { at: from, time } = waypoints[i];
            if (from === at) return;
            expect(['trap', 'zone', 'ramp']).not.toContain(at);
            if (isRough && time >= 20 && time < 60) expect([from, at].sort().join()).not.toBe('0,1');
          });
        }
        expect(await teams.simulate(mission, options)).toEqual(run);
      });
      await fc.assert(property, { numRuns: strategy === 'planned' ? 6 : 20 });
    },
  );

  test.each(NAMES)('%s keeps visiting every viewpoint, also over edges of weight 0', async (strategy) => {
    const graph = datasets.patrolGrid();
    graph.setEdgeAttribute(graph.edges()[0], 'weight', 0);
    const run = await teams.simulate(
      { graph, starts: [graph.nodes()[0], graph.nodes()[0]], duration: 4000 },
      { strategy },
    );
    expect(run.refreshTime).toBeLessThan(2000);
  });

  test('of a plan’s periodic tracks', async () => {
    const graph = datasets.patrolGrid();
    const { tracks, refreshTime } = await teams.patrol({ graph, robots: 3 }, { method: 'cyclic' });
    expectClose(teams.evaluateIdleness({ graph, duration: 500 }, tracks, { warmUp: 100 }), {
      refreshTime,
      distance: 1200,
    });
  });
});

describe('the world', () => {
  const heard = async (radio, graph = ring(8)) => {
    const letters = [];
    const strategy = (robot) => {
      if (robot.id === 0) robot.send({ at: robot.time });
      letters.push(...robot.inbox.map(({ time }) => [robot.id, robot.time - time]));
      return { wait: 1 };
    };
    await teams.simulate({ graph, starts: [0, 1, 4], duration: 1000 }, { strategy, radio });
    return letters;
  };

  test('delays, loses and limits messages', async () => {
    expect(new Set((await heard({ delay: 2.5 })).map(([, age]) => age))).toEqual(new Set([3]));
    expect((await heard({ loss: 0.25 })).length / 2000).toBeCloseTo(0.75, 1);
    expect(new Set((await heard({ range: 3 })).map(([id]) => id))).toEqual(new Set([1]));
    const folded = ring(8);
    folded.updateEachNodeAttributes((node) => ({ x: node === '1' ? 9 : 0, y: 0 }));
    expect(new Set((await heard({ range: 3 }, folded)).map(([id]) => id))).toEqual(new Set([2]));
  });

  test('stays and noise slow a lap down', async () => {
    const mission = { graph: ring(5), starts: [0], duration: 5000 };
    expect((await teams.simulate(mission, { strategy: clockwise(5), stay: 2 })).gaps.mean).toBeCloseTo(13);
    expect((await teams.simulate(mission, { strategy: clockwise(5), noise: 0.4 })).gaps.mean).toBeCloseTo(6, 1);
  });

  test('a robot that fails on an edge never arrives', async () => {
    const incidents = [{ kind: 'fail', time: 4, robot: 0 }];
    const run = await teams.simulate({ graph: path, starts: ['a'], duration: 20 }, { strategy: 'cr', incidents });
    expect(run.tracks[0].waypoints.at(-1)).toEqual({ time: 2, at: 'b' });
    expect(run.refreshTime).toBe(20);
  });
});

describe("'planned'", () => {
  const together = { graph: ring(12), starts: [0, 0, 0, 0], duration: 400 };
  const oneLap = { groups: [{ walk: range(13).map((i) => String(i % 12)), length: 12, robots: 4 }] };

  test('spreads out from one node, and reaches the optimum', async () => {
    expect((await teams.simulate(together, { warmUp: 20 })).refreshTime).toBeCloseTo(3);
  });

  test('reaches the refresh time of the plan that it is given, on awkward maps', async () => {
    for (const seed of range(12)) {
      const mission = { ...awkwardMission(seed), duration: 10_000 };
      const plan = await teams.patrol({ ...mission, robots: mission.starts.length }, { method: 'alamdari' });
      expect((await teams.simulate(mission, { plan, warmUp: 5000 })).refreshTime).toBeCloseTo(plan.refreshTime);
    }
  });

  test('keeps its spacing by radio, and bunches without', async () => {
    const run = (loss) =>
      teams.simulate({ ...together, duration: 5000 }, { plan: oneLap, noise: 0.5, warmUp: 50, radio: { loss } });
    expect((await run(0.3)).refreshTime).toBeLessThan(3 * 1.5 + 1);
    expect((await run(1)).refreshTime).toBeGreaterThan(7);
  });

  test.each([
    ['a robot fails', [{ kind: 'fail', time: 50, robot: 1 }], 4],
    ['two join', [0, 5].map((at) => ({ kind: 'join', time: 50, at })), 2],
    ['a road closes, which leaves a chain', [{ kind: 'close', time: 50, from: 3, to: 4 }], 4],
    ['it opens again', [{ kind: 'close', time: 50, from: 3, to: 4, until: 90 }], 3],
    ['the map is cut in two', [3, 9].map((from) => ({ kind: 'close', time: 50, from, to: from + 1 })), 4],
  ])('plans again when %s', async (_, incidents, best) => {
    expect((await teams.simulate(together, { incidents, warmUp: 150 })).refreshTime).toBeCloseTo(best);
  });
});

describe('a strategy of one’s own', () => {
  test('as a class has one instance for each robot, and knows only its own visits', async () => {
    const beliefs = [];
    class Counter {
      moves = 0;
      decide(robot) {
        if (++this.moves === 4) beliefs[robot.id] = robot.idleness(1);
        return clockwise(8)(robot);
      }
    }
    await teams.simulate({ graph: ring(8), starts: [0, 4], duration: 6 }, { strategy: Counter });
    expect(beliefs).toEqual([2, 3]);
  });

  test('gets the same run from reset and step, with rewards that add up to the mean idleness', async () => {
    const mission = awkwardMission(5);
    const options = { warmUp: 20, noise: 0.2, seed: 3, incidents: [{ kind: 'join', time: 9, at: 0 }] };
    const strategy = (robot) => robot.towards(robot.best(robot.viewpoints, (node) => robot.idleness(node)));
    const world = teams.environment(mission, options);
    let step = world.reset();
    let total = step.reward;
    expect(() => world.step('trap')).toThrow("The move is 'trap'");
    while (!step.done) total += (step = world.step(strategy(step.robot))).reward;
    expect(step.run).toEqual(await teams.simulate(mission, { ...options, strategy }));
    expect(total).toBeCloseTo(-step.run.meanIdleness, 9);
    expect(() => world.step(0)).toThrow('over');
  });
});

test('errors name their cause', async () => {
  const mission = { graph: path, starts: ['a'], duration: 10 };
  const fails = (problem, options, words) =>
    expect(teams.simulate({ ...mission, ...problem }, options)).rejects.toThrow(words);
  const broken = () => {
    throw new Error('oops');
  };
  await fails({ starts: ['a', 'x'] }, {}, "starts[1] is 'x'");
  await fails({ priorities: { x: 1 } }, {}, "'x'");
  await fails({ priorities: { b: -1 } }, {}, "priorities['b'] is -1");
  await fails({ ...awkwardMission(1), starts: ['trap'] }, {}, "starts[0] is 'trap', from which the viewpoints");
  await fails({}, { strategy: broken }, "The strategy 'broken' failed for robot 0 at 'a', at time 0: oops");
  await fails({}, { strategy: () => 'c' }, "The move is 'c', but must be { wait: time } or a neighbour of 'a' ('b')");
  await fails({}, { strategy: 'best' }, "strategy is 'best'");
  await fails({}, { warmUp: 10 }, 'warmUp is 10');
  await fails({}, { incidents: [{ kind: 'close', time: 1, from: 'a', to: 'c' }] }, 'no edge joins them');
  await fails({}, { incidents: [{ kind: 'fail', time: 1, robot: 1 }] }, 'incidents[0].robot is 1');
});
