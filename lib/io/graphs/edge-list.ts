// Graphs from tables: one of edges, and perhaps one of nodes.
import { fileError, quote } from '../errors.js';
import { findPair, listNames, matching } from '../names.js';
import { CellReader, looksNumeric } from '../tables/cells.js';
import { findHeaderRow, firstTableRow, type Headed, headedAt, headerNames, underHeader } from '../tables/header.js';
import { refuseTotals, refuseUnits } from '../tables/margins.js';
import { parseSheet, type Sheet, type SheetOptions } from '../tables/sheet.js';
import { inferColumns, recordsOf } from '../tables/table.js';
import { Draft, END_NAMES, oneWayOf, truthOf } from './draft.js';
import { coordinateNames } from './positions.js';
import { weightCandidates } from './weights.js';

export interface EdgeListOptions extends SheetOptions {
  /** In an edge list, the columns of the two ends, if they are not `source` and `target`, `from` and `to`, or the like. */
  ends?: readonly [string, string];
}

const isWeightedEdge = (cells: string[]): boolean => cells.length === 3 && looksNumeric(cells[2]);

/** Gives a name as it was first spelt: `é` is one character or two, depending on where it was typed. */
function firstSpellings(known: Iterable<string> = []): (name: string) => string {
  const spellings = new Map(Array.from(known, (name) => [name.normalize(), name]));
  return (name) => {
    const normal = name.normalize();
    if (!spellings.has(normal)) spellings.set(normal, name);
    return spellings.get(normal)!;
  };
}

/** A list with no header is read only if its first row cannot be one. */
function withoutHeader(sheet: Sheet): Headed {
  const first = firstTableRow(sheet);
  const { cells, line } = sheet.rows[first];
  if (isWeightedEdge(cells)) return underHeader(sheet, ['source', 'target', 'weight'], line, first);
  if (cells.length === 2 && cells.every(looksNumeric)) return underHeader(sheet, ['source', 'target'], line, first);
  if (cells[2]?.startsWith('{')) {
    throw fileError(
      sheet.path,
      line,
      "this edge has a Python dictionary. Save it with NetworkX's write_weighted_edgelist or write_graphml.",
    );
  }
  const cause = `an edge list needs the columns source and target, or from and to, but this row has ${listNames(cells)}.`;
  throw fileError(sheet.path, line, `${cause} Name the two with the option ends.`);
}

export async function parseEdgeList(
  path: string,
  text: string,
  options: EdgeListOptions & { weight?: string },
): Promise<Draft> {
  const pairs = options.ends ? [options.ends] : END_NAMES;
  const isHeader = (cells: string[]): boolean =>
    findPair(headerNames(cells), pairs) !== undefined && (options.ends !== undefined || !isWeightedEdge(cells));
  const sheet = await parseSheet(path, text, options, isHeader);
  const position = findHeaderRow(sheet, isHeader);
  if (position < 0 && options.ends)
    throw fileError(path, undefined, `no row names the columns ${listNames(options.ends)}.`);
  const headed = position < 0 ? withoutHeader(sheet) : headedAt(sheet, position);
  const ends = findPair(headed.names, pairs)!;
  sheet.nameColumns = ends.map((name) => headed.names.indexOf(name));

  // The ends stay as written, and a weight is parsed once it is chosen, so that its error names the edge.
  const asText = [...ends, ...weightCandidates(headed.names, options.weight)];
  const [directedColumn] = matching(headed.names, 'directed');
  const [oneWayColumn] = matching(headed.names, 'oneway');
  const others = headed.names.map((name) => (asText.includes(name) || name === directedColumn ? '' : name));
  const records = recordsOf(sheet, { ...headed, names: others });

  const draft = new Draft(path);
  const spelt = firstSpellings();
  const reader = new CellReader(sheet);
  draft.parseWeight = (cell, line, what) =>
    cell.includes(':') ? reader.time(cell, line, what) : reader.number(cell, line, what);
  headed.rows.forEach(({ cells, line }, i) => {
    const cell = (name: string): string => cells[headed.names.indexOf(name)] ?? '';
    const [source, target] = ends.map((name) => spelt(cell(name)) || reader.refuse('', line, name, 'a node'));
    const attributes = records[i];
    for (const name of asText.slice(2)) if (cell(name) !== '') attributes[name] = cell(name);
    const stated = cell(directedColumn);
    const { directed = false, backwards } = stated
      ? { directed: truthOf(stated) ?? reader.refuse(stated, line, directedColumn, 'true or false'), backwards: false }
      : oneWayOf(cell(oneWayColumn));
    draft.node(source, line);
    draft.node(target, line);
    const [from, to] = backwards ? [target, source] : [source, target];
    draft.addEdge({ source: from, target: to, directed, attributes, line });
  });
  if (draft.edges.length === 0) throw fileError(path, headed.line, 'there are no edges under this header.');
  return draft;
}

const KEY_COLUMNS = ['id', 'node', 'node_id', 'key', 'osmid', 'name', 'label'];

/** Adds the attributes in a table with a row for each node. */
export async function addNodeTable(draft: Draft, path: string, text: string, { decimal }: SheetOptions): Promise<void> {
  const keyColumn = (names: string[]): string | undefined =>
    KEY_COLUMNS.flatMap((wanted) => matching(names, wanted))[0];
  const isHeader = (cells: string[]): boolean => cells.length > 1 && keyColumn(headerNames(cells)) !== undefined;
  const sheet = await parseSheet(path, text, { decimal }, isHeader);
  const position = findHeaderRow(sheet, isHeader);
  if (position < 0) throw fileError(path, undefined, 'a table of nodes needs a column called id, node, key or name.');
  const headed = headedAt(sheet, position);
  const column = headed.names.indexOf(keyColumn(headed.names)!);
  sheet.nameColumns = [column];
  refuseUnits(path, headed.rows);
  const names = headed.names.with(column, '');
  const records = recordsOf(sheet, headed, inferColumns({ ...headed, names }, coordinateNames(names)));
  refuseTotals(path, headed.rows, records);
  const spelt = firstSpellings(draft.nodes.keys());
  const seen = new Set<string>();
  headed.rows.forEach(({ cells, line }, i) => {
    const key = spelt(cells[column] ?? '');
    if (!key) throw fileError(path, line, `${headed.names[column]} is empty, but must name a node.`);
    if (seen.has(key)) throw fileError(path, line, `a second node has the id ${quote(key)}.`);
    seen.add(key);
    Object.assign(draft.node(key), records[i]);
  });
}
