import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gridChain, surveillanceChain } from '../../../../datasets/tracking.js';
import { range, sum } from '../../../../lib/core/numbers.js';
import * as tracking from '../../../../lib/problems/tracking/index.js';

const matrices = (n, cell) => fc.array(fc.array(cell, { minLength: n, maxLength: n }), { minLength: n, maxLength: n });
const problems = fc.integer({ min: 1, max: 6 }).chain((n) =>
  fc.record({
    transition: matrices(n, fc.constantFrom(0, 0, 0, 1, 2, 9)).map((rows) =>
      rows.map((row, x) => row.map((odds, y) => (sum(row) ? odds / sum(row) : Number(x === y)))),
    ),
    distance: matrices(n, fc.nat(5)).map((rows) => rows.map((row, x) => row.map((d, w) => (x === w ? 0 : d)))),
    start: fc.nat(n - 1),
    horizon: fc.integer({ min: 1, max: 5 }),
    observationCost: fc.constantFrom(0, 0, 0.3, 2),
  }),
);
const forAllProblems = (check) => fc.assert(fc.property(problems, check), { numRuns: 60 });

/** Bellman's equation on beliefs, slot by slot, with no tables. */
function bellman({ transition, distance, observationCost }) {
  const states = range(transition.length);
  const step = (belief) => states.map((y) => sum(states.map((x) => belief[x] * transition[x][y])));
  const beliefs = states.map((x) => [states.map((y) => Number(x === y))]);
  const after = (x, age) => (beliefs[x][age] ??= step(after(x, age - 1)));
  const known = new Map();
  const wait = (x, r, s, t) =>
    Math.min(...states.map((w) => sum(after(x, r).map((p, y) => p * distance[y][w])))) + value(x, r + 1, s, t - 1);
  const look = (x, r, s, t) =>
    s === 0 ? Infinity : observationCost + sum(after(x, r).map((p, y) => p * value(y, 1, s - 1, t - 1)));
  function value(...stage) {
    if (!known.has(`${stage}`)) known.set(`${stage}`, stage[3] === 0 ? 0 : Math.min(wait(...stage), look(...stage)));
    return known.get(`${stage}`);
  }
  return { value, wait, look };
}

describe('the optimal policy', () => {
  it("has the costs of Bellman's equation, and achieves them", () =>
    forAllProblems((problem) => {
      const { value } = bellman(problem);
      tracking.errorCurve(problem).optimal.forEach((cost, budget) => {
        expect(cost).toBeCloseTo(value(problem.start, 1, budget, problem.horizon), 9);
        expect(tracking.evaluate(problem, tracking.optimalPolicy({ ...problem, budget })).cost).toBeCloseTo(cost, 9);
      });
    }));

  it('loses nothing by skipping long waits, over a long horizon', () => {
    for (const observationCost of [0, 0.4]) {
      const problem = { ...gridChain({ side: 3, horizon: 24, moves: 'random' }), observationCost };
      const { value } = bellman(problem);
      for (const start of [0, 4, 7]) {
        const { optimal } = tracking.errorCurve({ ...problem, start });
        for (const budget of range(10)) expect(optimal[budget]).toBeCloseTo(value(start, 1, budget, 24), 9);
      }
    }
  });

  it("has the decision sets of Bellman's equation, and follows them", () =>
    forAllProblems((problem) => {
      const { wait, look } = bellman(problem);
      const { waits } = tracking.optimalPolicy({ ...problem, budget: Infinity });
      for (const age of range(1, problem.horizon + 1)) {
        const t = problem.horizon - age + 1;
        const { advantage, observe } = tracking.decisionSets(problem, { age });
        for (const s of range(1, t + 1)) {
          advantage[s].forEach((gain, x) => {
            expect(gain).toBeCloseTo(wait(x, age, s, t) - look(x, age, s, t), 9);
            const planned = waits[s][problem.horizon][x] || Infinity;
            if (planned >= age) expect(observe[s].includes(x)).toBe(planned === age);
          });
        }
      }
    }));

  it('has the known costs on the chain of Figure 5, and in simulation', () => {
    const problem = surveillanceChain();
    const { optimal, random } = tracking.errorCurve(problem);
    expect([optimal[0], optimal[10], random[10]].map((cost) => cost.toFixed(3))).toEqual(['24.360', '6.123', '9.193']);
    const { cost, observations } = tracking.simulate(problem, tracking.optimalPolicy({ ...problem, budget: 10 }));
    expect(Math.abs(cost.mean - optimal[10])).toBeLessThan(2 * cost.margin);
    expect(observations.max).toBe(10);
  });

  it('loses nothing by ruling out long waits', () =>
    fc.assert(
      fc.property(problems, (short) => {
        const problem = { ...short, horizon: 14 };
        const { value } = bellman(problem);
        tracking
          .errorCurve(problem)
          .optimal.forEach((cost, budget) => expect(cost).toBeCloseTo(value(problem.start, 1, budget, 14), 9));
      }),
      { numRuns: 25 },
    ));

  it('finds estimates beyond the first block of states', () => {
    const problem = gridChain({ side: 10, horizon: 3, start: 88, moves: 'random' });
    expect(tracking.errorCurve(problem).optimal[0]).toBeCloseTo(
      bellman({ observationCost: 0, ...problem }).value(88, 1, 0, 3),
      9,
    );
  });

  it('is a policy with a true cost when time runs out', () => {
    const problem = { ...gridChain({ side: 10, horizon: 5 }), budget: 3 };
    const policy = tracking.optimalPolicy(problem, { timeLimit: 0 });
    expect(policy.status).toBe('feasible');
    expect(tracking.evaluate(problem, policy).cost).toBeCloseTo(policy.cost, 9);
    expect(tracking.errorCurve(problem, { timeLimit: 0 }).status).toBe('feasible');
  });
});

