// The part of importing that needs the compiler, which is loaded only for a TypeScript file or a tsconfig.json.
import path from 'node:path';
import type * as TypeScript from 'typescript';
import { packagePath } from '../../../lib/core/package.js';
import { readProject } from '../checker/project.js';
import { forCompiler, parse, ts } from '../checker/typescript.js';

/** Where the project's `paths` and `baseUrl` send a specifier, best first. */
export function aliasTargets(specifier: string, folder: string): string[] {
  const { paths = {}, baseUrl } = readProject(folder).language;
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    if (pattern === specifier) return { rank: Infinity, targets };
    const [before, after] = pattern.split('*');
    if (after === undefined || !specifier.startsWith(before) || !specifier.slice(before.length).endsWith(after))
      return [];
    const middle = specifier.slice(before.length, specifier.length - after.length);
    return { rank: before.length, targets: targets.map((target) => target.replace('*', () => middle)) };
  });
  const [best] = matches.sort((a, b) => b.rank - a.rank);
  // An alias that leads to declarations only lends its types to a package.
  const targets = best?.targets.filter((target) => !target.endsWith('.d.ts')) ?? [];
  return baseUrl ? [...targets, path.join(baseUrl, specifier)] : targets;
}

/** Whether the file has an `export { name }`, of which only the other files can tell if it is a type. */
function mayReExportTypes(text: string): boolean {
  return parse(text).statements.some(
    (node) =>
      ts.isExportDeclaration(node) && !node.isTypeOnly && node.exportClause && ts.isNamedExports(node.exportClause),
  );
}

export function transpile(file: string, folder: string): string {
  // Read as the checker read it, in UTF-16 too.
  const text = ts.sys.readFile(file) ?? '';
  const options: TypeScript.CompilerOptions = {
    ...readProject(folder).language,
    module: file.endsWith('.cts') ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext,
    esModuleInterop: true,
    inlineSourceMap: true,
    preserveConstEnums: true,
  };
  if (!mayReExportTypes(text)) return ts.transpileModule(text, { fileName: file, compilerOptions: options }).outputText;
  const paths = { ...options.paths, patrolab: [forCompiler(packagePath('dist/lib/index.d.ts'))] };
  const typeRoots = [packagePath('node_modules/@types'), packagePath('../@types')];
  const types = text.includes('node:') ? ['node'] : [];
  const program = ts.createProgram([file], {
    ...options,
    paths,
    typeRoots,
    types,
    noLib: true,
    noCheck: true,
    suppressOutputPathCheck: true,
  });
  let output = '';
  program.emit(program.getSourceFile(file), (_, code) => (output = code));
  return output;
}
