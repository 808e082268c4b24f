import { checkList, checkNumber, checkNumbers, checkObject, describeValue, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { formatNumber } from '../../core/text.js';
import { geographyOf, Travel } from './travel.js';
import type { Problem } from './types.js';

/** A problem whose places are sites of `travel`. */
export interface Checked {
  spots: { place: number; open: number; close: number; gain: number }[];
  cars: { from: number; to: number; start: number; end: number }[];
  travel: Travel;
}

/** The network has up to one arc for each pair. */
const MAX_HOT_SPOTS = 3000;
const ANY_TIME = { min: -1e14, max: 1e14 };

/** Whether a drive that begins at `leave` misses `deadline` by more than rounding, in any unit of time. */
export function isLate(leave: number, drive: number, deadline: number): boolean {
  const rounding = 1e-14 * Math.max(Math.abs(leave), Math.abs(deadline)) + 1e-9 * Math.min(1, drive);
  return leave + drive > deadline + rounding;
}

export function checkProblem(problem: Problem): Checked {
  const travel = new Travel(geographyOf(checkObject('problem', problem)), problem.speed);
  const spots = Array.from(checkList('hotSpots', problem.hotSpots), (spot, i) => {
    const name = `hotSpots[${i}]`;
    const { place, open, close, gain = 1 } = checkObject(name, spot);
    checkNumber(`${name}.open`, open, ANY_TIME);
    if (checkNumber(`${name}.close`, close, ANY_TIME) < open)
      refuse(`${name}.close`, close, `no earlier than it opens, at ${open}`);
    return {
      place: travel.siteOf(`${name}.place`, place),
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
    return { from: travel.siteOf(`cars[${i}].from`, from), to: travel.siteOf(`cars[${i}].to`, to), start, end };
  });
  cars.forEach(({ from, to, start, end }, i) => {
    const time = travel.between(from, to);
    if (!isLate(start, time, end)) return;
    const trip = `from ${describeValue(problem.cars[i].from)} to ${describeValue(problem.cars[i].to)}`;
    const cause = time < Infinity ? `the drive takes ${formatNumber(time, 6)}` : 'there is no way';
    throw new InputError(`cars[${i}] cannot get ${trip} within its shift from ${start} to ${end}: ${cause}.`);
  });
  return { spots, cars, travel };
}
