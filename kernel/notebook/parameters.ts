// The cell tagged `parameters`, and the copy of it that `--set` puts behind it, tagged as papermill does.
import { parse, ts } from '../cells/checker/typescript.js';
import { type Cell, type CodeCell, hasTag, type Notebook } from './format.js';
import { type Kind, kindOf, sourceOf } from './values.js';

export const INJECTED = 'injected-parameters';

interface Parameter {
  name: string;
  /** The source text of its value, and where that is. */
  text: string;
  start: number;
  end: number;
  kind: Kind;
}

function parametersIn({ source }: Cell): Parameter[] {
  return parse(source)
    .statements.filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .flatMap(({ name, type, initializer }) => {
      if (!ts.isIdentifier(name) || !initializer) return [];
      // In `'quick' as Scale`, the type stays.
      const value = ts.isAsExpression(initializer) ? initializer.expression : initializer;
      const kind = kindOf(value, type ?? (ts.isAsExpression(initializer) ? initializer.type : undefined));
      return [{ name: name.text, text: value.getText(), start: value.getStart(), end: value.end, kind }];
    });
}

const parametersCell = (cells: Cell[], tag = 'parameters'): CodeCell | undefined =>
  cells.find((cell): cell is CodeCell => cell.cell_type === 'code' && hasTag(cell, tag));

export function isInjected(cell: Cell): boolean {
  return hasTag(cell, INJECTED);
}

/** The source text of the value of each parameter in force. */
export function parametersOf({ cells }: Notebook): Record<string, string> {
  const sources = [parametersCell(cells), parametersCell(cells, INJECTED)].filter((cell) => cell !== undefined);
  return Object.fromEntries(sources.flatMap(parametersIn).map(({ name, text }) => [name, text]));
}

/** Replaces earlier overrides by these. Names that the notebook does not have are passed over, and a value of the wrong kind is an error. */
export function withParameters(notebook: Notebook, values: ReadonlyMap<string, string>): Notebook {
  const cells = notebook.cells.filter((cell) => !isInjected(cell));
  const original = parametersCell(cells);
  const changed = original ? parametersIn(original).filter(({ name }) => values.has(name)) : [];
  if (!original || changed.length === 0) return { ...notebook, cells };
  // A whole copy, so that parameters which are computed from the changed ones follow them.
  const source = changed.reduceRight(
    (text, parameter) =>
      text.slice(0, parameter.start) +
      sourceOf(parameter.name, values.get(parameter.name) ?? '', parameter.kind) +
      text.slice(parameter.end),
    original.source,
  );
  const id = notebook.nbformat_minor >= 5 ? INJECTED : undefined;
  const injected: CodeCell = { ...original, id, source, outputs: [], metadata: { tags: [INJECTED] } };
  return { ...notebook, cells: cells.toSpliced(cells.indexOf(original) + 1, 0, injected) };
}
