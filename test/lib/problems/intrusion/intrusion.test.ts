import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { datasets, intrusion, range } from '../../../../lib/index.js';

const sequences = fc
  .array(fc.integer({ min: 0, max: 20 }), { minLength: 1, maxLength: 6 })
  .map((steps) => [0, ...steps.sort((a, b) => a - b).map((step) => step / 20)]);
const components = fc.record({ cost: fc.integer({ min: 1, max: 9 }), probabilities: sequences });
const at = (p, age) => p[Math.min(age, p.length - 1)];

/** The subsidy problem by relative value iteration: how much better probing is than waiting, at each age. */
function probingAdvantage(p, subsidy) {
  let values = p.map(() => 0);
  const choices = (age) => [at(values, age + 1) - subsidy, p[age] * values[0] + (1 - p[age]) * values[1]];
  for (let round = 0; round < 3000; round++) {
    // Averaging with the old values keeps a periodic chain from oscillating.
    const next = p.map((cost, age) => (values[age] + cost + Math.min(...choices(age))) / 2);
    values = next.map((value) => value - next[0]);
  }
  return p.map((_, age) => choices(age)[0] - choices(age)[1]);
}

/** The optimum over all histories, for one probe a slot, with nothing merged. */
function enumerate(list, ages, slots) {
  if (slots === 0) return 0;
  const now = list.reduce((total, { cost, probabilities }, i) => total + cost * at(probabilities, ages[i]), 0);
  const after = (i, age) =>
    enumerate(
      list,
      ages.map((old, j) => (j === i ? age : old + 1)),
      slots - 1,
    );
  const chance = (i) => at(list[i].probabilities, ages[i]);
  return now + Math.min(...list.map((_, i) => chance(i) * after(i, 0) + (1 - chance(i)) * after(i, 1)));
}

describe('indices', () => {
  test('are the subsidies at which waiting becomes best, with or without C1', () => {
    fc.assert(
      fc.property(sequences, (probabilities) => {
        intrusion.whittleIndices({ cost: 1, probabilities }).indices.forEach((index, age) => {
          expect(probingAdvantage(probabilities, index + 0.01)[age]).toBeLessThan(1e-6);
          if (index > 0.01) expect(probingAdvantage(probabilities, index - 0.01)[age]).toBeGreaterThan(0);
        });
      }),
      { numRuns: 40 },
    );
  });

  test('are the same by the closed form and by the subsidy problem', () => {
    fc.assert(
      fc.property(components, (component) => {
        const near = intrusion.whittleIndices(component).indices.map((index) => expect.closeTo(index, 10));
        expect(intrusion.whittleIndices(component, { method: 'subsidy' }).indices).toEqual(near);
      }),
    );
  });

  test('of an attack rate are those of its sequence, which satisfies C1', () => {
    const listed = intrusion.whittleIndices({ cost: 2, probabilities: range(12).map((age) => 1 - 0.7 ** age) });
    const near = listed.indices.map((index) => expect.closeTo(index, 10));
    expect(intrusion.whittleIndices({ cost: 2, attackRate: 0.3 }, { ages: 11 }).indices).toEqual(near);
    expect(listed.satisfiesC1).toBe(true);
    expect(intrusion.whittleIndices({ cost: 1, probabilities: [0, 0.1, 0.2, 0.3] }).satisfiesC1).toBe(false);
  });

  test.each([0, 1e-9, 1])('are finite and not negative for an attack rate of %f', (attackRate) => {
    expect(
      intrusion.whittleIndices({ cost: 1, attackRate }).indices.every((index) => index >= -1e-12 && index < 2),
    ).toBe(true);
  });
});

