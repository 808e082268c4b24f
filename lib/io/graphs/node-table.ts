import { counted } from '../../graph/summary.js';
import { fileError, quote } from '../errors.js';
import { firstSpellings, listNames, matching } from '../names.js';
import { findHeaderRow, headedAt, headerNames } from '../tables/header.js';
import { refuseTotals, refuseUnits } from '../tables/margins.js';
import { parseSheet, type SheetOptions } from '../tables/sheet.js';
import { inferColumns, recordsOf } from '../tables/table.js';
import type { Draft } from './draft.js';
import { coordinateNames } from './positions.js';

const KEY_COLUMNS = ['id', 'node', 'node_id', 'key', 'osmid', 'name', 'label'];

const keyColumns = (names: string[]): string[] => KEY_COLUMNS.flatMap((wanted) => matching(names, wanted));

/** Adds the attributes in a table with a row for each node. Its key is the column that names most of the edges' ends. */
export async function addNodeTable(draft: Draft, path: string, text: string, options: SheetOptions): Promise<void> {
  const isHeader = (cells: string[]): boolean => cells.length > 1 && keyColumns(headerNames(cells)).length > 0;
  const sheet = await parseSheet(path, text, options, isHeader);
  const position = findHeaderRow(sheet, isHeader);
  if (position < 0) throw fileError(path, undefined, 'a table of nodes needs a column called id, node, key or name.');
  const headed = headedAt(sheet, position);
  const spelt = firstSpellings(draft.nodes.keys());
  const candidates = keyColumns(headed.names).map((name) => {
    const column = headed.names.indexOf(name);
    return { column, known: headed.rows.filter(({ cells }) => draft.nodes.has(spelt(cells[column] ?? ''))).length };
  });
  const [{ column, known }] = candidates.sort((a, b) => b.known - a.known);
  if (known === 0 && draft.nodes.size > 0 && headed.rows.length > 0) {
    const ends = listNames([...draft.nodes.keys()].slice(0, 3));
    throw fileError(
      path,
      headed.line,
      `no row names a node of the network, such as ${ends}. Call the column with those names id.`,
    );
  }
  const [unlisted, unlinked] = [draft.nodes.size - known, headed.rows.length - known];
  if (unlisted > 0) draft.notes.push(`Not in the table of nodes: ${counted(unlisted, 'node')}.`);
  if (unlinked > 0) draft.notes.push(`In the table of nodes, but on no edge: ${counted(unlinked, 'node')}.`);

  sheet.nameColumns = [column];
  refuseUnits(path, headed.rows);
  const names = headed.names.with(column, '');
  const records = recordsOf(sheet, headed, inferColumns({ ...headed, names }, coordinateNames(names)));
  refuseTotals(path, headed.rows, records);
  const seen = new Set<string>();
  headed.rows.forEach(({ cells, line }, i) => {
    const key = spelt(cells[column] ?? '');
    if (!key) throw fileError(path, line, `${headed.names[column]} is empty, but must name a node.`);
    if (seen.has(key)) throw fileError(path, line, `a second node has the id ${quote(key)}.`);
    seen.add(key);
    Object.assign(draft.node(key), records[i]);
  });
}
