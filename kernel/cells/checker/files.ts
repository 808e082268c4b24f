// The disk as the compiler sees it. What is installed is read once, and the user's files whenever they have changed.
import type * as TypeScript from 'typescript';
import { packagePath } from '../../../lib/core/package.js';
import { forCompiler, ts } from './typescript.js';

// Reading types is most of the start-up, so their doc comments wait until help is asked for.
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

export function openDisk(hasComments: boolean): Disk {
  return {
    readFile: onceIfInstalled((file) => {
      const text = ts.sys.readFile(file);
      return hasComments || !file.endsWith('.d.ts') || !isInstalled(file) ? text : text?.replace(DOC_COMMENTS, '');
    }),
    fileExists: onceIfInstalled((file) => ts.sys.fileExists(file)),
    directoryExists: onceIfInstalled((folder) => ts.sys.directoryExists(folder)),
    realpath: onceIfInstalled((file) => ts.sys.realpath?.(file) ?? file),
    readDirectory: (...args) => ts.sys.readDirectory(...args),
    getDirectories: (folder) => ts.sys.getDirectories(folder),
  };
}
