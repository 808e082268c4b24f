// tslab's converter, set up to find the library, modern packages and Node's types from any folder.
import type * as TypeScript from '@tslab/typescript-for-tslab';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { workerData } from 'piscina';
import type * as Tslab from 'tslab/dist/converter.js';
import { packagePath } from '../../../lib/core/package.js';
import { parse, ts } from './typescript.js';

const require = createRequire(import.meta.url);
const notebookFolder = workerData as string;
const LIBRARY_TYPES = packagePath('dist/lib/index.d.ts');
const LENT_PACKAGES = ['graphology', 'graphology-types', 'mathjs'];

const forCompiler = (file: string): string => file.replaceAll('\\', '/');

function packageFolder(name: string, from: NodeJS.Require): string | undefined {
  return from.resolve
    .paths(name)
    ?.map((modules) => path.join(modules, name))
    .find((folder) => existsSync(folder));
}

function compilerOptions(tslabs: TypeScript.CompilerOptions): TypeScript.CompilerOptions {
  const fromNotebook = createRequire(path.join(notebookFolder, 'cell.js'));
  const lent = LENT_PACKAGES.filter((name) => !packageFolder(name, fromNotebook));
  return {
    ...tslabs,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowImportingTsExtensions: true,
    checkJs: false,
    types: ['node'],
    typeRoots: [forCompiler(path.dirname(packageFolder('@types/node', require) ?? ''))],
    baseUrl: undefined,
    pathsBasePath: forCompiler(notebookFolder),
    paths: {
      ...Object.fromEntries(lent.map((name) => [name, [forCompiler(packageFolder(name, require) ?? name)]])),
      patrolab: [forCompiler(LIBRARY_TYPES)],
      // Lets a variable's declaration name any type of the library.
      'patrolab/*': [forCompiler(packagePath('*'))],
    },
  };
}

/** tslab takes no compiler options, so it is handed a compiler that adds ours. */
function loadTslab(): typeof Tslab {
  const createHost = ts.createWatchCompilerHost as (...args: unknown[]) => unknown;
  const createWatchCompilerHost = (roots: string[], options: TypeScript.CompilerOptions, ...rest: unknown[]): unknown =>
    createHost([...roots, forCompiler(packagePath('kernel/assets/cell.d.ts'))], compilerOptions(options), ...rest);
  const compiler = require.cache[require.resolve('@tslab/typescript-for-tslab')] as NodeJS.Module;
  compiler.exports = Object.create(ts, {
    __esModule: { value: true },
    createWatchCompilerHost: { value: createWatchCompilerHost },
  }) as unknown;
  return require('tslab/dist/converter.js') as typeof Tslab;
}

const isInstalled = (file: string): boolean =>
  file.includes('/node_modules/') || file.startsWith(forCompiler(packagePath('dist')));
const modifiedAt = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.mtimeMs;

// The compiler's own watchers would fire between requests, which tslab does not survive. We look before each instead.
const userFiles = new Map<string, number | undefined>();
ts.sys.watchDirectory = () => ({ close() {} });
ts.sys.watchFile = (file) => {
  if (!isInstalled(file)) userFiles.set(file, modifiedAt(file));
  return { close() {} };
};

ts.sys.getCurrentDirectory = () => notebookFolder;

// Reading types is most of the start-up. So doc comments and Node's less usual modules wait until they are asked for.
const UNUSUAL_MODULES =
  /^\/\/\/ <reference path="[./]*(assert|async_hooks|cluster|constants|dgram|diagnostics_channel|dns|domain|https?|http2|inspector|punycode|querystring|readline|repl|sea|test|tls|trace_events|v8|vm|wasi|zlib)[./].*/gm;
const DOC_COMMENTS = /^[ \t]*\/\*\*[^]*?\*\//gm;
let readsEverything = false;
const readFile = ts.sys.readFile.bind(ts.sys);
ts.sys.readFile = (file, encoding) => {
  const text = readFile(file, encoding);
  if (readsEverything || !file.endsWith('.d.ts') || !isInstalled(file)) return text;
  const bare = text?.replace(DOC_COMMENTS, '');
  return file.includes('/@types/node/') ? bare?.replace(UNUSUAL_MODULES, '') : bare;
};

const tslab = loadTslab();
let converter: Tslab.Converter | undefined;

export const isCompleteCode: typeof Tslab.isCompleteCode = tslab.isCompleteCode;

/** Forgets all that the compiler has read, failed look-ups included. */
export function resetConverter(): void {
  converter?.close();
  converter = undefined;
  userFiles.clear();
}

/** Makes the converter read all types, with their comments. False if it already does. */
export function readEverything(): boolean {
  if (readsEverything) return false;
  resetConverter();
  return (readsEverything = true);
}

/** A converter that is up to date with the user's files. */
export function currentConverter(): Tslab.Converter {
  if ([...userFiles].some(([file, time]) => modifiedAt(file) !== time)) resetConverter();
  return (converter ??= tslab.createConverter());
}

/** All that the library exports, types too. */
export function libraryNames(): string[] {
  return parse(readFileSync(LIBRARY_TYPES, 'utf8'))
    .statements.filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => {
      if (!exportClause) return [];
      return ts.isNamespaceExport(exportClause) ? [exportClause.name] : exportClause.elements.map(({ name }) => name);
    })
    .map(({ text }) => text);
}
