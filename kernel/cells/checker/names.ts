// Which variables a cell declares at its top level, and what each is called when the cell runs.
import type * as TypeScript from '@tslab/typescript-for-tslab';
import { namesInFunctions } from './loops.js';
import { ts } from './typescript.js';

/** V8 lets a later cell redeclare a `let` as a `let` and a `var` as a `var`, so everything else becomes a `let`. */
type Kind = 'let' | 'var';

/** The names of all cells so far. */
export interface Names {
  bindings: Map<string, { kind: Kind; runtimeName: string }>;
  inFunctions: Set<string>;
}

function boundNames(name: TypeScript.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isOmittedExpression(element) ? [] : boundNames(element.name)));
}

function importedNames({ importClause }: TypeScript.ImportDeclaration): string[] {
  if (!importClause || importClause.isTypeOnly) return [];
  const { name, namedBindings } = importClause;
  const named = !namedBindings ? [] : ts.isNamespaceImport(namedBindings) ? [namedBindings] : namedBindings.elements;
  return [...(name ? [name.text] : []), ...named.map((binding) => binding.name.text)];
}

export function declaredNames(cell: TypeScript.SourceFile): Map<string, Kind> {
  const names = new Map<string, Kind>();
  const add = (kind: Kind, found: string[]): void => found.forEach((name) => names.set(name, kind));
  const visit = (node: TypeScript.Node): void => {
    const isTop = node.parent === cell;
    if (ts.isVariableDeclarationList(node)) {
      const found = node.declarations.flatMap(({ name }) => boundNames(name));
      if (!(node.flags & ts.NodeFlags.BlockScoped)) add('var', found);
      else if (ts.isVariableStatement(node.parent) && node.parent.parent === cell) add('let', found);
    } else if (ts.isImportDeclaration(node)) add('let', importedNames(node));
    else if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) {
      if (isTop && node.name) add('let', [node.name.text]);
    } else if (ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) {
      if (isTop) add('var', [node.name.text]);
    } else if (!ts.isFunctionLike(node) && !ts.isClassLike(node)) ts.forEachChild(node, visit);
  };
  ts.forEachChild(cell, visit);
  return names;
}

/**
 * Adds a cell's names. One gets a new name at run time if it changes kind, or if it would hide a global from the
 * library, as `const Map = 3` would.
 */
export function addNames(earlier: Names | undefined, cell: TypeScript.SourceFile): Names {
  const bindings = new Map(earlier?.bindings);
  for (const [name, kind] of declaredNames(cell)) {
    const old = bindings.get(name);
    if (old?.kind === kind) continue;
    const isTaken = old !== undefined || name in globalThis || name === 'require';
    bindings.set(name, { kind, runtimeName: isTaken ? `${old?.runtimeName ?? name}$_` : name });
  }
  return { bindings, inFunctions: new Set([...(earlier?.inFunctions ?? []), ...namesInFunctions(cell)]) };
}
