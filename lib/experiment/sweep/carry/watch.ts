// Notices when a task has changed something that was carried to it.
import { InputError } from '../../../core/errors.js';
import { isObject, type Item, type Parcel, type Ref } from './parcel.js';
import { bytesOf, SHAPES } from './shapes.js';

type State = unknown[] | Buffer;

/** What the value holds, one level deep: its parts are items too, and are watched in their own right. */
function stateOf(item: Item, value: object): State {
  if (!('properties' in item)) return [];
  const handler = item.kind === 'object' ? SHAPES[item.shape] : undefined;
  if (handler === SHAPES.bytes) return Buffer.from(bytesOf(value));
  const state = handler?.content?.(value) ?? [];
  // Listing the keys of a long list takes far longer than comparing its items, so only those that it came with count.
  const keys =
    handler === SHAPES.array || handler === SHAPES.view
      ? item.properties.flatMap(({ key }) => (typeof key === 'string' ? [key] : []))
      : (handler?.keys?.(value) ?? Reflect.ownKeys(value));
  for (const key of keys) {
    const property = Object.getOwnPropertyDescriptor(value, key) as Record<string, unknown> | undefined;
    state.push(key, property?.get ?? property?.value);
  }
  return state;
}

function isSame(before: State, after: State): boolean {
  if (Buffer.isBuffer(before)) return before.equals(after as Buffer);
  return before.length === after.length && before.every((part, i) => Object.is(part, after[i]));
}

export function outerAssignment(name: string): InputError {
  return new InputError(
    `The task assigns to ${name}, which is declared outside it. Points run apart from each other and from the cell, ` +
      `so none would see that. Declare ${name} inside the task, and return what you need.`,
  );
}

/** A function that lists the items which have changed since this call. */
export function watch({ items }: Parcel, values: readonly unknown[]): () => number[] {
  const states = items.map((item, at) => stateOf(item, values[at] as object));
  return () => items.flatMap((item, at) => (isSame(states[at], stateOf(item, values[at] as object)) ? [] : [at]));
}

/** The data that can be reached from `roots` without passing through a function or a prototype. */
export function dataBehind({ items }: Parcel, roots: Ref[]): Set<number> {
  const found = new Set<number>();
  const reach = (ref: Ref): unknown => isObject(ref) && items[ref.at].kind === 'object' && found.add(ref.at);
  roots.forEach(reach);
  for (const at of found) {
    const { content, properties } = items[at] as Item & { kind: 'object' };
    content.forEach(reach);
    for (const { value } of properties) reach(value);
  }
  return found;
}
