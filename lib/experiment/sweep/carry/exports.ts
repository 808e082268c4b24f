// The values that a worker has too, and finds by name: JavaScript's, Node's, this library's and those of npm packages.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { runInNewContext } from 'node:vm';
import { packagePath } from '../../../core/package.js';
import { internalsOf, loadedScripts, type Script } from './inspector.js';
import { type Address, isObject, type Ref, type Settings } from './parcel.js';
import { readSource } from './source.js';

const require = createRequire(import.meta.url);
const LANGUAGE_GLOBALS = new Set(runInNewContext('Object.getOwnPropertyNames(globalThis)') as string[]);
const ENUMERABLE_GLOBALS =
  /^(global|(set|clear)(Immediate|Interval|Timeout)|queueMicrotask|structuredClone|atob|btoa|performance|fetch|crypto|navigator)$/;
/** A module that is still in its top-level `await` never answers; this is how long to hope that it does. */
const IMPORT_PATIENCE_MS = 5000;

export const isNative = (fn: unknown): boolean =>
  /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(fn));
export const isNamespace = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && !types.isProxy(value) && Object.prototype.toString.call(value) === '[object Module]';
export const isLanguageGlobal = (name: string): boolean => LANGUAGE_GLOBALS.has(name) && name !== 'console';

/** Whether every thread starts with this global. */
export function isStandardGlobal(name: string): boolean {
  return Object.getOwnPropertyDescriptor(globalThis, name)?.enumerable === false || ENUMERABLE_GLOBALS.test(name);
}

const EXTENSIBLE = [...LANGUAGE_GLOBALS]
  .map((name): unknown => Reflect.get(globalThis, name))
  .filter(
    (each): each is { name: string; prototype: object } => typeof each === 'function' && isObject(each.prototype),
  );

/** An own property's value, or its getter, which is not run. */
export function definitionOf(owner: object, key: string): unknown {
  const { value, get = value } = (Object.getOwnPropertyDescriptor(owner, key) ?? {}) as Record<string, unknown>;
  return get;
}

/** Whether the program has added or replaced this property of one of JavaScript's own objects. */
export function isPatch(owner: object, key: string): boolean {
  const definition = definitionOf(owner, key);
  const isEnumerable = Object.prototype.propertyIsEnumerable.call(owner, key);
  if (typeof definition !== 'function') return isEnumerable;
  // WebAssembly's own functions are enumerable from the start.
  return !isNative(definition) || (isEnumerable && owner !== Reflect.get(globalThis, 'WebAssembly'));
}

/** Such as `['Array', 'sum']`. */
function patchedMethods(): [owner: string, key: string][] {
  return EXTENSIBLE.flatMap(({ name, prototype }) =>
    Object.getOwnPropertyNames(prototype)
      .filter((key) => isPatch(prototype, key))
      .map((key): [string, string] => [name, key]),
  );
}

const ownFolder = packagePath('dist');
const isOwn = (place: string): boolean =>
  (place.startsWith('file:') ? fileURLToPath(place) : place).startsWith(ownFolder);
const isInPackage = (place: string): boolean => /[\\/]node_modules[\\/]/.test(place) && !isOwn(place);

/** Getters are not run, but for those of a module, which only pass on its exports. */
function membersOf(value: object, withGetters: boolean): [string, unknown][] {
  if (types.isProxy(value) || Array.isArray(value) || ArrayBuffer.isView(value)) return [];
  return Object.getOwnPropertyNames(value).flatMap((key): [string, unknown][] => {
    try {
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      return [[key, withGetters && property.enumerable ? (value as Record<string, unknown>)[key] : property.value]];
    } catch {
      return [];
    }
  });
}

const passesOn = (value: object): boolean => isNamespace(value) || Object.hasOwn(value, '__esModule');

/** A package's plain data goes by value, since the user may have changed it; only markers need to stay the same object. */
function isPlainData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return false;
  if (Array.isArray(value) || ArrayBuffer.isView(value) || types.isMap(value) || types.isSet(value)) return true;
  const members = membersOf(value, false);
  const isBare = members.length > 0 && members.every(([, member]) => typeof member !== 'function');
  return isBare && !passesOn(value) && Object.getPrototypeOf(value) === Object.prototype;
}

let scripts = new Map<string, Script>();

/** Finds the address of a value by its identity. */
export class Exports {
  private readonly addresses = new Map<unknown, Address>();
  /** Whether the packages' exports are listed yet, which takes time and is seldom needed. */
  hasPackages = false;
  readonly patched = patchedMethods();

  constructor(readonly library: Record<string, unknown>) {
    const globals = membersOf(globalThis, false).filter(([name]) => isStandardGlobal(name) && !/^global/.test(name));
    const builtIn = (value: unknown, [name]: string[]): boolean =>
      typeof value !== 'function' || !isLanguageGlobal(name) || isNative(value);
    this.add({ loader: 'global', path: [] }, Object.fromEntries(globals), 3, builtIn);
    this.add({ loader: 'library', path: [] }, library, 3);
    const { moduleLoadList = [] } = process as { moduleLoadList?: string[] };
    const modules = moduleLoadList.map((entry) => entry.replace('NativeModule ', 'node:')).filter(isBuiltin);
    for (const module of modules.filter((name) => !/^node:(module|process|worker_threads|_)/.test(name))) {
      this.add({ loader: 'require', module, path: [] }, require(module), 2);
    }
    this.addresses.set(process, { loader: 'global', path: ['process'] });
    this.addresses.set(process.env, { loader: 'global', path: ['process', 'env'] });
  }

