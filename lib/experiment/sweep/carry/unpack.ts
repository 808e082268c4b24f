// Builds the values of a parcel: first each one empty, then their contents, so that they may refer to each other.
import { compileFunction } from 'node:vm';
import { InputError } from '../../../core/errors.js';
import { findExport, packageOf, settingsOf } from './exports.js';
import { nameInCell } from './functions.js';
import { type FunctionItem, isObject, type Item, type Parcel, type Ref, type Surface } from './parcel.js';
import { SHAPES } from './shapes.js';

type Fields = Record<PropertyKey, unknown>;
type Callable = (...values: unknown[]) => unknown;

export interface UnpackOptions {
  library: object;
  /** The values of the task's parcel. */
  shared?: readonly unknown[];
  /** Told the name of an outer variable that a function assigns to. */
  onWrite?: (name: string) => void;
}

export interface Unpacked {
  root: unknown;
  values: unknown[];
  uses: Fields;
}

async function importExport(item: Item & { kind: 'export' }, name: string, library: object): Promise<[unknown]> {
  const [value] = await findExport(item.address, library);
  const refuse = (why: string): never => {
    throw new InputError(`sweep cannot carry ${name} between threads: ${why}. Set it up inside the task.`);
  };
  if (value === undefined)
    refuse(`a fresh ${packageOf(item.address).name || 'thread'} has no ${item.address.path.join('.')}`);
  if (!item.settings) return [value];
  const fresh = settingsOf(value);
  for (const [key, setting] of Object.entries(item.settings.properties)) {
    if (!Object.is(fresh.properties[key], setting)) Reflect.set(value as object, key, setting);
  }
  const changed = Object.entries(item.settings.variables).find(
    ([key, setting]) => !Object.is(fresh.variables[key], setting),
  );
  if (changed) refuse(`the package ${packageOf(item.address).name} has changed its ${changed[0]} since it was loaded`);
  return [value];
}

class Unpacker {
  readonly values: unknown[];
  readonly uses: Fields = Object.create(null) as Fields;
  private readonly binders = new Map<Item, Callable>();

  constructor(
    private readonly parcel: Parcel,
    private readonly options: UnpackOptions,
  ) {
    this.values = new Array(parcel.items.length);
  }

  readonly resolve = (ref: Ref): unknown => (isObject(ref) ? (this.values[ref.at] ??= this.make(ref.at)) : ref);

  private make(at: number): unknown {
    const item = this.parcel.items[at];
    switch (item.kind) {
      case 'object': {
        const handler = SHAPES[item.shape];
        return handler.make(item.content.slice(0, handler.needs ?? 0).map(this.resolve), item.bytes);
      }
      case 'function':
        return this.makeFunction(item, this.parcel.names[at]);
      case 'member': {
        const owner = this.resolve(item.owner) as { prototype: object };
        const holder = item.isStatic ? owner : owner.prototype;
        if (!item.part) return holder;
        const property = Object.getOwnPropertyDescriptor(holder, this.resolve(item.key) as PropertyKey) as
          Fields | undefined;
        if (property?.[item.part]) return property[item.part];
        throw new InputError(`sweep cannot carry ${this.parcel.names[at]} between threads: its class has changed.`);
      }
      case 'bound': {
        const [target, receiver, ...values] = item.content.map(this.resolve);
        return Function.prototype.bind.call(target as Callable, receiver, ...values);
      }
      case 'symbol':
        return item.registered ? Symbol.for(item.description!) : Symbol(item.description);
      default:
        return item.kind === 'shared' ? this.options.shared?.[item.index] : undefined;
    }
  }

