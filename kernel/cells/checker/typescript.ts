import type * as TypeScript from '@tslab/typescript-for-tslab';
import { createRequire } from 'node:module';
import { requireWithCodeCache } from './code-cache.js';

const compiler = requireWithCodeCache(createRequire(import.meta.url).resolve('@tslab/typescript-for-tslab'));

/** tslab's fork of the compiler. */
export const ts = compiler.exports as typeof TypeScript;
export const saveCompilerCode: () => void = compiler.saveCode;

export function parse(source: string): TypeScript.SourceFile {
  return ts.createSourceFile('cell.ts', source, ts.ScriptTarget.ES2022, true);
}

/** A statement that is printed as it is given. */
export function verbatim(code: string): TypeScript.Statement {
  return ts.factory.createExpressionStatement(ts.factory.createIdentifier(code));
}
