import { expect, it } from 'vitest';
import { tour } from '../../../../lib/plot/problems/tsp.js';

const points = [0, 1, 4, 20].map((x) => ({ x, y: x % 3 }));

it('draws an outer cluster around an inner one with which it shares a side', () => {
  const clusters = [
    [0, 1, 2],
    [0, 1],
  ];
  const [inner, outer] = tour({ points, clusters, tour: [0, 1, 2, 3] }).data.filter(({ fill }) => fill);
  expect(outer.x[0]).toBeLessThan(inner.x[0]);
  expect([inner.x[0] < 0, inner.x[1] > 1, inner.x[1] < 4, outer.x[1] > 4]).toEqual([true, true, true, true]);
});

it('refuses a problem without points, and places that it lacks', () => {
  expect(() => tour({ distances: [[0]] })).toThrow(/points is missing/);
  expect(() => tour({ points, tour: [0, 4] })).toThrow(/tour\[1\] is 4/);
});
