import { describe, expect, test } from 'vitest';
import { Limits } from '../../../../lib/experiment/limits.js';
import { createRandom, datasets, hotspots, network, range } from '../../../../lib/index.js';
import { Model } from '../../../../lib/optimize/index.js';

const HORIZON = 16;

/** Places on a grid, whole times, and cars that are alike or not. */
function smallProblem(seed, alike) {
  const random = createRandom(seed);
  const places = range(5).map(() => [random.integer(0, 2), random.integer(0, 2)]);
  // Driving east is slower, so times are not symmetric.
  const travelTimes = places.map(([x, y]) =>
    places.map(([u, v]) => Math.abs(x - u) + Math.abs(y - v) + Math.max(0, u - x)),
  );
  const hotSpots = range(random.integer(1, 6)).map(() => {
    const open = random.integer(0, 8);
    return { place: random.integer(0, 4), open, close: random.integer(open, HORIZON), gain: random.integer(0, 9) };
  });
  const newCar = () => ({
    from: random.integer(0, 4),
    to: random.integer(0, 4),
    shift: [random.integer(0, 4), random.integer(10, HORIZON)],
  });
  const first = newCar();
  return { hotSpots, travelTimes, cars: range(random.integer(1, 3)).map(() => (alike ? first : newCar())) };
}

/** The optimum by an integer program that knows nothing of sections: where is each car in each minute? */
async function minuteByMinute({ hotSpots, travelTimes, cars }) {
  const model = new Model({ maximize: true });
  const slots = hotSpots.flatMap(({ place, open, close, gain }) =>
    range(open, close).map((minute) => ({ place, minute, gain, row: model.addRow({ columns: [], upper: 1 }) })),
  );
  for (const { from, to, shift } of cars) {
    const balance = (place, minute) =>
      Number(place === from && minute === shift[0]) - Number(place === to && minute === shift[1]);
    const nodes = travelTimes.map((_, place) =>
      range(HORIZON + 1).map((minute) =>
        model.addRow({ columns: [], lower: balance(place, minute), upper: balance(place, minute) }),
      ),
    );
    const addArc = (a, leave, b, arrive, cost = 0, more = []) =>
      arrive <= HORIZON &&
      model.addColumn({
        cost,
        upper: 1,
        integer: true,
        rows: [nodes[a][leave], nodes[b][arrive], ...more],
        values: [1, -1, ...more.map(() => 1)],
      });
    for (const minute of range(HORIZON + 1)) {
      travelTimes.forEach((row, a) => row.forEach((time, b) => addArc(a, minute, b, minute + (a === b ? 1 : time))));
    }
    for (const { place, minute, gain, row } of slots) addArc(place, minute, place, minute + 1, gain, [row]);
  }
  return (await model.solve(new Limits('test'))).objective;
}

async function solved(problem, options = {}) {
  const result = await hotspots.route(problem, options);
  expect(hotspots.evaluate(problem, result.routes)).toMatchObject({ gain: result.gain, violations: [] });
  const paid = result.routes
    .flat()
    .reduce((total, { hotSpot, start, end }) => total + (end - start) * (problem.hotSpots[hotSpot].gain ?? 1), 0);
  expect(paid).toBeCloseTo(result.gain, 6);
  return result;
}

const rescaled = ({ hotSpots, travelTimes, cars }, time, gain) => ({
  hotSpots: hotSpots.map((spot) => ({
    ...spot,
    open: spot.open * time,
    close: spot.close * time,
    gain: spot.gain * gain,
  })),
  travelTimes: travelTimes.map((row) => row.map((drive) => drive * time)),
  cars: cars.map((car) => ({ ...car, shift: car.shift.map((moment) => moment * time) })),
});

test.each([
  ['alike', 60],
  ['mixed', 200],
])('%s cars gain what a minute-by-minute program does, also in fractional units', async (kind, count) => {
  for (const seed of range(count)) {
    const problem = smallProblem(seed, kind === 'alike');
    const gain = await minuteByMinute(problem);
    expect(await solved(problem), `seed ${seed}`).toMatchObject({ status: 'optimal', gain: expect.closeTo(gain, 6) });
    const time = seed % 2 ? 0.1 : Math.SQRT2;
    expect((await solved(rescaled(problem, time, Math.PI))).gain, `seed ${seed}`).toBeCloseTo(gain * time * Math.PI, 6);
  }
});

