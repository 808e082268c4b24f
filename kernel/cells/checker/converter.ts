// tslab's converter, set up to find the library, the project's files and Node's types from any folder.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { workerData } from 'piscina';
import type * as Tslab from 'tslab/dist/converter.js';
import type * as TypeScript from 'typescript';
import { packagePath } from '../../../lib/core/package.js';
import { versionOf } from '../imports/shared.js';
import { isInstalled, openDisk } from './files.js';
import { EVERYDAY_FILES, WITH_ALL_OF_NODE } from './node-types.js';
import { type Project, readProject } from './project.js';
import { createConverter } from './tslab.js';
import { forCompiler, parse, ts } from './typescript.js';

type Options = TypeScript.CompilerOptions;
type Examine = (program: TypeScript.Program, cell: TypeScript.SourceFile) => void;

export interface Conversion {
  options: Options;
  /** Texts to take in place of those of the user's files. */
  overlay?: Map<string, string>;
  examine?: Examine;
}

export const notebookFolder = workerData as string;

const require = createRequire(import.meta.url);
const LIBRARY_TYPES = packagePath('dist/lib/index.d.ts');
const LENT_PACKAGES = ['graphology', 'graphology-types', 'mathjs'];
/** What this Node can do. `using` is compiled away. */
const LIBRARIES = [
  ...(parseInt(process.versions.node) >= 22
    ? ['es2024', 'esnext.array', 'esnext.collection', 'esnext.iterator']
    : ['es2023']),
  'esnext.disposable',
  'esnext.decorators',
];

function packageFolder(name: string, from: NodeJS.Require): string | undefined {
  return from.resolve
    .paths(name)
    ?.map((modules) => path.join(modules, name))
    .find((folder) => existsSync(folder));
}

const NODE_TYPES = forCompiler(realpathSync(packageFolder('@types/node', require) ?? '.'));
const everydayTypes = EVERYDAY_FILES.map((name) => `${NODE_TYPES}/${name}.d.ts`);

function baseOptions({ language }: Project): Options {
  const fromNotebook = createRequire(path.join(notebookFolder, 'cell.js'));
  const lent = LENT_PACKAGES.filter((name) => !packageFolder(name, fromNotebook));
  return {
    ...language,
    lib: LIBRARIES.map((name) => `lib.${name}.d.ts`),
    libReplacement: false,
    moduleDetection: ts.ModuleDetectionKind.Force,
    // Modules are strict anyway. Said here, `strict` can be switched without reading the files again.
    alwaysStrict: true,
    declaration: true,
    emitDeclarationOnly: true,
    newLine: ts.NewLineKind.LineFeed,
    skipLibCheck: true,
    types: [],
    typeRoots: [path.posix.dirname(NODE_TYPES)],
    paths: {
      ...Object.fromEntries(lent.map((name) => [name, [forCompiler(packageFolder(name, require) ?? name)]])),
      ...language.paths,
      patrolab: [forCompiler(LIBRARY_TYPES)],
      // Lets a variable's declaration name any type of the library.
      'patrolab/*': [forCompiler(packagePath('*'))],
    },
  };
}

/** All that the compiler has read. */
interface Reading {
  project: Project;
  isStale: () => boolean;
  service: TypeScript.LanguageService;
}

/** The request in hand. */
let request: Conversion & { isUnnamed?: boolean } = { options: {} };
let cellFiles = new Map<string, string>();
let version = 0;
let hasComments = false;
let reading: Reading | undefined;

const inMemory = (file: string): string | undefined => cellFiles.get(file) ?? request.overlay?.get(file);

function startReading(): Reading {
  const project = readProject(notebookFolder);
  const options = baseOptions(project);
  const disk = openDisk(hasComments);
  const configuration = (): string =>
    [ts.findConfigFile(forCompiler(notebookFolder), existsSync), ...project.files.map(versionOf)].join();
  const configured = configuration();
  const host: TypeScript.LanguageServiceHost = {
    ...disk,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCurrentDirectory: () => forCompiler(notebookFolder),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getCompilationSettings: () => ({ ...options, ...request.options }),
    getProjectVersion: () => String(version),
    getScriptFileNames: () => [...cellFiles.keys(), ...everydayTypes],
    getScriptVersion: (file) =>
      inMemory(file) !== undefined ? String(version) : isInstalled(file) ? '' : versionOf(file),
    getScriptSnapshot(file) {
      const text = inMemory(file) ?? disk.readFile(file);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
  };
  // A file that one request does without stays parsed for the next.
  const service = ts.createLanguageService(host, {
    ...ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames),
    releaseDocumentWithKey() {},
  });
  return { project, service, isStale: () => configuration() !== configured };
}

const currentReading = (): Reading => (reading ??= startReading());

const converter = createConverter({
  folder: notebookFolder,
  service: () => currentReading().service,
  update(files) {
    cellFiles = files;
    version++;
  },
  examine: (program, cell) => request.examine?.(program, cell),
  onUnnamedType: () => void (request.isUnnamed = true),
});

/** Forgets all that the compiler has read, failed look-ups included. */
export function readAgain(): void {
  reading = undefined;
}

/** Makes the compiler read installed types with their doc comments. False if it does so already. */
export function readComments(): boolean {
  if (hasComments) return false;
  hasComments = true;
  readAgain();
  return true;
}

/** The project as it is on disk now. */
export function currentProject(): Project {
  if (reading?.isStale()) reading = undefined;
  return currentReading().project;
}

/** The converter, for completion and help. */
export function plainConverter(): Tslab.Converter {
  currentProject();
  request = { options: WITH_ALL_OF_NODE };
  return converter;
}

/** The declarations of all cells up to this one, or undefined if a type of this one cannot be written down. */
export function convert(declarations: string, source: string, conversion: Conversion): string | undefined {
  request = { ...conversion };
  const { declOutput } = converter.convert(declarations, source);
  return request.isUnnamed ? undefined : declOutput;
}

let exported: string[] | undefined;

/** All that the library exports, types too. */
export function libraryNames(): string[] {
  return (exported ??= parse(readFileSync(LIBRARY_TYPES, 'utf8'))
    .statements.filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => {
      if (!exportClause) return [];
      return ts.isNamespaceExport(exportClause) ? [exportClause.name] : exportClause.elements.map(({ name }) => name);
    })
    .map(({ text }) => text));
}
