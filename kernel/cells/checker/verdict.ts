// Which problems stop a cell. Neither of the compiler's modes accepts all that the other does: only the loose one takes
// untyped parameters, and only the strict one narrows a union by a boolean field. So an error is what both refuse.
// What only the project's own strictness refuses is a warning.
import type * as TypeScript from 'typescript';
import { type Conversion, convert, currentProject, readAgain } from './converter.js';
import { isInstalled } from './files.js';
import { declaredNames } from './names.js';
import { widened, widenedFiles } from './predicates.js';
import { findProblems, hasLegacyDecorators, importedFiles, type Problem } from './problems.js';
import { parse, ts } from './typescript.js';

type Options = TypeScript.CompilerOptions;

/** The earlier cells' declarations. The modes infer different types, so a strict project has its own. */
export interface Declarations {
  loose: string;
  strict?: string;
  /** As the loose mode would have them without inferred predicates, once that makes a difference. */
  wide?: string;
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
const isImplicitAny = ({ code }: Problem): boolean => code >= 7000 && code < 7100;
const wasAccepted = ({ isNewer }: Problem): boolean => isNewer === true;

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

function opinion(earlier: string, source: string, conversion: Conversion): Opinion {
  const found = { problems: [] as Problem[], legacyDecorators: false };
  const examine: Conversion['examine'] = (program, cell) => {
    found.problems = findProblems(program, cell, source);
    found.legacyDecorators = program.getCompilerOptions().experimentalDecorators ?? hasLegacyDecorators(program, cell);
    conversion.examine?.(program, cell);
  };
  const declarations = convert(earlier, source, { ...conversion, examine });
  // The code may be right although a variable's type cannot be written down for the next cell.
  const untyped = (): string => [...declaredNames(parse(source)).keys()].map((name) => `let ${name}: any;`).join('');
  const written = declarations ?? convert(earlier, untyped(), { options: conversion.options }) ?? earlier;
  return { ...found, declarations: written + keptNamespaces(earlier, source) };
}

/** The loose mode's opinion and, where inferred predicates may matter, its opinion without them. */
function looseOpinions(earlier: Declarations, source: string, options: Options): { loose: Opinion; wide?: Opinion } {
  let [wideSource, overlay] = [source, new Map<string, string>()];
  const examine: Conversion['examine'] = (program, cell) => {
    const checker = program.getTypeChecker();
    // Once predicates matter, they may come from a file that an earlier cell imported.
    const files = earlier.wide === undefined ? [...importedFiles(program, cell)] : program.getSourceFiles();
    const own = files.filter((file) => file !== cell && !file.isDeclarationFile && !isInstalled(file.fileName));
    wideSource = widened(cell, checker, source, cell.getLineStarts()[1]);
    overlay = widenedFiles(own, checker);
  };
  const loose = opinion(earlier.loose, source, { options, examine });
  if (earlier.wide === undefined && wideSource === source && overlay.size === 0) return { loose };
  return { loose, wide: opinion(earlier.wide ?? earlier.loose, wideSource, { options, overlay }) };
}

export function judge(earlier: Declarations, source: string, types: Options): Verdict {
  const { strictness, language } = currentProject();
  let first = looseOpinions(earlier, source, types);
  if (first.loose.problems.some(({ code }) => CANNOT_FIND_MODULE.has(code))) {
    // The module may have been written or installed since the compiler last looked.
    readAgain();
    first = looseOpinions(earlier, source, types);
  }
  const { legacyDecorators } = first.loose;
  const shared: Options = legacyDecorators ? { ...types, experimentalDecorators: true } : types;
  const { loose, wide } =
    legacyDecorators && !language.experimentalDecorators ? looseOpinions(earlier, source, shared) : first;

  const isStrict = Object.keys(strictness).length > 0;
  const own = isStrict
    ? opinion(earlier.strict ?? earlier.loose, source, { options: { ...shared, ...strictness } })
    : undefined;
  const doubts = wide?.problems.every(wasAccepted) ? [] : loose.problems.filter((problem) => !wasAccepted(problem));
  const second =
    doubts.length > 0 ? opinion(earlier.loose, source, { options: { ...shared, strict: true } }) : undefined;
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
    declarations: { loose: (second ?? loose).declarations, strict: own?.declarations, wide: wide?.declarations },
    legacyDecorators,
  };
}
