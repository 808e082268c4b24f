import { describe, expect, test } from 'vitest';
import { createRandom, datasets, InputError, range, relay } from '../../../../lib/index.js';
import { enumerate, smallProblem, tickByTick } from './oracle.js';

describe('against enumeration', () => {
  test('the search is optimal, and every method measures what a step-by-step run does', async () => {
    let beaten = 0;
    for (const seed of range(150)) {
      const problem = smallProblem(seed, 4 + (seed % 3 === 0), 4);
      const best = enumerate(problem);
      for (const method of ['optimal', 'mdtd-sp', 'mdtd-cg']) {
        for (const directions of ['best', 'paper']) {
          const plan = await relay.schedule(problem, { method, directions });
          expect(plan).toMatchObject(tickByTick(problem, plan));
          expect(plan.worstIdleness).toBe(Math.max(...problem.tours.map(({ length }) => length)));
          expect(plan.bound).toBeLessThanOrEqual(best);
          if (method === 'optimal') expect(plan.status).toBe('optimal');
          if (plan.status === 'optimal') expect(plan.worstDelay).toBe(best);
          beaten += plan.worstDelay > best;
        }
      }
    }
    expect(beaten).toBeGreaterThan(50);
  });

  test('Algorithm 1 is optimal on trees; as printed, only if all is sensed (Proposition 6)', async () => {
    let worse = 0;
    for (const seed of range(120)) {
      const problem = smallProblem(seed, 5, 0);
      const best = enumerate(problem);
      expect((await relay.schedule(problem, { method: 'tree' })).worstDelay).toBe(best);
      const printed = await relay.schedule(problem, { method: 'tree', directions: 'paper' });
      if (seed % 2 === 0) expect(printed.worstDelay).toBe(best);
      worse += printed.worstDelay > best;
    }
    expect(worse).toBeGreaterThan(0);
  });

  test('the MILP agrees', { timeout: 60_000 }, async () => {
    for (const seed of range(10)) {
      const problem = smallProblem(seed, 4, 2);
      const plan = await relay.schedule(problem, { method: 'milp' });
      expect(plan).toMatchObject({ status: 'optimal', worstDelay: enumerate(problem) });
    }
  });

  test('the unit of time does not matter', async () => {
    for (const seed of range(60)) {
      const problem = smallProblem(seed, 7, 6);
      const unit = [0.1, 1e-7 / 3, 1e9 / 7][seed % 3];
      const scaled = (list) => list.map((value) => value * unit);
      const { worstDelay } = await relay.schedule({
        tours: problem.tours.map(({ length, sensed }) => ({ length: length * unit, sensed: sensed?.map(scaled) })),
        meetings: problem.meetings.map(({ tours, at }) => ({ tours, at: scaled(at) })),
        base: { ...problem.base, at: problem.base.at * unit },
      });
      expect(worstDelay / unit).toBeCloseTo((await relay.schedule(problem)).worstDelay, 7);
    }
  });
});

/** Proposition 7, with every length times 3. Tours 0, 1 and 2 are t, x and not-x; literals are ±(variable + 1). */
function reduction(variables, clauses) {
  const meetings = [
    ...[1, 2].map((side) => ({ tours: [0, side], at: [3, 0] })),
    ...range(variables).flatMap((v) => [1, 2].map((side) => ({ tours: [side, 3 + v], at: [3, 3 * (side - 1)] }))),
    ...clauses.flatMap((clause, c) =>
      clause.map((literal, k) => ({
        tours: [2 + Math.abs(literal), 3 + variables + c],
        at: [literal > 0 ? 0 : 3, 2 * k],
      })),
    ),
  ];
  return {
    tours: range(3 + variables + clauses.length).map(() => ({ length: 6 })),
    meetings,
    base: { tour: 0, at: 0 },
  };
}

