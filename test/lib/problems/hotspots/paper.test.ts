import { expect, test } from 'vitest';
import { datasets, hotspots, plot, range } from '../../../../lib/index.js';

/** The paper's cuts of each window, from its two passes and the depots, without our solver. */
function cutsOf({ points, hotSpots, cars }) {
  const drive = (a, b) => Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]);
  const cuts = hotSpots.map((spot) => {
    const others = hotSpots.filter((other) => other !== spot);
    const times = [
      ...others.flatMap(({ place, open, close }) => [
        close + drive(place, spot.place),
        open - drive(place, spot.place),
      ]),
      ...cars.flatMap(({ from, to, shift }) => [shift[0] + drive(from, spot.place), shift[1] - drive(spot.place, to)]),
    ];
    const inside = times.filter((time) => spot.open < time && time < spot.close);
    return [...new Set([spot.open, spot.close, ...inside])].sort((a, b) => a - b);
  });
  return { drive, cuts };
}

test('three short windows cut a long one into seven sections, more than n + 2', () => {
  const problem = {
    points: [
      [0, 0],
      [5, 0],
    ],
    hotSpots: [
      { place: 0, open: 0, close: 200 },
      ...[30, 90, 150].map((open) => ({ place: 1, open, close: open + 20 })),
    ],
    cars: [{ from: 0, to: 0, shift: [0, 200] }],
  };
  expect(cutsOf(problem).cuts[0]).toEqual([0, 25, 55, 85, 115, 145, 175, 200]);
  const cut = hotspots.sections(problem);
  expect(cut.sections.filter(({ hotSpot }) => hotSpot === 0)).toHaveLength(7);
  expect(() => plot.hotSpotSections(problem, cut, { show: 'all' })).toThrow(/show is 'all'/);
});

test("no choice of the paper's sections gains as much as a relief at minute 90", async () => {
  const problem = datasets.reliefExample();
  const { drive, cuts } = cutsOf(problem);
  const sections = cuts
    .flatMap((times, i) => times.slice(1).map((end, k) => ({ ...problem.hotSpots[i], start: times[k], end })))
    .sort((a, b) => a.start - b.start);
  const [early, late] = problem.cars.map(({ from, to, shift }) => {
    const routesFrom = (place, now) => [
      ...(now + drive(place, to) <= shift[1] + 1e-9 ? [[]] : []),
      ...sections
        .filter((next) => now + drive(place, next.place) <= next.start + 1e-9)
        .flatMap((next) => routesFrom(next.place, next.end).map((rest) => [next, ...rest])),
    ];
    return routesFrom(from, shift[0]);
  });
  const gainOf = (served) => [...new Set(served)].reduce((sum, { gain, start, end }) => sum + gain * (end - start), 0);
  const best = early.reduce((most, a) => late.reduce((more, b) => Math.max(more, gainOf([...a, ...b])), most), 0);
  // Car 0 from 10 to 90 at 3; car 1 from 10 to 70 at 1, from 90 to 170 at 3, and home by 200.
  expect(best).toBeLessThan(80 * 3 + 60 + 80 * 3);
  expect(await hotspots.route(problem, { method: 'paper' })).toMatchObject({
    exact: true,
    gain: expect.closeTo(best, 6),
  });
});

test("Keskin's model gives Figure 5's 480, and equation (25) with its own big M", async () => {
  const cars = [{ from: 0, to: 0, shift: [0, 480] }];
  const hotSpots = [
    { place: 0, open: 0, close: 480 },
    { place: 0, open: 200, close: 220, gain: 10 },
  ];
  expect(await hotspots.keskin({ travelTimes: [[0]], hotSpots, cars })).toMatchObject({ status: 'optimal', gain: 480 });
  const far = {
    points: [
      [0, 0],
      [300, 0],
    ],
    hotSpots: [hotSpots[0], { ...hotSpots[1], place: 1 }],
    cars,
  };
  expect((await hotspots.keskin(far, { bigM: 'published' })).gain).toBe(480 - 200);
  expect((await hotspots.keskin(far)).gain).toBe(480);
});

test("with equal gains and one shift, Keskin's corrected model and the flow agree", { timeout: 60_000 }, async () => {
  for (const seed of range(6)) {
    const problem = datasets.randomHotSpots({ hotSpots: 4, cars: 2, seed });
    const { gain, routes } = await hotspots.keskin(problem);
    expect(hotspots.evaluate(problem, routes)).toMatchObject({ gain, violations: [] });
    expect(gain).toBeCloseTo((await hotspots.route(problem)).gain, 5);
  }
});

test('programs that are too large are refused, with the way out', async () => {
  const problem = datasets.randomHotSpots({ hotSpots: 250, cars: 8, shifts: 'overlapping' });
  await expect(hotspots.keskin(problem)).rejects.toThrow(/Call hotspots.route/);
  await expect(hotspots.route(problem, { method: 'paper' })).rejects.toThrow(/Leave method out/);
});