  addressOf(value: unknown): Address | undefined {
    return this.addresses.get(value);
  }

  urlOf(scriptId: string | undefined): string {
    if (scriptId !== undefined && !scripts.has(scriptId)) scripts = loadedScripts();
    return scripts.get(scriptId ?? '')?.url ?? '';
  }

  isFromPackage(scriptId: string | undefined): boolean {
    return isInPackage(this.urlOf(scriptId));
  }

  /** Whether it is a function written in a cell or in one of the user's files. */
  isUsers(value: unknown): boolean {
    if (typeof value !== 'function' || types.isProxy(value) || isNative(value)) return false;
    const url = this.urlOf(internalsOf(value).scriptId);
    return !url.startsWith('node:') && !isOwn(url) && !isInPackage(url);
  }

  /** Modules are listed as they were loaded, so a package's entry comes before its inner files. */
  async listPackages(): Promise<void> {
    this.hasPackages = true;
    const keep = (value: unknown): boolean => !isPlainData(value);
    const urls = [...(scripts = loadedScripts()).values()]
      .filter(({ url, isModule }) => isModule && url.startsWith('file:') && isInPackage(url))
      .map(({ url }) => url);
    const patience = new AbortController();
    const late = delay(IMPORT_PATIENCE_MS, undefined, patience).catch(() => {});
    const modules = await Promise.all(urls.map((url) => Promise.race([import(url).catch(() => {}), late])));
    patience.abort();
    urls.forEach((module, i) => this.add({ loader: 'import', module, path: [] }, modules[i], 3, keep));
    for (const [module, loaded] of Object.entries(require.cache)) {
      if (isInPackage(module)) this.add({ loader: 'require', module, path: [] }, loaded?.exports, 3, keep);
    }
  }

  /** Level by level, so that each value gets its shortest path. */
  private add(start: Address, root: unknown, depth: number, keep?: (value: unknown, path: string[]) => boolean): void {
    const queue: [unknown, string[]][] = [[root, []]];
    for (const [value, path] of queue) {
      const hasIdentity = isObject(value) || typeof value === 'symbol';
      if (!hasIdentity || value === globalThis || this.addresses.has(value) || keep?.(value, path) === false) continue;
      this.addresses.set(value, { ...start, path });
      if (!isObject(value) || path.length >= depth) continue;
      // The bundler makes the library's namespaces into plain objects of getters.
      const isModule = passesOn(value) || (start.loader === 'library' && path.length === 1);
      for (const [key, member] of membersOf(value, isModule)) queue.push([member, [...path, key]]);
    }
  }
}

/** In a list, so that an export with a `then` is not awaited. */
export async function findExport({ loader, module = '', path }: Address, library: object): Promise<[unknown]> {
  const roots = {
    global: () => globalThis,
    library: () => library,
    require: (): unknown => require(module),
    import: (): unknown => import(module),
  };
  let value = await roots[loader]();
  for (const key of path) value = (value as Record<string, unknown> | undefined)?.[key];
  return [value];
}

export const isPackageAddress = ({ module }: Address): boolean => module !== undefined && !isBuiltin(module);

/** The package's name and version, and the file within it: the same on every machine. */
export function packageOf({ module = '' }: Address): { name: string; version?: string; file: string } {
  const place = (module.startsWith('file:') ? fileURLToPath(module) : module).replaceAll('\\', '/');
  const [, folder, name = module, file = ''] = /^(.*\/node_modules\/((?:@[^/]+\/)?[^/]+))\/(.*)$/.exec(place) ?? [];
  const manifest = `${folder}/package.json`;
  const { version } = (existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')) : {}) as { version?: string };
  return { name, version, file };
}

const simpleOnes = (entries: [string, unknown][]): Record<string, Ref> =>
  Object.fromEntries(entries.filter(([, value]) => /^(string|number|boolean)$/.test(typeof value))) as Record<
    string,
    Ref
  >;

function variablesOf(fn: unknown): [string, unknown][] {
  if (typeof fn !== 'function' || types.isProxy(fn) || isNative(fn)) return [];
  const scopes = internalsOf(fn).scopes.filter(({ description }) => !/^(Global|Script)/.test(description));
  try {
    const { free } = readSource(Function.prototype.toString.call(fn));
    return free.map(({ name }) => [name, scopes.find(({ object }) => Object.hasOwn(object, name))?.object[name]]);
  } catch {
    return [];
  }
}

export function settingsOf(value: unknown): Settings {
  const members = isObject(value) && !isNamespace(value) ? membersOf(value, false) : [];
  const listed = members.filter(([key]) => Object.prototype.propertyIsEnumerable.call(value, key));
  return { properties: simpleOnes(listed), variables: simpleOnes(variablesOf(value)) };
}
