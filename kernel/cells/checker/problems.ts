// What the compiler finds in a cell and in the user's files that it imports.
import path from 'node:path';
import type * as TypeScript from 'typescript';
import { notebookFolder } from './converter.js';
import { isInstalled } from './files.js';
import { isNewerCheck } from './newer-checks.js';
import { descendants, nodeAt, ts } from './typescript.js';

type SourceFile = TypeScript.SourceFile;

export interface Problem {
  code: number;
  /** Each further line explains the one before. */
  message: string;
  /** From the notebook's folder. Undefined for the cell. */
  file?: string;
  /** The line from 1, its text, and the columns of the fault from 0. */
  line: number;
  text: string;
  start: number;
  end: number;
  /** Whether patrolab 0.1.0 let it pass. */
  isNewer?: boolean;
}

const NO_OVERLAP = 2367;
const CASE_NOT_COMPARABLE = 2678;
const NO_SUCH_PROPERTY = 2339;

/** The cell, and the user's files that it imports. */
export function importedFiles(program: TypeScript.Program, cell: SourceFile): Set<SourceFile> {
  const found = new Set([cell]);
  for (const file of found) {
    for (const specifier of (file as unknown as { imports?: TypeScript.Node[] }).imports ?? []) {
      const target = program.getTypeChecker().getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
      if (target && !target.isDeclarationFile && !isInstalled(target.fileName)) found.add(target);
    }
  }
  return found;
}

/**
 * After `const mode = 'paper'`, the compiler takes `mode === 'quick'` for a mistake, and `mode` behind that test for
 * impossible. In a notebook such a constant is a setting, which `--set` or the user changes.
 */
function isAboutSetting(diagnostic: TypeScript.DiagnosticWithLocation, checker: TypeScript.TypeChecker): boolean {
  const { code } = diagnostic;
  if (code !== NO_OVERLAP && code !== CASE_NOT_COMPARABLE && code !== NO_SUCH_PROPERTY) return false;
  const couldBe = (setting: TypeScript.Node, value: TypeScript.Node): boolean => {
    const declaration = checker.getSymbolAtLocation(setting)?.valueDeclaration;
    if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
    const declared = checker.getTypeAtLocation(declaration.name);
    const isLiteral = declared.flags & ts.TypeFlags.Literal;
    const range = isLiteral ? checker.getBaseTypeOfLiteralType(declared) : declared;
    const isSet = isLiteral || (declaration.initializer && ts.isLiteralExpression(declaration.initializer));
    return Boolean(isSet) && checker.isTypeAssignableTo(checker.getTypeAtLocation(value), range);
  };
  const node = nodeAt(diagnostic);
  if (!node) return false;
  const { parent } = node;
  if (code === NO_OVERLAP)
    return ts.isBinaryExpression(node) && (couldBe(node.left, node.right) || couldBe(node.right, node.left));
  if (code === CASE_NOT_COMPARABLE) return ts.isCaseClause(parent) && couldBe(parent.parent.parent.expression, node);
  if (!ts.isPropertyAccessExpression(parent)) return false;
  return (
    Boolean(checker.getTypeAtLocation(parent.expression).flags & ts.TypeFlags.Never) &&
    couldBe(parent.expression, parent.expression)
  );
}

/** `skipped` is the number of lines that tslab has put before `whole`. */
export function problemAt(diagnostic: TypeScript.DiagnosticWithLocation, whole: string, skipped = 0): Problem {
  const { file, code, start, length, messageText } = diagnostic;
  const lines = whole.split(/\r\n?|\n/);
  const place = file.getLineAndCharacterOfPosition(start);
  const line = Math.max(1, Math.min(place.line + 1 - skipped, lines.length));
  const text = lines[line - 1];
  const column = Math.min(place.character, text.length);
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  return { code, message, line, text, start: column, end: Math.min(column + length, text.length) };
}

export function findProblems(program: TypeScript.Program, cell: SourceFile, source: string): Problem[] {
  const checker = program.getTypeChecker();
  return [...importedFiles(program, cell)].flatMap((file) => {
    const syntactic = program.getSyntacticDiagnostics(file);
    const found = (syntactic.length > 0 ? syntactic : program.getSemanticDiagnostics(file)).filter(
      (diagnostic): diagnostic is TypeScript.DiagnosticWithLocation => diagnostic.file === file,
    );
    return found
      .filter((each) => file !== cell || !isAboutSetting(each, checker))
      .map((each) => ({
        ...(file === cell
          ? problemAt(each, source, 1)
          : { ...problemAt(each, file.text), file: path.relative(notebookFolder, file.fileName) }),
        isNewer: isNewerCheck(each, checker),
      }));
  });
}

/**
 * Whether the cell's decorators are written for `experimentalDecorators`, which passes a member's key second and a
 * class alone. A standard decorator takes a context second.
 */
export function hasLegacyDecorators(program: TypeScript.Program, cell: SourceFile): boolean {
  if (!cell.text.includes('@')) return false;
  const checker = program.getTypeChecker();
  const isKey = (parameter: TypeScript.Symbol): boolean => {
    const type = checker.typeToString(checker.getTypeOfSymbol(parameter));
    return type === 'any'
      ? /key|name|prop|field|member|^_?[kp]$/i.test(parameter.name)
      : /^(string|symbol|PropertyKey)\b/.test(type);
  };
  const decorators = descendants(cell)
    .filter(ts.isDecorator)
    .map(({ parent, expression }) => {
      const signatures = checker.getTypeAtLocation(expression).getCallSignatures();
      const always = (takes: (parameters: readonly TypeScript.Symbol[]) => boolean): boolean =>
        signatures.length > 0 && signatures.every(({ parameters }) => takes(parameters));
      return {
        takesKey: ts.isParameter(parent) || always((all) => all.length > 2 || (all.length === 2 && isKey(all[1]))),
        takesClassAlone: ts.isClassDeclaration(parent) && always((all) => all.length < 2),
      };
    });
  return (
    decorators.some(({ takesKey }) => takesKey) ||
    (decorators.length > 0 && decorators.every((each) => each.takesClassAlone))
  );
}
