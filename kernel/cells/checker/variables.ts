// V8 lets a later cell redeclare a `let` only as a `let`. So every top-level name becomes one, whatever declared it, and
// all functions that have ever used the name see the same variable.
import type * as TypeScript from 'typescript';
import { boundNames, type Names } from './names.js';
import { ts, verbatim } from './typescript.js';

type Node = TypeScript.Node;
type Expression = TypeScript.Expression;
type Statement = TypeScript.Statement;

const make = ts.factory;
const { converters } = make as unknown as {
  converters: { convertToAssignmentElementTarget(name: TypeScript.BindingName): Expression };
};

export function letStatement(name: TypeScript.BindingName, value: Expression): Statement {
  const declaration = make.createVariableDeclaration(name, undefined, undefined, value);
  return make.createVariableStatement(undefined, make.createVariableDeclarationList([declaration], ts.NodeFlags.Let));
}

/** The statement with its constants, its function or its class as a `let`. */
export function asLet(node: Statement): Statement {
  if (ts.isVariableStatement(node) && node.declarationList.flags & ts.NodeFlags.Const) {
    const list = make.createVariableDeclarationList(node.declarationList.declarations, ts.NodeFlags.Let);
    return make.updateVariableStatement(node, undefined, list);
  }
  if (ts.isFunctionDeclaration(node) && node.name && node.body) {
    const { asteriskToken, parameters, body } = node;
    const modifiers = ts.getModifiers(node);
    return letStatement(
      node.name,
      make.createFunctionExpression(modifiers, asteriskToken, undefined, undefined, parameters, undefined, body),
    );
  }
  if (ts.isClassDeclaration(node) && node.name) {
    return letStatement(
      node.name,
      make.createClassExpression(undefined, node.name, undefined, node.heritageClauses, node.members),
    );
  }
  return node;
}

/** Declares the cell's `var`s, which keep their values, and its enums and namespaces, which start empty. */
export function hoistedVariables({ declared, runtimeNames }: Names): Statement[] {
  return [...declared].flatMap(([name, kind]) => {
    const variable = runtimeNames.get(name) ?? name;
    if (kind === 'let') return [];
    return verbatim(
      kind === 'var'
        ? `let ${variable} = patrolabCell.hoist('${variable}', () => ${variable}, (patrolabValue) => ${variable} = patrolabValue)`
        : `let ${variable} = void 0`,
    );
  });
}

/** Turns the declarations of the hoisted variables into assignments. The compiler's own temporaries stay as they are. */
export function assignHoisted(
  root: Statement,
  { declared }: Names,
  context: TypeScript.TransformationContext,
): Statement {
  const isHoisted = (node: Node): node is TypeScript.VariableDeclarationList =>
    ts.isVariableDeclarationList(node) &&
    !(node.flags & ts.NodeFlags.BlockScoped) &&
    node.declarations.some(({ name }) => boundNames(name).some((each) => declared.has(each)));
  const target = ({ name }: TypeScript.VariableDeclaration): Expression =>
    converters.convertToAssignmentElementTarget(name);
  const assignments = ({ declarations }: TypeScript.VariableDeclarationList): Expression => {
    const all = declarations.flatMap((each) =>
      each.initializer ? make.createAssignment(target(each), each.initializer) : [],
    );
    return all.length > 0
      ? make.createParenthesizedExpression(make.createCommaListExpression(all))
      : make.createVoidZero();
  };
  const visit = (node: Node): Node => {
    if (ts.isExpression(node) || ts.isFunctionLike(node) || ts.isClassLike(node)) return node;
    if (ts.isVariableStatement(node)) {
      return isHoisted(node.declarationList) ? make.createExpressionStatement(assignments(node.declarationList)) : node;
    }
    const visitChild = (child: Node): Node => {
      if (!isHoisted(child)) return visit(child);
      return ts.isForStatement(node) ? assignments(child) : target(child.declarations[0]);
    };
    return ts.visitEachChild(node, visitChild, context);
  };
  return visit(root) as Statement;
}

/** A top-level `using` declares a name like any other, and the evaluator disposes of its value when the cell ends. */
export function lendResources(cell: TypeScript.SourceFile): TypeScript.SourceFile {
  const statements = cell.statements.map((node) => {
    if (!ts.isVariableStatement(node) || !(node.declarationList.flags & ts.NodeFlags.Using)) return node;
    const use = make.createIdentifier(
      node.declarationList.flags & ts.NodeFlags.Const ? 'patrolabCell.useAsync' : 'patrolabCell.use',
    );
    const declarations = node.declarationList.declarations.map(({ name, initializer = make.createVoidZero() }) =>
      make.createVariableDeclaration(
        name,
        undefined,
        undefined,
        make.createCallExpression(use, undefined, [initializer]),
      ),
    );
    return make.updateVariableStatement(
      node,
      undefined,
      make.createVariableDeclarationList(declarations, ts.NodeFlags.Let),
    );
  });
  return make.updateSourceFile(cell, statements);
}