test('the 3SAT reduction has a delay of 4 exactly when the formula can be satisfied', async () => {
  const verdicts = new Set();
  for (const seed of range(30)) {
    const random = createRandom(seed);
    const literals = () => random.shuffle([1, 2, 3, 4, 5]).map((v) => v * random.pick([1, -1]));
    const clauses = range(28).map(() => literals().slice(0, 3));
    const satisfiable = range(32).some((bits) =>
      clauses.every((clause) => clause.some((literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === +(literal > 0))),
    );
    const problem = reduction(5, clauses);
    const directions = problem.tours.map(() => 'forward');
    const plan = await relay.schedule(problem, { method: 'optimal', directions, maxNodes: 100_000 });
    expect(plan.status).toBe('optimal');
    expect(plan.robots.map(({ direction }) => direction)).toEqual(directions);
    expect(plan.worstDelay <= 12).toBe(satisfiable);
    verdicts.add(satisfiable);
  }
  expect(verdicts.size).toBe(2);
});

test('MDTD-SP is worse than MDTD-CG without limit (Proposition 10)', async () => {
  for (const count of [2, 6, 12]) {
    const problem = datasets.tourChainWithArms(count);
    const [sp, cg] = await Promise.all(['mdtd-sp', 'mdtd-cg'].map((method) => relay.schedule(problem, { method })));
    expect(sp.worstDelay / cg.worstDelay).toBeGreaterThan(count / 2);
  }
});

test('MDTD-SP is within depth + 1 times the optimum, but not within depth times, as Section 4.5 has it', async () => {
  const ratios = [];
  for (const seed of range(0, 300, 2)) {
    const problem = relay.selectMeetings(smallProblem(seed, 4, 5));
    const { robots, worstDelay } = await relay.schedule(problem, { method: 'mdtd-sp' });
    const depthOf = ({ parent }) => (parent === null ? 0 : 1 + depthOf(robots[parent]));
    ratios.push(worstDelay / (await relay.schedule(problem)).worstDelay - Math.max(...robots.map(depthOf)));
  }
  expect(Math.max(...ratios)).toBeLessThanOrEqual(1);
  expect(Math.max(...ratios)).toBeGreaterThan(0);
});

const pair = {
  tours: [{ length: 10 }, { length: 8 }],
  meetings: [
    { tours: [0, 1], at: [5, 0] },
    { tours: [1, 0], at: [3, 9] },
  ],
  base: { tour: 0, at: 0 },
};

test('the converted graph takes the shorter way round, and the nearer meeting point is kept', () => {
  expect(relay.convertedGraph(pair).distances).toEqual([4, 1, 0]);
  expect(relay.selectMeetings(pair).meetings).toEqual([pair.meetings[1]]);
});

test('a limit leaves a schedule and a true bound', async () => {
  const problem = datasets.randomTourGraph({ tours: 40 });
  const best = await relay.schedule(problem);
  for (const options of [{ timeLimit: 0 }, { maxNodes: 3 }, { signal: AbortSignal.abort() }]) {
    const plan = await relay.schedule(problem, options);
    expect(plan.status).toBe('feasible');
    expect(plan.bound).toBeLessThanOrEqual(best.worstDelay + 1e-9);
  }
  expect((await relay.schedule(pair, { method: 'milp', timeLimit: 0 })).worstDelay).toBe(10);
});

test('one tour is enough', async () => {
  const alone = { tours: [{ length: 2.5 }], meetings: [], base: { tour: 0, at: 1 } };
  for (const method of ['optimal', 'tree', 'mdtd-sp', 'mdtd-cg', 'milp']) {
    expect(await relay.schedule(alone, { method })).toMatchObject({ worstDelay: 2.5, status: 'optimal' });
  }
});

test.each([
  [{ tours: [] }, {}, /no robots/],
  [{ meetings: [] }, {}, /Tour 1 has no way to the base station/],
  [{}, { method: 'tree' }, /not a tree/],
  [{}, { directions: ['forward', 'left'] }, /directions\[1\]/],
  [{ base: { tour: 0, at: 11 } }, {}, /base.at is 11/],
  [{ meetings: [{ tours: [0, 1], at: [1, 9] }] }, {}, /meetings\[0\].at\[1\] is 9/],
  [{ meetings: [{ tours: [1, 1], at: [1, 2] }] }, {}, /two different tours/],
  [{ tours: pair.tours.map((tour) => ({ ...tour, sensed: [] })) }, {}, /Nothing is sensed/],
  [datasets.randomTourGraph({ tours: 60 }), { method: 'milp' }, /MILP would have/],
])('refusal %#', async (change, options, message) => {
  const attempt = relay.schedule({ ...pair, ...change }, options);
  await expect(attempt).rejects.toThrow(message);
  await expect(attempt).rejects.toThrow(InputError);
});

test('on a large grid the default uses all meeting points, and its delay is real', { timeout: 60_000 }, async () => {
  const grid = { width: 60, height: 20, range: 2 };
  const problem = relay.tourGraph(grid, relay.splitTour(grid, await relay.gridTour(grid), 40));
  const plan = await relay.schedule(problem);
  expect(plan.worstDelay).toBeLessThanOrEqual(47);
  expect(plan).toMatchObject(tickByTick(problem, plan));
  const directions = problem.tours.map(() => 'backward');
  const { robots } = await relay.schedule(problem, { directions, maxNodes: 10 });
  expect(robots.map(({ direction }) => direction)).toEqual(directions);
});

test('beside a vast tour that senses nothing, only the optimum is called optimal', { timeout: 60_000 }, async () => {
  for (const seed of range(12)) {
    const small = smallProblem(seed, 4, 3);
    const best = enumerate(small);
    const tours = [...small.tours, { length: [1e9, 1e12, 1e15][seed % 3], sensed: [] }];
    const problem = { ...small, tours, meetings: [...small.meetings, { tours: [0, 4], at: [0, 0] }] };
    for (const method of ['optimal', 'milp']) {
      const { status, worstDelay, bound } = await relay.schedule(problem, { method });
      expect(bound).toBeLessThanOrEqual(best);
      expect(worstDelay).toBeGreaterThanOrEqual(best);
      if (status === 'optimal' || method === 'optimal') expect(worstDelay).toBe(best);
    }
  }
});
