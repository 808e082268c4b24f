// Tour graphs for Scherer and Rinner's paper. It prints no lengths or layouts, so these are ours, in its shapes.
import { checkChoice, checkInteger, checkNumber, checkObject } from '../lib/core/check.js';
import { range } from '../lib/core/numbers.js';
import { createRandom, type SeedOptions } from '../lib/experiment/random.js';
import type { Cell, Grid, Meeting, Problem } from '../lib/problems/relay/index.js';

const POINTS_PER_CIRCLE = 48;

/** A tour's length, its parent, and the hour of the parent's clock face at which they touch. */
type Circle = [length: number, parent: number, hour: number];

/** Touching circles, with positions clockwise from the top. The first has the base, at its `hour`. */
function touchingCircles(circles: Circle[]): Problem {
  const towards = ([x, y]: number[], length: number, hour: number): number[] => {
    const [radius, angle] = [length / (2 * Math.PI), (Math.PI * hour) / 6];
    return [x + radius * Math.sin(angle), y + radius * Math.cos(angle)];
  };
  const centres = [[0, 0]];
  const meetings = circles.slice(1).map(([length, parent, hour], i) => {
    const parentLength = circles[parent][0];
    centres.push(towards(centres[parent], parentLength + length, hour));
    return { tours: [parent, i + 1], at: [(parentLength * hour) / 12, (length * ((hour + 6) % 12)) / 12] };
  });
  const tours = circles.map(([length], tour) => ({
    length,
    path: range(POINTS_PER_CIRCLE).map((i) => towards(centres[tour], length, (12 * i) / POINTS_PER_CIRCLE)),
  }));
  return { tours, meetings, base: { tour: 0, at: (circles[0][0] * circles[0][2]) / 12 } };
}

/** A tree of circular tours, with forward as clockwise: seven as in Figure 2, or five equal ones as in Figure 11. */
export function tourTree(lengths: 'unequal' | 'equal' = 'unequal'): Problem {
  const isEqual = checkChoice('lengths', lengths, ['unequal', 'equal']) === 'equal';
  // prettier-ignore
  return touchingCircles(isEqual
    ? [[24, 0, 6], [24, 0, 10], [24, 0, 2], [24, 1, 9], [24, 2, 3]]
    : [[36, 0, 6], [36, 0, 3], [24, 0, 10], [48, 1, 4], [24, 1, 0], [24, 2, 9], [24, 3, 2]]);
}

/**
 * Seven circular tours whose meetings close a loop, as in Figure 8: Algorithm 3 takes the two steps of Figure 9 on it. The
 * paper's tour k is our k − 1, and forward is clockwise.
 */
export function tourGraphWithLoop(): Problem {
  // prettier-ignore
  const circles = [[7.727, 14.929, 5], [-7.279, 21.643, 6], [0.0, 8.0, 4], [7.727, 5.929, 4], [0, 0, 4], [-9.165, 4.0, 6], [-4.95, 12.95, 3]];
  const shareTowards = ([x, y]: number[], [u, v]: number[]): number =>
    (Math.atan2(u - x, v - y) / (2 * Math.PI) + 1) % 1;
  const tours = circles.map(([x, y, radius]) => ({
    length: 2 * Math.PI * radius,
    path: range(POINTS_PER_CIRCLE)
      .map((i) => (2 * Math.PI * i) / POINTS_PER_CIRCLE)
      .map((angle) => [x + radius * Math.sin(angle), y + radius * Math.cos(angle)]),
  }));
  const touch = ([x, y, r]: number[], [u, v, s]: number[]): boolean => Math.hypot(x - u, y - v) < r + s + 0.01;
  const meetings = circles.flatMap((circle, a) =>
    range(a + 1, circles.length)
      .filter((b) => touch(circle, circles[b]))
      .map((b) => ({
        tours: [a, b],
        at: [tours[a].length * shareTowards(circle, circles[b]), tours[b].length * shareTowards(circles[b], circle)],
      })),
  );
  return { tours, meetings, base: { tour: 4, at: (14 / 24) * tours[4].length } };
}

export interface RandomTourGraphOptions extends SeedOptions {
  tours: number;
  /** That two tours meet. Default: 0.25. */
  probability?: number;
}

/** A tour graph as for Table 2, with lengths from 20 to 100. A tour that meets no earlier one is joined to one. */
export function randomTourGraph(options: RandomTourGraphOptions): Problem {
  const { tours: count, probability = 0.25, seed } = checkObject('options', options);
  checkInteger('tours', count, { min: 1, max: 3000 });
  checkNumber('probability', probability, { min: 0, max: 1 });
  const random = createRandom(seed);
  const tours = range(count).map(() => ({ length: random.integer(20, 100) }));
  const somewhere = (tour: number): number => random.uniform(0, tours[tour].length);
  const meetings = range(1, count).flatMap((tour) => {
    const earlier = range(tour).filter(() => random.uniform() < probability);
    if (earlier.length === 0) earlier.push(random.integer(0, tour - 1));
    return earlier.map((other) => ({ tours: [other, tour], at: [somewhere(other), somewhere(tour)] }));
  });
  return { tours, meetings, base: { tour: 0, at: 0 } };
}

/**
 * The family of Proposition 10: a chain of `count` tours of length 1,000, each also joined to the base by an arm of
 * `count` tours of length 1. MDTD-SP sends the data along the chain.
 */
export function tourChainWithArms(count: number): Problem {
  checkInteger('count', count, { min: 1, max: 300 });
  const [large, small] = [1000, 1];
  const tours = range(count + 1).map((tour) => ({ length: tour === 0 ? small : large }));
  const meetings: Meeting[] = [];
  const join = (inner: number, outer: number): number =>
    meetings.push({ tours: [inner, outer], at: [tours[inner].length / 2, 0] });
  for (const link of range(1, count + 1)) {
    join(link - 1, link);
    const arm = [0, ...range(count).map(() => tours.push({ length: small }) - 1), link];
    for (const i of range(count + 1)) join(arm[i], arm[i + 1]);
  }
  return { tours, meetings, base: { tour: 0, at: 0 } };
}

/** Three corridors on 40 × 20 cells, joined by four doors, with twelve tours of 28 cells: a floor like Figure 15. */
export function corridorTours(): { grid: Grid; tours: Cell[][] } {
  const wall = (y: number, doors: number[]): Cell[] => range(40).flatMap((x) => (doors.includes(x) ? [] : [[x, y]]));
  const rectangle = (left: number, bottom: number): Cell[] => [
    ...range(5).map((i) => [left, bottom + i]),
    ...range(9).map((i) => [left + i, bottom + 5]),
    ...range(5).map((i) => [left + 9, bottom + 5 - i]),
    ...range(9).map((i) => [left + 9 - i, bottom]),
  ];
  return {
    grid: { width: 40, height: 20, range: 2, obstacles: [...wall(6, [4, 25]), ...wall(13, [14, 35])] },
    tours: [0, 7, 14].flatMap((bottom) => [0, 10, 20, 30].map((left) => rectangle(left, bottom))),
  };
}
