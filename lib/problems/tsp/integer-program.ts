// The integer program of Imeson and Smith: a binary for each arc; one arc into and one out of each place and cluster;
// subtour constraints added as they are broken. HiGHS has no lazy constraints, so each round is a new solve.
// Its solutions are patched into tours, or there would be none but the first until the last round.
import { maximum, range } from '../../core/numbers.js';
import type { Limits } from '../../experiment/limits.js';
import { InputError } from '../../core/errors.js';
import { Model } from '../../optimize/index.js';
import { gather, penalised, splitClusters } from './clusters.js';
import { type Instance, lengthOf, type Outcome } from './instance.js';
import { cyclesOf, patch } from './subtours.js';

const MAX_PLACES = 1000;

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
  const costs = penalised(instance, lengthOf(instance, start));
  /** Makes a tour of a solution, and forbids its subtours for the next round. Says whether it had none. */
  const inspect = (values: Float64Array): boolean => {
    const next = places.map((i) => values.indexOf(1, i * size) - i * size);
    const [cycles, patched] = [cyclesOf(next), patch(next, costs)];
    const tour = splitClusters(patched, clusters).length > 0 ? gather(patched, clusters) : patched;
    if (lengthOf(instance, tour) < lengthOf(instance, best.tour)) best.tour = tour;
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
