// Each thread has its own `globalThis`, `process`, `Math` and modules of Node. What a cell sets on them would be missing
// in a worker, and what a point sets on them would reach the next point of that worker only.
import { types } from 'node:util';
import { InputError } from '../../../core/errors.js';
import { definitionOf, type Exports, findExport, isLanguageGlobal, isPackageAddress, isPatch } from './exports.js';
import { type Address, type AmbientMember, isObject, type Parcel, type Write } from './parcel.js';
import { CELL_RUNTIME, type FreeName, type Source } from './source.js';

/** Each depends more on earlier points than the one before. */
const WRITES: (Write | undefined)[] = [undefined, 'fresh', 'sometimes', 'memo', 'count'];

const nameOf = ({ owner, key }: AmbientMember): string =>
  [owner.module ?? (owner.path.length === 0 ? 'globalThis' : []), ...owner.path, key].flat().join('.');

const leftBehind = (member: AmbientMember): InputError =>
  new InputError(
    `sweep cannot carry ${nameOf(member)} between threads: it was set here but would not be in a worker; set it in the task.`,
  );

export const outerCount = (member: AmbientMember): InputError =>
  new InputError(
    `The task counts on ${nameOf(member)}, which is outside it. Points run apart from each other and from the cell, ` +
      'so none would see that. Count inside the task, and return what you need.',
  );

/** Collects the members of such objects that the carried functions name. */
export class AmbientUse {
  private readonly members = new Map<object, Map<string, AmbientMember>>();
  private readonly whole = new Set<object>();
  private readonly keys = new Set<string>();

  constructor(private readonly exports: Exports) {}

  private addressOf(value: unknown): Address | undefined {
    const address: Address | undefined =
      value === globalThis ? { loader: 'global', path: [] } : this.exports.addressOf(value);
    // A worker gets a copy of the environment.
    return isObject(value) && value !== process.env && address && !isPackageAddress(address) ? address : undefined;
  }

  private entry(owner: object, key: string): AmbientMember {
    const known = this.members.get(owner) ?? this.members.set(owner, new Map()).get(owner)!;
    if (!known.has(key)) {
      known.set(key, { owner: this.addressOf(owner)!, key, isPresent: Object.hasOwn(owner, key) });
      // Of the getters, only that of `fs.promises` is sure to have no effects. Prototypes have a check of their own.
      if (key === 'promises') this.noteWhole(Reflect.get(owner, key));
      else if (key !== 'prototype') this.noteWhole(Object.getOwnPropertyDescriptor(owner, key)?.value);
    }
    return known.get(key)!;
  }

  noteSource({ keys }: Source): void {
    for (const key of keys) this.keys.add(key);
  }

  /** A value that is passed around may be asked for any member that a source names. */
  noteWhole(value: unknown): void {
    if (value !== globalThis && this.addressOf(value)) this.whole.add(value as object);
  }

  noteName(value: unknown, { members, writes }: FreeName, isTask: boolean): void {
    if (!this.addressOf(value)) return;
    if (!members) this.noteWhole(value);
    for (const key of members ?? writes.keys()) {
      if (key === CELL_RUNTIME) continue;
      const [member, write] = [this.entry(value as object, key), writes.get(key)];
      // Once the task has started it afresh, its helpers may use it as they like.
      if (member.isTasks && member.write === 'fresh') continue;
      if (write !== 'fresh') member.isRead = true;
      if (write && WRITES.indexOf(write) > WRITES.indexOf(member.write))
        Object.assign(member, { write, isTasks: isTask });
    }
  }

  private isReplaced(owner: object, { owner: address, key }: AmbientMember): boolean {
    const [global] = address.loader === 'global' ? address.path : [];
    // No result depends on how the console writes, or how an error's stack is taken.
    if (owner === globalThis || owner === console || global === 'Error' || types.isProxy(owner)) return false;
    if (address.path.length === 1 && isLanguageGlobal(global)) return isPatch(owner, key);
    return address.loader !== 'library' && this.exports.isUsers(definitionOf(owner, key));
  }

  /** Throws for a member that was replaced. Whether one was added, only a worker can tell. */
  list(): AmbientMember[] {
    for (const owner of this.whole) {
      for (const key of Object.keys(owner).filter((each) => this.keys.has(each))) {
        const member = this.entry(owner, key);
        if (!member.write) member.isRead = true;
      }
    }
    return [...this.members].flatMap(([owner, members]) =>
      [...members.values()].filter((member) => {
        if (member.isRead && this.isReplaced(owner, member)) throw leftBehind(member);
        return member.write !== undefined || member.isPresent;
      }),
    );
  }
}

/** Says what the points will not share although the task keeps it for its next call. */
export function checkKeptState({ ambient }: Parcel): void {
  for (const member of ambient) {
    if (member.write === 'count' && member.isTasks) throw outerCount(member);
    if (member.write === 'memo' && !member.isPresent) {
      console.warn(
        `The task keeps ${nameOf(member)} for its next call, but each point of a sweep starts without it. ` +
          'If no result depends on that, as with a memo, pass mayChange: true.',
      );
    }
  }
}

/** In a worker, before a point. The function that it gives puts back what the point has set, and lists that. */
export async function guardAmbient(members: AmbientMember[], library: object): Promise<() => AmbientMember[]> {
  const guarded: { member: AmbientMember; owner: object; property?: PropertyDescriptor; value: unknown }[] = [];
  for (const member of members) {
    const [owner] = (await findExport(member.owner, library)) as [object];
    const { key, write, isPresent, isRead } = member;
    if (isPresent && isRead && !(key in owner)) throw leftBehind(member);
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (write) guarded.push({ member, owner, property, value: Reflect.get(owner, key) });
  }
  return () =>
    guarded.flatMap(({ member, owner, property, value }) => {
      if (Object.is(Reflect.get(owner, member.key), value)) return [];
      if (property) Reflect.set(owner, member.key, value);
      else Reflect.deleteProperty(owner, member.key);
      return member;
    });
}
