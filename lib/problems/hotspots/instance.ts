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
  /** For each tick, in a unit in which the best hot spot earns about 1,000 in the longest window. */
  gain: number[];
  /** The user's gain in one of ours. */
  gainUnit: number;
  /** Between hot spots. */
  travel: Float64Array[];
  fleets: Fleet[];
}

/** A drive from one hot spot to another, or from or to the depot, which is −1. */
export interface Move {
  from: number;
  leave: number;
  to: number;
  arrive: number;
}

export const DEPOT = -1;

const isWhole = (value: number): boolean => !(Math.abs(value - Math.round(value)) > 1e-13 * Math.abs(value));

/** The least power of ten that makes every time whole, or else the finest that leaves sums exact. */
function ticksPerUnitOf({ spots, cars, times }: Checked): number {
  const moments = [
    ...spots.flatMap(({ open, close }) => [open, close]),
    ...cars.flatMap(({ start, end }) => [start, end]),
  ];
  const finest = 2 ** 50 / Math.max(1, maximum(moments.map(Math.abs)));
  const lists = [moments, ...times] as number[][];
  let ticks = 1;
  while (10 * ticks <= finest && !lists.every((list) => list.every((time) => isWhole(time * ticks)))) ticks *= 10;
  return ticks;
}

/** Rounding only ever shortens a window or a shift and lengthens a drive, so every plan stays feasible. */
export function toInstance(checked: Checked): Instance {
  const { spots, cars, times } = checked;
  const ticksPerUnit = ticksPerUnitOf(checked);
  const up = (time: number): number =>
    isWhole(time * ticksPerUnit) ? Math.round(time * ticksPerUnit) : Math.ceil(time * ticksPerUnit);
  const down = (time: number): number => 0 - up(-time);
  const open = spots.map((spot) => up(spot.open));
  // A hot spot without gain is as good as closed.
  const close = spots.map((spot, i) => (spot.gain > 0 ? Math.max(open[i], down(spot.close)) : open[i]));
  const gainUnit = maximum(spots.map((spot) => spot.gain * (spot.close - spot.open))) / 1000 || 1;
  const groups = groupBy(cars.keys(), (car) => Object.values(cars[car]).join());
  const fleets = groups.map(({ items }, fleet) => {
    const { from, to, start, end } = cars[items[0]];
    const canEndAs = [...groups.keys()].filter((other) => {
      const car = cars[groups[other].items[0]];
      return other === fleet || up(start) + up(times[from][car.to]) <= down(car.end);
    });
    const entry = spots.map(({ place }, i) => Math.max(open[i], up(start) + up(times[from][place])));
    return {
      cars: items,
      entry,
      exit: spots.map(({ place }, i) => Math.min(close[i], down(end) - up(times[place][to]))),
      canEndAs,
    };
  });
  return {
    ticksPerUnit,
    open,
    close,
    gain: spots.map(({ gain }) => gain / ticksPerUnit / gainUnit),
    gainUnit,
    travel: spots.map((a) => new Float64Array(spots.map((b) => up(times[a.place][b.place])))),
    fleets,
  };
}

/** The stays of a route that is given as its moves, from the depot to the depot. */
export function staysOf(moves: readonly Move[]): Visit[] {
  return moves.slice(1).map(({ from, leave }, i) => ({ hotSpot: from, start: moves[i].arrive, end: leave }));
}
