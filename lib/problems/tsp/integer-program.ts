// The integer program of Imeson and Smith: a binary for each arc, and one arc into and one out of each place and
// cluster. As with their solver, there is one search tree, and a subtour row is added only when a whole solution breaks
// it. Such solutions are also patched into tours, which stands in for that solver's own heuristics.
import { InputError } from '../../core/errors.js';
import { range } from '../../core/numbers.js';
import type { Limits } from '../../experiment/limits.js';
import {
  branchAndCut,
  cutoffBelow,
  DEVEX,
  type Incumbent,
  type Model,
  type Row,
  withModel,
} from '../../optimize/index.js';
import { gather, penalised, splitClusters } from './clusters.js';
import { commonStep } from './exact/step.js';
import { type Instance, lengthOf, type Outcome } from './instance.js';
import { cyclesOf, patch } from './subtours.js';

const MAX_PLACES = 1000;
/** The mean arc of the first tour costs this, far above the solver's tolerances whatever the unit of distance. */
const MEAN_COST = 1e5;
/** Once a tour is so many times shorter than the first, its arcs are too cheap to tell apart, and are scaled anew. */
const SCALE_RANGE = 100;
/** Setting the program up cannot be interrupted, and takes about so many seconds for each arc. */
const SECONDS_PER_ARC = 5e-6;
/** All coefficients are small whole numbers, which need no scaling. */
const MODEL_OPTIONS = { settings: { ...DEVEX, simplex_scale_strategy: 0 } };

/** At most |S| − 1 arcs lie within a set S. Given the degrees, that is one arc out of it, in far fewer entries. */
function leaving(set: readonly number[], size: number): Row {
  const members = new Set(set);
  const side = 2 * set.length <= size ? set : range(size).filter((place) => !members.has(place));
  return { columns: side.flatMap((i) => side.filter((j) => j !== i).map((j) => i * size + j)), upper: side.length - 1 };
}

/** Column i · size + j is the arc from i to j. Arcs longer than a known tour are closed. */
function formulate(model: Model, { size, distances, clusters }: Instance, scale: number, known: number): void {
  distances.forEach((distance, arc) => {
    const usable = arc % (size + 1) !== 0 && distance <= known;
    model.addColumn({ cost: usable ? scale * distance : 0, upper: Number(usable), integer: true });
  });
  const places = range(size);
  for (const i of places) {
    model.addRow({ columns: places.map((j) => i * size + j), lower: 1, upper: 1 });
    model.addRow({ columns: places.map((j) => j * size + i), lower: 1, upper: 1 });
  }
  for (const row of clusters.map((cluster) => leaving(cluster, size))) model.addRow({ ...row, lower: row.upper });
}

/** `start` is a tour that keeps the clusters. It is returned itself if none is found that is better. */
export async function solveIntegerProgram(
  instance: Instance,
  start: number[],
  limits: Limits,
  maxNodes: number,
): Promise<Outcome> {
  const { size, distances, clusters } = instance;
  if (size > MAX_PLACES) throw new InputError(`The integer program takes at most ${MAX_PLACES} places, not ${size}.`);
  const first = lengthOf(instance, start);
  if (first === 0 || limits.remaining < SECONDS_PER_ARC * size ** 2) {
    return { tour: start, proved: first === 0, bound: 0, nodes: 0 };
  }
  const scale = (MEAN_COST * size) / first;
  const step = scale * commonStep(distances);
  const costs = penalised(instance, first);
  let best = { tour: start, length: first };
  const incumbent = (): Incumbent => ({ objective: scale * best.length, values: new Float64Array(0) });
  const isOutgrown = (): boolean => best.length * SCALE_RANGE < first;

  const separate = (values: Float64Array, integral: boolean): Row[] => {
    if (!integral) return [];
    const next = range(size).map((i) => values.subarray(i * size, (i + 1) * size).findIndex((value) => value > 0.5));
    const [cycles, patched] = [cyclesOf(next), patch(next, costs)];
    const tour = splitClusters(patched, clusters).length > 0 ? gather(patched, clusters) : patched;
    const length = lengthOf(instance, tour);
    if (length < best.length) best = { tour, length };
    return cycles.length > 1 ? cycles.map((cycle) => leaving(cycle, size)) : [];
  };
  const { bound, nodes } = await withModel((model) => {
    formulate(model, instance, scale, first);
    const unscale = (objective: number): number => objective / scale;
    return branchAndCut(model, limits, {
      separate,
      round: incumbent,
      incumbent: incumbent(),
      step,
      maxNodes,
      unscale,
      stop: isOutgrown,
    });
  }, MODEL_OPTIONS);
  if (!isOutgrown())
    return { tour: best.tour, proved: bound > cutoffBelow(scale * best.length, step), bound: bound / scale, nodes };
  const rest = await solveIntegerProgram(instance, best.tour, limits, maxNodes - nodes);
  return { ...rest, nodes: nodes + rest.nodes };
}