test("the paper's sections miss a relief between two shifts", async () => {
  const problem = datasets.reliefExample();
  const [exact, paper] = [await solved(problem), await solved(problem, { method: 'paper' })];
  expect(exact.status).toBe('optimal');
  expect(paper.gain).toBeLessThan(exact.gain);
  expect(paper).toMatchObject({ status: 'feasible', bound: expect.toSatisfy((bound) => bound >= exact.gain) });
});

test('at any limit the timetable is valid and the bound holds', async () => {
  const problem = datasets.randomHotSpots({ hotSpots: 20, cars: 5, shifts: 'overlapping', maxGain: 5, seed: 3 });
  const { gain } = await solved(problem);
  for (const options of [{ timeLimit: 0 }, { maxIterations: 0, maxNodes: 0 }, { maxIterations: 0 }, { gap: 0.05 }]) {
    const limited = await solved(problem, options);
    expect(limited.gain).toBeLessThanOrEqual(gain);
    expect(limited.bound).toBeGreaterThanOrEqual(gain - 1e-6);
  }
});

describe('travel times', () => {
  const day = { hotSpots: [{ place: 2, open: 0, close: 100 }], cars: [{ from: 0, to: 0, shift: [0, 100] }] };

  test.each([
    [
      {
        travelTimes: [
          [0, 4, Infinity],
          [4, 0, 6],
          [50, 6, 0],
        ],
      },
    ],
    [
      {
        points: [
          [0, 0],
          [9, 9],
          [12, 16],
        ],
        speed: 2,
      },
    ],
    [
      {
        graph: network.fromEdges(
          [
            [0, 1, 1],
            [1, 2, 4],
            [2, 0, 15],
          ],
          { directed: true },
        ),
      },
    ],
  ])('come from %#, by the quickest way', async (geography) => {
    expect(await solved({ ...day, ...geography })).toMatchObject({
      gain: 80,
      coverage: 0.8,
      travelTime: 20,
      deadTime: 0,
    });
  });
});

describe('the evaluator', () => {
  const problem = {
    travelTimes: [
      [0, 5],
      [5, 0],
    ],
    hotSpots: [{ place: 1, open: 10, close: 30, gain: 2 }],
    cars: range(2).map(() => ({ from: 0, to: 0, shift: [0, 40] })),
  };

  test('pays a moment once and only in the window, and names a drive that cannot be made', () => {
    const routes = [[{ hotSpot: 0, start: 5, end: 20 }], [{ hotSpot: 0, start: 15, end: 38 }]];
    expect(hotspots.evaluate(problem, routes)).toMatchObject({
      gain: 40,
      coverage: 1,
      travelTime: 20,
      deadTime: 40,
      violations: ['Car 1 reaches its depot at 43, but is due at 40.'],
    });
  });

  test.each([
    [
      { hotSpots: [{ place: 1, open: 9, close: 8 }] },
      'hotSpots[0].close is 8, but must be no earlier than it opens, at 9',
    ],
    [{ hotSpots: [{ place: 7, open: 0, close: 8 }] }, 'hotSpots[0].place is 7'],
    [
      { cars: [{ from: 0, to: 1, shift: [0, 4] }] },
      'cars[0] cannot get from 0 to 1 within its shift from 0 to 4: the drive takes 5',
    ],
    [{ points: [[0, 0]] }, 'travelTimes and points'],
  ])('and the solver refuse %j', async (change, words) => {
    await expect(hotspots.route({ ...problem, ...change })).rejects.toThrow(words);
  });

  test('no cars or no hot spots is an answer', async () => {
    for (const change of [{ cars: [] }, { hotSpots: [] }])
      expect(await solved({ ...problem, ...change })).toMatchObject({ status: 'optimal', gain: 0 });
  });
});

