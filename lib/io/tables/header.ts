// Finds a sheet's header, under any titles and comments.
import { fileError, quote } from '../errors.js';
import { looksNumeric, type Row, type Sheet } from './cells.js';

export interface Headed {
  /** By position; empty for a column with no name. */
  names: string[];
  line: number;
  rows: Row[];
}

const MAX_TITLE_ROWS = 100;

const filled = ({ cells }: Row): number => cells.filter(Boolean).length;

/** A spreadsheet's error values, such as #DIV/0!, and names such as #1 are not comments. */
export const isComment = ({ cells }: Row): boolean => /^(#(?!N\/A$|\d+$|[A-Z/0]+[!?]$)|%|\/\/)/.test(cells[0]);

/** NumPy and others write the header as a comment. */
export function headerNames(cells: readonly string[]): string[] {
  const [first, ...rest] = cells;
  return [first.replace(/^[#%]\s*((columns|fields|format):\s*)?(?=\S)/i, ''), ...rest];
}

/** The position of the first row that is neither a comment nor a title. */
export function firstTableRow({ rows, delimiter }: Sheet): number {
  const hasColumns = rows.slice(0, MAX_TITLE_ROWS).some((row) => filled(row) > 1);
  const isTitle = (row: Row, next: Row | undefined): boolean => {
    if (!next) return false;
    if (isComment(row) && (row.cells[0] !== '#' || delimiter === ' ')) return true;
    if (row.cells.every(looksNumeric) || row.cells[0] === '') return false;
    if (filled(row) === 1 && hasColumns) return true;
    const narrower = row.cells.length < next.cells.length;
    const apart = next.line > row.line + 1;
    return (
      narrower && (next.cells[0] === '' || !next.cells.some(looksNumeric) || (apart && filled(row) < filled(next) - 1))
    );
  };
  return rows.findIndex((row, i) => !isTitle(row, rows[i + 1]));
}

export function findHeaderRow({ rows }: Sheet, isHeader: (cells: string[]) => boolean): number {
  return rows.slice(0, MAX_TITLE_ROWS).findIndex(({ cells }) => isHeader(cells));
}

/** The rows from `start` on, under the given names. None may be longer than the header. */
export function underHeader(sheet: Sheet, names: string[], line: number, start: number): Headed {
  const repeated = names.find((name, i) => name !== '' && names.indexOf(name) < i);
  if (repeated) throw fileError(sheet.path, line, `two columns are called ${quote(repeated)}.`);
  // A name may start with # too, so a row with values in it is data.
  const isNote = (row: Row): boolean => {
    if (!isComment(row) || names.length === 1) return false;
    if (sheet.delimiter === ' ') return row.cells[0] === '#' || row.cells.length !== names.length;
    return row.cells.length === 1 || (row.cells[0].startsWith('# ') && !row.cells.some(looksNumeric));
  };
  const isRepeat = ({ cells }: Row): boolean => names.length > 1 && names.every((name, i) => name === cells[i]);
  const rows = sheet.rows.filter((row, i) => i >= start && !isNote(row) && !isRepeat(row));
  const long = rows.find(({ cells }) => cells.length > names.length);
  if (long) {
    const cause = `this row has ${long.cells.length} cells, but the table has ${names.length} columns.`;
    const advice = sheet.delimiter === ',' ? ' Put quotes around any value with a comma in it.' : '';
    throw fileError(sheet.path, long.line, cause + advice);
  }
  return { names, line, rows };
}

export function headedAt(sheet: Sheet, position: number): Headed {
  const { cells, line } = sheet.rows[position];
  const names = sheet.delimiter === ' ' && cells[0] === '#' ? cells.slice(1) : headerNames(cells);
  // As in "# columns: source target weight".
  const lead =
    sheet.delimiter === ' ' && isComment(sheet.rows[position]) ? names.findLastIndex((name) => name.endsWith(':')) : -1;
  return underHeader(sheet, names.slice(lead + 1), line, position + 1);
}
