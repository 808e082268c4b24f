// Checks for input that may come from plain JavaScript. Each returns its value, typed, or throws an InputError.
import { inspect } from 'node:util';
import { InputError } from './errors.js';
import { warnOfUnknownOptions } from './unknown-options.js';

/** The values that a number may take. NaN never passes. */
export interface Range {
  min?: number;
  max?: number;
  /** An exclusive lower limit. */
  above?: number;
  integer?: boolean;
  allowInfinity?: boolean;
}

/** A short rendering of any value, for an error message. */
export function describeValue(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 4, maxStringLength: 60, breakLength: Infinity });
}

/** Throws "`name` is `value`, but must be `wanted`." */
export function refuse(name: string, value: unknown, wanted: string): never {
  throw new InputError(`${name} is ${value === undefined ? 'missing' : describeValue(value)}, but must be ${wanted}.`);
}

function inRange(value: unknown, range: Range): value is number {
  return (
    typeof value === 'number' &&
    value >= (range.min ?? -Infinity) &&
    value <= (range.max ?? Infinity) &&
    (range.above === undefined || value > range.above) &&
    (Number.isFinite(value) ? !range.integer || Number.isInteger(value) : range.allowInfinity === true)
  );
}

function describeRange({ min, max, above, integer, allowInfinity }: Range): string {
  const kind = integer ? 'a whole number' : allowInfinity ? 'a number' : 'a finite number';
  if (min !== undefined && max !== undefined) return `${kind} from ${min} to ${max}`;
  const limits = [
    above !== undefined && `above ${above}`,
    min !== undefined && `of at least ${min}`,
    max !== undefined && `of at most ${max}`,
  ];
  return `${kind} ${limits.filter(Boolean).join(' and ')}`.trim();
}

export function checkNumber(name: string, value: unknown, range: Range = {}): number {
  return inRange(value, range) ? value : refuse(name, value, describeRange(range));
}

export function checkInteger(name: string, value: unknown, range: Range = {}): number {
  return checkNumber(name, value, { ...range, integer: true });
}

/** A position in a list of `length` items. */
export function checkIndex(name: string, value: unknown, length: number): number {
  return checkNumber(name, value, { min: 0, max: length - 1, integer: true });
}

export function checkObject<T>(name: string, value: T): NonNullable<T> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) refuse(name, value, 'an object');
  if (name === 'options') warnOfUnknownOptions(value);
  return value;
}

export interface Size {
  length?: number;
  minLength?: number;
}

/** An array or a typed array, of the given size. */
export function checkList<T>(name: string, value: ArrayLike<T> | undefined, size: Size = {}): readonly T[] {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) refuse(name, value, 'a list');
  const list = value as readonly T[];
  const found = `${name} has ${list.length} ${list.length === 1 ? 'item' : 'items'}`;
  if (size.length !== undefined && list.length !== size.length) {
    throw new InputError(`${found}, but must have ${size.length}.`);
  }
  if (list.length < (size.minLength ?? 0)) throw new InputError(`${found}, but must have at least ${size.minLength}.`);
  return list;
}

export function checkNumbers(name: string, value: unknown, rules: Range & Size = {}): readonly number[] {
  const list = checkList(name, value as number[], rules);
  for (let i = 0; i < list.length; i++) {
    if (!inRange(list[i], rules)) refuse(`${name}[${i}]`, list[i], describeRange(rules));
  }
  return list;
}

/** Each of the indices below `length` once, in any order. By default `length` is that of the list. */
export function checkPermutation(name: string, value: unknown, length?: number): readonly number[] {
  const list = checkList(name, value as number[], { minLength: 1, length });
  const seen = new Set<number>();
  for (let i = 0; i < list.length; i++) {
    if (seen.has(checkIndex(`${name}[${i}]`, list[i], list.length))) refuse(`${name}[${i}]`, list[i], 'listed once');
    seen.add(list[i]);
  }
  return list;
}

/** A square matrix with at least one row; `length` is the number of rows, if that is known. */
export function checkSquareMatrix(
  name: string,
  value: unknown,
  rules: Range & Size = {},
): readonly (readonly number[])[] {
  const rows = checkList(name, value as number[][], { minLength: 1, ...rules });
  for (let i = 0; i < rows.length; i++) checkNumbers(`${name}[${i}]`, rows[i], { ...rules, length: rows.length });
  return rows;
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  return refuse(name, value, `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`);
}

export function checkText(name: string, value: unknown): string {
  return typeof value === 'string' ? value : refuse(name, value, 'a string');
}

export function checkFunction<T>(name: string, value: T): NonNullable<T> {
  return typeof value === 'function' ? value : refuse(name, value, 'a function');
}
