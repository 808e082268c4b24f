import type * as TypeScript from 'typescript';
import { createRequire } from 'node:module';
import { requireWithCodeCache } from './code-cache.js';

const compiler = requireWithCodeCache(createRequire(import.meta.url).resolve('typescript'));

/** The compiler that builds the package. It is pinned, because a few of its internals are used. */
export const ts = compiler.exports as typeof TypeScript;
export const saveCompilerCode: () => void = compiler.saveCode;

export function parse(source: string): TypeScript.SourceFile {
  return ts.createSourceFile('cell.ts', source, ts.ScriptTarget.ES2022, true);
}

/** A statement that is printed as it is given. */
export function verbatim(code: string): TypeScript.Statement {
  return ts.factory.createExpressionStatement(ts.factory.createIdentifier(code));
}

export function syntaxErrors(file: TypeScript.SourceFile): TypeScript.DiagnosticWithLocation[] {
  return (file as unknown as { parseDiagnostics: TypeScript.DiagnosticWithLocation[] }).parseDiagnostics;
}

/** The node and all below it, parents first. */
export function descendants(root: TypeScript.Node): TypeScript.Node[] {
  const found: TypeScript.Node[] = [];
  const visit = (node: TypeScript.Node): void => {
    found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/** The node that the diagnostic underlines. */
export function nodeAt({ file, start, length }: TypeScript.DiagnosticWithLocation): TypeScript.Node | undefined {
  return descendants(file).find(
    (node) => node !== file && node.end === start + length && node.getStart(file) === start,
  );
}

/** The compiler knows files by paths with forward slashes. */
export function forCompiler(file: string): string {
  return file.replaceAll('\\', '/');
}