it('the random baseline is the mean over all choices of slots', () =>
  forAllProblems((problem) => {
    const costs = range(problem.horizon + 1).map(() => []);
    for (const slots of range(2 ** problem.horizon)) {
      const rule = { budget: Infinity, observe: ({ slot }) => Boolean((slots >> (slot - 1)) & 1) };
      const { cost, observations } = tracking.evaluate(problem, rule);
      costs[Math.round(observations)].push(cost);
    }
    tracking
      .errorCurve(problem)
      .random.forEach((cost, b) => expect(cost).toBeCloseTo(sum(costs[b]) / costs[b].length, 9));
  }));

describe('reductions', () => {
  it('add no more error than their bounds', () =>
    forAllProblems((problem) => {
      const short = { ...problem, horizon: Math.min(2, problem.horizon) };
      for (const budget of [0, 1, 2]) {
        expect(tracking.reductionError({ ...short, budget }, tracking.reachable(short)).added).toBeCloseTo(0, 9);
        const truncated = tracking.truncate(problem, { minVisits: 0.2 });
        expect(tracking.reductionError({ ...problem, budget }, truncated).added).toBeLessThan(truncated.bound + 1e-9);
      }
    }));

  it('keep an unreachable state that is the best estimate', () => {
    const positions = [
      [0, 9],
      [1, 0],
      [-1, 0],
      [0, 1.7],
      [0, 0.6],
      [50, 50],
    ];
    const transition = positions.map(() => [0, 1 / 3, 1 / 3, 1 / 3, 0, 0]);
    const problem = { transition, distance: tracking.euclideanDistance(positions), start: 0, horizon: 3 };
    expect(tracking.reachable(problem).representatives).toEqual([0, 1, 2, 3, 4]);
  });

  it('merge states within the radius, and only rare ones on request', () => {
    const problem = { ...gridChain({ side: 7, horizon: 8 }), budget: 2 };
    const merged = tracking.agglomerate(problem, { radius: 1 });
    merged.stateOf.forEach((state, x) =>
      expect(problem.distance[x][merged.representatives[state]]).toBeLessThanOrEqual(1),
    );
    const rare = tracking.agglomerate(problem, { radius: 1, maxVisits: 0.1 });
    expect(rare.representatives.length).toBeGreaterThan(merged.representatives.length);
    expect(tracking.reductionError(problem, merged).added).toBeGreaterThan(0);
    expect(tracking.reductionError(problem, tracking.agglomerate(problem, { radius: 0 })).added).toBe(0);
  });
});

describe('bad input', () => {
  const problem = {
    transition: [
      [0.8, 0.2],
      [0.5, 0.5],
    ],
    distance: tracking.zeroOneDistance(2),
    start: 0,
    horizon: 3,
    budget: 1,
    observationCost: 0,
  };

  it('is named', () => {
    expect(() =>
      tracking.errorCurve({
        ...problem,
        transition: [
          [0.5, 0.5],
          [0.7, 0.7],
        ],
      }),
    ).toThrow('transition[1] sums to 1.4');
    expect(() => tracking.evaluate(problem, { budget: 1, observe: () => 'yes' })).toThrow('policy.observe');
    expect(() => tracking.evaluate({ ...problem, horizon: 9 }, tracking.optimalPolicy(problem))).toThrow(
      'policy.waits[0]',
    );
    expect(() => tracking.optimalPolicy({ ...gridChain({ side: 3, horizon: 9000 }), budget: 9000 })).toThrow('limit');
  });

  it.each([null, NaN, -1, 'x', [[]], {}])('%j in any field is an InputError', (junk) => {
    for (const field of Object.keys(problem)) {
      expect(() => tracking.optimalPolicy({ ...problem, [field]: junk })).toThrow(
        expect.objectContaining({ name: 'InputError' }),
      );
    }
    for (const call of Object.values(tracking)) {
      expect(() => call(junk, junk)).toThrow(expect.objectContaining({ name: 'InputError' }));
    }
  });

  it('does not include an empty horizon', () => {
    expect(tracking.errorCurve({ ...problem, horizon: 0 })).toEqual({ optimal: [0], random: [0], status: 'optimal' });
  });
});
