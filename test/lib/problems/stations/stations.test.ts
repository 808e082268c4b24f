import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sixStations } from '../../../../datasets/stations.js';
import { sum } from '../../../../lib/core/numbers.js';
import { mean } from '../../../../lib/experiment/stats.js';
import * as stations from '../../../../lib/problems/stations/index.js';

const positive = fc.integer({ min: -30, max: 30 }).map((tenths) => 10 ** (tenths / 10));
const inputError = expect.objectContaining({ name: 'InputError' });

it('finds the policy of Table II', () => {
  const { period, dwellTimes } = stations.optimalPolicy(sixStations());
  expect(period).toBeCloseTo(4.58563, 5);
  expect(dwellTimes.map((time) => time.toFixed(3))).toEqual(['1.180', '0.454', '0.236', '0.492', '0.369', '0.656']);
});

it.each([
  ['gap', 'expectedDelays', 1],
  ['spanning', 'spanningDelays', 2],
])('no other period has a smaller worst %s delay', (objective, field, minLength) =>
  fc.assert(
    fc.property(fc.array(fc.tuple(positive, positive), { minLength, maxLength: 6 }), (rows) => {
      const problem = { rates: rows.map((row) => row[0]), travelTimes: rows.map((row) => row[1]) };
      const best = stations.optimalPolicy(problem, { objective });
      for (const share of best.shares) expect(share).toBeCloseTo(1 / rows.length, 12);
      for (const factor of [0.01, 0.5, 0.999, 1.001, 2, 100]) {
        const other = stations.balancedPolicy(problem, sum(problem.travelTimes) + factor * sum(best.dwellTimes));
        expect(Math.max(...other[field])).toBeGreaterThan(Math.max(...best[field]) * (1 - 1e-9));
      }
    }),
  ),
);

it('the formulas agree with the simulator on an unbalanced policy', () => {
  const policy = { dwellTimes: [0.6, 0.2, 1.5, 0.6, 0.6, 3] };
  const exact = stations.evaluate(sixStations(), policy);
  const measured = stations.simulate(sixStations(), policy, { periods: 300_000 });
  exact.expectedDelays.forEach((delay, i) => {
    const standardError = exact.delayDeviations[i] / Math.sqrt(measured.gaps[i]);
    expect(Math.abs(measured.meanDelays[i] - delay)).toBeLessThan(4 * standardError);
    expect(measured.delayDeviations[i] / exact.delayDeviations[i]).toBeCloseTo(1, 1);
    expect(measured.spanningDelays[i] / exact.spanningDelays[i]).toBeCloseTo(1, 1);
    expect(measured.shares[i]).toBeCloseTo(exact.shares[i], 2);
  });
});

it('a station that is skipped waits for ever', () => {
  const [problem, policy] = [{ rates: [1, 1], travelTimes: [1, 1] }, { dwellTimes: [0, 1] }];
  expect(stations.evaluate(problem, policy)).toMatchObject({ worstDelay: Infinity, shares: [0, 1] });
  expect(stations.simulate(problem, policy, { periods: 50 }).meanDelays[0]).toBe(Infinity);
  expect(stations.simulate(problem, policy, { periods: 1e12, timeLimit: 0 }).periods).toBe(0);
});

it('draws arrivals at their rates', () => {
  const { gaps, counts } = stations.sampleArrivals({ rates: [2] }, { window: 5, windows: 10_000 });
  expect(mean(gaps[0])).toBeCloseTo(0.5, 2);
  expect(sum(counts[0])).toBe(gaps[0].length);
});

it('names what is wrong', () => {
  expect(() => stations.optimalPolicy({ rates: [1, -2.5], travelTimes: [1, 1] })).toThrow('rates[1] is -2.5');
  expect(() => stations.optimalPolicy({ rates: [1, 2], travelTimes: [0, 0] })).toThrow('all 0');
  expect(() => stations.optimalPolicy({ rates: [1e-300, 1e300], travelTimes: [1, 1] })).toThrow(inputError);
  expect(() => stations.balancedPolicy(sixStations(), 1)).toThrow('above 1.2');
  for (const junk of [null, NaN, -1, 'x', [], [Infinity]]) {
    expect(() => stations.optimalPolicy({ rates: junk, travelTimes: [1] })).toThrow(inputError);
    expect(() => stations.optimalPolicy({ rates: [1], travelTimes: junk })).toThrow(inputError);
    expect(() => stations.simulate(sixStations(), { dwellTimes: junk })).toThrow(inputError);
    expect(() => stations.sampleArrivals(sixStations(), junk)).toThrow(inputError);
  }
});
