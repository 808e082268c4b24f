import { expect, test } from 'vitest';
import { datasets, relay } from '../../../../lib/index.js';
import { enumerate, tickByTick } from './oracle.js';

const base = { tour: 0, at: 0 };
const forward = (meeting, departure) => ({ meeting, direction: 'forward', departure });

test('Proposition 6: the direction that suits the child costs 95, where 65 is possible', () => {
  const problem = {
    tours: [{ length: 100, sensed: [[5, 5]] }, { length: 10 }],
    meetings: [{ tours: [0, 1], at: [55, 0] }],
    base,
  };
  expect(tickByTick(problem, { robots: [forward(null, 0), forward(0, 45)], period: 100 }).worstDelay).toBe(95);
  expect(enumerate(problem)).toBe(65);
});

test('Section 4.5: the only tree of depth 1 has a delay of 150, where 101 is possible', () => {
  const meetings = [
    { tours: [0, 1], at: [50, 0] },
    { tours: [0, 2], at: [0, 0] },
    { tours: [1, 2], at: [50, 1] },
  ];
  const problem = { tours: [100, 100, 2].map((length) => ({ length })), meetings, base };
  expect([enumerate({ ...problem, meetings: meetings.slice(0, 2) }), enumerate(problem)]).toEqual([150, 101]);
});

test('Proposition 12: a robot that leaves as soon as it has met its parent has a delay of 15, not 11', () => {
  const problem = { tours: [{ length: 10 }, { length: 6 }], meetings: [{ tours: [0, 1], at: [5, 0] }], base };
  const leavingAt = (departure) => ({ robots: [forward(null, 0), forward(0, departure)], period: 10 });
  expect([5, 9].map((departure) => tickByTick(problem, leavingAt(departure)).worstDelay)).toEqual([15, 11]);
  expect(relay.simulate(problem, leavingAt(9), { method: 'paper', laps: 6 }).worstDelay).toBe(15);
});

test('Algorithm 3 takes the steps and the directions of Figure 9', async () => {
  const problem = datasets.tourGraphWithLoop();
  const named = (tours) => tours.map((tour) => tour + 1).join('');
  const steps = relay
    .branches(problem)
    .map(({ tours, path, taken }) => [
      named(tours),
      path.slice(0, taken).map((vertex) => named(problem.meetings[vertex]?.tours ?? [])),
    ]);
  expect(steps).toEqual([
    ['27365', ['27', '37', '36', '56', '']],
    ['14', ['14', '34']],
  ]);
  const { robots } = await relay.schedule(problem, { method: 'mdtd-cg', directions: 'paper' });
  expect(robots.slice(2).map(({ direction }) => direction[0])).toEqual([...'bbbff']);
});

test('single hop counts moves, and a robot that stays in range makes none', () => {
  const tours = [
    [[0, 0]],
    [
      [1, 0],
      [4, 0],
    ],
  ];
  expect(relay.singleHop({ width: 5, height: 1 }, tours).distance).toBe(6);
  expect(relay.singleHop({ width: 5, height: 1 }, tours, { horizon: 14 }).distance).toBe(14);
});
