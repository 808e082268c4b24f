import { expect, test } from 'vitest';
import { Limits } from '../../../../lib/experiment/limits.js';
import { createRandom, datasets, range, tsp } from '../../../../lib/index.js';
import { Separator } from '../../../../lib/problems/tsp/exact/cuts.js';
import { Support } from '../../../../lib/problems/tsp/exact/support.js';
import { Tightener } from '../../../../lib/problems/tsp/exact/tighten.js';
import { EdgeAssembly, edit, linksOf, orderOf } from '../../../../lib/problems/tsp/heuristic/edge-assembly.js';
import { candidateLists } from '../../../../lib/problems/tsp/heuristic/neighbours.js';
import { lengthOf, toInstance } from '../../../../lib/problems/tsp/instance.js';

test('every child of two tours is a tour, shorter by the gain that it states', () => {
  for (const seed of range(40)) {
    const [random, size] = [createRandom(seed), 6 + 3 * seed];
    const instance = toInstance(datasets.clumpedPoints({ points: size, seed }));
    const neighbours = candidateLists(instance.distances, size, new Limits('test')).map((list) =>
      list.slice(0, 1 + (seed % 5)),
    );
    const [first, second] = [0, 1].map(() => random.shuffle(range(size)));
    const children = new EdgeAssembly(size, instance.distances, neighbours, random).children(
      linksOf(first),
      linksOf(second),
      9,
    );
    expect(children.length).toBeGreaterThan(0);
    for (const { gain, edits } of children) {
      const links = linksOf(first);
      edit(links, edits, 1);
      expect(new Set(orderOf(links)).size).toBe(size);
      expect(lengthOf(instance, orderOf(links))).toBeCloseTo(lengthOf(instance, first) - gain, 6);
    }
  }
});

test('with time to spend, the heuristic finds the proved optimum and then stops by itself', async () => {
  const problem = datasets.clumpedPoints({ points: 60, seed: 3 });
  const [bred, proved] = [await tsp.solve(problem, { method: 'heuristic', timeLimit: 1e6 }), await tsp.solve(problem)];
  expect([proved.status, bred.length]).toEqual(['optimal', expect.closeTo(proved.length, 6)]);
});

test('a tightened comb is still a comb, is violated as it says, and cuts off no tour', () => {
  // Two triangles of halves, joined by three paths: the classic point that breaks only a comb.
  const paths = [
    [0, 6, 7, 3],
    [1, 8, 4],
    [2, 5],
  ];
  const halves = [
    [0, 1],
    [1, 2],
    [2, 0],
    [3, 4],
    [4, 5],
    [5, 3],
  ];
  const edges = [...halves, ...paths.flatMap((path) => path.slice(1).map((to, i) => [path[i], to]))] as [
    number,
    number,
  ][];
  const values = Float64Array.from(edges, (_, i) => (i < 6 ? 0.5 : 1));
  const loose = {
    sets: [
      [0, 1, 2, 8],
      [0, 6],
      [1, 8, 4],
      [2, 5],
    ],
    deficit: 5,
  };
  const cuts = [
    new Tightener(new Support(9, edges, values)).tighten(loose).cut,
    ...new Separator(9, createRandom()).find(edges, values),
  ];
  const excess = ({ sets, deficit }, used, amounts) =>
    deficit +
    sets.reduce(
      (total, set) =>
        total -
        set.length +
        used.reduce((x, ends, i) => x + (ends.every((end) => set.includes(end)) ? amounts[i] : 0), 0),
      0,
    );
  const random = createRandom();
  expect(cuts.length).toBeGreaterThan(1);
  for (const cut of cuts) {
    expect(excess(cut, edges, values)).toBeCloseTo(0.5, 9);
    for (const tour of range(3000).map(() => random.shuffle(range(9)))) {
      expect(
        excess(
          cut,
          tour.map((place, k) => [place, tour.at(k - 1)]),
          tour.map(() => 1),
        ),
      ).toBeLessThanOrEqual(0);
    }
  }
});

test.each([
  ['a 96 × 96 lattice', range(96 ** 2).map((i) => [i % 96, Math.floor(i / 96)]), 96 ** 2],
  ['a 21 × 21 × 20 lattice', range(8820).map((i) => [i % 21, Math.floor(i / 21) % 21, Math.floor(i / 441)]), 8820],
  ['a line, each point nine times', range(9000).map((i) => [i % 1000]), 1998],
])('%s, too large for a matrix, gets a tour near its known optimum', async (_, places, optimum) => {
  const points = createRandom().shuffle(places);
  const { tour, length } = await tsp.solve({ points }, { maxIterations: 500 });
  expect(tsp.evaluate({ points }, tour).length).toBe(length);
  expect(length / optimum).toBeLessThan(1.02);
});
