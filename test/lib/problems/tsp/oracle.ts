import { range, sum } from '../../../../lib/core/numbers.js';

export const lengthOf = (distances, tour) => sum(tour.map((place, k) => distances[place][tour[(k + 1) % tour.length]]));

export const keeps = (tour, clusters) =>
  clusters.every((set) => tour.filter((place, k) => set.includes(place) && !set.includes(tour.at(k - 1))).length <= 1);

export function permutations(items) {
  if (items.length <= 1) return [items];
  return items.flatMap((first) => permutations(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));
}

export function shortestByEnumeration({ distances, clusters = [] }) {
  const tours = permutations(range(1, distances.length)).map((rest) => [0, ...rest]);
  return Math.min(...tours.filter((tour) => keeps(tour, clusters)).map((tour) => lengthOf(distances, tour)));
}

export function matrixOf(size, distance, symmetric = true) {
  const matrix = range(size).map((i) => range(size).map((j) => (i === j ? 0 : distance(i, j))));
  return symmetric ? matrix.map((row, i) => row.map((value, j) => (j < i ? matrix[j][i] : value))) : matrix;
}

export const euclidean = (points) =>
  matrixOf(points.length, (i, j) => Math.hypot(points[i][0] - points[j][0], points[i][1] - points[j][1]));

/** Points in clumps within clumps. */
export function clumpedPoints(size, random) {
  const points = [[0, 0]];
  while (points.length < size) {
    const spread = random.pick([1, 3, 10]);
    points.push(random.pick(points).map((value) => value + random.normal(0, spread)));
  }
  return points;
}

/** Matrices that stress different things: ties, units, no triangle inequality, direction, forbidden edges. */
export const families = {
  plane: (size, random) => euclidean(clumpedPoints(size, random)),
  'tiny units': (size, random) => matrixOf(size, () => random.uniform(1e-9, 2e-9)),
  'near ties': (size, random) => matrixOf(size, () => 1000 + random.integer(0, 3) + random.uniform(0, 1e-3)),
  ties: (size, random) => matrixOf(size, () => random.integer(0, 4)),
  tenths: (size, random) => matrixOf(size, () => random.integer(1, 40) / 10),
  asymmetric: (size, random) => matrixOf(size, () => random.uniform(0, 9), false),
  'forbidden edges': (size, random) => matrixOf(size, () => (random.uniform() < 0.6 ? 1e15 : random.integer(1, 99))),
};

export function nestedClusters(size, random) {
  const places = random.shuffle(range(size));
  const inner = random.integer(2, size - 4);
  return [places.slice(0, inner), places.slice(0, inner + 2), places.slice(-2)];
}
