// Instances for Imeson and Smith's Γ-clustering.
import { checkInteger, checkNumber, checkObject } from '../lib/core/check.js';
import { range } from '../lib/core/numbers.js';
import { createRandom, type SeedOptions } from '../lib/experiment/random.js';
import { compactFromEdges } from '../lib/graph/compact.js';
import { terminalPaths } from '../lib/graph/terminals.js';

export interface ClumpedPointsOptions extends SeedOptions {
  points: number;
  /** The chance that a point lies beside an earlier one, from 0 (uniform) to 1. Default: 0.5. */
  clumping?: number;
}

/** Points around a square of side 1,000, in clumps within clumps: a problem for `tsp.solve`. */
export function clumpedPoints(options: ClumpedPointsOptions): { points: [number, number][] } {
  const { points: size, clumping = 0.5, seed } = checkObject('options', options);
  checkInteger('points', size, { min: 1, max: 1e6 });
  checkNumber('clumping', clumping, { min: 0, max: 1 });
  const random = createRandom(seed);
  const points: [number, number][] = [];
  while (points.length < size) {
    if (points.length > 0 && random.uniform() < clumping) {
      const [[x, y], spread] = [random.pick(points), random.pick([15, 50])];
      points.push([random.normal(x, spread), random.normal(y, spread)]);
    } else points.push([random.uniform(0, 1000), random.uniform(0, 1000)]);
  }
  return { points };
}

/** A problem for `tsp.solve` and `plot.tour`, in metres. */
export interface OfficePlan {
  /** The desks. */
  points: [number, number][];
  /** Of the shortest paths around the obstacles, parallel to the walls. */
  distances: number[][];
  obstacles: { x: number; y: number; width: number; height: number }[];
}

const CELL_METRES = 0.25;
// In cells. A room's walls stand on the first cells of its width and depth.
const ROOM = 24;
const CORRIDOR = 9;
const DOOR = 4;

/** A generated floor in the manner of the paper's Figure 1: two rows of `rooms` (default: 5) along a corridor. */
export function officePlan(options: { rooms?: number } & SeedOptions = {}): OfficePlan {
  const { rooms = 5, seed } = checkObject('options', options);
  checkInteger('rooms', rooms, { min: 1, max: 50 });
  const random = createRandom(seed);
  const [width, height] = [rooms * ROOM + 1, 2 * ROOM + CORRIDOR + 1];
  const walls = [0, height - 1].map((y) => [0, y, width, 1]);
  walls.push(...[0, width - 1].map((x) => [x, 0, 1, height]));
  const desks: [number, number][] = [];
  for (const bottom of [0, ROOM + CORRIDOR]) {
    for (const left of range(0, rooms * ROOM, ROOM)) {
      const [front, door] = [bottom === 0 ? ROOM : bottom, random.integer(2, ROOM - DOOR - 2)];
      walls.push([left, bottom, 1, ROOM + 1], [left, front, door, 1]);
      walls.push([left + door + DOOR, front, ROOM - door - DOOR, 1]);
      const islands = random.shuffle([0, 1, 2, 3]).slice(0, random.integer(1, 3));
      for (const corner of islands) {
        const [x, y] = [left + 4 + 12 * (corner % 2), bottom + 4 + 12 * (corner >> 1)];
        const seats = random.shuffle([0, 1, 2, 3]).slice(0, random.integer(1, 4));
        desks.push(...seats.map((seat): [number, number] => [x + 3 * (seat % 2), y + 4 * (seat >> 1)]));
      }
    }
  }

  const blocked = new Uint8Array(width * height);
  for (const [x, y, across, up] of walls) {
    for (let row = y; row < y + up; row++) blocked.fill(1, row * width + x, row * width + x + across);
  }
  // The outer walls keep every step on the grid.
  const steps = range(blocked.length)
    .filter((cell) => !blocked[cell])
    .flatMap((cell) => [cell + 1, cell + width].filter((next) => !blocked[next]).map((next) => [cell, next]));
  const floor = compactFromEdges(blocked.length, {
    source: steps.map(([from]) => from),
    target: steps.map(([, to]) => to),
    weight: steps.map(() => CELL_METRES),
  });
  const deskCells = desks.map(([x, y]) => y * width + x);
  return {
    points: desks.map(([x, y]) => [(x + 0.5) * CELL_METRES, (y + 0.5) * CELL_METRES]),
    distances: terminalPaths(floor, deskCells).distances,
    obstacles: walls
      .map((wall) => wall.map((cells) => cells * CELL_METRES))
      .map(([x, y, across, up]) => ({ x, y, width: across, height: up })),
  };
}

/**
 * The paper's hard case for clustering, reconstructed from its caption: a Γ-cluster of 2k places, 1 apart, and k places
 * outside it, each Γ from its own two and Γ + 1 from the others. As k = `triples` grows, keeping the cluster lengthens
 * the best tour by a factor that tends to 1 + 2/(2Γ + 1). The points are only for drawing.
 */
export function gammaHardCase(options: { triples: number; gamma: number }): {
  distances: number[][];
  points: [number, number][];
} {
  const triples = checkInteger('triples', checkObject('options', options).triples, { min: 1, max: 1000 });
  const gamma = checkNumber('gamma', options.gamma, { above: 1 });
  const isOutside = (place: number): boolean => place % 3 === 1;
  const distance = (a: number, b: number): number => {
    if (isOutside(a) === isOutside(b)) return a === b ? 0 : isOutside(a) ? 2 * gamma + 1 : 1;
    return Math.floor(a / 3) === Math.floor(b / 3) ? gamma : gamma + 1;
  };
  const places = range(3 * triples);
  return {
    distances: places.map((a) => places.map((b) => distance(a, b))),
    // The upper row is bent, so that edges along it do not hide each other.
    points: places.map((place) => [
      place,
      isOutside(place) ? 0 : 5 - 1.5 * Math.sin((Math.PI * place) / (3 * triples - 1)),
    ]),
  };
}
