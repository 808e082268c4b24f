import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** The modules that were loaded before the load now under way. Left set by a load that an interrupt cut off. */
let loadedBefore: Set<string> | undefined;

/** Loads a package on first use. An interrupt leaves half-run modules in Node's cache, so these are dropped first. */
export function loadPackage<T>(name: string): T {
  if (loadedBefore) {
    for (const file of Object.keys(require.cache)) {
      if (!loadedBefore.has(file) && !file.endsWith('.node')) delete require.cache[file];
    }
  }
  loadedBefore = new Set(Object.keys(require.cache));
  try {
    return require(name) as T;
  } finally {
    loadedBefore = undefined;
  }
}

export function packageFile(name: string): string {
  return require.resolve(name);
}
