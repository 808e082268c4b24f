// Node 20 keeps no compiled code between runs, and compiling the compiler is a third of the kernel's start-up.
import { isAscii } from 'node:buffer';
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';
import writeFileAtomic from 'write-file-atomic';
import { userCachePath } from '../../../lib/core/package.js';

export interface CachedModule {
  exports: unknown;
  /** Stores the code compiled so far, unless it came from the cache. Best called after typical use. */
  saveCode: () => void;
}

function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

function asFunction(file: string): string {
  const head = '(function (exports, require, module, __filename, __dirname) {';
  const bytes = Buffer.concat([Buffer.from(head), readFileSync(file), Buffer.from('\n})')]);
  // Megabytes of Latin-1 need no decoding, and stay outside the heap.
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}

/** Like `require(file)`, for a large CommonJS file. V8 itself rejects a cache from another version of V8. */
export function requireWithCodeCache(file: string): CachedModule {
  const require = createRequire(file);
  const cacheFile = userCachePath(
    'code',
    `${path.basename(file)}-${statSync(file).size}-${process.version}-${process.arch}`,
  );
  const cachedData = readIfThere(cacheFile);
  const script = new Script(asFunction(file), { filename: file, cachedData });
  const module = Object.assign(new Module(file), { filename: file, loaded: true });
  (script.runInThisContext() as (...args: unknown[]) => void)(
    module.exports,
    require,
    module,
    file,
    path.dirname(file),
  );
  require.cache[file] = module;

  let isSaved = cachedData !== undefined && !script.cachedDataRejected;
  const saveCode = (): void => {
    if (isSaved) return;
    isSaved = true;
    try {
      mkdirSync(path.dirname(cacheFile), { recursive: true });
      writeFileAtomic.sync(cacheFile, script.createCachedData());
    } catch {
      // Without the cache, the next start is only slower.
    }
  };
  return { exports: module.exports as unknown, saveCode };
}
