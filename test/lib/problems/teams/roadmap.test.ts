import { expect, test } from 'vitest';
import { createRandom, datasets, network, range, teams } from '../../../../lib/index.js';

/** The best of all ways to cut the tree, with robots dealt one by one to the part that waits longest. */
function enumerate(edges, robots) {
  let best = Infinity;
  for (let cut = 0; cut < 2 ** edges.length; cut++) {
    const partOf = [0];
    const parts = [{ tour: 0, robots: 1 }];
    edges.forEach(([parent, child, weight], i) => {
      partOf[child] = (cut >> i) & 1 ? parts.push({ tour: 0, robots: 1 }) - 1 : partOf[parent];
      if (!((cut >> i) & 1)) parts[partOf[child]].tour += 2 * weight;
    });
    const worst = () => parts.reduce((a, b) => (b.tour / b.robots > a.tour / a.robots ? b : a));
    for (let dealt = parts.length; dealt < robots; dealt++) worst().robots++;
    if (parts.length <= robots) best = Math.min(best, worst().tour / worst().robots);
  }
  return best;
}

test('on trees the refresh time is that of the best subtree collection, and no other method beats it', async () => {
  for (const seed of range(300)) {
    const random = createRandom(seed);
    const edges = range(1, random.integer(2, 10)).map((node) => [
      random.integer(0, node - 1),
      node,
      random.integer(seed % 5 ? 1 : 0, 12) / 3,
    ]);
    const problem = { graph: network.fromEdges(edges), robots: random.integer(1, 6) };
    const best = enumerate(edges, problem.robots);
    const { refreshTime, tracks } = teams.patrolTree(problem);
    expect([refreshTime, teams.evaluate(problem, tracks).refreshTime], `seed ${seed}`).toEqual([
      expect.closeTo(best, 6),
      expect.closeTo(best, 6),
    ]);
    expect(tracks.length).toBeLessThanOrEqual(problem.robots);
    const general = await teams.patrol(problem);
    expect(general.refreshTime, `seed ${seed}`).toBeCloseTo(best, 6);
    expect((await teams.patrol(problem, { method: 'path-cover' })).refreshTime).toBeLessThanOrEqual(8 * best + 1e-9);
  }
});

test('on any roadmap each method is as good as it says, above the bound, and the default is the best', async () => {
  for (const seed of range(24)) {
    const problem = {
      graph: datasets.randomNetwork({ nodes: 14, edges: 14 + (seed % 12), seed }),
      robots: 1 + (seed % 6),
    };
    const times = [];
    for (const method of ['path-cover', 'chain', 'subtrees', 'cyclic', 'partition'] as const) {
      const { refreshTime, tracks } = await teams.patrol(problem, { method });
      const measured = teams.evaluate(problem, tracks);
      expect(measured.refreshTime).toBeLessThan(refreshTime + 1e-6);
      expect([measured.topSpeed < 1 + 1e-9, tracks.length <= problem.robots]).toEqual([true, true]);
      times.push(measured.refreshTime, refreshTime);
    }
    const best = await teams.patrol(problem);
    expect(best.refreshTime).toBeLessThan(Math.min(...times.filter((_, i) => i % 2)) + 1e-6);
    expect(best.bound).toBeLessThan(Math.min(...times) + 1e-6);
    expect(times[1]).toBeLessThanOrEqual(8 * best.refreshTime);
  }
});

test('a roadmap that is not a tree, or not connected, is refused', async () => {
  expect(() =>
    teams.patrolTree({
      graph: network.fromEdges([
        [0, 1, 1],
        [1, 2, 1],
        [2, 0, 1],
      ]),
      robots: 1,
    }),
  ).toThrow('not a tree');
  await expect(
    teams.patrol({
      graph: network.fromEdges([
        [0, 1, 1],
        [2, 3, 1],
      ]),
      robots: 2,
    }),
  ).rejects.toThrow('largestComponent');
});
