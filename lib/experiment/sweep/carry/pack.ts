// Lists a value and all that it refers to, or names the first thing that cannot be carried.
import { types } from 'node:util';
import { InputError } from '../../../core/errors.js';
import { createGraph } from '../../../core/graphology.js';
import { AmbientUse } from './ambient.js';
import { type Exports, isNamespace, isNative, isPackageAddress, settingsOf } from './exports.js';
import { closureOf, nameInCell } from './functions.js';
import { internalsOf, privateMembersOf } from './inspector.js';
import { isObject, type Item, type Member, type Parcel, type Property, type Ref, type Surface } from './parcel.js';
import { bytesOf, shapeOf, SHAPES } from './shapes.js';
import { Immovable, readSource, type Source } from './source.js';

export interface PackOptions {
  /** What to call the value in an error. */
  name: string;
  exports: Exports;
  uses?: Record<string, unknown>;
  /** The values that the other side has already, with their places in the task's parcel. */
  shared?: ReadonlyMap<unknown, number>;
}

export interface Packed {
  parcel: Parcel;
  /** The value behind each item. */
  values: unknown[];
}

/** Starts the walk again, now that it is known to reach a package. */
class NeedsPackages extends Error {}

/** Keeps the names along a linked list from growing with its length. */
const LONGEST_NAME = 100;
const USUAL_PROTOTYPES = new Set<unknown>([Object.prototype, Object.getPrototypeOf(createGraph())]);

type Constructor = { name: string; prototype: object } & (new () => unknown);

