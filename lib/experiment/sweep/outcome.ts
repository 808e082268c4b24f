// What a worker returns for one point, and what the cache keeps of it.
import { types } from 'node:util';
import { isObject, type Parcel } from './carry/parcel.js';
import type { Input } from './inputs.js';

/** `value` is the task's own if that is plain data, and otherwise a parcel under `PARCEL_KEY`. */
export interface Outcome {
  value: unknown;
  seconds: number;
  /** The processor that computed it. */
  machine?: string;
  /** What it read as it ran. */
  inputs?: Input[];
  /** The run on a cluster that computed it. */
  clusterRun?: string;
}

/** A worker's answer: an outcome, or why the whole sweep is refused. */
export type Answer = Outcome | { refusal: string };

export const PARCEL_KEY = 'patrolab:parcel';
/** Deeper values go as parcels, which need no recursion and keep cycles. */
const DEEPEST_PLAIN = 50;

export const parcelIn = (value: unknown): Parcel | undefined =>
  isObject(value) && PARCEL_KEY in value ? (value[PARCEL_KEY] as Parcel) : undefined;

/** Whether structured cloning gives a true copy: a tree of ordinary lists and objects. */
export function isPlain(value: unknown, depth = 0): boolean {
  if (!isObject(value)) return typeof value !== 'symbol';
  if (depth > DEEPEST_PLAIN || types.isProxy(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) return (value as unknown[]).every((item) => isPlain(item, depth + 1));
  if (prototype !== Object.prototype) return false;
  return Reflect.ownKeys(value).every((key) => {
    const property = Object.getOwnPropertyDescriptor(value, key)!;
    return typeof key === 'string' && property.enumerable && 'value' in property && isPlain(property.value, depth + 1);
  });
}

/** A copy of a plain value or a parcel with every string, keys too, put through `change`. */
export function withStrings(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === 'string') return change(value);
  if (!isObject(value) || ArrayBuffer.isView(value)) return value;
  const copy: object = Array.isArray(value) ? new Array(value.length) : {};
  for (const [key, item] of Object.entries(value)) {
    const property = { value: withStrings(item, change), enumerable: true, writable: true, configurable: true };
    Object.defineProperty(copy, change(key), property);
  }
  return copy;
}
