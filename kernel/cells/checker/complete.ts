// Completion of names and of file paths. Positions are in UTF-16 units.
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { declarationsOf } from './check.js';
import { notebookFolder, plainConverter } from './converter.js';
import type { CursorRequest } from './help.js';
import { descendants, parse, ts } from './typescript.js';

export interface Completions {
  matches: string[];
  start: number;
  end: number;
}

/** Where the text of the string around the cursor starts. */
function stringStart(source: string, cursor: number): number | undefined {
  const literal = descendants(parse(source))
    .filter(ts.isStringLiteralLike)
    .find((node) => node.getStart() < cursor && (cursor < node.end || (cursor === node.end && node.isUnterminated)));
  return literal && literal.getStart() + 1;
}

/** Completes the last part of the path between `start` and the cursor. */
function completePath(source: string, start: number, cursor: number): Completions {
  const typed = source.slice(start, cursor);
  const stem = typed.slice(typed.lastIndexOf('/') + 1);
  const folder = path.resolve(notebookFolder, typed.slice(0, typed.length - stem.length));
  const place = { start: cursor - stem.length, end: cursor };
  try {
    const names = readdirSync(folder).filter((name) => name.startsWith(stem) && (stem || !name.startsWith('.')));
    const isFolder = (name: string): boolean =>
      statSync(path.join(folder, name), { throwIfNoEntry: false })?.isDirectory() ?? false;
    return { matches: names.sort().map((name) => (isFolder(name) ? `${name}/` : name)), ...place };
  } catch {
    // What was typed names no folder that can be read.
    return { matches: [], ...place };
  }
}

export function complete({ source, scope, cursor }: CursorRequest): Completions {
  const inString = stringStart(source, cursor);
  const [, argument] = /(?:^|\n)![\w./-]+ +(?:[^\n&|?]* )?([\w./-]*)$/.exec(source.slice(0, cursor)) ?? [];
  if (inString === undefined && argument !== undefined) return completePath(source, cursor - argument.length, cursor);
  const { candidates, start, end } = plainConverter().complete(
    declarationsOf(scope).declarations.loose,
    source,
    cursor,
  );
  if (inString !== undefined) {
    // The strings that the type allows, or the packages that can be imported, come before files.
    const typed = source.slice(inString, cursor);
    const matches = /^\.{0,2}\//.test(typed) ? [] : candidates.filter((text) => text.startsWith(typed));
    return matches.length > 0 ? { matches, start: inString, end: cursor } : completePath(source, inString, cursor);
  }
  // tslab also offers names that merely contain what was typed, which would keep Tab from finishing the word.
  const prefixed = candidates.filter((name) => name.startsWith(source.slice(start, cursor)));
  return { matches: prefixed.length > 0 ? prefixed : candidates, start, end };
}
