// Reads the public API from the built declarations.
import ts from 'typescript';
import { packagePath } from '../../lib/core/package.js';

const entry = packagePath('dist/lib/index.d.ts');
const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, types: ['node'], strict: true });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurs = (declaration) => !declaration.getSourceFile().fileName.includes('/node_modules/');

function exportsOf(module, prefix) {
  return checker
    .getExportsOfModule(module)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((exported) => {
      const [name, symbol] = [prefix + exported.name, resolve(exported)];
      return symbol.flags & ts.SymbolFlags.ValueModule ? exportsOf(symbol, `${name}.`) : [{ name, symbol }];
    });
}

export const publicApi = exportsOf(checker.getSymbolAtLocation(program.getSourceFile(entry)), '');

/** One line for each export: its name and its declaration. */
export function listing() {
  const textOf = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  const oneLine = (text) => text.replace(/\s+/g, ' ').replace(/^(export )?(declare )?/, '');
  return publicApi
    .map(({ name, symbol }) => `${name}: ${symbol.declarations.map(textOf).map(oneLine).join(' ')}\n`)
    .join('');
}

export function undocumentedFunctions() {
  const isBare = (symbol) =>
    symbol.flags & ts.SymbolFlags.Function && symbol.getDocumentationComment(checker).length === 0;
  return publicApi.filter(({ symbol }) => isBare(symbol)).map(({ name }) => name);
}

/** The types of ours that an export mentions, but that a user cannot name. */
export function hiddenTypes() {
  const exported = new Set(publicApi.map(({ symbol }) => symbol));
  const hidden = new Set();
  for (const { name, symbol } of publicApi) {
    const visit = (node) => {
      const reference = ts.isTypeReferenceNode(node)
        ? node.typeName
        : ts.isExpressionWithTypeArguments(node) && node.expression;
      const type = reference && resolve(checker.getSymbolAtLocation(reference));
      if (
        type &&
        !(type.flags & ts.SymbolFlags.TypeParameter) &&
        type.declarations.some(isOurs) &&
        !exported.has(type)
      ) {
        hidden.add(`${type.name} in ${name}`);
      }
      ts.forEachChild(node, visit);
    };
    symbol.declarations.forEach(visit);
  }
  return [...hidden];
}

/** The `@example`s of each function of a problem. */
export function examples(problems) {
  return publicApi
    .filter(({ name, symbol }) => symbol.flags & ts.SymbolFlags.Function && problems.includes(name.split('.')[0]))
    .map(({ name, symbol }) => ({
      name,
      sources: symbol
        .getJsDocTags()
        .flatMap((tag) => (tag.name === 'example' ? ts.displayPartsToString(tag.text) : [])),
    }));
}
