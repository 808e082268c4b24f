import { expect, it } from 'vitest';
import { clumpedPoints, gammaHardCase, officePlan } from '../../datasets/tsp.js';
import { gammaClusters, solve } from '../../lib/problems/tsp/index.js';

it('measures an office along the axes within a room, and around the walls between rooms', () => {
  const { points, distances } = officePlan({ rooms: 2 });
  const roomOf = ([x, y]) => `${Math.floor(x / 6)} ${y > 7}`;
  const detours = points.flatMap((a, i) =>
    points.map((b, j) => ({
      shared: roomOf(a) === roomOf(b),
      extra: distances[i][j] - Math.abs(a[0] - b[0]) - Math.abs(a[1] - b[1]),
    })),
  );
  expect(detours.every(({ shared, extra }) => (shared ? extra === 0 : extra >= 0))).toBe(true);
  expect(detours.some(({ extra }) => extra > 5)).toBe(true);
});

it('makes a metric hard case whose tours have the lengths worked out by hand', async () => {
  const [triples, gamma] = [6, 2];
  const { distances: d } = gammaHardCase({ triples, gamma });
  expect(d.every((row, i) => row.every((direct, j) => d.every((_, k) => direct <= d[i][k] + d[k][j])))).toBe(true);
  const { clusters } = gammaClusters({ distances: d }, { gamma });
  expect((await solve({ distances: d })).length).toBe(triples * (2 * gamma + 1));
  expect((await solve({ distances: d, clusters })).length).toBe(triples * (2 * gamma + 3) - 2);
});

it('draws points whose tour is shorter the more they clump', async () => {
  const length = async (clumping) => (await solve(clumpedPoints({ points: 40, clumping }))).length;
  expect(await length(0.9)).toBeLessThan(0.7 * (await length(0)));
});
