// Turns a cell into a script for V8's REPL mode. The script talks to the evaluator through the global `patrolabCell`.
import type * as TypeScript from 'typescript';
import { copiableVariables, runOnCopies } from './loops.js';
import type { Names } from './names.js';
import { ts, verbatim } from './typescript.js';
import { asLet, assignHoisted, hoistedVariables, lendResources, letStatement } from './variables.js';

type Node = TypeScript.Node;
type Expression = TypeScript.Expression;
type Statement = TypeScript.Statement;

export interface Script {
  code: string;
  sourceMap: string;
}

const make = ts.factory;
const runtime = (member: string): Expression => make.createIdentifier(`patrolabCell.${member}`);
const call = (callee: Expression, ...args: Expression[]): Expression =>
  make.createCallExpression(callee, undefined, args);

/** An interrupted cell must not wake up again. The fallback lets a function's source run in a worker too. */
function awaitUnlessInterrupted(value: Expression): Expression {
  const guard = make.createIdentifier('(globalThis.patrolabCell?.wait ?? ((value) => value))');
  return make.createAwaitExpression(call(guard, value));
}

function importStatements({ importClause, moduleSpecifier }: TypeScript.ImportDeclaration): Statement[] {
  const load = (): Expression => make.createAwaitExpression(call(runtime('import'), moduleSpecifier));
  const { name, namedBindings } = importClause ?? {};
  const members = name ? [make.createBindingElement(undefined, 'default', name)] : [];
  if (namedBindings && ts.isNamedImports(namedBindings)) {
    for (const item of namedBindings.elements) {
      members.push(
        make.createBindingElement(
          undefined,
          make.createStringLiteral((item.propertyName ?? item.name).text),
          item.name,
        ),
      );
    }
  }
  const whole = namedBindings && ts.isNamespaceImport(namedBindings) ? [letStatement(namedBindings.name, load())] : [];
  return [...whole, letStatement(make.createObjectBindingPattern(members), load())];
}

/** The statement in a form that a later cell may declare again. */
function redeclarable(node: Statement): Statement[] {
  if (ts.isExportDeclaration(node) || ts.isExportAssignment(node)) return [];
  return ts.isImportDeclaration(node) ? importStatements(node) : [asLet(node)];
}

function isMemberName(node: Node, parent: Node): boolean {
  if (ts.isBindingElement(parent)) return parent.propertyName === node;
  const hasMemberName =
    ts.isPropertyAccessExpression(parent) || ts.isObjectLiteralElementLike(parent) || ts.isClassElement(parent);
  return hasMemberName && parent.name === node;
}

/** Renames variables, in all scopes alike, and routes `await` and `import` to the evaluator. */
function rewriteExpressions({ runtimeNames }: Names, context: TypeScript.TransformationContext): (root: Node) => Node {
  const renamed = ({ text }: TypeScript.Identifier): TypeScript.Identifier | undefined => {
    const name = runtimeNames.get(text) ?? text;
    return name === text ? undefined : make.createIdentifier(name);
  };
  const visit = (original: Node, parent: Node): Node => {
    if (ts.isIdentifier(original)) return (!isMemberName(original, parent) && renamed(original)) || original;
    const node = ts.visitEachChild(original, (child) => visit(child, original), context);
    if (ts.isShorthandPropertyAssignment(node)) {
      const [name, fallback] = [renamed(node.name), node.objectAssignmentInitializer];
      if (name)
        return make.createPropertyAssignment(node.name, fallback ? make.createAssignment(name, fallback) : name);
    }
    if (ts.isBindingElement(node) && ts.isBindingElement(original) && ts.isObjectBindingPattern(parent)) {
      if (!node.propertyName && !node.dotDotDotToken && ts.isIdentifier(original.name) && renamed(original.name)) {
        return make.createBindingElement(undefined, original.name, node.name, node.initializer);
      }
    }
    if (ts.isAwaitExpression(node)) return awaitUnlessInterrupted(node.expression);
    if (ts.isForOfStatement(node) && node.awaitModifier) {
      const guard = make.createIdentifier('(globalThis.patrolabCell?.waitEach ?? ((values) => values))');
      const values = call(guard, node.expression);
      return make.updateForOfStatement(node, node.awaitModifier, node.initializer, values, node.statement);
    }
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      return call(runtime('import'), node.arguments[0]);
    }
    return ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword ? runtime('meta') : node;
  };
  return (root) => visit(root, root);
}

/** Hoists imports and functions, notes each statement's line as it starts, and hands over the last value. */
function rewriteCell(
  cell: TypeScript.SourceFile,
  names: Names,
  context: TypeScript.TransformationContext,
): TypeScript.SourceFile {
  const original = ts.getOriginalNode(cell) as TypeScript.SourceFile;
  const last = original.statements.findLast((statement) => !ts.isEmptyStatement(statement));
  const rank = (node: Node): number => (ts.isImportDeclaration(node) ? 0 : ts.isFunctionDeclaration(node) ? 1 : 2);
  const statements = cell.statements
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((statement) => {
      const source = ts.getOriginalNode(statement);
      if (source === last && ts.isExpressionStatement(last) && ts.isExpressionStatement(statement)) {
        statement = make.updateExpressionStatement(statement, call(runtime('result'), statement.expression));
      }
      statement = assignHoisted(statement, names, context);
      const copied = copiableVariables(statement, names.inFunctions).flatMap(
        (name) => names.runtimeNames.get(name) ?? [],
      );
      const rewritten = redeclarable(statement)
        .map(rewriteExpressions(names, context))
        .map((node) => (copied.length > 0 ? runOnCopies(node, copied, context) : node)) as Statement[];
      if (source.pos < 0) return rewritten;
      const line = original.getLineAndCharacterOfPosition(source.getStart(original)).line + 1;
      return [verbatim(`patrolabCell.at(${line})`), ...rewritten];
    });
  const strict = make.createExpressionStatement(make.createStringLiteral('use strict'));
  // Without a last `undefined`, V8 would keep track of the value of every statement inside a loop.
  return make.updateSourceFile(cell, [strict, ...hoistedVariables(names), ...statements, verbatim('void 0')]);
}

export function compile(source: string, names: Names, experimentalDecorators: boolean): Script {
  const { outputText, sourceMapText = '' } = ts.transpileModule(source, {
    fileName: 'cell.ts',
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      moduleDetection: ts.ModuleDetectionKind.Force,
      // A later cell may need an import that this one does not use.
      verbatimModuleSyntax: true,
      experimentalDecorators,
      sourceMap: true,
    },
    transformers: {
      before: [() => lendResources],
      after: [(context) => (cell) => rewriteCell(cell, names, context)],
    },
  });
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ''), sourceMap: sourceMapText };
}
