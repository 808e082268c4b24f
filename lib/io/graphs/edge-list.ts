// Graphs from tables with a row for each edge.
import { fileError } from '../errors.js';
import { findPair, firstSpellings, listNames, matching } from '../names.js';
import { CellReader, looksNumeric, type Row, type Sheet } from '../tables/cells.js';
import {
  findHeaderRow,
  firstTableRow,
  type Headed,
  headedAt,
  headerNames,
  isComment,
  underHeader,
} from '../tables/header.js';
import { isTotal } from '../tables/margins.js';
import { parseSheet, type SheetOptions } from '../tables/sheet.js';
import { recordsOf } from '../tables/table.js';
import { type AdjacencyOptions, isAdjacency, parseAdjacency } from './adjacency.js';
import { type DirectionOptions, settleDirections } from './directions.js';
import { Draft, END_NAMES, truthOf } from './draft.js';
import { weightCandidates } from './weights.js';

export interface EdgeListOptions extends SheetOptions {
  /** The columns or properties of an edge's two ends, if they are not `source` and `target`, `from` and `to`, or the like. */
  ends?: readonly [string, string];
  /** Whether a list with no header opens with its numbers of nodes and edges. Default: if those numbers fit. */
  sizeLine?: boolean;
}

type Options = EdgeListOptions & DirectionOptions & AdjacencyOptions & { weight?: string; format?: string };

const isWeightedEdge = (cells: string[]): boolean => cells.length === 3 && looksNumeric(cells[2]);

/** `nodes edges`, or as in a sparse matrix `nodes nodes edges`. */
function countsTheRest([{ cells }, ...all]: Row[]): boolean {
  if (cells.length > 3 || !cells.every((cell) => /^\d+$/.test(cell)) || (cells.length === 3 && cells[0] !== cells[1]))
    return false;
  const rest = all.filter((row) => !isComment(row));
  if (rest.length === 0 || Number(cells.at(-1)) !== rest.length) return false;
  const names = new Set(rest.flatMap((row) => row.cells.slice(0, 2)));
  return names.size === Number(cells[0]) || (rest[0].cells.length > cells.length && names.size < Number(cells[0]));
}

/** A list with no header is read only if its first row cannot be one. */
function withoutHeader(sheet: Sheet, draft: Draft, sizeLine: boolean | undefined): Headed {
  let first = firstTableRow(sheet);
  if ((sizeLine ?? countsTheRest(sheet.rows.slice(first))) && first + 1 < sheet.rows.length) {
    const [counts, next] = [sheet.rows[first], sheet.rows[++first]];
    const note = `Line ${counts.line} was read as the numbers of nodes and edges.`;
    if (sizeLine ?? counts.cells.length !== next.cells.length) draft.notes.push(note);
    else draft.warnings.push(`${note} If it is an edge, pass sizeLine: false.`);
  }
  const { cells, line } = sheet.rows[first];
  if (isWeightedEdge(cells)) return underHeader(sheet, ['source', 'target', 'weight'], line, first);
  if (cells.length === 2 && cells.every(looksNumeric)) return underHeader(sheet, ['source', 'target'], line, first);
  const cause = `an edge list needs the columns source and target, or from and to, but this row has ${listNames(cells)}.`;
  const advice =
    'If it is the header, name the two with the option ends; if not, add one. If it is split wrongly, pass delimiter.';
  throw fileError(sheet.path, line, `${cause} ${advice}`);
}

/** The column of ends that pandas has turned into 1.0, 2.0, …, as it does to whole numbers once they have had a gap. */
function floatIdColumn(rows: Row[], columns: number[]): number | undefined {
  const all = (column: number, form: RegExp): boolean => rows.every(({ cells }) => form.test(cells[column]));
  return columns.find((column, side) => all(column, /^\d+\.0$/) && all(columns[1 - side], /^\d+$/));
}

