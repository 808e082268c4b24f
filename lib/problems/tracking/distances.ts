import { checkInteger, checkList, checkNumbers } from '../../core/check.js';
import { range } from '../../core/numbers.js';

const MAX_STATES = 10_000;

/**
 * The distance under which every wrong estimate costs 1, so that the cost counts the expected mistakes.
 * @example tracking.zeroOneDistance(2) // [[0, 1], [1, 0]]
 */
export function zeroOneDistance(states: number): number[][] {
  const all = range(checkInteger('states', states, { min: 1, max: MAX_STATES }));
  return all.map((x) => all.map((w) => Number(x !== w)));
}

/**
 * The straight-line distances between the states' positions, which may have any number of coordinates.
 * @example tracking.euclideanDistance([[0, 0], [3, 4]]) // [[0, 5], [5, 0]]
 */
export function euclideanDistance(positions: readonly (readonly number[])[]): number[][] {
  const list = checkList('positions', positions, { minLength: 1 });
  checkInteger('The number of positions', list.length, { max: MAX_STATES });
  const { length } = checkNumbers('positions[0]', list[0], { minLength: 1 });
  const points = Array.from(list, (point, i) => checkNumbers(`positions[${i}]`, point, { length }));
  return points.map((a) =>
    points.map((b) => Math.sqrt(a.reduce((squares, value, axis) => squares + (value - b[axis]) ** 2, 0))),
  );
}