const sourceOf = (fn: unknown): string => Function.prototype.toString.call(fn);
const isClass = (value: unknown): value is Constructor =>
  typeof value === 'function' && !types.isProxy(value) && /^class\b[^(]/.test(sourceOf(value));

class Packer {
  readonly values: unknown[] = [];
  private readonly names: string[] = [];
  private readonly places = new Map<unknown, number>();
  private readonly globals = new Map<string, Ref>();
  private readonly sources = new Map<string, Source>();
  private readonly members = new Map<unknown, Omit<Member, 'owner' | 'key'> & { owner: object; key: unknown }>();
  private readonly checked = new Set<unknown>();
  private readonly ambient: AmbientUse;

  constructor(
    private readonly root: unknown,
    private readonly options: PackOptions,
  ) {
    this.ambient = new AmbientUse(options.exports);
  }

  async pack(): Promise<Parcel> {
    const root = this.refer(this.root, this.options.name);
    const uses = Object.entries(this.options.uses ?? {}).map(([name, value]): [string, Ref] => [
      name,
      this.refer(value, name),
    ]);
    const items: Item[] = [];
    for (let i = 0; i < this.values.length; i++) {
      const [value, name] = [this.values[i], this.names[i]];
      try {
        items.push(this.describe(value, name) ?? (await this.describeFunction(value as object, name)));
      } catch (error) {
        if (!(error instanceof Immovable)) throw error;
        throw new InputError(`sweep cannot carry ${name} between threads: it ${error.message}.`);
      }
    }
    return { root, items, names: this.names, uses, globals: [...this.globals], ambient: this.ambient.list() };
  }

  private refer(value: unknown, name: string): Ref {
    if (!isObject(value) && typeof value !== 'symbol') return value as Ref;
    if (!this.places.has(value)) {
      this.places.set(value, this.values.push(value) - 1);
      this.names.push(name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name);
    }
    return { at: this.places.get(value)! };
  }

  /** Anything but a function with a source of its own. */
  private describe(value: unknown, name: string): Item | undefined {
    const index = this.options.shared?.get(value);
    if (index !== undefined) return { kind: 'shared', index };
    const address = this.options.exports.addressOf(value);
    if (address && isPackageAddress(address)) return { kind: 'export', address, settings: settingsOf(value) };
    // A function of the user's that was put into one of Node's modules is found there, but a worker has Node's.
    if (address && (address.loader === 'library' || !this.options.exports.isUsers(value))) {
      this.ambient.noteWhole(value);
      return { kind: 'export', address };
    }
    if (typeof value === 'symbol') {
      return { kind: 'symbol', description: value.description, registered: Symbol.keyFor(value) !== undefined };
    }
    const object = value as object;
    if (types.isProxy(object)) throw new Immovable('is a Proxy');
    const owner: unknown = Object.getOwnPropertyDescriptor(object, 'constructor')?.value;
    if (isClass(owner) && owner.prototype === object) {
      this.noteMethods(owner);
      return { kind: 'member', owner: this.refer(owner, owner.name), isStatic: false, ...this.surfaceOf(object, name) };
    }
    const member = this.members.get(object);
    if (member) {
      const [owner, key] = [this.refer(member.owner, name), this.refer(member.key, name)];
      return { kind: 'member', ...member, owner, key, ...this.surfaceOf(object, name) };
    }
    return typeof value === 'function' ? undefined : this.describeObject(object, name);
  }

  private describeObject(value: object, name: string): Item {
    if (value === globalThis) throw new Immovable('is the global object');
    if (isNamespace(value)) {
      const properties = Object.keys(value).map((key) => ({ key, value: this.refer(value[key], `${name}.${key}`) }));
      return { kind: 'object', shape: 'plain', content: [], prototype: null, properties };
    }
    const shape = shapeOf(value);
    const handler = SHAPES[shape];
    if (shape !== 'url') this.checkForHiddenState(value, shape === 'plain');
    const content = (handler.content?.(value) ?? []).map((item, i) =>
      isObject(item) || typeof item === 'symbol'
        ? this.refer(item, shape === 'array' ? `${name}[${i}]` : name)
        : (item as Ref),
    );
    const surface = this.surfaceOf(value, name, handler.keys?.(value));
    return { kind: 'object', shape, content, ...surface, ...(shape === 'bytes' && { bytes: bytesOf(value).slice() }) };
  }

  /** A copy of the properties would not be a copy of a WeakMap, a stream, a promise or an object with private fields. */
  private checkForHiddenState(value: object, isPlain: boolean): void {
    const own = Reflect.getPrototypeOf(value);
    if (own === null || own === Array.prototype || USUAL_PROTOTYPES.has(own) || this.checked.has(own)) return;
    this.checked.add(own);
    if (types.isGeneratorObject(value) || types.isMapIterator(value) || types.isSetIterator(value)) {
      throw new Immovable('is an iterator; make it inside the task, or turn it into a list');
    }
    for (
      let above: object | null = own;
      isPlain && above && above !== Object.prototype;
      above = Reflect.getPrototypeOf(above)
    ) {
      const address = this.options.exports.addressOf(above);
      const maker: unknown = Object.getOwnPropertyDescriptor(above, 'constructor')?.value;
      const isBuiltIn = address ? !isPackageAddress(address) : typeof maker === 'function' && isNative(maker);
      if (isBuiltIn) {
        const kind = (value as { constructor?: { name?: string } }).constructor?.name;
        throw new Immovable(`is a ${kind}, whose state cannot be copied; make it inside the task`);
      }
    }
    const hidden = privateMembersOf(value);
    if (hidden.length > 0) throw new Immovable(`has the private member ${hidden[0]}; make it inside the task`);
  }

  private surfaceOf(value: object, name: string, keys = Reflect.ownKeys(value)): Surface {
    const above: unknown = Object.getPrototypeOf(value);
    const isUsual =
      typeof value === 'function'
        ? typeof above === 'object' || above === Function.prototype
        : USUAL_PROTOTYPES.has(above) || (above === Array.prototype && Array.isArray(value));
    const properties = keys
      .filter((key) => typeof value !== 'function' || (key !== 'arguments' && key !== 'caller'))
      .map((key) => this.propertyOf(value, key, `${name}.${String(key)}`));
    return {
      ...(!isUsual && { prototype: this.refer(above, `${name}'s prototype`) }),
      properties,
      ...(!Object.isExtensible(value) && { closed: true }),
    };
  }

  private propertyOf(owner: object, ownKey: string | symbol, name: string): Property {
    const { value, get, set, ...flags } = Object.getOwnPropertyDescriptor(owner, ownKey) as Record<string, unknown>;
    const key = this.refer(ownKey, name);
    // A generator function's prototype is made with it.
    if (ownKey === 'prototype' && types.isGeneratorFunction(owner)) return { key, flags };
    if (get || set) return { key, accessors: { get: this.refer(get, name), set: this.refer(set, name) }, flags };
    const isOrdinary = flags.enumerable && flags.writable && flags.configurable;
    return { key, value: this.refer(value, name), ...(!isOrdinary && { flags }) };
  }

  /** The methods written in a class need its `super` and its private names, so they are taken from its copy. */
  private noteMethods(owner: Constructor): void {
    const source = sourceOf(owner);
    for (const [holder, isStatic] of [[owner, true] as const, [owner.prototype, false] as const]) {
      for (const key of Reflect.ownKeys(holder)) {
        const property = Object.getOwnPropertyDescriptor(holder, key) as Record<string, unknown>;
        for (const part of ['value', 'get', 'set'] as const) {
          const method = property[part];
          if (typeof method !== 'function' || Object.hasOwn(method, 'caller') || isClass(method)) continue;
          const text = sourceOf(method);
          const keyName = typeof key === 'symbol' ? `[${key.description}]` : key;
          const isNamedSo = method.name === (part === 'value' ? keyName : `${part} ${keyName}`);
          const isMethodSyntax = !/^(async\s*)?(function\b|\(|[\w$]+\s*=>)/.test(text);
          if (isNamedSo && isMethodSyntax && source.includes(text))
            this.members.set(method, { owner, isStatic, key, part });
        }
      }
    }
  }

  private async describeFunction(fn: object, name: string): Promise<Item> {
    const { exports, uses = {} } = this.options;
    const internals = internalsOf(fn);
    const text = sourceOf(fn);
    // A cell's own function has no scope but the top level. Only for others is it worth asking where they come from.
    const mayBeForeign =
      internals.scopes.length === 0 ||
      internals.scopes.some(({ description }) => !/^(Script|Global)$/.test(description));
    if (!exports.hasPackages && mayBeForeign && (isNative(fn) || exports.isFromPackage(internals.scriptId))) {
      throw new NeedsPackages();
    }
    if (internals.bound) {
      const content = internals.bound.map((part) => this.refer(part, name));
      return { kind: 'bound', content, ...this.surfaceOf(fn, name) };
    }
    if (isNative(fn) || (mayBeForeign && exports.urlOf(internals.scriptId).startsWith('node:'))) {
      throw new Immovable('is a function of the system that has no name to find it by; make it inside the task');
    }
    const source = this.sources.get(text) ?? readSource(text);
    this.sources.set(text, source);
    if (isClass(fn)) this.noteMethods(fn);
    const role = fn === this.root ? 'task' : Object.values(uses).includes(fn) ? 'listed' : 'other';
    const around = { exports, ambient: this.ambient, uses, role } as const;
    const { early, variables, globals, ...rest } = await closureOf(fn, source, internals, around);
    const bind = ([variable, value]: [string, unknown]): [string, Ref] => [
      variable,
      this.refer(value, fn === this.root ? nameInCell(variable) : `${name} → ${nameInCell(variable)}`),
    ];
    for (const binding of globals) this.globals.set(...bind(binding));
    const code = { source: source.text, form: source.form, sloppy: Object.hasOwn(fn, 'caller') };
    const bindings = { early: early.map(bind), variables: variables.map(bind), ...rest };
    return { kind: 'function', ...code, ...bindings, ...this.surfaceOf(fn, name) };
  }
}

export async function pack(value: unknown, options: PackOptions): Promise<Packed> {
  try {
    const packer = new Packer(value, options);
    return { parcel: await packer.pack(), values: packer.values };
  } catch (error) {
    if (!(error instanceof NeedsPackages)) throw error;
    await options.exports.listPackages();
    return pack(value, options);
  }
}
