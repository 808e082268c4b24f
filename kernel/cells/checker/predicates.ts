// Since 5.5 the compiler infers that `(x) => typeof x === 'number'` narrows, so a filter gives a narrower list than it
// did in patrolab 0.1.0. Saying `: boolean` on such functions brings the earlier types back.
import type * as TypeScript from 'typescript';
import { descendants, ts } from './typescript.js';

type Insertion = [position: number, text: string];

function annotations(node: TypeScript.Node, checker: TypeScript.TypeChecker): Insertion[] {
  if (!ts.isFunctionLike(node) || node.type || node.parameters.length === 0) return [];
  const signature = checker.getSignatureFromDeclaration(node);
  if (!signature || !checker.getTypePredicateOfSignature(signature)) return [];
  const closing = node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  if (closing) return [[closing.end, ': boolean']];
  const [bare] = node.parameters;
  return [
    [bare.getStart(), '('],
    [bare.end, '): boolean'],
  ];
}

/** `text`, which begins at `offset` in the file, with a return type wherever a predicate would be inferred. */
export function widened(
  file: TypeScript.SourceFile,
  checker: TypeScript.TypeChecker,
  text = file.text,
  offset = 0,
): string {
  return descendants(file)
    .flatMap((node) => annotations(node, checker))
    .sort(([a], [b]) => b - a)
    .reduce((result, [at, added]) => result.slice(0, at - offset) + added + result.slice(at - offset), text);
}

/** Those of the TypeScript files that change, with their new texts. */
export function widenedFiles(files: TypeScript.SourceFile[], checker: TypeScript.TypeChecker): Map<string, string> {
  const changes = files
    .filter(({ fileName }) => /\.[cm]?ts$/.test(fileName))
    .map((file) => ({ file, text: widened(file, checker) }))
    .filter(({ file, text }) => text !== file.text);
  return new Map(changes.map(({ file, text }) => [file.fileName, text]));
}
