import { checkList, refuse, type Size } from '../../core/check.js';
import { itemsOf } from '../layout.js';
import { literal } from '../text.js';

/** Numbers to draw. `null`, `undefined`, NaN and infinite values leave a gap. */
export type Values = ArrayLike<number | null | undefined>;

export function valuesOf(name: string, values: Values | undefined, size?: Size): (number | null)[] {
  return Array.from(checkList(name, values, size), (value, i) => {
    if (value === null || value === undefined) return null;
    if (typeof value !== 'number') refuse(`${name}[${i}]`, value, 'a number');
    return Number.isFinite(value) ? value : null;
  });
}

/** Positions along an axis: numbers, or the names of categories. */
export function positionsOf(
  name: string,
  list: ArrayLike<number | string>,
  length: number,
): (number | string | null)[] {
  const positions = checkList(name, list, { length });
  return hasNames(positions) ? Array.from(positions, literal) : valuesOf(name, positions as number[]);
}

export function hasNames(positions: unknown): boolean {
  return Array.isArray(positions) && positions.some((position) => typeof position === 'string');
}

/** One object or a list of them, each with its name for error messages. */
export function oneOrMore<T extends object>(name: string, items: T | readonly T[]): [item: T, name: string][] {
  if (Array.isArray(items)) return itemsOf(name, items as T[]);
  return typeof items === 'object' && items !== null
    ? [[items as T, name]]
    : refuse(name, items, 'an object or a list');
}
