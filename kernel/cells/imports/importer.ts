// Imports as a cell does. It needs nothing of the evaluator, so any thread can have one.
import { createRequire, isBuiltin, register } from 'node:module';
import path from 'node:path';
import { cellRequest, LIBRARY_URL, type HookData, isUserFile, versionOf } from './shared.js';

export type Module = Record<string, unknown>;

export interface Importer {
  /** Every `import` of a cell, as a statement or a call, comes here. */
  import: (specifier: string) => Promise<Module>;
  require: NodeJS.Require;
}

const interoperable = new WeakMap<Module, Module>();

/** Gives a CommonJS package the named and default exports that its types promise. */
function withInterop(module: Module): Module {
  const inner = module.default as Module;
  if (Object(inner) !== inner) return module;
  if (!interoperable.has(module))
    interoperable.set(module, inner.__esModule ? { ...module, ...inner } : { ...inner, ...module });
  return interoperable.get(module) as Module;
}

/** Call it once in a thread, with the notebook's folder. */
export function createImporter(folder: string): Importer {
  const require = createRequire(path.join(folder, 'cell.js'));
  let hooksAreOn = false;

  // The hooks do not see what `require` loads, so the user's files in its cache are watched here.
  const required = new Map<string, string>();
  let generation = 0;
  const noteRequired = (): void => {
    for (const file of Object.keys(require.cache)) {
      if (isUserFile(file) && !required.has(file)) required.set(file, versionOf(file));
    }
  };
  const forgetIfChanged = (): void => {
    noteRequired();
    if ([...required].every(([file, version]) => versionOf(file) === version)) return;
    for (const file of required.keys()) delete require.cache[file];
    required.clear();
    generation++;
  };

  return {
    async import(specifier) {
      if (specifier === 'patrolab') return import(LIBRARY_URL) as Promise<Module>;
      if (isBuiltin(specifier)) return import(specifier) as Promise<Module>;
      if (!hooksAreOn) {
        // Hooks cost a thread and slow every import, so they wait until a notebook needs them.
        hooksAreOn = true;
        process.setSourceMapsEnabled(true);
        register<HookData>('./hooks.js', import.meta.url, { data: { folder } });
      }
      forgetIfChanged();
      try {
        return withInterop((await import(cellRequest(String(specifier), generation))) as Module);
      } finally {
        noteRequired();
      }
    },
    require: Object.assign((specifier: string): unknown => {
      forgetIfChanged();
      try {
        return require(specifier);
      } finally {
        noteRequired();
      }
    }, require),
  };
}
