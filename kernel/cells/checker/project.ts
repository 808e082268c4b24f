// What cells and their imports take from the nearest tsconfig.json, whichever files it includes.
import path from 'node:path';
import type * as TypeScript from 'typescript';
import { forCompiler, ts } from './typescript.js';

type Options = TypeScript.CompilerOptions;

export interface Project {
  /** The checks that it turns on or off. Empty if it turns none on. */
  strictness: Options;
  /** How imports are found and decorators are compiled. */
  language: Options;
  /** The files that were read, to be watched for changes. */
  files: string[];
  /** Why the tsconfig.json, or a part of it, was passed over. */
  faults: string[];
}

/** Not `noUnusedLocals`: a later cell may use them. */
const STRICTNESS = [
  'strict',
  'strictNullChecks',
  'strictFunctionTypes',
  'strictBindCallApply',
  'strictPropertyInitialization',
  'strictBuiltinIteratorReturn',
  'noImplicitAny',
  'noImplicitThis',
  'noImplicitReturns',
  'noImplicitOverride',
  'noUncheckedIndexedAccess',
  'noPropertyAccessFromIndexSignature',
  'noUnusedParameters',
  'useUnknownInCatchVariables',
  'exactOptionalPropertyTypes',
  'checkJs',
];

/** The file lists no sources, or has an option of another version of the compiler. */
const HARMLESS = new Set([18002, 18003, 5023, 5025, 6046]);

function parseConfig(file: string, files: string[]): Pick<TypeScript.ParsedCommandLine, 'options' | 'errors'> {
  const errors: TypeScript.Diagnostic[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, {
    ...ts.sys,
    readDirectory: () => [],
    readFile(name) {
      files.push(name);
      return ts.sys.readFile(name);
    },
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  return parsed ? { ...parsed, errors: [...ts.getConfigFileParsingDiagnostics(parsed)] } : { options: {}, errors };
}

export function readProject(folder: string): Project {
  const file = ts.findConfigFile(forCompiler(folder), (name) => ts.sys.fileExists(name));
  const files: string[] = [];
  const { options, errors } = file ? parseConfig(file, files) : { options: {} as Options, errors: [] };
  const checks = STRICTNESS.filter((name) => name in options).map((name) => [name, options[name]] as const);
  const base = options.baseUrl ?? (options.pathsBasePath as string | undefined) ?? folder;
  const paths = Object.entries(options.paths ?? {})
    .filter(([, targets]) => Array.isArray(targets))
    .map(([name, targets]) => [name, targets.map((to) => forCompiler(path.resolve(base, String(to))))] as const);
  return {
    strictness: checks.some(([, isOn]) => isOn) ? Object.fromEntries(checks) : {},
    language: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      allowJs: true,
      allowImportingTsExtensions: true,
      baseUrl: options.baseUrl,
      paths: Object.fromEntries(paths),
      pathsBasePath: forCompiler(folder),
      experimentalDecorators: options.experimentalDecorators,
    },
    files,
    faults: errors
      .filter(({ code }) => !HARMLESS.has(code))
      .map(
        ({ messageText }) =>
          `${path.relative(folder, file ?? '')}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
      ),
  };
}
