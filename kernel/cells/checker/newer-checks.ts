// What notebooks of patrolab 0.1.0 ran in spite of. It had TypeScript 5.0, and checked no .mts or .cts file.
import type * as TypeScript from 'typescript';
import { nodeAt, ts } from './typescript.js';

/** Of `instanceof`, `super`, generic indexing and conditions that never vary. */
const NEWER_CODES = new Set([2848, 2855, 2862, 2869, 2870, 2871, 2872, 2873, 2881]);
const isAboutRegExp = (code: number): boolean => code >= 1499 && code <= 1538;
/** Since 5.7 a typed array's type tells what kind of buffer it has. */
const BUFFER_KIND =
  /'(ArrayBufferLike|SharedArrayBuffer|NonSharedBuffer|(\w+Array|Buffer|DataView)(<\w*ArrayBuffer\w*>)?)' is (not assignable to (parameter of )?|missing the following properties from )type 'ArrayBuffer'/;
/** Since 5.6 the iterators of lists, maps and sets have types of their own, with more methods. */
const ITERATOR_KIND =
  /('\[Symbol\.dispose\]' is missing .* type '\w+Iterator<|from type '\w+Iterator<.*': map, filter)/;

/** Since 5.8 each branch of a returned `a ? b : c` is checked, where one of type `any` used to excuse the other. */
function isBranchBesideAny(node: TypeScript.Node | undefined, checker: TypeScript.TypeChecker): boolean {
  let whole = node;
  while (whole && (ts.isConditionalExpression(whole.parent) || ts.isParenthesizedExpression(whole.parent)))
    whole = whole.parent;
  if (!whole || whole === node || !(ts.isReturnStatement(whole.parent) || ts.isArrowFunction(whole.parent)))
    return false;
  return Boolean(checker.getTypeAtLocation(whole).flags & ts.TypeFlags.Any);
}

/** Since 5.2 a weak key may be a symbol, and since 5.4 enums of one name must have the same values. */
const NEWER_REASON =
  /'WeakKey' is not assignable to (parameter of )?type 'object'|declaration of '.*' differs in its value/;

function declaredType(reference: TypeScript.Node, checker: TypeScript.TypeChecker): TypeScript.Type | undefined {
  if (ts.isElementAccessExpression(reference)) {
    const owner = checker.getTypeAtLocation(reference.expression);
    return owner.flags & ts.TypeFlags.Any ? owner : (owner.getNumberIndexType() ?? owner.getStringIndexType());
  }
  const symbol = checker.getSymbolAtLocation(reference);
  return symbol && symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined;
}

/** A use of a value that its declared type allows, because that is `any` or has the member, and its narrowed one does not. */
function isRuledOutByNarrowing(node: TypeScript.Node | undefined, checker: TypeScript.TypeChecker): boolean {
  if (!node) return false;
  const { parent } = node;
  const member = ts.isPropertyAccessExpression(parent) && parent.name === node ? parent : undefined;
  const given = ts.isVariableDeclaration(parent) ? parent.initializer : undefined;
  const reference = member?.expression ?? given ?? node;
  const [declared, narrowed] = [declaredType(reference, checker), checker.getTypeAtLocation(reference)];
  if (!declared || declared === narrowed || narrowed.flags & ts.TypeFlags.Any) return false;
  if (declared.flags & ts.TypeFlags.Any) return true;
  const has = (type: TypeScript.Type): boolean => !!checker.getApparentType(type).getProperty(member!.name.text);
  return !!member && has(declared) && !has(narrowed);
}

/** A comparison or a cast that fits the declared type, and fails only as narrowed. 5.9 narrows in many more places. */
function failsOnlyAsNarrowed(node: TypeScript.Node | undefined, checker: TypeScript.TypeChecker): boolean {
  const fits = (reference: TypeScript.Node, other: TypeScript.Node): boolean => {
    const declared = declaredType(reference, checker);
    return !!declared && checker.isTypeAssignableTo(checker.getTypeAtLocation(other), declared);
  };
  if (node && ts.isAssertionExpression(node)) return fits(node.expression, node.type);
  return !!node && ts.isBinaryExpression(node) && (fits(node.left, node.right) || fits(node.right, node.left));
}

const NOT_ASSIGNABLE = new Set([2322, 2739, 2740, 2741]);
/** Also a missing member, a wrong argument or operand, and a call of what is no function. */
const WRONG_USE = new Set([...NOT_ASSIGNABLE, 2339, 2551, 2345, 2362, 2363, 2349]);
const NO_OVERLAP = new Set([2352, 2367]);

export function isNewerCheck(diagnostic: TypeScript.DiagnosticWithLocation, checker: TypeScript.TypeChecker): boolean {
  const { code, file, messageText } = diagnostic;
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  return (
    NEWER_CODES.has(code) ||
    isAboutRegExp(code) ||
    BUFFER_KIND.test(message) ||
    ITERATOR_KIND.test(message) ||
    NEWER_REASON.test(message) ||
    (WRONG_USE.has(code) && isRuledOutByNarrowing(nodeAt(diagnostic), checker)) ||
    (/\.[cm]ts$/.test(file.fileName) && code >= 2000) ||
    (NO_OVERLAP.has(code) && failsOnlyAsNarrowed(nodeAt(diagnostic), checker)) ||
    (NOT_ASSIGNABLE.has(code) && isBranchBesideAny(nodeAt(diagnostic), checker))
  );
}
