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

/** A comparison or a cast that fits the declared type, and fails only as narrowed. 5.9 narrows in many more places. */
function failsOnlyAsNarrowed(node: TypeScript.Node | undefined, checker: TypeScript.TypeChecker): boolean {
  const fits = (reference: TypeScript.Node, other: TypeScript.Node): boolean => {
    const symbol = checker.getSymbolAtLocation(reference);
    const declared = ts.isElementAccessExpression(reference)
      ? checker.getTypeAtLocation(reference.expression).getStringIndexType()
      : symbol && checker.getTypeOfSymbol(symbol);
    return !!declared && checker.isTypeAssignableTo(checker.getTypeAtLocation(other), declared);
  };
  if (node && ts.isAssertionExpression(node)) return fits(node.expression, node.type);
  return !!node && ts.isBinaryExpression(node) && (fits(node.left, node.right) || fits(node.right, node.left));
}

const NOT_ASSIGNABLE = new Set([2322, 2739, 2740, 2741]);
const NO_OVERLAP = new Set([2352, 2367]);

export function isNewerCheck(diagnostic: TypeScript.DiagnosticWithLocation, checker: TypeScript.TypeChecker): boolean {
  const { code, file, messageText } = diagnostic;
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  return (
    NEWER_CODES.has(code) ||
    isAboutRegExp(code) ||
    BUFFER_KIND.test(message) ||
    ITERATOR_KIND.test(message) ||
    (/\.[cm]ts$/.test(file.fileName) && code >= 2000) ||
    (NO_OVERLAP.has(code) && failsOnlyAsNarrowed(nodeAt(diagnostic), checker)) ||
    (NOT_ASSIGNABLE.has(code) && isBranchBesideAny(nodeAt(diagnostic), checker))
  );
}