  /** Names that are only read become fast local variables. Assigned ones go through `with`, whose setters notice. */
  private makeFunction(item: FunctionItem, name: string): unknown {
    const outer: Fields = Object.create(null) as Fields;
    for (const [variable, entry] of item.used) {
      const set = (value: unknown): unknown => (this.uses[entry] = value);
      Object.defineProperty(outer, variable, { get: () => this.uses[entry], set });
    }
    for (const [variable, ref] of item.variables.filter(([each]) => item.written.includes(each))) {
      let assigned: [unknown] | undefined;
      const set = (value: unknown): void => {
        assigned = [value];
        this.options.onWrite?.(nameInCell(variable));
      };
      Object.defineProperty(outer, variable, { get: () => (assigned ? assigned[0] : this.resolve(ref)), set });
    }
    const locals = [...item.early, ...item.variables].map(([each]) => each).filter((each) => !(each in outer));
    const made = item.form === 'method' ? `{${item.source}\n}` : `(${item.source}\n)`;
    const body = `${item.sloppy ? '' : "'use strict';"} return [${made}, (patrolab$all) => ({ ${locals.join()} } = patrolab$all)];`;
    const factory = `return function ({ ${locals.join()} }) { return (function () { ${body} })(); };`;
    const hasOuter = Reflect.ownKeys(outer).length > 0;
    const code = hasOuter ? `with (patrolab$outer) { ${factory} }` : factory;
    const create = (compileFunction(code, ['patrolab$outer'], { filename: name }) as Callable)(outer) as Callable;
    const [result, bind] = create(this.bindings(item.early)) as [object, Callable];
    this.binders.set(item, bind);
    if (item.form === 'expression') return result;
    const { value, get, set } = Object.getOwnPropertyDescriptor(result, Reflect.ownKeys(result)[0]) as Fields;
    return value ?? get ?? set;
  }

  bindings(refs: [string, Ref][]): Fields {
    return Object.fromEntries(refs.map(([name, ref]) => [name, this.resolve(ref)]));
  }

  /** A copy has just the properties of its original: a list keeps its holes, and a class loses a deleted method. */
  private fillSurface(value: object, { prototype, properties, closed }: Surface, isComplete: boolean): void {
    const keys = properties.map(({ key }) => this.resolve(key) as PropertyKey);
    if (isComplete) {
      const wanted = new Set(keys);
      for (const key of Reflect.ownKeys(value)) if (!wanted.has(key)) Reflect.deleteProperty(value, key);
    }
    properties.forEach((property, i) => {
      const { accessors, flags = { enumerable: true, writable: true, configurable: true } } = property;
      const content = accessors
        ? { get: this.resolve(accessors.get) as Callable, set: this.resolve(accessors.set) as Callable }
        : 'value' in property && { value: this.resolve(property.value) };
      Object.defineProperty(value, keys[i], { ...flags, ...content });
    });
    if (prototype !== undefined) Object.setPrototypeOf(value, this.resolve(prototype) as object | null);
    if (closed) Object.preventExtensions(value);
  }

  fill(item: Item, value: object): void {
    if (item.kind === 'object') SHAPES[item.shape].fill?.(value, item.content.map(this.resolve));
    if (item.kind === 'function') this.binders.get(item)!(this.bindings([...item.early, ...item.variables]));
    if (!('properties' in item)) return;
    const isComplete =
      item.kind !== 'object' || item.shape === 'error' || (item.shape === 'array' && item.properties.length > 0);
    this.fillSurface(value, item, isComplete);
  }
}

export async function unpack(parcel: Parcel, options: UnpackOptions): Promise<Unpacked> {
  const unpacker = new Unpacker(parcel, options);
  const { values, uses, resolve } = unpacker;
  for (const [at, item] of parcel.items.entries()) {
    if (item.kind === 'export') [values[at]] = await importExport(item, parcel.names[at], options.library);
  }
  parcel.items.forEach((_, at) => resolve({ at }));
  parcel.items.forEach((item, at) => unpacker.fill(item, values[at] as object));
  Object.assign(uses, unpacker.bindings(parcel.uses));
  for (const [name, value] of Object.entries(unpacker.bindings(parcel.globals))) {
    Object.defineProperty(globalThis, name, {
      configurable: true,
      enumerable: true,
      get: () => value,
      set: () => options.onWrite?.(name),
    });
  }
  return { root: resolve(parcel.root), values, uses };
}