function warnOfTwins(draft: Draft): void {
  for (const name of draft.nodes.keys()) {
    if (!name.endsWith('.0') || !draft.nodes.has(name.slice(0, -2))) continue;
    draft.warnings.push(`${listNames([name.slice(0, -2), name])} are two nodes. If they are one, spell them alike.`);
    return;
  }
}

export async function parseEdgeList(path: string, text: string, options: Options): Promise<Draft> {
  const pairs = options.ends ? [options.ends] : END_NAMES;
  const isHeader = (cells: string[]): boolean =>
    findPair(headerNames(cells), pairs) !== undefined && (options.ends !== undefined || !isWeightedEdge(cells));
  const sheet = await parseSheet(path, text, options, isHeader);
  let position = findHeaderRow(sheet, isHeader);
  if (position < 0 && options.ends)
    throw fileError(path, undefined, `no row names the columns ${listNames(options.ends)}.`);
  if (position < 0 && options.format === undefined && isAdjacency(sheet)) return parseAdjacency(sheet, options);
  const draft = new Draft(path);
  draft.endsAreNodes = true;
  let headed = position < 0 ? undefined : headedAt(sheet, position);
  // A comment with more words than any row has cells is a sentence, such as "# edges from a to b".
  if (headed && sheet.delimiter === ' ' && isComment(sheet.rows[position])) {
    const { names, rows } = headed;
    if (rows.length > 0 && rows.every(({ cells }) => cells.length < names.length)) position = -1;
  }
  if (!headed || position < 0) headed = withoutHeader(sheet, draft, options.sizeLine);
  const { names, rows } = headed;
  const ends = findPair(names, pairs) ?? ['source', 'target'];
  const endColumns = (sheet.nameColumns = ends.map((name) => names.indexOf(name)));
  const floatIds = floatIdColumn(rows, endColumns);
  if (floatIds !== undefined) draft.notes.push('One column of ends has names such as 2.0, which were read as 2.');
  const last = rows.at(-1);
  if (last && !endColumns.includes(0) && /^(id|fid|)$/i.test(names[0]) && isTotal(last.cells[0])) {
    throw fileError(path, last.line, 'totals are not a part of the table. Remove their row.');
  }

  // The ends stay as written, and a doubtful weight is parsed once it is chosen, so that its error names the edge.
  const weights = weightCandidates(names, options.weight);
  const [directedName] = matching(names, 'directed');
  const taken = [...ends, ...weights, directedName];
  const records = recordsOf(sheet, { ...headed, names: names.map((name) => (taken.includes(name) ? '' : name)) });

  const spelt = firstSpellings();
  const reader = new CellReader(sheet);
  draft.parseWeight = (cell, line, what) =>
    cell.includes(':') ? reader.time(cell, line, what) : reader.number(cell, line, what);
  const [weightColumns, directedColumn] = [weights.map((name) => names.indexOf(name)), names.indexOf(directedName)];
  // Lists often repeat an end of the row before, and sharing its text saves a long one much memory.
  let previous = ['', ''];
  const shared = (name: string): string =>
    name === previous[0] ? previous[0] : name === previous[1] ? previous[1] : name;
  rows.forEach(({ cells, line }, i) => {
    const [source, target] = (previous = endColumns.map((column) => {
      const name = column === floatIds ? cells[column].slice(0, -2) : (cells[column] ?? '');
      return shared(spelt(name)) || reader.refuse('', line, names[column], 'a node');
    }));
    const attributes = records[i];
    for (const column of weightColumns)
      if (cells[column]) attributes[names[column]] = reader.sureNumber(cells[column]) ?? cells[column];
    const stated = directedColumn < 0 ? '' : (cells[directedColumn] ?? '');
    const directed = stated !== '' && (truthOf(stated) ?? reader.refuse(stated, line, directedName, 'true or false'));
    draft.node(source, line);
    draft.node(target, line);
    draft.addEdge({ source, target, directed, stated: stated !== '', attributes, line });
  });
  if (draft.edges.length === 0) throw fileError(path, headed.line, 'there are no edges under this header.');
  warnOfTwins(draft);
  return settleDirections(draft, options);
}
