import { isBuiltin, register } from 'node:module';

/** Marks a specifier as written in a cell, for the hooks. */
export const CELL_SCHEME = 'patrolab-cell:';
export const LIBRARY_URL: string = new URL('../../../bundle/index.js', import.meta.url).href;

type Module = Record<string, unknown>;

let hooksAreOn = false;

/** Gives a CommonJS package the named and default exports that its types promise. */
function withInterop(module: Module): Module {
  const inner = module.default;
  if (Object(inner) !== inner) return module;
  return (inner as Module).__esModule ? { ...module, ...(inner as Module) } : { ...(inner as Module), ...module };
}

export async function importFromCell(specifier: string): Promise<Module> {
  if (specifier === 'patrolab') return import(LIBRARY_URL) as Promise<Module>;
  if (isBuiltin(specifier)) return import(specifier) as Promise<Module>;
  if (!hooksAreOn) {
    // Hooks cost a thread and slow every import, so they wait until a notebook needs them.
    hooksAreOn = true;
    process.setSourceMapsEnabled(true);
    register('./hooks.js', import.meta.url);
  }
  return withInterop((await import(CELL_SCHEME + specifier)) as Module);
}
