// The solvers count time in whole ticks, so that sums of times are exact and equal times are equal.
import { maximum } from '../../core/numbers.js';
import { groupBy } from '../../experiment/stats.js';
import type { Checked } from './check.js';
import type { Visit } from './types.js';

/** Cars with the same depots and shift. */
export interface Fleet {
  cars: number[];
  /** By hot spot: the first moment in its window at which a car can be there, and the last at which it can leave. */
  entry: number[];
  exit: number[];
  /** The fleets, this one too, whose end a car of this one could reach in time. */
  canEndAs: number[];
}

export interface Instance {
  ticksPerUnit: number;
  open: number[];
  close: number[];
  /** For each tick, in a unit in which the best stay of one car at one hot spot earns 1,000. */
  gain: number[];
  /** The user's gain in one of ours. */
  gainUnit: number;
  /** Between hot spots. */
  travel: Float64Array[];
  fleets: Fleet[];
  /** Called during long steps. It throws once a limit is reached: see out-of-time.ts. */
  poll: () => void;
}

/** A drive from one hot spot to another, or from or to the depot, which is −1. */
export interface Move {
  from: number;
  leave: number;
  to: number;
  arrive: number;
}

export const DEPOT = -1;

/** By site, the time to each other. Only the rows of the hot spots and of the cars' starts are there. */
export type Times = Float64Array[];

/** The relative rounding error of a moment that the user gave, and of a drive, which is a sum. */
const NOISE = { moment: 1e-15, drive: 1e-13 };

const isWhole = (value: number, noise: number): boolean =>
  !(Math.abs(value - Math.round(value)) > noise * Math.abs(value));

/** The least power of ten that makes every time whole, or else the finest that leaves sums within a window exact. */
function ticksPerUnitOf({ spots, cars }: Checked, times: Times): number {
  const windows = spots.flatMap(({ open, close, gain }) => (gain > 0 ? [open, close] : []));
  const moments = [...windows, ...cars.flatMap(({ start, end }) => [start, end])];
  const finest = Math.min(1e280, 2 ** 50 / (Math.max(0, maximum(windows.map(Math.abs))) || 1));
  const suits = (ticks: number): boolean =>
    moments.every((time) => isWhole(time * ticks, NOISE.moment)) &&
    times.every((row) => row.every((time) => isWhole(time * ticks, NOISE.drive)));
  let ticks = 1;
  while (10 * ticks <= finest && !suits(ticks)) ticks *= 10;
  return ticks;
}

/** The quickest times that an instance needs. */
export function timesOf({ spots, cars, travel }: Checked, poll: () => void = () => {}): Times {
  const times: Times = [];
  for (const site of [...cars.map(({ from }) => from), ...spots.map(({ place }) => place)]) {
    if (!times[site]) poll();
    times[site] = travel.from(site);
  }
  return times;
}

/** Rounding only ever shortens a window or a shift and lengthens a drive, so every plan stays feasible. */
export function toInstance(checked: Checked, times = timesOf(checked), poll: () => void = () => {}): Instance {
  const { spots, cars } = checked;
  const ticksPerUnit = ticksPerUnitOf(checked, times);
  const up = (time: number, noise = NOISE.moment): number =>
    isWhole(time * ticksPerUnit, noise) ? Math.round(time * ticksPerUnit) : Math.ceil(time * ticksPerUnit);
  const down = (time: number): number => 0 - up(-time);
  const drive = (from: number, to: number): number => up(times[from][to], NOISE.drive);
  const open = spots.map((spot) => up(spot.open));
  // A hot spot without gain is as good as closed.
  const close = spots.map((spot, i) => (spot.gain > 0 ? Math.max(open[i], down(spot.close)) : open[i]));
  const groups = groupBy(cars.keys(), (car) => Object.values(cars[car]).join());
  const fleets = groups.map(({ items }, fleet) => {
    poll();
    const { from, to, start, end } = cars[items[0]];
    const canEndAs = [...groups.keys()].filter((other) => {
      const car = cars[groups[other].items[0]];
      return other === fleet || up(start) + drive(from, car.to) <= down(car.end);
    });
    return {
      cars: items,
      entry: spots.map(({ place }, i) => Math.max(open[i], up(start) + drive(from, place))),
      exit: spots.map(({ place }, i) => Math.min(close[i], down(end) - drive(place, to))),
      canEndAs,
    };
  });
  // A gain that no car can collect must not set the scale, or all the others would pass for rounding errors.
  const longestStay = spots.map((_, i) => Math.max(0, maximum(fleets.map(({ entry, exit }) => exit[i] - entry[i]))));
  const gainUnit = Math.max(0, maximum(spots.map(({ gain }, i) => gain * (longestStay[i] / ticksPerUnit)))) / 1000 || 1;
  const travel = spots.map((from) => {
    poll();
    return new Float64Array(spots.length).map((_, to) => drive(from.place, spots[to].place));
  });
  const gain = spots.map((spot, i) => (longestStay[i] > 0 ? spot.gain / ticksPerUnit / gainUnit : 0));
  return { ticksPerUnit, open, close, gain, gainUnit, travel, fleets, poll };
}

/** The stays of a route that is given as its moves, from the depot to the depot. */
export function staysOf(moves: readonly Move[]): Visit[] {
  return moves.slice(1).map(({ from, leave }, i) => ({ hotSpot: from, start: moves[i].arrive, end: leave }));
}
