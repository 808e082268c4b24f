import { expect } from 'vitest';
import { range } from '../../../../lib/core/numbers.js';
import { createRandom } from '../../../../lib/experiment/random.js';
import { assembleGraph } from '../../../../lib/graph/assemble.js';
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
  const touchedFrom = ends.map((_, edge) => ends.slice(edge).reduce((nodes, [a, b]) => nodes | (1 << a) | (1 << b), 0));
  const extend = (counts, odd) => {
    if (odd & ~(touchedFrom[counts.length] ?? 0)) return;
    if (counts.length < ends.length) {
      const [a, b] = ends[counts.length];
      for (const count of [0, 1, 2]) extend([...counts, count], count === 1 ? odd ^ (1 << a) ^ (1 << b) : odd);
    } else {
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

const matrixOf = (size, entry) => range(size).map((e) => range(size).map((f) => entry(e, f)));

/** By turns: whole, fractional, negative, of low rank, diagonal, sparse, zero, and of mixed magnitudes. */
export function smallCovariance(size, seed) {
  const random = createRandom(seed + 1e6);
  const [rank, load] = [
    [size, () => random.integer(0, 2)],
    [size, () => random.uniform(0, 1)],
    [size, () => random.normal()],
    [1, () => random.integer(-3, 3)],
    [2, () => random.uniform(-1, 2)],
    [size, (k, e) => (k === e ? random.uniform(0, 3) : 0)],
    [size, (k, e) => (k === e || k === e + 1 ? random.uniform(-1, 3) : 0)],
    [1, () => random.integer(0, 3) / 3],
    [3, () => random.uniform(0, 1) * 10 ** random.integer(-1, 2)],
    [size, (k, e) => (k === e ? 3 : random.uniform(-0.1, 0.5))],
    [seed % 3, () => random.integer(0, 1)],
  ][seed % 11];
  const loads = range(size).map((e) => {
    const isCertain = random.uniform() < 0.15;
    return range(rank).map((k) => (isCertain ? 0 : load(k, e)));
  });
  return matrixOf(size, (e, f) => dot(loads[e], loads[f]));
}

export const measure = ({ graph, covariance }, counts, weights = weightsOf(graph)) => ({
  mean: dot(counts, weights),
  variance: dot(
    counts,
    covariance.map((row) => dot(row, counts)),
  ),
});

/** The efficient points among all tours. */
export function trueFrontier(problem) {
  const weights = weightsOf(problem.graph);
  const all = allTours(problem).map((counts) => measure(problem, counts, weights));
  const rounded = (value) => Number(value.toPrecision(11));
  const points = [];
  for (const point of all.sort((a, b) => rounded(a.mean) - rounded(b.mean) || a.variance - b.variance)) {
    if (points.length === 0 || point.variance < points.at(-1).variance * (1 - 1e-9) - 1e-10) points.push(point);
  }
  return points;
}

/** From text such as `a>b3 b-c`: one-way and two-way streets, of weight 1 unless given. Capitals are zones. */
export function streets(text) {
  const edges = text.split(' ').map(([source, way, target, ...weight]) => ({
    source,
    target,
    directed: way === '>',
    attributes: { weight: Number(weight.join('') || 1) },
  }));
  return assembleGraph(
    [...new Set(text.match(/[A-Z]/g))].map((key) => [key, { zone: true }]),
    edges,
  );
}

/** A ring through all nodes, so that each can reach each, and chords. Every third has zones. */
export function smallStreets(seed, nodes = 3 + (seed % 3), edges = 7) {
  const random = createRandom(seed);
  const name = (node) => (seed % 3 === 0 && node % 4 === seed % 2 ? 'ABCDEFGHIJKL' : 'abcdefghijkl')[node];
  const ends = range(edges).map((k) =>
    k < nodes ? [k, (k + 1) % nodes] : [0, 0].map(() => random.integer(0, nodes - 1)),
  );
  const way = () => (seed % 9 > 0 && random.uniform() < 0.7 ? '>' : '-');
  const graph = streets(ends.map(([a, b]) => `${name(a)}${way()}${name(b)}${random.integer(0, 30) / 10}`).join(' '));
  return { graph, required: random.shuffle(graph.nodes()).slice(0, random.integer(2, Math.min(nodes, 4))) };
}

/** The edge counts of every legal closed walk, found by walking. */
export function allWalks({ graph, required }) {
  const most = graph.directedSize > 0 ? Math.max(2, required.length) : 2;
  const keys = graph.edges();
  const [seen, tours] = [new Set(), []];
  const visit = (at, counts, passed) => {
    if (seen.size === seen.add(`${at}${counts.join('')}`).size) return;
    if (at === required[0] && required.every((node) => passed.includes(node))) tours.push(counts);
    const isZone = (node) => graph.getNodeAttribute(node, 'zone');
    if (isZone(at) && passed.indexOf(at) < passed.length - 1) return;
    for (const key of new Set(graph.outboundEdges(at))) {
      const [edge, to] = [keys.indexOf(key), graph.opposite(at, key)];
      if (counts[edge] < most && (!isZone(to) || required.includes(to)))
        visit(to, counts.with(edge, counts[edge] + 1), [...passed, to]);
    }
  };
  visit(
    required[0],
    keys.map(() => 0),
    [required[0]],
  );
  return tours;
}
