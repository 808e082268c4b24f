import { expect } from 'vitest';
import { createRandom } from '../../../../lib/experiment/random.js';
import { fromEdges } from '../../../../lib/graph/reshape.js';

/** A connected multigraph, with loops, zero weights and, by turns, tied or fractional weights. */
export function smallProblem(seed, maxEdges = 9) {
  const random = createRandom(seed);
  const nodes = random.integer(2, 7);
  const weight = random.pick([() => random.integer(0, 3), () => random.uniform(0, 9), () => random.integer(1, 6) / 10]);
  const edges = [];
  for (let node = 1; node < nodes; node++) edges.push([node, random.integer(0, node - 1), weight()]);
  while (edges.length < maxEdges) edges.push([random.integer(0, nodes - 1), random.integer(0, nodes - 1), weight()]);
  const graph = fromEdges(edges);
  return { graph, required: random.shuffle(graph.nodes()).slice(0, random.integer(seed % 20 ? 2 : 1, nodes)) };
}

/** The edge counts of every tour, straight from the definition. */
export function allTours({ graph, required }) {
  const ends = graph.mapEdges((_, __, a, b) => [a, b].map((key) => graph.nodes().indexOf(key)));
  const wanted = required.map((key) => 1 << graph.nodes().indexOf(key));
  const tours = [];
  const extend = (counts, odd) => {
    if (counts.length < ends.length) {
      const [a, b] = ends[counts.length];
      for (const count of [0, 1, 2]) extend([...counts, count], count === 1 ? odd ^ (1 << a) ^ (1 << b) : odd);
    } else if (odd === 0) {
      const used = ends.filter((_, edge) => counts[edge] > 0).map(([a, b]) => (1 << a) | (1 << b));
      let reached = wanted[0];
      used.forEach(() => used.forEach((pair) => pair & reached && (reached |= pair)));
      if ([...wanted, ...used].every((nodes) => nodes & reached)) tours.push(counts);
    }
  };
  extend([], 0);
  return tours;
}

export const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
export const weightsOf = (graph) => graph.mapEdges((_, { weight }) => weight);

/** Checks that a result is a tour of the problem, and gives its edge counts. */
export function checkedCounts({ graph, required }, { walk, edges }) {
  expect([walk[0], walk.at(-1), walk.length]).toEqual([required[0], required[0], edges.length + 1]);
  expect(required.filter((node) => !walk.includes(node))).toEqual([]);
  expect(edges.map((edge, i) => graph.opposite(walk[i], edge))).toEqual(walk.slice(1));
  return graph.mapEdges((key) => edges.filter((edge) => edge === key).length);
}
