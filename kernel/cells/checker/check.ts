import { compile, type Script } from './compile.js';
import { currentProject, libraryNames } from './converter.js';
import { magicHint, withoutTimeMagic, withShellCommand } from './magics.js';
import { addNames, type Names } from './names.js';
import { mayHideMissingTypes, WITH_ALL_OF_NODE } from './node-types.js';
import { type Problem, problemAt } from './problems.js';
import { parse, saveCompilerCode, syntaxErrors, ts } from './typescript.js';
import { type Declarations, judge, type Verdict } from './verdict.js';

/** What the earlier cells declared. */
export interface Scope {
  declarations: Declarations;
  hasLibrary: boolean;
  hasAllOfNode: boolean;
  names: Names;
  /** What has been said about the tsconfig.json already. */
  projectFaults: string[];
}

/** A request about one cell; `scope` is undefined before the first. */
export interface CellRequest {
  source: string;
  scope: Scope | undefined;
}

export type Checked =
  | { script: Script; scope: Scope; warnings: string[]; isTimed: boolean }
  | { errors: Problem[] }
  | { hint: string; line: number };

/** The library's types take a while to read, so they come in when a cell first needs one of its names. */
export function declarationsOf(
  scope: Scope | undefined,
  needs: (name: string) => boolean = () => true,
): Pick<Scope, 'declarations' | 'hasLibrary'> {
  const names = scope?.hasLibrary ? [] : libraryNames();
  const declarations = scope?.declarations ?? { loose: '' };
  if (!names.some(needs)) return { declarations, hasLibrary: scope?.hasLibrary ?? false };
  const library = `import { ${names.join(', ')} } from 'patrolab';\n`;
  const withLibrary = (text: string | undefined): string | undefined => (text === undefined ? text : library + text);
  const { loose, strict, wide } = declarations;
  return {
    declarations: { loose: library + loose, strict: withLibrary(strict), wide: withLibrary(wide) },
    hasLibrary: true,
  };
}

/** Reads `{ a: 1 }` as a value, as Node's REPL does, and blanks out `export`, which means nothing in a cell. */
function normalize(source: string): string {
  const { statements } = parse(source);
  if (statements.length === 1 && ts.isBlock(statements[0]) && /^\s*\{/.test(source)) {
    const wrapped = `(${source.replace(/;\s*$/, '')}\n)`;
    if (syntaxErrors(parse(wrapped)).length === 0) return wrapped;
  }
  return statements
    .flatMap((statement) => (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [])
    .filter(({ kind }) => kind === ts.SyntaxKind.ExportKeyword || kind === ts.SyntaxKind.DefaultKeyword)
    .reduce((text, word) => text.slice(0, word.getStart()).padEnd(word.end) + text.slice(word.end), source);
}

function describeWarning({ file, line, message }: Problem): string {
  return `${file ? `${file}, ` : ''}line ${line}: ${message.replace(/\s*\n\s*/g, ' ')}`;
}

function refuse(errors: Problem[], request: CellRequest): Checked {
  const source = withShellCommand(request.source, errors);
  if (source !== undefined) return checkCode({ ...request, source });
  const [{ file, text, line }] = errors;
  const hint = file ? undefined : magicHint(text);
  return hint ? { hint, line } : { errors };
}

/** All of Node's types come in, and stay, when a cell may need them. No fault is reported without them. */
function judgeWithNode(earlier: Declarations, { source, scope }: CellRequest): Verdict & Pick<Scope, 'hasAllOfNode'> {
  if (!scope?.hasAllOfNode && !mayHideMissingTypes(source)) {
    const verdict = judge(earlier, source, {});
    if (verdict.errors.length + verdict.warnings.length === 0) return { ...verdict, hasAllOfNode: false };
  }
  return { ...judge(earlier, source, WITH_ALL_OF_NODE), hasAllOfNode: true };
}

function checkCode({ source, scope }: CellRequest): Checked {
  const cell = parse(source);
  const faults = syntaxErrors(cell).map((error) => problemAt(error, source));
  if (faults.length > 0) return refuse(faults, { source, scope });
  const { declarations: earlier, hasLibrary } = declarationsOf(scope, (name) => source.includes(name));
  const { errors, warnings, declarations, legacyDecorators, hasAllOfNode } = judgeWithNode(earlier, { source, scope });
  if (errors.length > 0) return refuse(errors, { source, scope });
  const names = addNames(scope?.names, cell);
  const script = compile(source, names, legacyDecorators);
  saveCompilerCode();
  const projectFaults = currentProject().faults;
  return {
    script,
    scope: { declarations, hasLibrary, hasAllOfNode, names, projectFaults },
    warnings: [
      ...projectFaults.filter((fault) => !scope?.projectFaults.includes(fault)),
      ...warnings.map(describeWarning),
    ],
    isTimed: false,
  };
}

/** Type-checks a cell against the earlier ones and, if it passes, compiles it. */
export function check({ source, scope }: CellRequest): Checked {
  const untimed = withoutTimeMagic(source);
  const checked = checkCode({ source: normalize(untimed ?? source), scope });
  return 'script' in checked ? { ...checked, isTimed: untimed !== undefined } : checked;
}