describe('exact evaluation', () => {
  test('of the optimal policy matches enumeration, and no policy beats it', () => {
    fc.assert(
      fc.property(
        fc.array(components, { minLength: 1, maxLength: 3 }),
        fc.integer({ min: 1, max: 5 }),
        (list, horizon) => {
          const cost = (policy) => intrusion.evaluate({ components: list, probes: 1, horizon }, { policy }).totalCost;
          expect(cost('optimal')).toBeCloseTo(
            enumerate(
              list,
              list.map(() => 0),
              horizon,
            ),
            9,
          );
          for (const policy of ['whittle', 'myopic', 'myopic-probability', 'queue'])
            expect(cost(policy)).toBeGreaterThan(cost('optimal') - 1e-9);
        },
      ),
    );
  });

  test.each([1, 2, 3])('shows Theorem 3 for equal components and %i probes', (probes) => {
    const problem = { components: range(4).map(() => ({ cost: 1, attackRate: 0.3 })), probes, horizon: 7 };
    const [optimal, ...others] = (['optimal', 'whittle', 'myopic', 'queue'] as const).map(
      (policy) => intrusion.evaluate(problem, { policy }).totalCost,
    );
    expect(others).toEqual(others.map(() => expect.closeTo(optimal, 10)));
  });

  test.each(['whittle', 'queue', 'optimal', ({ slot }) => [slot % 3]] as const)(
    'agrees with the simulator for %s',
    (policy) => {
      const { mean, margin } = intrusion.simulate(datasets.fourComponents(), { policy, runs: 20_000 }).averageCost;
      expect(Math.abs(mean - intrusion.evaluate(datasets.fourComponents(), { policy }).averageCost)).toBeLessThan(
        2 * margin,
      );
    },
  );

  test.each(['whittle', 'optimal'] as const)('of %s is refused when too large, with the alternative', (policy) => {
    const problem = {
      components: datasets.randomComponents({ components: policy === 'whittle' ? 100 : 12 }),
      probes: 3,
      horizon: 50,
    };
    expect(() => intrusion.evaluate(problem, { policy })).toThrow(/up to .* states.*intrusion.simulate/);
  });
});

describe('the lower bound', () => {
  const longRun = (system, policy) =>
    intrusion
      .evaluate({ ...system, horizon: 400 }, { policy })
      .costs.slice(-240)
      .reduce((a, b) => a + b) / 240;

  test('is below the long-run cost of a policy', () => {
    fc.assert(
      fc.property(fc.array(components, { minLength: 2, maxLength: 3 }), (list) => {
        const system = { components: list, probes: 1 };
        expect(intrusion.lowerBound(system).bound).toBeLessThan(longRun(system, 'queue') + 1e-6);
      }),
      { numRuns: 30 },
    );
  });

  test('is met without probes and with a probe for each component', () => {
    const { components: list } = datasets.eightComponents();
    for (const probes of [0, 8]) {
      const system = { components: list.slice(0, 3), probes };
      expect(intrusion.lowerBound(system).bound).toBeCloseTo(longRun(system, 'whittle'), 6);
    }
  });

  test('is within 2% of the Whittle policy on a large system', () => {
    const problem = { components: datasets.randomComponents({ components: 300 }), probes: 30, horizon: 700 };
    const ratio =
      intrusion.simulate(problem, { runs: 20, warmUp: 200 }).averageCost.mean / intrusion.lowerBound(problem).bound;
    expect(Math.abs(ratio - 1)).toBeLessThan(0.02);
  });
});

test('the running scheduler probes the largest indices and follows the observations', () => {
  const list = datasets.randomComponents({ components: 200 });
  const indices = list.map((component) => intrusion.whittleIndices(component, { ages: 31 }).indices);
  const running = intrusion.scheduler({ components: list, probes: 7 });
  for (let slot = 0; slot < 30; slot++) {
    const [abnormal, healthy] = running.probes;
    const next = running.step([abnormal]);
    const { ages } = running;
    expect([ages[abnormal], ages[healthy]]).toEqual([0, 1]);
    const best = range(200).sort((a, b) => indices[b][ages[b]] - indices[a][ages[a]]);
    expect(next).toEqual(best.slice(0, 7).sort((a, b) => a - b));
  }
  expect(() => running.step([200])).toThrow("is 200, but must be one of this slot's probes");
});

test.each([
  [{ cost: -1, attackRate: 0.1 }, 'components[1].cost is -1'],
  [{ cost: 1, attackRate: 1.5 }, 'components[1].attackRate is 1.5'],
  [{ cost: 1, probabilities: [0, 1.2] }, 'components[1].probabilities[1] is 1.2'],
  [{ cost: 1, probabilities: [0.2, 0.3] }, 'starts at age 0'],
  [{ cost: 1, probabilities: [0, 0.5, 0.4] }, 'probabilities[2] is 0.4, but must be at least 0.5'],
  [{ cost: 1 }, 'neither'],
])('%j is refused', (component, words) => {
  const run = () =>
    intrusion.evaluate({ components: [{ cost: 1, attackRate: 0.5 }, component], probes: 1, horizon: 2 });
  expect(run).toThrow(expect.objectContaining({ name: 'InputError', message: expect.stringContaining(words) }));
});
