import type { ConvertResult, Diagnostic } from 'tslab/dist/converter.js';
import { compile, type Script } from './compile.js';
import { currentConverter, libraryNames, readEverything, resetConverter } from './converter.js';
import { addNames, declaredNames, type Names } from './names.js';
import { parse, saveCompilerCode, ts } from './typescript.js';

/** What the earlier cells declared. */
export interface Scope {
  declarations: string;
  hasLibrary: boolean;
  names: Names;
}

/** A request about one cell; `scope` is undefined before the first. */
export interface CellRequest {
  source: string;
  scope: Scope | undefined;
}

export type Checked = { script: Script; scope: Scope } | { diagnostics: Diagnostic[] };

const CANNOT_FIND_MODULE = 2307;

/** The library's types take a while to read, so they come in when a cell first needs one of its names. */
export function declarationsOf(
  scope: Scope | undefined,
  needs: (name: string) => boolean = () => true,
): Pick<Scope, 'declarations' | 'hasLibrary'> {
  const names = scope?.hasLibrary ? [] : libraryNames();
  const declarations = scope?.declarations ?? '';
  if (!names.some(needs)) return { declarations, hasLibrary: scope?.hasLibrary ?? false };
  return { declarations: `import { ${names.join(', ')} } from 'patrolab';\n${declarations}`, hasLibrary: true };
}

/** The code is right, but a variable's type cannot be written down for the next cell. */
function isAboutNaming({ code }: Diagnostic): boolean {
  return code === 2742 || code === 2527 || code === 7056 || (code >= 4000 && code <= 4099);
}

/** Reads `{ a: 1 }` as a value, as Node's REPL does, and blanks out `export`, which means nothing in a cell. */
function normalize(source: string): string {
  const { statements } = parse(source);
  if (statements.length === 1 && ts.isBlock(statements[0]) && /^\s*\{/.test(source)) {
    const wrapped = `(${source.replace(/;\s*$/, '')}\n)`;
    if ((parse(wrapped) as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length === 0) return wrapped;
  }
  return statements
    .flatMap((statement) => (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [])
    .filter(({ kind }) => kind === ts.SyntaxKind.ExportKeyword || kind === ts.SyntaxKind.DefaultKeyword)
    .reduce((text, word) => text.slice(0, word.getStart()).padEnd(word.end) + text.slice(word.end), source);
}

function convert(declarations: string, source: string, names: string[]): ConvertResult {
  let result = currentConverter().convert(declarations, source);
  if (result.diagnostics.some(({ code }) => code === CANNOT_FIND_MODULE)) {
    // The module may be an unusual one, or have been written or installed since the compiler last looked.
    if (!readEverything()) resetConverter();
    result = currentConverter().convert(declarations, source);
  }
  if (result.diagnostics.length === 0 || !result.diagnostics.every(isAboutNaming)) return result;
  return currentConverter().convert(declarations, names.map((name) => `let ${name}: any;`).join(''));
}

/** Type-checks a cell against the earlier ones and, if it passes, compiles it. */
export function check(request: CellRequest): Checked {
  const source = normalize(request.source);
  const cell = parse(source);
  const { declarations, hasLibrary } = declarationsOf(request.scope, (name) => source.includes(name));
  const { diagnostics, declOutput = '' } = convert(declarations, source, [...declaredNames(cell).keys()]);
  if (diagnostics.length > 0) return { diagnostics };
  const names = addNames(request.scope?.names, cell);
  const script = compile(source, names);
  saveCompilerCode();
  return { script, scope: { declarations: declOutput, hasLibrary, names } };
}
