// Joins a function's source with the present values of the outer names in it.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../../../core/errors.js';
import type { AmbientUse } from './ambient.js';
import { type Exports, isNamespace, isStandardGlobal } from './exports.js';
import type { Internals } from './inspector.js';
import { CELL_RUNTIME, type Extract, type FreeName, Immovable, type Source } from './source.js';

type Fields = Record<string, unknown>;
type Binding = [name: string, value: unknown];

/** What a function needs from outside itself. */
export interface Closure {
  early: Binding[];
  variables: Binding[];
  written: string[];
  used: [name: string, entry: string][];
  globals: Binding[];
}

export interface Surroundings {
  exports: Exports;
  ambient: AmbientUse;
  uses: Fields;
  /** The task's names are overridden by `uses` wherever they are declared; those of a listed function, at the top level. */
  role: 'task' | 'listed' | 'other';
}

/** The kernel gives a variable a suffix if it would hide a global. */
export const nameInCell = (name: string): string => name.replace(/(\$_)+$/, '');

function lookUp({ scopes }: Internals, name: string): { value: unknown; scope: string } | undefined {
  const found = scopes.find(({ description, object }) => description !== 'Global' && Object.hasOwn(object, name));
  if (found) return { value: found.object[name], scope: found.description };
  return name in globalThis ? { value: (globalThis as Fields)[name], scope: 'Global' } : undefined;
}

/** A module may hold much that the function never touches. */
function narrowed(value: unknown, { members }: FreeName): unknown {
  if (!members || !isNamespace(value)) return value;
  return Object.fromEntries(members.map((member) => [member, value[member]]));
}

/** Whether a worker has its like. A `fetch` that the user has replaced goes as any other function does. */
const isInEveryThread = (name: string, exports: Exports): boolean =>
  isStandardGlobal(name) && !exports.isUsers(Object.getOwnPropertyDescriptor(globalThis, name)?.value);

function globalsRead({ name, members }: FreeName, exports: Exports): Binding[] {
  if (!members) throw new Immovable(`uses ${name} as a whole; name the variables that it needs`);
  const own = members.filter(
    (member) => member !== CELL_RUNTIME && !isInEveryThread(member, exports) && member in globalThis,
  );
  return own.map((member) => [member, (globalThis as Fields)[member]]);
}

/** Which class a member is read from shows only as the function runs, so its name decides. */
function checkPatches({ text }: Source, { patched }: Exports): void {
  if (patched.length === 0) return;
  const members = new Set(text.match(/(?<=(?<!\.)\.\s*)[\w$]+/g));
  for (const [owner, key] of patched) {
    // A function that patches the class itself does so in the worker too.
    if (!members.has(key) || text.includes(`${owner}.prototype`)) continue;
    throw new Immovable(
      `may use ${owner}.prototype.${key}, which was set here but would not be in a worker; make that a function`,
    );
  }
}

async function load({ how, specifier }: Extract & { kind: 'load' }, internals: Internals): Promise<unknown> {
  if (how === 'import' && !isBuiltin(specifier)) {
    throw new Immovable(`imports '${specifier}' as it runs; import that at the top of its file`);
  }
  try {
    if (how === 'import') return await import(specifier);
    const loader = lookUp(internals, how === 'cell' ? CELL_RUNTIME : 'require')?.value;
    if (how === 'require') return (loader as (specifier: string) => unknown)(specifier);
    return await (loader as { import(specifier: string): Promise<unknown> }).import(specifier);
  } catch (error) {
    throw new Immovable(`loads '${specifier}', which fails: ${messageOf(error).split('\n')[0]}`);
  }
}

function metaOf(url: string): Fields {
  if (!url.startsWith('file:')) throw new Immovable('uses import.meta, but its file is not known');
  const filename = fileURLToPath(url);
  return { url: url.replace(/\?.*/, ''), filename, dirname: path.dirname(filename) };
}

export async function closureOf(
  fn: object,
  source: Source,
  internals: Internals,
  around: Surroundings,
): Promise<Closure> {
  const { exports, ambient, uses, role } = around;
  const closure: Closure = { early: [], variables: [], written: [], used: [], globals: [] };
  checkPatches(source, exports);
  ambient.noteSource(source);
  for (const free of source.free) {
    const { name } = free;
    const found = lookUp(internals, name);
    const entry = nameInCell(name);
    const isTop = !found || /^(Global|Script|Module)$/.test(found.scope);
    const overrides = role === 'task' || (role === 'listed' && isTop) || !found;
    if (Object.hasOwn(uses, entry) && (overrides || (isTop && Object.is(found.value, uses[entry])))) {
      closure.used.push([name, entry]);
    } else if (name === CELL_RUNTIME) {
      closure.variables.push([name, { meta: (found?.value as Fields | undefined)?.meta }]);
    } else if (found?.scope === 'Global' && isInEveryThread(name, exports)) {
      if (found.value === globalThis) closure.globals.push(...globalsRead(free, exports));
      ambient.noteName(found.value, free, role === 'task');
    } else if (found) {
      closure.variables.push([name, narrowed(found.value, free)]);
      ambient.noteName(found.value, free, role === 'task');
      if (free.written) closure.written.push(name);
    } else if (Object.hasOwn(exports.library, name)) closure.variables.push([name, exports.library[name]]);
  }
  for (const extract of source.extracts) {
    const { name } = extract;
    if (extract.kind === 'load') closure.variables.push([name, await load(extract, internals)]);
    else if (extract.kind === 'meta') closure.variables.push([name, metaOf(exports.urlOf(internals.scriptId))]);
    else if (extract.kind === 'parent') {
      const parent: unknown = Object.getPrototypeOf(fn);
      closure.early.push([name, parent === Function.prototype ? null : parent]);
    } else {
      const [first, ...rest] = extract.path;
      const key = rest.reduce((value, member) => (value as Fields)?.[member], lookUp(internals, first)?.value);
      if (!/^(string|number|symbol)$/.test(typeof key)) throw new Immovable('has a member whose name is computed');
      closure.early.push([name, key]);
    }
  }
  return closure;
}
