// TSPLIB's distance functions and matrix layouts. The published optima depend on every rounding here.
import type { TsplibDocument } from './document.js';

type Metric = (a: number[], b: number[]) => number;

function euclidean(a: number[], b: number[]): number {
  const z = a.length > 2 ? a[2] - b[2] : 0;
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + z ** 2);
}

const rounded: Metric = (a, b) => Math.round(euclidean(a, b));
const manhattan: Metric = (a, b) => Math.round(a.reduce((total, value, k) => total + Math.abs(value - b[k]), 0));
const chebyshev: Metric = (a, b) => Math.round(a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0));

/** GEO coordinates are written as degrees.minutes. */
export function decimalDegrees(coordinate: number): number {
  const degrees = Math.trunc(coordinate);
  return degrees + (5 * (coordinate - degrees)) / 3;
}

const TSPLIB_PI = 3.141592;
const EARTH_RADIUS_KM = 6378.388;

function geographic(a: number[], b: number[]): number {
  const radians = (coordinate: number): number => (TSPLIB_PI * decimalDegrees(coordinate)) / 180;
  const across = Math.cos(radians(a[1]) - radians(b[1]));
  const difference = Math.cos(radians(a[0]) - radians(b[0]));
  const total = Math.cos(radians(a[0]) + radians(b[0]));
  const cosine = 0.5 * ((1 + across) * difference - (1 - across) * total);
  return Math.trunc(EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
}

export const METRICS: Record<string, Metric> = {
  EUC_2D: rounded,
  EUC_3D: rounded,
  CEIL_2D: (a, b) => Math.ceil(euclidean(a, b)),
  MAN_2D: manhattan,
  MAN_3D: manhattan,
  MAX_2D: chebyshev,
  MAX_3D: chebyshev,
  ATT: (a, b) => Math.ceil(Math.sqrt(((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) / 10)),
  GEO: geographic,
};

/** The columns, from and up to, that each row lists. A triangle by columns is the other triangle by rows. */
const LAYOUTS: Record<string, (row: number, size: number) => [number, number]> = {
  FULL_MATRIX: (_, size) => [0, size],
  UPPER_ROW: (row, size) => [row + 1, size],
  LOWER_COL: (row, size) => [row + 1, size],
  UPPER_DIAG_ROW: (row, size) => [row, size],
  LOWER_DIAG_COL: (row, size) => [row, size],
  LOWER_ROW: (row) => [0, row],
  UPPER_COL: (row) => [0, row],
  LOWER_DIAG_ROW: (row) => [0, row + 1],
  UPPER_DIAG_COL: (row) => [0, row + 1],
};

function zeros(size: number): number[][] {
  return Array.from({ length: size }, () => new Array<number>(size).fill(0));
}

export function computedWeights(coordinates: number[][], metric: Metric): number[][] {
  const distances = zeros(coordinates.length);
  coordinates.forEach((point, i) => {
    for (let j = 0; j < i; j++) distances[i][j] = distances[j][i] = metric(point, coordinates[j]);
  });
  return distances;
}

/** The diagonal becomes 0: files fill it with anything. */
export function explicitWeights(document: TsplibDocument, size: number): number[][] {
  const format = document.choice('EDGE_WEIGHT_FORMAT', Object.keys(LAYOUTS));
  const { line, data } = document.section('EDGE_WEIGHT_SECTION');
  const spans = Array.from({ length: size }, (_, row) => LAYOUTS[format](row, size));
  const needed = spans.reduce((count, [from, to]) => count + to - from, 0);
  const found = data.reduce((count, { numbers }) => count + numbers.length, 0);
  if (found !== needed) {
    throw document.error(line, `there are ${found} weights, but a ${format} of DIMENSION ${size} has ${needed}.`);
  }
  const distances = zeros(size);
  let [lineIndex, position] = [0, 0];
  spans.forEach(([from, to], i) => {
    for (let j = from; j < to; j++) {
      if (position === data[lineIndex].numbers.length) [lineIndex, position] = [lineIndex + 1, 0];
      const weight = data[lineIndex].numbers[position++];
      if (i === j) continue;
      if (weight < 0) throw document.error(data[lineIndex].line, `the weight ${weight} is negative.`);
      distances[i][j] = weight;
      if (format !== 'FULL_MATRIX') distances[j][i] = weight;
    }
  });
  return distances;
}
