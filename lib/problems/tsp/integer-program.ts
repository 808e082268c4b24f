// The integer program of Imeson and Smith: a binary for each arc; one arc into and one out of each place and cluster;
// subtour constraints added as they are broken. HiGHS has no lazy constraints, so each round is a new solve.
import { maximum, range } from '../../core/numbers.js';
import type { Limits } from '../../experiment/limits.js';
import { InputError } from '../../core/errors.js';
import { Model } from '../../optimize/index.js';
import { type Instance, lengthOf, type Outcome } from './instance.js';

const MAX_PLACES = 1000;

function cyclesOf(next: readonly number[]): number[][] {
  const unseen = new Set(next.keys());
  const cycles: number[][] = [];
  for (const first of unseen) {
    const cycle: number[] = [];
    for (let place = first; unseen.delete(place); place = next[place]) cycle.push(place);
    cycles.push(cycle);
  }
  return cycles;
}

/** `start` is a tour that keeps the clusters. */
export async function solveIntegerProgram(
  instance: Instance,
  start: number[],
  limits: Limits,
  maxNodes: number,
): Promise<Outcome> {
  const { size, distances, clusters } = instance;
  if (size > MAX_PLACES) throw new InputError(`The integer program takes at most ${MAX_PLACES} places, not ${size}.`);
  const places = range(size);
  const arcs = (from: readonly number[], to: readonly number[]): number[] =>
    from.flatMap((i) => to.filter((j) => j !== i).map((j) => i * size + j));
  const model = new Model();
  const nearest = places.map((i) =>
    arcs([i], places).reduce((least, arc) => Math.min(least, distances[arc]), Infinity),
  );
  const scale = 1e4 / (maximum(nearest) || maximum(distances) || 1);
  distances.forEach((distance, arc) => {
    const usable = arc % (size + 1) !== 0;
    model.addColumn({ cost: Math.min(scale * distance, 1e15), upper: Number(usable), integer: true });
  });
  for (const set of [...places.map((place) => [place]), ...clusters]) {
    const rest = places.filter((place) => !set.includes(place));
    for (const columns of [arcs(set, rest), arcs(rest, set)]) model.addRow({ columns, lower: 1, upper: 1 });
  }

  const best: Outcome = { tour: start, proved: false, bound: 0, nodes: 0 };
  const forbidden = new Set<string>();
  /** Keeps a tour, or forbids the subtours for the next round. Says whether it was a tour. */
  const inspect = (values: Float64Array): boolean => {
    const cycles = cyclesOf(places.map((i) => values.indexOf(1, i * size) - i * size));
    if (cycles.length === 1 && lengthOf(instance, cycles[0]) < lengthOf(instance, best.tour)) best.tour = cycles[0];
    for (const cycle of cycles.filter(({ length }) => 2 * length <= size)) {
      const key = cycle.sort((a, b) => a - b).join();
      if (!forbidden.has(key)) model.addRow({ columns: arcs(cycle, cycle), upper: cycle.length - 1 });
      forbidden.add(key);
    }
    return cycles.length === 1;
  };
  while (!best.proved && best.nodes < maxNodes) {
    const values = new Float64Array(size * size);
    best.tour.forEach((place, k) => (values[place * size + best.tour[(k + 1) % size]] = 1));
    const result = await model.solve(limits, { start: values, maxNodes: maxNodes - best.nodes, onSolution: inspect });
    best.nodes += Math.max(1, result.nodes);
    best.bound = Math.max(best.bound, result.bound / scale);
    if (result.status !== 'optimal') break;
    best.proved = inspect(result.values);
  }
  return best;
}
