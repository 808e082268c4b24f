import { checkChoice, checkObject } from '../../core/check.js';
import { fileError, quote } from '../errors.js';
import { isIdentifier, listNames, matching } from '../names.js';
import { CellReader, isValue, looksNumeric, MISSING, type Sheet } from './cells.js';
import { findHeaderRow, firstTableRow, type Headed, headedAt, headerNames } from './header.js';
import { refuseTotals, refuseUnits } from './margins.js';
import { parseSheet, type SheetOptions } from './sheet.js';
import { timeReader } from './times.js';
import { readTabular } from './workbook.js';

/** A `'time'` is minutes, written as a number or as `08:30`. With `?`, the column or its cells may be missing. */
export type ColumnKind = 'text' | 'number' | 'time' | 'text?' | 'number?' | 'time?';

export type Columns = Record<string, ColumnKind>;

export type TableRow<Wanted extends Columns> = {
  -readonly [Name in keyof Wanted]: {
    text: string;
    number: number;
    time: number;
    'text?': string | undefined;
    'number?': number | undefined;
    'time?': number | undefined;
  }[Wanted[Name]];
};

export interface TableOptions<Wanted extends Columns = Columns> extends SheetOptions {
  /** The columns to read. Case, spaces and bracketed units are ignored: `travelTime` finds `Travel time (h)`. */
  columns?: Wanted;
}

interface Column {
  name: string;
  position: number;
  kind: ColumnKind;
}

const KINDS: ColumnKind[] = ['text', 'number', 'time', 'text?', 'number?', 'time?'];

/** Codes such as 007, and ids too long for a number to hold, are text. */
export function isCode(text: string): boolean {
  return /^0\d+$|^\d{16,}$/.test(text);
}

/** The columns called `numeric` hold numbers, whatever their cells are. */
export function inferColumns({ names, rows }: Headed, numeric: string[] = []): Column[] {
  const kindAt = (position: number): ColumnKind => {
    if (numeric.includes(names[position])) return 'number?';
    const given = rows.map(({ cells }) => cells[position]).filter(Boolean);
    if (isIdentifier(names[position]) && given.some((cell) => String(Number(cell)) !== cell)) return 'text?';
    const values = given.filter((cell) => !MISSING.test(cell));
    if (values.length === 0 || values.some(isCode)) return 'text?';
    if (values.every(looksNumeric)) return 'number?';
    return values.every(isValue) ? 'time?' : 'text?';
  };
  return names.flatMap((name, position) => (name === '' ? [] : [{ name, position, kind: kindAt(position) }]));
}

/** The position of the one column that means `wanted`, or −1. */
function findColumn(path: string, { names, line }: Headed, wanted: string, required: boolean): number {
  const found = matching(names, wanted);
  if (found.length > 1)
    throw fileError(path, line, `${quote(wanted)} could be any of the columns ${listNames(found)}.`);
  if (found.length === 0 && required) {
    throw fileError(path, line, `there is no column ${quote(wanted)}. The columns are ${listNames(names)}.`);
  }
  return names.indexOf(found[0]);
}

/** Each row as an object. Without `columns`, the kinds are inferred and empty cells are left out. */
export function recordsOf(
  sheet: Sheet,
  headed: Headed,
  columns = inferColumns(headed),
): Record<string, string | number>[] {
  const reader = new CellReader(sheet);
  const timeIn = timeReader(
    sheet,
    reader,
    headed.rows,
    columns.filter(({ kind }) => kind.startsWith('time')),
  );
  return headed.rows.map(({ cells, line }) => {
    const record: Record<string, string | number> = {};
    for (const { name, position, kind } of columns) {
      const cell = cells[position] ?? '';
      if (kind.endsWith('?') && (cell === '' || (kind !== 'text?' && MISSING.test(cell)))) continue;
      if (kind.startsWith('number')) record[name] = reader.number(cell, line, name);
      else if (kind.startsWith('time')) record[name] = timeIn(cell, line, name);
      else record[name] = cell || reader.refuse(cell, line, name, 'given');
    }
    return record;
  });
}

/**
 * The rows of a CSV file or an Excel sheet, as objects. With `columns` they are typed, and a bad cell is refused by its line.
 * Without, every named column is read, as numbers or times where all of its cells are such.
 * @example
 * const rows = await read.table('stations.csv', { columns: { name: 'text', rate: 'number', open: 'time' } });
 */
export async function table<const Wanted extends Columns>(
  path: string,
  options: TableOptions<Wanted> & { columns: Wanted },
): Promise<TableRow<Wanted>[]>;
export async function table(path: string, options?: TableOptions): Promise<Record<string, string | number>[]>;
export async function table(path: string, options: TableOptions = {}): Promise<Record<string, unknown>[]> {
  const { columns } = checkObject('options', options);
  const wanted = Object.entries(columns === undefined ? {} : checkObject('columns', columns));
  for (const [name, kind] of wanted) checkChoice(`columns.${name}`, kind, KINDS);
  const required = wanted.filter(([, kind]) => !kind.endsWith('?')).map(([name]) => name);
  const isHeader = (cells: string[]): boolean =>
    required.length > 0 && required.every((name) => matching(headerNames(cells), name).length > 0);

  const sheet = await parseSheet(path, ...(await readTabular(path, options)), isHeader);
  const named = findHeaderRow(sheet, isHeader);
  const headed = headedAt(sheet, named >= 0 ? named : firstTableRow(sheet));
  if (named < 0 && headed.names.every(looksNumeric)) {
    throw fileError(
      path,
      headed.line,
      'the first row has numbers, not column names. Add a header, or use read.matrix.',
    );
  }
  const chosen = wanted.map(([name, kind]) => ({
    name,
    kind,
    position: findColumn(path, headed, name, required.includes(name)),
  }));
  refuseUnits(path, headed.rows);
  const records = recordsOf(sheet, headed, columns && chosen);
  refuseTotals(path, headed.rows, records);
  return records;
}
