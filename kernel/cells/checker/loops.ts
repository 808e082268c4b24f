// V8 allocates on every write of a fraction to a global variable, which makes `total += x` in a top-level loop several
// times slower than in a module. So such a loop works on local copies of the variables that it writes.
import type * as TypeScript from 'typescript';
import { descendants, ts, verbatim } from './typescript.js';

type Node = TypeScript.Node;

const namesOf = (nodes: (Node | undefined)[]): string[] =>
  nodes.flatMap((node) => (node && ts.isIdentifier(node) ? [node.text] : []));

/** The names that occur inside the cell's functions and classes, which may read them at any time. */
export function namesInFunctions(node: Node): string[] {
  if (ts.isFunctionLike(node) || ts.isClassLike(node)) return namesOf(descendants(node));
  const found: string[][] = [];
  ts.forEachChild(node, (child) => void found.push(namesInFunctions(child)));
  return found.flat();
}

function writtenBy(node: Node): Node | undefined {
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const steps = node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
    return steps ? node.operand : undefined;
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? node.left : undefined;
}

function declaredBy(node: Node): Node | undefined {
  if (ts.isLabeledStatement(node)) return node.label;
  return ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isEnumDeclaration(node)
    ? node.name
    : undefined;
}

/** If the statement is a loop, the outer variables that it writes and that no function can see meanwhile. */
export function copiableVariables(statement: Node, inFunctions: ReadonlySet<string>): string[] {
  if (!ts.isIterationStatement(statement, true)) return [];
  const nodes = descendants(statement);
  if (nodes.some(ts.isAwaitExpression)) return [];
  const inner = new Set(namesOf(nodes.map(declaredBy)));
  return [...new Set(namesOf(nodes.map(writtenBy)))].filter((name) => !inner.has(name) && !inFunctions.has(name));
}

/** An interrupt runs no `finally`, so each turn also notes the values in an object, whose fields hold fractions cheaply. */
export function runOnCopies(
  loop: Node,
  variables: string[],
  context: TypeScript.TransformationContext,
): TypeScript.Statement {
  const make = ts.factory;
  const fields = `{ ${variables.join(', ')} }`;
  const note = (): TypeScript.Statement =>
    verbatim(variables.map((name) => `patrolabLoop.${name} = ${name}`).join(', '));
  const noteEachTurn = (parent: Node): Node =>
    ts.visitEachChild(
      parent,
      (child) => {
        if (ts.isFunctionLike(child) || ts.isClassLike(child)) return child;
        const visited = noteEachTurn(child);
        const isBody = ts.isIterationStatement(parent, false) && child === parent.statement;
        return isBody ? make.createBlock([note(), visited as TypeScript.Statement]) : visited;
      },
      context,
    );
  const body = make.createBlock([noteEachTurn(loop) as TypeScript.Statement]);
  // Read from a list, because a field that has once held a fraction would turn whole numbers into fractions too.
  const list = `[${variables.join(', ')}]`;
  return make.createBlock([
    verbatim(
      `const patrolabStart = ${list}, patrolabLoop = ${fields}; patrolabCell.enterLoop(() => (${fields} = patrolabLoop))`,
    ),
    make.createBlock([
      verbatim(`let ${list} = patrolabStart`),
      make.createTryStatement(body, undefined, make.createBlock([note()])),
    ]),
    verbatim('patrolabCell.leaveLoop()'),
  ]);
}
