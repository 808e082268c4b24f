import { checkList, checkNumber, checkNumbers, checkObject, describeValue, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { formatNumber } from '../../core/text.js';
import type { Limits } from '../../experiment/limits.js';
import { geographyOf } from './travel.js';
import type { Problem } from './types.js';

/** A problem whose places are rows of `times`. */
export interface Checked {
  spots: { place: number; open: number; close: number; gain: number }[];
  cars: { from: number; to: number; start: number; end: number }[];
  times: ArrayLike<number>[];
}

/** The network has up to one arc for each pair. */
const MAX_HOT_SPOTS = 3000;
const ANY_TIME = { min: -1e14, max: 1e14 };

/** Whether a drive that ends at `arrival` misses `deadline` by more than rounding. */
export function isLate(arrival: number, deadline: number): boolean {
  return arrival > deadline + 1e-9 + 1e-14 * Math.abs(deadline);
}

export function checkProblem(problem: Problem, limits: Limits): Checked {
  const geography = geographyOf(checkObject('problem', problem), limits);
  const rows = new Map<number, number>();
  const rowOf = (name: string, place: unknown): number => {
    const index = geography.indexOf(name, place);
    if (!rows.has(index)) rows.set(index, rows.size);
    return rows.get(index)!;
  };
  const spots = Array.from(checkList('hotSpots', problem.hotSpots), (spot, i) => {
    const name = `hotSpots[${i}]`;
    const { place, open, close, gain = 1 } = checkObject(name, spot);
    checkNumber(`${name}.open`, open, ANY_TIME);
    if (checkNumber(`${name}.close`, close, ANY_TIME) < open)
      refuse(`${name}.close`, close, `no earlier than it opens, at ${open}`);
    return {
      place: rowOf(`${name}.place`, place),
      open,
      close,
      gain: checkNumber(`${name}.gain`, gain, { min: 0, max: 1e100 }),
    };
  });
  if (spots.length > MAX_HOT_SPOTS)
    throw new InputError(`There are ${spots.length} hot spots, but the limit is ${MAX_HOT_SPOTS}.`);
  const cars = Array.from(checkList('cars', problem.cars), (car, i) => {
    const { from, to, shift } = checkObject(`cars[${i}]`, car);
    const [start, end] = checkNumbers(`cars[${i}].shift`, shift, { length: 2, ...ANY_TIME });
    if (end < start) refuse(`cars[${i}].shift`, shift, 'a start and then an end that is no earlier');
    return { from: rowOf(`cars[${i}].from`, from), to: rowOf(`cars[${i}].to`, to), start, end };
  });
  const times = geography.between([...rows.keys()]);
  cars.forEach(({ from, to, start, end }, i) => {
    if (!isLate(start + times[from][to], end)) return;
    const trip = `from ${describeValue(problem.cars[i].from)} to ${describeValue(problem.cars[i].to)}`;
    const cause =
      times[from][to] < Infinity ? `the drive takes ${formatNumber(times[from][to], 6)}` : 'there is no way';
    throw new InputError(`cars[${i}] cannot get ${trip} within its shift from ${start} to ${end}: ${cause}.`);
  });
  return { spots, cars, times };
}
