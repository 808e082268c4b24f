import { expect, test } from 'vitest';
import { createRandom, datasets, range, relay } from '../../../../lib/index.js';
import { smallProblem, tickByTick } from './oracle.js';

test('from any start and after any halt, the robots settle into the schedule (Propositions 11 and 12)', async () => {
  for (const seed of range(200)) {
    const random = createRandom(seed);
    const problem = smallProblem(seed, 8, seed % 3);
    const plan = await relay.schedule(problem);
    const arrivals = range(8).map(() => random.uniform(0, 60));
    const halts = [{ robot: random.integer(0, 7), lap: random.integer(0, 6), duration: random.uniform(1, 30) }];
    const run = relay.simulate(problem, plan, { arrivals, halts });
    expect(run.settledAt).toBeGreaterThanOrEqual(Math.max(...arrivals));
    expect(run.worstDelay).toBeCloseTo(plan.worstDelay, 8);
    expect(run.worstIdleness).toBeCloseTo(plan.period, 8);
    // Each robot ends its last lap the same time after the plan says, up to whole periods.
    const phases = plan.robots.map(
      ({ departure }, v) => run.segments[v].at(-1).end - problem.tours[v].length - departure,
    );
    for (const phase of phases) expect(Math.sin((Math.PI * (phase - phases[0])) / plan.period)).toBeCloseTo(0, 8);
  }
});

test('a halt delays the data on board, and holds up the parent', async () => {
  const problem = {
    tours: [{ length: 10 }, { length: 10 }],
    meetings: [{ tours: [0, 1], at: [6, 0] }],
    base: { tour: 0, at: 0 },
  };
  const run = relay.simulate(problem, await relay.schedule(problem), {
    halts: [{ robot: 1, lap: 1, duration: 3 }],
    laps: 4,
  });
  expect(run.delays).toEqual([14, 17, 14, 14]);
  expect(run.segments[0]).toContainEqual({ state: 'waiting', start: 26, end: 29, from: 6, to: 6 });
  expect(run.settledAt).toBe(29);
  expect(run.data).toContainEqual({ tour: 1, lap: 1, at: 0, captured: 16, delivered: 33 });
});

test('the printed rule settles on equal tours, but not on these unequal ones', async () => {
  const [equal, unequal] = await Promise.all(
    ['equal', 'unequal'].map(async (lengths) => {
      const problem = datasets.tourTree(lengths);
      const plan = await relay.schedule(problem);
      return { plan, run: relay.simulate(problem, plan, { method: 'paper', laps: 30 }) };
    }),
  );
  expect(equal.run.worstDelay).toBe(equal.plan.worstDelay);
  expect(unequal.run.settledAt).toBeNull();
  expect(unequal.run.worstDelay).toBeGreaterThan(unequal.plan.worstDelay);
});

test('evaluate agrees with a step-by-step run on badly timed plans too', async () => {
  const outcomes = { late: 0, refused: 0 };
  for (const seed of range(300)) {
    const random = createRandom(seed);
    const problem = smallProblem(seed, 3, 0);
    const best = await relay.schedule(problem);
    const robots = best.robots.map((robot) => ({ ...robot, departure: robot.departure - random.integer(0, 4) }));
    const plan = { robots, period: best.period + random.integer(0, 4) };
    let measured;
    try {
      measured = relay.evaluate(problem, plan);
    } catch (error) {
      expect(error.message).toMatch(/never at their meeting point together/);
      outcomes.refused++;
      continue;
    }
    expect(measured).toMatchObject(tickByTick(problem, plan));
    outcomes.late += measured.worstDelay > best.worstDelay;
  }
  expect(Math.min(outcomes.late, outcomes.refused)).toBeGreaterThan(30);
});

test('a plan whose data go round in a circle is refused, as is a run too long to keep', async () => {
  const problem = datasets.tourTree();
  const plan = await relay.schedule(problem);
  const robots = plan.robots.with(1, { ...plan.robots[1], meeting: 2 });
  expect(() => relay.evaluate(problem, { ...plan, robots })).toThrow(/Tour 1 has no way to the base station/);
  expect(() => relay.simulate(problem, plan, { laps: 1e9 })).toThrow(/fewer laps/);
});
