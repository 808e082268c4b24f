// Completion and help. Positions are in UTF-16 units.
import type * as TypeScript from '@tslab/typescript-for-tslab';
import { type CellRequest, declarationsOf } from './check.js';
import { currentConverter, isCompleteCode, readEverything } from './converter.js';
import { parse, ts } from './typescript.js';

export interface CursorRequest extends CellRequest {
  cursor: number;
}

export interface Completions {
  matches: string[];
  start: number;
  end: number;
}

export function complete({ source, scope, cursor }: CursorRequest): Completions {
  const { candidates, start, end } = currentConverter().complete(declarationsOf(scope).declarations, source, cursor);
  // tslab also offers names that merely contain what was typed, which would keep Tab from finishing the word.
  const prefixed = candidates.filter((name) => name.startsWith(source.slice(start, cursor)));
  return { matches: prefixed.length > 0 ? prefixed : candidates, start, end };
}

/** Where the names of the calls around the cursor are, innermost first. */
function calleePositions(source: string, cursor: number): number[] {
  const positions: number[] = [];
  const visit = (node: TypeScript.Node): void => {
    if (cursor < node.pos || Math.min(cursor, source.trimEnd().length) > node.end) return;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) positions.unshift(node.expression.end - 1);
    ts.forEachChild(node, visit);
  };
  visit(parse(source));
  return positions;
}

/** The type and the doc comment of the name at the cursor, or else of the call that the cursor is in. */
export function inspect({ source, scope, cursor }: CursorRequest): string | undefined {
  const onName = [cursor, cursor - 1].filter((position) => /[\p{ID_Continue}$]/u.test(source[position] ?? ''));
  for (const position of [...onName, ...calleePositions(source, cursor)]) {
    const info = currentConverter().inspect(declarationsOf(scope).declarations, source, position) as
      TypeScript.QuickInfo | undefined;
    if (!info?.displayParts?.length) continue;
    if (!info.documentation?.length && readEverything()) return inspect({ source, scope, cursor });
    const signature = ts.displayPartsToString(info.displayParts).replace(/^\(alias\) |\n(import|export) \w+$/g, '');
    const tags = (info.tags ?? []).map(({ name, text }) => `@${name} ${ts.displayPartsToString(text)}`);
    // The tooltip is narrower than our source, and wraps by itself.
    const prose = ts.displayPartsToString(info.documentation).replace(/(?<=\S)\n(?=[^\s*-])/g, ' ');
    return [signature, prose, ...tags].filter(Boolean).join('\n\n');
  }
  return undefined;
}

/** The indent of the next line if the code is unfinished. */
export function continuation(source: string): string | undefined {
  const { completed, indent = '' } = isCompleteCode(source);
  return completed ? undefined : indent;
}
