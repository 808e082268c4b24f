// Tours of more points than a matrix could hold. The first follows a Hilbert curve. Then, pass after pass, space is cut
// anew into regions, and Lin–Kernighan improves the tour within each: every trip outside counts as one fixed edge.
import { maximum, minimum, range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import { distanceBetween, lengthOf, matrixOf, type Points } from '../instance.js';
import { type Edge, greedyTour } from './greedy.js';
import { LinKernighan } from './lin-kernighan.js';
import { candidateLists } from './neighbours.js';

/** Larger regions have less border, but their matrices take time quadratic in this. */
const REGION = 700;
/** The kicks for each point in the first pass and in later ones. Short passes move the borders more often. */
const [FIRST_KICKS, LATER_KICKS] = [0.05, 0.5];

/** Skilling's form of the curve, in any number of dimensions. */
function hilbertOrder({ size, axes, coordinates }: Points): Int32Array {
  const used = Math.min(axes, 8);
  const bits = Math.min(26, Math.floor(52 / used));
  const columns = range(used).map((axis) =>
    Float64Array.from({ length: size }, (_, i) => coordinates[i * axes + axis]),
  );
  const lows = columns.map(minimum);
  const span = maximum(columns.map((column, axis) => maximum(column) - lows[axis])) || 1;
  const cell = new Int32Array(used);
  const keys = Float64Array.from({ length: size }, (_, point) => {
    for (let axis = 0; axis < used; axis++) cell[axis] = ((columns[axis][point] - lows[axis]) / span) * (2 ** bits - 1);
    for (let bit = 1 << (bits - 1); bit > 1; bit >>= 1) {
      for (let axis = 0; axis < used; axis++) {
        const swapped = cell[axis] & bit ? 0 : (cell[0] ^ cell[axis]) & (bit - 1);
        cell[0] ^= cell[axis] & bit ? bit - 1 : swapped;
        cell[axis] ^= swapped;
      }
    }
    let [key, parity] = [0, 0];
    for (let bit = bits - 1; bit >= 0; bit--) {
      for (let axis = 0; axis < used; axis++) key = 2 * key + (parity ^= (cell[axis] >> bit) & 1);
    }
    return key;
  });
  return Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
}

/** Cuts across the widest axis, at a random share, until the parts are small. */
function* regionsOf(points: Points, members: Int32Array, random: Random): Generator<Int32Array, void, void> {
  if (members.length <= REGION) return yield members;
  const { axes, coordinates } = points;
  const widths = range(axes).map((axis) => {
    const values = Float64Array.from(members, (point) => coordinates[point * axes + axis]);
    return maximum(values) - minimum(values);
  });
  const axis = widths.indexOf(maximum(widths));
  members.sort((a, b) => coordinates[a * axes + axis] - coordinates[b * axes + axis]);
  const cut = Math.floor(members.length * random.uniform(0.3, 0.7));
  yield* regionsOf(points, members.subarray(0, cut), random);
  yield* regionsOf(points, members.subarray(cut), random);
}

class RegionalSearch {
  order: Int32Array;
  private spare: Int32Array;
  private readonly position: Int32Array;

  constructor(
    private readonly points: Points,
    private readonly random: Random,
    private readonly limits: Limits,
  ) {
    this.order = hilbertOrder(points);
    this.spare = new Int32Array(points.size);
    this.position = new Int32Array(points.size);
    this.order.forEach((point, k) => (this.position[point] = k));
  }

  /** Its nodes are the region's points and their neighbours on the tour, numbered in the tour's order. */
  improve(region: Int32Array, kicks: number): void {
    const { points, order, position, limits } = this;
    const total = points.size;
    const around = Array.from(region).flatMap((point) =>
      [total - 1, 0, 1].map((step) => (position[point] + step) % total),
    );
    const places = Int32Array.from(new Set(around)).sort();
    const size = places.length;
    const fixed = range(size).flatMap((k): Edge[] =>
      (places[k] + 1) % total === places[(k + 1) % size] ? [] : [[k, (k + 1) % size]],
    );
    const partner = new Int32Array(size).fill(-1);
    for (const [a, b] of fixed) [partner[a], partner[b]] = [b, a];
    const instance = {
      size,
      distances: matrixOf(
        points,
        places.map((k) => order[k]),
      ),
      symmetric: true,
      clusters: [],
    };
    const costs = instance.distances;
    const neighbours = candidateLists(costs, size, limits).map((list, a) =>
      list.sort((b, c) => costs[a * size + b] - costs[a * size + c]),
    );
    const edges = neighbours.flatMap((list, a) => list.map((b): Edge => [a, b]));
    edges.sort(([a, b], [c, d]) => costs[a * size + b] - costs[c * size + d]);
    const [present, greedy] = [range(size), greedyTour(instance, [...fixed, ...edges])];
    const start = lengthOf(instance, greedy) < lengthOf(instance, present) ? greedy : present;
    const search = new LinKernighan({ size, costs, neighbours, partner }, start);
    search.descend();
    for (let done = 0; done < kicks && (done % 32 > 0 || !limits.reached()); done++) search.kick(this.random);
    this.rebuild(search.tour.order, places, partner);
  }

  /** Writes the whole tour anew, with each trip outside in the direction in which its fixed edge is now taken. */
  private rebuild(local: Int32Array, places: Int32Array, partner: Int32Array): void {
    const { order, spare, position } = this;
    const total = order.length;
    let count = 0;
    local.forEach((node, k) => {
      const next = local[(k + 1) % local.length];
      spare[count++] = order[places[node]];
      if (partner[node] !== next) return;
      const step = next === (node + 1) % local.length ? 1 : total - 1;
      for (let at = places[node] + step; (at = at >= total ? at - total : at) !== places[next]; at += step)
        spare[count++] = order[at];
    });
    [this.order, this.spare] = [spare, order];
    for (let k = 0; k < total; k++) position[spare[k]] = k;
  }
}

export function lengthAmong(points: Points, tour: ArrayLike<number>): number {
  let length = 0;
  for (let k = 0; k < points.size; k++) length += distanceBetween(points, tour[k], tour[(k + 1) % points.size]);
  return length;
}

/** Ends after about `kicks` kicks, or at a limit. */
export async function tourByRegions(points: Points, kicks: number, random: Random, limits: Limits): Promise<number[]> {
  const search = new RegionalSearch(points, random, limits);
  for (let pass = 0, done = 0; pass < 2 || done < kicks; pass++) {
    const rate = Math.min(pass === 0 ? FIRST_KICKS : LATER_KICKS, Math.max(0, kicks - done) / points.size);
    for (const region of regionsOf(points, search.order.slice(), random)) {
      if (await limits.checkpoint()) return Array.from(search.order);
      search.improve(region, rate * region.length);
      done += Math.ceil(rate * region.length);
      limits.report({ detail: `pass ${pass + 1}`, ...(kicks < Infinity && { fraction: Math.min(1, done / kicks) }) });
    }
  }
  return Array.from(search.order);
}
