// Which variables a cell declares at its top level, and what each is called when the cell runs.
import type * as TypeScript from 'typescript';
import { namesInFunctions } from './loops.js';
import { ts } from './typescript.js';

/** How the compiled cell declares a name: in its place, as a `var`, or as the object of an enum or a namespace. */
type Kind = 'let' | 'var' | 'object';

export interface Names {
  /** The names of the latest cell. */
  declared: Map<string, Kind>;
  /** Those of all cells so far, each with its name at run time. */
  runtimeNames: Map<string, string>;
  inFunctions: Set<string>;
}

export function boundNames(name: TypeScript.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isOmittedExpression(element) ? [] : boundNames(element.name)));
}

function importedNames({ importClause }: TypeScript.ImportDeclaration): string[] {
  if (!importClause || importClause.isTypeOnly) return [];
  const { name, namedBindings } = importClause;
  const named = !namedBindings ? [] : ts.isNamespaceImport(namedBindings) ? [namedBindings] : namedBindings.elements;
  return [...(name ? [name.text] : []), ...named.map((binding) => binding.name.text)];
}

/** A namespace of types alone leaves a variable of its name as it is. */
function hasValue(node: TypeScript.EnumDeclaration | TypeScript.ModuleDeclaration): boolean {
  const { isInstantiatedModule } = ts as unknown as {
    isInstantiatedModule: (node: unknown, keepsConstEnums: true) => boolean;
  };
  return ts.isEnumDeclaration(node) || isInstantiatedModule(node, true);
}

export function declaredNames(cell: TypeScript.SourceFile): Map<string, Kind> {
  const names = new Map<string, Kind>();
  const add = (kind: Kind, found: string[]): void => found.forEach((name) => names.set(name, kind));
  const visit = (node: TypeScript.Node): void => {
    const isTop = node.parent === cell;
    if (ts.canHaveModifiers(node) && node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword)) return;
    if (ts.isVariableDeclarationList(node)) {
      const found = node.declarations.flatMap(({ name }) => boundNames(name));
      if (!(node.flags & ts.NodeFlags.BlockScoped)) add('var', found);
      else if (ts.isVariableStatement(node.parent) && node.parent.parent === cell) add('let', found);
    } else if (ts.isImportDeclaration(node)) add('let', importedNames(node));
    else if (ts.isImportEqualsDeclaration(node))
      add(ts.isExternalModuleReference(node.moduleReference) ? 'let' : 'var', [node.name.text]);
    else if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) {
      if (isTop && node.name) add('let', [node.name.text]);
    } else if (ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) {
      if (isTop && !names.has(node.name.text) && hasValue(node)) add('object', [node.name.text]);
    } else if (!ts.isFunctionLike(node) && !ts.isClassLike(node)) ts.forEachChild(node, visit);
  };
  ts.forEachChild(cell, visit);
  return names;
}

/** Adds a cell's names. One that would hide a global from the library, as `const Map = 3` would, is renamed. */
export function addNames(earlier: Names | undefined, cell: TypeScript.SourceFile): Names {
  const declared = declaredNames(cell);
  const runtimeNames = new Map(earlier?.runtimeNames);
  for (const name of declared.keys())
    runtimeNames.set(name, name in globalThis || name === 'require' ? `${name}$_` : name);
  return { declared, runtimeNames, inFunctions: new Set([...(earlier?.inFunctions ?? []), ...namesInFunctions(cell)]) };
}
