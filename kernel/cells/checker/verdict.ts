// Which problems stop a cell. Neither of the compiler's modes accepts all that the other does: only the loose one takes
// untyped parameters, and only the strict one narrows a union by a boolean field. So an error is what both refuse.
// What only the project's own strictness refuses is a warning.
import type * as TypeScript from 'typescript';
import { convert, currentProject, readAgain } from './converter.js';
import { declaredNames } from './names.js';
import { findProblems, hasLegacyDecorators, type Problem } from './problems.js';
import { parse, ts } from './typescript.js';

type Options = TypeScript.CompilerOptions;

/** The earlier cells' declarations. The modes infer different types, so a strict project has its own. */
export interface Declarations {
  loose: string;
  strict?: string;
}

export interface Verdict {
  errors: Problem[];
  warnings: Problem[];
  declarations: Declarations;
  legacyDecorators: boolean;
}

interface Opinion {
  problems: Problem[];
  declarations: string;
  legacyDecorators: boolean;
}

const CANNOT_FIND_MODULE = new Set([2307, 2792]);
/** Checks newer than TypeScript 5.0, of `instanceof`, `super`, generic indexing and conditions that never vary. */
const NEWER_CHECKS = new Set([2848, 2855, 2862, 2869, 2870, 2871, 2872, 2873, 2881]);
const isAboutRegExp = (code: number): boolean => code >= 1499 && code <= 1538;
const isImplicitAny = ({ code }: Problem): boolean => code >= 7000 && code < 7100;
/** Since 5.7 a typed array's type tells what kind of buffer it has. */
const BUFFER_KIND =
  /'(ArrayBufferLike|SharedArrayBuffer|NonSharedBuffer|(\w+Array|Buffer|DataView)(<\w*ArrayBuffer\w*>)?)' is (not assignable to (parameter of )?|missing the following properties from )type 'ArrayBuffer'/;

/** Notebooks of patrolab 0.1.0 ran in spite of these. It had TypeScript 5.0, and checked no .mts or .cts file. */
function wasAccepted({ code, message, file = '' }: Problem): boolean {
  return (
    NEWER_CHECKS.has(code) ||
    isAboutRegExp(code) ||
    BUFFER_KIND.test(message) ||
    (/\.[cm]ts$/.test(file) && code >= 2000)
  );
}

/** The modes may word one fault differently, so it is known by its place. */
function confirms(problem: Problem, doubt: Problem): boolean {
  const overlaps =
    problem.file === doubt.file &&
    problem.line === doubt.line &&
    problem.start <= doubt.end &&
    doubt.start <= problem.end;
  return overlaps && (problem.code === doubt.code || !isImplicitAny(problem));
}

/** tslab forgets the namespaces of earlier cells, `declare global` among them. */
function keptNamespaces(earlier: string, source: string): string {
  if (!/^declare (namespace|global) /m.test(earlier)) return '';
  const namespacesIn = (text: string): TypeScript.ModuleDeclaration[] =>
    parse(text).statements.filter(ts.isModuleDeclaration);
  const own = namespacesIn(source).filter(({ flags }) => !(flags & ts.NodeFlags.GlobalAugmentation));
  const replaced = new Set([...declaredNames(parse(source)).keys(), ...own.map(({ name }) => name.text)]);
  const kept = namespacesIn(earlier).filter(({ name }) => !replaced.has(name.text));
  return [...new Set(kept.map((node) => `${node.getText()}\n`))].join('');
}

function opinion(earlier: string, source: string, options: Options): Opinion {
  const found = { problems: [] as Problem[], legacyDecorators: false };
  const declarations = convert(earlier, source, options, (program, cell) => {
    found.problems = findProblems(program, cell, source);
    found.legacyDecorators = program.getCompilerOptions().experimentalDecorators ?? hasLegacyDecorators(program, cell);
  });
  // The code may be right although a variable's type cannot be written down for the next cell.
  const untyped = (): string => [...declaredNames(parse(source)).keys()].map((name) => `let ${name}: any;`).join('');
  const written = declarations ?? convert(earlier, untyped(), options) ?? earlier;
  return { ...found, declarations: written + keptNamespaces(earlier, source) };
}

export function judge(earlier: Declarations, source: string, types: Options): Verdict {
  const { strictness, language } = currentProject();
  let loose = opinion(earlier.loose, source, types);
  if (loose.problems.some(({ code }) => CANNOT_FIND_MODULE.has(code))) {
    // The module may have been written or installed since the compiler last looked.
    readAgain();
    loose = opinion(earlier.loose, source, types);
  }
  const { legacyDecorators } = loose;
  const shared: Options = legacyDecorators ? { ...types, experimentalDecorators: true } : types;
  if (legacyDecorators && !language.experimentalDecorators) loose = opinion(earlier.loose, source, shared);

  const isStrict = Object.keys(strictness).length > 0;
  const own = isStrict ? opinion(earlier.strict ?? earlier.loose, source, { ...shared, ...strictness }) : undefined;
  const doubts = loose.problems.filter((problem) => !wasAccepted(problem));
  const second = doubts.length > 0 ? opinion(earlier.loose, source, { ...shared, strict: true }) : undefined;
  const isConfirmed = (doubt: Problem): boolean =>
    [second, own].every((other) => !other || other.problems.some((problem) => confirms(problem, doubt)));
  // A project that is strict in other ways may have the loose mode's false alarms too.
  const isFalseAlarm = (problem: Problem): boolean =>
    doubts.some((doubt) => doubt.code === problem.code && confirms(problem, doubt));
  const warnings = own
    ? own.problems.filter((problem) => !isFalseAlarm(problem))
    : (second ?? loose).problems.filter((problem) => !isImplicitAny(problem));
  return {
    errors: doubts.filter(isConfirmed),
    warnings,
    // Where the loose mode saw an error, it has lost the type.
    declarations: { loose: (second ?? loose).declarations, strict: own?.declarations },
    legacyDecorators,
  };
}
