// The checked form of a problem, on which every method works.
import { checkList, checkNumber, checkNumbers, checkObject, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { range, sum } from '../../core/numbers.js';
import { type CompactGraph, compactGraph, nodeIndices } from '../../graph/compact.js';
import { requireConnected } from '../../graph/components.js';
import { terminalPaths } from '../../graph/terminals.js';
import { checkClusters } from './clusters.js';
import type { Instance, Point, Problem } from './types.js';

export type { Instance };

/** Places in space, without a matrix. */
export interface Points {
  size: number;
  axes: number;
  /** Those of point i start at i · axes. */
  coordinates: Float64Array;
}

/** A tour, and what is proved about it. */
export interface Outcome {
  tour: number[];
  proved: boolean;
  bound: number;
  nodes: number;
}

/** The matrix then takes 512 MB. */
export const MAX_PLACES = 8000;
const MAX_POINTS = 1_000_000;
/** Sums and penalties stay finite below this. */
const MAX_DISTANCE = 1e290;

function checkPlaces<T>(name: string, list: ArrayLike<T> | undefined, most = MAX_PLACES): readonly T[] {
  const places = checkList(name, list, { minLength: 1 });
  if (places.length <= most) return places;
  const beyond = most === MAX_PLACES ? ' Only a tour of points without clusters may have more.' : '';
  throw new InputError(`${name} has ${places.length} places, but the limit is ${most}.${beyond}`);
}

function fromMatrix(matrix: Problem['distances']): Float64Array {
  const rows = checkPlaces('distances', matrix);
  const size = rows.length;
  const flat = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    const row = checkList(`distances[${i}]`, rows[i], { length: size });
    for (let j = 0; j < size; j++) {
      if (i === j) continue;
      if (typeof row[j] !== 'number' || !(row[j] >= 0 && row[j] <= MAX_DISTANCE)) {
        checkNumber(`distances[${i}][${j}]`, row[j], { min: 0 });
        refuse(`distances[${i}][${j}]`, row[j], `at most ${MAX_DISTANCE}`);
      }
      flat[i * size + j] = row[j];
    }
  }
  return flat;
}

export function checkPoints(given: Problem['points']): Points {
  const list = checkPlaces('points', given, MAX_POINTS);
  let coordinates = new Float64Array(0);
  let axes: number | undefined;
  for (let i = 0; i < list.length; i++) {
    const point: Point = list[i];
    const values = typeof point === 'object' && point !== null && 'x' in point ? [point.x, point.y] : point;
    axes ??= checkList(`points[${i}]`, values, { minLength: 1 }).length;
    if (i === 0) coordinates = new Float64Array(axes * list.length);
    coordinates.set(checkNumbers(`points[${i}]`, values, { length: axes, min: -1e150, max: 1e150 }), i * axes);
  }
  return { size: list.length, axes: axes!, coordinates };
}

export function distanceBetween({ axes, coordinates }: Points, a: number, b: number): number {
  let squares = 0;
  for (let k = 0; k < axes; k++) {
    const difference = coordinates[a * axes + k] - coordinates[b * axes + k];
    squares += difference * difference;
  }
  return Math.sqrt(squares);
}

/** The distances among some of the points. */
export function matrixOf(points: Points, members: ArrayLike<number>): Float64Array {
  const size = members.length;
  const flat = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) flat[i * size + j] = distanceBetween(points, members[i], members[j]);
  }
  return flat;
}

function fromPoints(given: Problem['points']): Float64Array {
  const points = checkPoints(checkPlaces('points', given));
  return matrixOf(points, range(points.size));
}

/** The points of a problem that has too many for a matrix, and no clusters; otherwise undefined. */
export function manyPoints(problem: Problem): Points | undefined {
  const { distances, points, clusters, fixedEdges } = checkObject('problem', problem);
  const isFree = distances === undefined && !clusters?.length && !fixedEdges?.length;
  return isFree && Array.isArray(points) && points.length > MAX_PLACES ? checkPoints(points) : undefined;
}

/** The graph and its places; undefined if the problem is given otherwise. */
export function placesOnGraph(problem: Problem): { graph: CompactGraph; places: readonly number[] } | undefined {
  const { distances, points, graph, required } = checkObject('problem', problem);
  if (distances !== undefined || points !== undefined) return undefined;
  if (graph === undefined) throw new InputError('The problem must have distances, points or a graph.');
  const compact = compactGraph(graph);
  const name = required === undefined ? 'graph' : 'required';
  const places = checkPlaces(name, nodeIndices(compact, name, required === undefined ? compact.keys : required));
  requireConnected(compact, 'tsp', required === undefined ? undefined : places);
  return { graph: compact, places };
}

/** Gives each missing path, which zones can cause, a length above that of any tour without one. */
export function bridgeGaps(distances: number[][]): number[][] {
  if (!distances.some((row) => row.includes(Infinity))) return distances;
  const longest = (row: number[]): number =>
    row.reduce((most, each) => (each > most && each < Infinity ? each : most), 0);
  const gap = 2 * sum(distances.map(longest)) || 1;
  return distances.map((row) => row.map((distance) => Math.min(distance, gap)));
}

function measure(problem: Problem): Float64Array {
  const onGraph = placesOnGraph(problem);
  if (!onGraph) return problem.distances !== undefined ? fromMatrix(problem.distances) : fromPoints(problem.points);
  const { graph, places } = onGraph;
  const { distances } = terminalPaths(graph, places);
  const from = graph.zone ? distances.findIndex((row) => row.includes(Infinity)) : -1;
  if (from < 0) return fromMatrix(distances);
  const [a, b] = [from, distances[from].indexOf(Infinity)].map((place) => graph.keys[places[place]]);
  throw new InputError(`Every way from '${a}' to '${b}' crosses a zone, so they have no distance.`);
}

/** Differences in the last digits, as sums taken in opposite orders have, do not count. */
function isSymmetric(distances: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const there = distances[i * size + j];
      const back = distances[j * size + i];
      if (there === back) continue;
      if (Math.abs(there - back) > 1e-14 * there) return false;
      distances[j * size + i] = there;
    }
  }
  return true;
}

export function toInstance(problem: Problem): Instance {
  const distances = measure(problem);
  const size = Math.sqrt(distances.length);
  const isEuclidean = problem.distances === undefined && problem.points !== undefined;
  const symmetric = isEuclidean || isSymmetric(distances, size);
  return { size, distances, symmetric, clusters: checkClusters(problem, size) };
}

export function lengthOf({ size, distances }: Instance, tour: ArrayLike<number>): number {
  let length = 0;
  for (let k = 0; k < size; k++) length += distances[tour[k] * size + tour[k + 1 < size ? k + 1 : 0]];
  return length;
}

export function startingAtZero(tour: readonly number[]): number[] {
  const first = tour.indexOf(0);
  return [...tour.slice(first), ...tour.slice(0, first)];
}
