import { expect, test } from 'vitest';
import { datasets, InputError, plot, range, relay } from '../../../../lib/index.js';
import { tickByTick } from './oracle.js';

const walled = { width: 9, height: 6, obstacles: range(5).map((y) => [4, y]) };
const apart = ([ax, ay], [bx, by]) => Math.max(Math.abs(ax - bx), Math.abs(ay - by));

function expectLegal(walk) {
  const blocked = new Set(walled.obstacles.map(String));
  walk.slice(1).forEach(([x, y], i) => {
    expect(apart(walk[i], [x, y])).toBeLessThanOrEqual(1);
    expect([`${x},${y}`, `${walk[i][0]},${y}`, `${x},${walk[i][1]}`].some((cell) => blocked.has(cell))).toBe(false);
  });
}

test('the robots share all free cells, walk round the wall, and get the data home', async () => {
  const tour = await relay.gridTour(walled, { seed: 3 });
  expect(tour[0]).toEqual([0, 0]);
  expect(new Set(tour.map(String)).size).toBe(49);
  for (const robots of [1, 2, 5, 60]) {
    const tours = relay.splitTour(walled, tour, robots);
    expect(tours.flat()).toEqual(tour);
    expect(tours).toHaveLength(Math.min(robots, 49));
    const problem = relay.tourGraph(walled, tours);
    for (const { path } of problem.tours) expectLegal([...path, path[0]]);
    const plan = await relay.schedule(problem);
    expect(plan).toMatchObject(tickByTick(problem, plan));
    relay.singleHop(walled, tours).routes.forEach(({ walk }, robot) => {
      expectLegal(walk);
      expect(walk).toEqual(expect.arrayContaining(tours[robot]));
      expect(walk.some((cell) => apart(cell, [0, 0]) <= 1)).toBe(true);
    });
  }
});

test('k-SPLITOUR keeps its bound: with the trips to the depot, (L − 2c) / k + 2c', async () => {
  const grid = { width: 12, height: 8 };
  const tour = await relay.gridTour(grid);
  const lengthOf = (cells) => cells.reduce((total, cell, i) => total + apart(cell, cells.at(i - 1)), 0);
  for (const k of range(1, 12)) {
    const longest = Math.max(
      ...relay.splitTour(grid, tour, k, { viaBase: true }).map((piece) => lengthOf([[0, 0], ...piece])),
    );
    expect(longest).toBeLessThanOrEqual((lengthOf(tour) - 22) / k + 22);
    const sizes = relay.splitTour(grid, tour, k).map((piece) => piece.length);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(lengthOf(tour) / k + 1);
  }
});

test('a wall blocks communication, and a range must reach', () => {
  const tours = [
    [
      [0, 0],
      [3, 0],
    ],
    [[5, 0]],
  ];
  expect(relay.tourGraph({ ...walled, obstacles: [], range: 2 }, tours).meetings).toEqual([
    { tours: [0, 1], at: [3, 0] },
  ]);
  expect(() => relay.tourGraph({ ...walled, obstacles: [] }, tours)).toThrow(/Tour 1 has no way to the base/);
  expect(() => relay.tourGraph({ ...walled, range: 2 }, tours)).toThrow(/Tour 1 has no way to the base/);
  expect(() => relay.tourGraph(walled, [[[8, 0]]])).toThrow(/no way to the base/);
  expect(() => relay.splitTour(walled, [[0, 0]], 0)).toThrow(/no robots/);
  const sealed = { ...walled, obstacles: range(6).map((y) => [4, y]) };
  expect(() => relay.singleHop(sealed, tours, { budget: 9 })).toThrow(/Cell \[5, 0\] has no way to the base/);
});

test('single hop: more detours trade idleness for delay', () => {
  const [line, tours] = [
    { width: 11, height: 1, base: [5, 0], range: 0 },
    [
      [
        [0, 0],
        [10, 0],
      ],
    ],
  ];
  expect(relay.singleHop(line, tours)).toMatchObject({ worstIdleness: 20, worstDelay: 5 });
  const [open, far] = [
    { width: 9, height: 9, range: 0 },
    [
      [
        [8, 0],
        [8, 8],
        [0, 8],
      ],
    ],
  ];
  expect(relay.singleHop(open, far)).toMatchObject({ worstIdleness: 32, worstDelay: 24 });
  expect(relay.singleHop(open, far, { budget: 48 })).toMatchObject({ worstIdleness: 48, worstDelay: 8 });
});

/** Copies of `value` with one part, at any depth, replaced by something wrong. */
function* spoiled(value) {
  yield* [undefined, null, NaN, Infinity, -1, 0.5, 'x', [], {}];
  if (typeof value !== 'object' || value === null) return;
  for (const key of Array.isArray(value) ? Object.keys(value).slice(0, 2) : Object.keys(value)) {
    for (const part of spoiled(value[key])) yield Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: part });
  }
}

test('bad input gives an answer or an InputError', async () => {
  const grid = { width: 3, height: 2, obstacles: [[2, 1]], range: 1, base: [0, 0] };
  const tours = [
    [
      [0, 0],
      [0, 1],
    ],
    [
      [1, 0],
      [2, 0],
    ],
  ];
  const problem = relay.tourGraph(grid, tours);
  const plan = await relay.schedule(problem);
  const run = { arrivals: [0, 1], halts: [{ robot: 0, lap: 1, duration: 2 }], laps: 3, method: 'slack' };
  const calls = [
    [relay.schedule, problem, { method: 'optimal', directions: ['forward', 'forward'], maxNodes: 9 }],
    [relay.evaluate, problem, plan],
    [relay.simulate, problem, plan, run],
    [relay.convertedGraph, problem],
    [relay.selectMeetings, problem],
    [relay.gridTour, grid, { seed: 1, maxIterations: 1 }],
    [relay.splitTour, grid, tours.flat(), 2, { viaBase: true }],
    [relay.tourGraph, grid, tours],
    [relay.singleHop, grid, tours, { budget: 9 }],
    [plot.relayMap, problem, plan, { obstacles: grid.obstacles }],
    [plot.relayConverted, problem, relay.convertedGraph(problem), { branches: relay.branches(problem) }],
    [plot.relayTimeline, plan, {}],
    [plot.relayMotion, { segments: relay.simulate(problem, plan, run).segments }, {}],
    [datasets.randomTourGraph, { tours: 3, probability: 0.5, seed: 1 }],
    [datasets.tourChainWithArms, 2],
    [datasets.tourTree, 'equal'],
  ];
  const stray = [];
  for (const [call, ...args] of calls) {
    await call(...args);
    for (const i of args.keys()) {
      for (const bad of spoiled(args[i])) {
        try {
          await call(...args.with(i, bad));
        } catch (error) {
          if (!(error instanceof InputError)) stray.push(`${call.name}: ${error.message}`);
        }
      }
    }
  }
  expect(stray).toEqual([]);
});