test('sections are cut by the forward and the backward pass, and by the depot', () => {
  const hotSpots = [
    { place: 1, open: 0, close: 50 },
    { place: 2, open: 30, close: 100 },
  ];
  const { sections } = hotspots.sections({
    points: [
      [0, 0],
      [5, 0],
      [15, 0],
    ],
    hotSpots,
    cars: [{ from: 0, to: 0, shift: [0, 100] }],
  });
  expect(sections.map(Object.values)).toEqual([
    [0, 5, 20],
    [0, 20, 50],
    [1, 30, 60],
    [1, 60, 85],
  ]);
});

test('no unit, endless window or gain out of reach changes the optimum', async () => {
  for (const seed of range(60)) {
    const problem = smallProblem(seed, seed % 4 === 0);
    const { gain } = await solved(problem);
    const [time, unit] = [
      [1e-15 / 3, 1],
      [1e11 / 7, 1e-12],
      [1, 1e-12],
      [1 / 7, 1e15],
      [1 / 7, 1],
    ][seed % 5];
    const scaled = rescaled(problem, time, unit);
    scaled.hotSpots.push({ place: 0, open: 20 * time, close: 1e14, gain: 1e18 * unit });
    const result = await hotspots.route(scaled);
    expect(hotspots.evaluate(scaled, result.routes).violations).toEqual([]);
    expect(result.gain / time / unit, `seed ${seed}`).toBeCloseTo(gain, 6);
  }
});

test('a drive that is too short is a violation in any unit', () => {
  const problem = rescaled(
    {
      travelTimes: [
        [0, 5],
        [5, 0],
      ],
      hotSpots: [{ place: 1, open: 0, close: 9, gain: 1 }],
      cars: [{ from: 0, to: 1, shift: [0, 9] }],
    },
    1e-12,
    1,
  );
  expect(hotspots.evaluate(problem, [[{ hotSpot: 0, start: 4e-12, end: 9e-12 }]]).violations).toHaveLength(1);
});

test('with no time at all, the timetable is still useful', async () => {
  const { positions, travelTimes, ...rest } = datasets.randomHotSpots({ hotSpots: 60, cars: 5, maxGain: 5 });
  const graph = network.fromEdges(travelTimes.flatMap((row, a) => row.slice(0, a).map((time, b) => [a, b, time])));
  for (const geography of [{ travelTimes }, { points: positions }, { graph }]) {
    const [best, hasty] = [
      await solved({ ...rest, ...geography }),
      await solved({ ...rest, ...geography }, { timeLimit: 0 }),
    ];
    expect(hasty.gain).toBeGreaterThan(0.8 * best.gain);
    expect(hasty).toMatchObject({ status: 'feasible', bound: expect.toSatisfy((bound) => bound >= best.gain) });
  }
});

test('growing shares of many hot spots end in the optimum', async () => {
  const { positions, hotSpots, cars } = datasets.randomHotSpots({ hotSpots: 620, cars: 2, maxGain: 5 });
  const problem = { points: positions, hotSpots, cars };
  const { gain } = await solved(problem);
  expect(await solved(problem, { timeLimit: 600 })).toMatchObject({ status: 'optimal', gain: expect.closeTo(gain, 5) });
});

describe('a zone', () => {
  const graph = network.fromEdges(
    [
      ['a', 'z', 1],
      ['z', 'b', 1],
      ['a', 'b', 20],
    ],
    { nodes: { z: { zone: true } } },
  );
  const day = {
    graph,
    hotSpots: [{ place: 'b', open: 0, close: 100 }],
    cars: [{ from: 'a', to: 'a', shift: [0, 100] }],
  };

  test('is no short cut, but may be a depot', async () => {
    expect(await solved(day)).toMatchObject({ status: 'optimal', gain: 60 });
    expect(await solved({ ...day, cars: [{ from: 'z', to: 'a', shift: [0, 100] }] })).toMatchObject({ gain: 79 });
  });

  test('with a hot spot is not crossed without a stay, and the bound allows for the briefest', async () => {
    const hotSpots = [...day.hotSpots, { place: 'z', open: 0, close: 100, gain: 0.1 }];
    const { gain, bound, status } = await solved({ ...day, hotSpots });
    expect([gain >= 60, bound, status]).toEqual([true, expect.closeTo(96, 6), 'feasible']);
  });
});
