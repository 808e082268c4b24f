// Help on a name. Positions are in UTF-16 units.
import type * as TypeScript from 'typescript';
import { type CellRequest, declarationsOf } from './check.js';
import { plainConverter, readComments } from './converter.js';
import { parse, ts } from './typescript.js';

export interface CursorRequest extends CellRequest {
  cursor: number;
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
    const info = plainConverter().inspect(declarationsOf(scope).declarations.loose, source, position) as
      TypeScript.QuickInfo | undefined;
    if (!info?.displayParts?.length) continue;
    if (!info.documentation?.length && readComments()) return inspect({ source, scope, cursor });
    const signature = ts.displayPartsToString(info.displayParts).replace(/^\(alias\) |\n(import|export) \w+$/g, '');
    const tags = (info.tags ?? []).map(({ name, text }) => `@${name} ${ts.displayPartsToString(text)}`);
    // The tooltip is narrower than our source, and wraps by itself.
    const prose = ts.displayPartsToString(info.documentation).replace(/(?<=\S)\n(?=[^\s*-])/g, ' ');
    return [signature, prose, ...tags].filter(Boolean).join('\n\n');
  }
  return undefined;
}
