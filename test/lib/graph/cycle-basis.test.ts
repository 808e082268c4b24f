import { expect, test } from 'vitest';
import { range, sum } from '../../../lib/core/numbers.js';
import { createRandom } from '../../../lib/experiment/random.js';
import { compactGraph } from '../../../lib/graph/compact.js';
import { fundamentalCycles, spansIntegerFlows } from '../../../lib/graph/cycle-basis.js';
import { cycleBasis, fromEdges } from '../../../lib/graph/network.js';
import { shortestSimplePaths } from '../../../lib/graph/yen.js';

function randomEdges(seed: number) {
  const random = createRandom(seed);
  return range(random.integer(0, 11)).map(() => [random.integer(0, 5), random.integer(0, 5), random.integer(0, 4) / 2]);
}

test('the basis is as light as the greedy choice among all even subgraphs, with loops, ties and zeros', () => {
  for (const seed of range(300)) {
    const edges = randomEdges(seed);
    const members = (set: number) => edges.filter((_, i) => (set >> i) & 1);
    const weight = (set: number) => sum(members(set).map((edge) => edge[2]));
    const even = range(2 ** edges.length).filter(
      (set) => !members(set).reduce((odd, [a, b]) => odd ^ (1 << a) ^ (1 << b), 0),
    );
    const span = (sets: number[]) => new Set(sets.reduce((all, set) => [...all, ...all.map((s) => s ^ set)], [0]));
    const chosen: number[] = [];
    for (const set of even.sort((a, b) => weight(a) - weight(b))) if (!span(chosen).has(set)) chosen.push(set);

    const graph = fromEdges(edges);
    const { cycles, length } = cycleBasis(graph);
    expect(length).toBe(sum(chosen.map(weight)));
    expect(span(cycles.map((cycle) => sum(cycle.edges.map((edge) => 2 ** Number(edge))))).size).toBe(even.length);
    for (const { nodes, edges: keys } of cycles) {
      expect(nodes[0]).toBe(nodes.at(-1));
      keys.forEach((key, i) => expect(graph.extremities(key).sort()).toEqual(nodes.slice(i, i + 2).sort()));
    }
  }
});

test('the minimum basis of a weighted Petersen graph P(11, 4) misses some integer flows', () => {
  const graph = fromEdges(
    range(11).flatMap((i) => [
      [`a${i}`, `a${(i + 1) % 11}`, 4],
      [`b${i}`, `b${(i + 4) % 11}`, 5],
      [`a${i}`, `b${i}`, 12],
    ]),
  );
  expect(cycleBasis(graph).integral).toBe(false);
  const compact = compactGraph(graph);
  expect(spansIntegerFlows(compact, fundamentalCycles(compact))).toBe(true);
});

test("Yen's paths are the shortest of all simple paths", () => {
  for (const seed of range(100)) {
    const edges = randomEdges(seed);
    const lengths = (node: number, seen: number[]): number[] =>
      node === 1
        ? [0]
        : edges.flatMap(([a, b, weight]) => {
            const next = a === node ? b : b === node ? a : node;
            return seen.includes(next) ? [] : lengths(next, [...seen, next]).map((rest) => rest + weight);
          });
    const graph = compactGraph(fromEdges(edges, { nodes: { 0: {}, 1: {} } }));
    const shortest = lengths(0, [0]).sort((a, b) => a - b);
    expect([...shortestSimplePaths(graph, 0, 1, 6)].map(({ length }) => length)).toEqual(shortest.slice(0, 6));
  }
});
