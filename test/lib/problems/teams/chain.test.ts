import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { network, range, teams } from '../../../../lib/index.js';

const total = (values) => values.reduce((a, b) => a + b, 0);
const chains = fc
  .record({
    gaps: fc.array(fc.integer({ min: 1, max: 60 }), { maxLength: 24, size: 'max' }),
    robots: fc.integer({ min: 1, max: 9 }),
  })
  .map(({ gaps, robots }) => ({ positions: range(gaps.length + 1).map((i) => total(gaps.slice(0, i)) / 7), robots }));
const near = (value) => expect.closeTo(value, 6);

/** The least longest cluster, by dynamic programming over all cuts. */
function leastDimension({ positions, robots }) {
  let best = positions.map((position) => position - positions[0]);
  for (let used = 1; used < robots; used++) {
    best = best.map((alone, last, before) =>
      Math.min(alone, ...range(last).map((cut) => Math.max(before[cut], positions[last] - positions[cut + 1]))),
    );
  }
  return best.at(-1);
}

const lengthsOf = ({ clusters }) => clusters.map(({ left, right }) => right - left);

describe('measured from the tracks', () => {
  test('every objective has the least refresh time, at unit speed (Theorem 3.6)', () => {
    fc.assert(
      fc.property(
        chains,
        fc.constantFrom('refresh-time', 'up-latency', 'down-latency', 'latency'),
        (chain, objective) => {
          const { refreshTime, topSpeed } = teams.evaluate(chain, teams.patrolChain(chain, { objective }).tracks);
          expect(refreshTime).toEqual(near(2 * leastDimension(chain)));
          expect(topSpeed).toBeLessThan(1 + 1e-9);
          expect(teams.patrolChain(chain, { method: 'bisection', tolerance: 0.1 }).refreshTime).toBeLessThan(
            refreshTime + 0.2 + 1e-9,
          );
        },
      ),
      { numRuns: 400 },
    );
  });

  test('a message one way takes only the inner clusters (Theorem 4.2), and both ways at most Theorem 4.6', () => {
    fc.assert(
      fc.property(chains, (chain) => {
        const plan = teams.patrolChain(chain);
        const lengths = lengthsOf(plan);
        const inner = total(lengths.slice(1, -1));
        expect(teams.patrolChain(chain, { objective: 'up-latency' }).upLatency).toEqual(near(inner));
        expect(teams.patrolChain(chain, { objective: 'down-latency' }).downLatency).toEqual(near(inner));
        if (lengths.length < 3) return;
        const joined = plan.aggregates.map((robots) => total(robots.map((robot) => lengths[robot])));
        const theorem =
          (joined.length - 2) * Math.max(...lengths) + joined[0] - lengths[0] + joined.at(-1) - lengths.at(-1);
        expect(plan.latency).toBeGreaterThan(inner - 1e-6);
        expect(plan.latency).toBeLessThan(theorem + 1e-6);
        if (lengths.every((length) => length > 0)) expect(plan.latency).toEqual(near(theorem));
      }),
      { numRuns: 1000 },
    );
  });
});

describe('the distributed law', () => {
  test('reaches the open-loop figures from any start (Theorem 5.1)', () => {
    fc.assert(
      fc.property(chains, fc.nat(), (chain, seed) => {
        const { refreshTime, latency } = teams.patrolChain(chain);
        expect(teams.simulateChain(chain, { seed }).phases).toMatchObject([
          { refreshTime: near(refreshTime), latency: near(latency) },
        ]);
      }),
      { numRuns: 300 },
    );
  });

  const chain = { positions: [0, 3, 4, 9, 11, 12, 18, 20, 23, 27, 28, 33], robots: 4 };

  test('stalls during a pause, and recovers from it, from a failure and from a newcomer', () => {
    const incidents = [
      { kind: 'pause', time: 400, robot: 1, duration: 100 },
      { kind: 'fail', time: 900, robot: 2, delay: 50 },
      { kind: 'join', time: 1500, position: 30 },
    ] as const;
    const { phases, tracks } = teams.simulateChain(chain, { incidents });
    const [four, three] = [4, 3].map((robots) => near(teams.patrolChain({ ...chain, robots }).refreshTime));
    expect(phases.map(({ refreshTime }) => refreshTime)).toEqual([four, Infinity, four, Infinity, three, four]);
    expect([tracks[2].waypoints.at(-1).time, tracks[4].waypoints[0].time]).toEqual([900, 1500]);
  });

  test('suffers from noise, but stays within its clusters', () => {
    const {
      phases: [phase],
      tracks,
    } = teams.simulateChain(chain, { noise: 0.3 });
    expect(phase.refreshTime / teams.patrolChain(chain).refreshTime).toSatisfy((ratio) => ratio > 1.05 && ratio < 2.5);
    tracks.forEach(({ waypoints }, i) =>
      expect(waypoints.filter(({ at }) => at < phase.clusters[i].left || at > phase.clusters[i].right)).toEqual([]),
    );
  });
});

test('the evaluator counts passing visits, waits and the ends of a finite window', () => {
  const waypoints = [
    [0, 0],
    [4, 4],
    [7, 4],
    [9, 0],
  ].map(([time, at]) => ({ time, at }));
  expect(teams.evaluate({ positions: [1, 4] }, [{ waypoints }])).toMatchObject({ refreshTime: 7.5, topSpeed: 2 });
  expect(teams.evaluate({ positions: [4] }, [{ waypoints }]).refreshTime).toBe(4);
  expect(teams.evaluate({ positions: [4] }, [{ waypoints, periodic: true }]).refreshTime).toBe(6);
  expect(teams.evaluate({ positions: [5] }, [{ waypoints }]).refreshTime).toBe(Infinity);
});

test('a chain may be a graph, and anything else is refused', () => {
  const path = network.fromEdges([
    ['b', 'c', 2],
    ['a', 'b', 1],
    ['c', 'd', 5],
  ]);
  expect(teams.patrolChain({ graph: path, robots: 2 }).refreshTime).toBe(6);
  expect(() =>
    teams.patrolChain({
      graph: network.fromEdges([
        [0, 1, 1],
        [0, 2, 1],
        [0, 3, 1],
      ]),
      robots: 2,
    }),
  ).toThrow("not a chain: '0' has 3");
  expect(() => teams.patrolChain({ positions: [0, 1], robots: 0 })).toThrow('robots is 0');
  expect(teams.patrolChain({ positions: [1, 0], robots: 5 })).toMatchObject({ refreshTime: 0, spareRobots: 3 });
});

test('the default duration lets the team settle on the longer clusters after a failure', () => {
  const incidents = [{ kind: 'fail', time: 10, robot: 1 }] as const;
  expect(
    teams.simulateChain({ positions: [0, 1, 10, 11], robots: 2 }, { incidents }).phases[1].refreshTime,
  ).toBeCloseTo(22, 9);
});
