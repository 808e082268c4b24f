import { checkChoice, checkInteger, checkObject } from '../lib/core/check.js';
import { range } from '../lib/core/numbers.js';
import { createRandom, type SeedOptions } from '../lib/experiment/random.js';
import type { Problem } from '../lib/problems/hotspots/index.js';

export interface RandomHotSpotsOptions extends SeedOptions {
  hotSpots: number;
  cars: number;
  /** `'overlapping'` spreads the cars over two depots, and over shifts that start at −60, 0, 30 and 60. Default: `'same'`. */
  shifts?: 'same' | 'overlapping';
  /** Gains are whole numbers from 1 to this. Default: 1. */
  maxGain?: number;
}

const SHIFT = 480;
const SHIFT_STARTS = [-60, 0, 30, 60];

/**
 * A problem for `hotspots.route` in the sizes of Dewil et al., whose own are not public. Places lie in a square that
 * takes an hour to cross, the depot in its middle; drives are rounded up to the minute. Windows last 30 to 150 minutes
 * of an eight-hour shift. `positions` are for drawing. The hot spots depend only on their number and the seed.
 */
export function randomHotSpots(
  options: RandomHotSpotsOptions,
): Problem & { travelTimes: number[][]; positions: number[][] } {
  const { shifts = 'same', maxGain = 1, seed } = checkObject('options', options);
  const count = checkInteger('hotSpots', options.hotSpots, { min: 1, max: 3000 });
  checkInteger('maxGain', maxGain, { min: 1, max: 1e9 });
  const random = createRandom(seed);
  const positions = [[30, 30], ...range(count).map(() => [random.uniform(0, 60), random.uniform(0, 60)])];
  const travelTimes = positions.map(([x, y]) => positions.map(([u, v]) => Math.ceil(Math.hypot(x - u, y - v))));
  const hotSpots = range(1, count + 1).map((place) => {
    const length = random.integer(30, 150);
    const open = random.integer(0, SHIFT - length);
    return { place, open, close: open + length, gain: 1 + Math.floor(maxGain * random.uniform()) };
  });
  // As in the paper, the second depot is the place at the median distance from the first.
  const depots = [0, range(count + 1).sort((a, b) => travelTimes[0][a] - travelTimes[0][b])[Math.ceil(count / 2)]];
  const overlap = checkChoice('shifts', shifts, ['same', 'overlapping']) === 'overlapping';
  const cars = range(checkInteger('cars', options.cars, { min: 0, max: 1e5 })).map((car) => {
    const [depot, start] = overlap ? [depots[car % 2], SHIFT_STARTS[(car >> 1) % 4]] : [0, 0];
    return { from: depot, to: depot, shift: [start, start + SHIFT] };
  });
  return { hotSpots, cars, travelTimes, positions };
}

/**
 * Two cars for which the sections of Dewil et al. miss the optimum. The early car must leave the better hot spot at
 * minute 90; the late car should relieve it just then, and so leave its own at minute 70, where no section ends.
 */
export function reliefExample(): Problem {
  return {
    points: [
      [10, 10],
      [10, 0],
      [30, 0],
      [40, 0],
    ],
    hotSpots: [
      { place: 1, open: 0, close: 200, gain: 3 },
      { place: 2, open: 0, close: 200, gain: 1 },
    ],
    cars: [
      { from: 0, to: 0, shift: [0, 100] },
      { from: 3, to: 3, shift: [0, 200] },
    ],
  };
}
