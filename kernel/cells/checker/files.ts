// The disk as the compiler sees it. What is installed is read once, and the user's files whenever they have changed.
import type * as TypeScript from 'typescript';
import { packagePath } from '../../../lib/core/package.js';
import { forCompiler, ts } from './typescript.js';

// Reading types is most of the start-up. So doc comments and Node's less usual modules wait until they are asked for.
const UNUSUAL_MODULES =
  /^\/\/\/ <reference path="[./]*(assert|async_hooks|cluster|constants|dgram|diagnostics_channel|dns|domain|https?|http2|inspector|punycode|querystring|readline|repl|sea|test|tls|trace_events|v8|vm|wasi|zlib)[./].*/gm;
const DOC_COMMENTS = /^[ \t]*\/\*\*[^]*?\*\//gm;

const BUILT = forCompiler(packagePath('dist/'));

export function isInstalled(file: string): boolean {
  return file.includes('/node_modules/') || file.startsWith(BUILT);
}

function onceIfInstalled<T>(look: (file: string) => T): (file: string) => T {
  const known = new Map<string, T>();
  return (file) => {
    if (!isInstalled(file)) return look(file);
    if (!known.has(file)) known.set(file, look(file));
    return known.get(file) as T;
  };
}

export type Disk = Pick<
  TypeScript.LanguageServiceHost,
  'readFile' | 'fileExists' | 'directoryExists' | 'realpath' | 'readDirectory' | 'getDirectories'
>;

export function openDisk(readsEverything: boolean): Disk {
  return {
    readFile: onceIfInstalled((file) => {
      const text = ts.sys.readFile(file);
      if (readsEverything || !file.endsWith('.d.ts') || !isInstalled(file)) return text;
      const bare = text?.replace(DOC_COMMENTS, '');
      return file.includes('/@types/node/') ? bare?.replace(UNUSUAL_MODULES, '') : bare;
    }),
    fileExists: onceIfInstalled((file) => ts.sys.fileExists(file)),
    directoryExists: onceIfInstalled((folder) => ts.sys.directoryExists(folder)),
    realpath: onceIfInstalled((file) => ts.sys.realpath?.(file) ?? file),
    readDirectory: (...args) => ts.sys.readDirectory(...args),
    getDirectories: (folder) => ts.sys.getDirectories(folder),
  };
}
