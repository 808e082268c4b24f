import { inspect } from 'node:util';
import {
  checkChoice,
  checkFunction,
  checkInteger,
  checkList,
  checkObject,
  checkText,
  refuse,
} from '../../core/check.js';
import { type Displayable, displaySymbol } from '../../core/display.js';
import { maximum, range } from '../../core/numbers.js';
import { formatNumber } from '../../core/text.js';
import { saveAs } from '../save.js';
import { type Grid, toCsv, toHtml, toText } from './formats.js';
import { toLatex } from './latex.js';

/** A number of decimal places, `'percent'` (0.25 is 25.0%), or a function. Default: four significant digits. */
export type NumberFormat = number | 'percent' | ((value: number) => string);

export interface Column {
  /** The field of each row. Default: the label for rows that are objects, the column's position for lists. */
  key?: string | number;
  /** The heading. Default: the key. */
  label?: string;
  /** A heading above this column and its neighbours that have the same. */
  group?: string;
  format?: NumberFormat;
  /** Default: numbers to the right, text to the left. */
  align?: 'left' | 'center' | 'right';
}

export interface TableOptions<Row> {
  caption?: string;
  /** The columns to show, or only their names. Default: every field. */
  columns?: readonly (string | Column)[];
  /** The format of all columns that have none of their own, or formats by key. */
  format?: NumberFormat | Record<string, NumberFormat>;
  /** Says which cells are bold, such as the best of each row. */
  mark?: (row: Row, key: string | number, index: number) => boolean;
}

export interface LaTeXOptions {
  /** Uses the rules of the package booktabs, as most journals ask. */
  booktabs?: boolean;
}

/** A table. It shows in a notebook, and prints as aligned text. */
export interface Table extends Displayable {
  /** Numbers in full precision. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
  toCSV(): string;
  /** A `tabular`, inside a `table` if there is a caption. Without `booktabs` it needs no package. */
  toLaTeX(options?: LaTeXOptions): string;
  /** Writes a `.csv` or `.tex` file, atomically. */
  save(path: string, options?: LaTeXOptions): Promise<void>;
}

type Fields = Record<string | number, unknown>;

function formatterOf(name: string, format: NumberFormat | undefined): (value: number) => string {
  if (format === undefined) return (value) => formatNumber(value);
  if (typeof format === 'function') return (value) => String(format(value));
  if (typeof format !== 'number' && format !== 'percent')
    refuse(name, format, "a number of decimals, 'percent' or a function");
  const [factor, decimals, unit] =
    format === 'percent' ? [100, 1, '%'] : [1, checkInteger(name, format, { min: 0, max: 20 }), ''];
  return (value) =>
    Number.isFinite(value)
      ? (factor * value).toFixed(decimals).replace(/^-(?=[0.]+$)/, '') + unit
      : formatNumber(value);
}

function textOf(value: unknown, formatter: (value: number) => string): string {
  if (value === null || value === undefined) return '–';
  if (typeof value === 'number') return formatter(value);
  if (Array.isArray(value)) return value.map((item) => textOf(item, formatter)).join(', ');
  if (typeof value === 'string' || typeof value === 'bigint') return String(value);
  return inspect(value, { breakLength: Infinity });
}

function gridOf<Row extends object>(input: readonly Row[], options: TableOptions<Row>): Grid {
  const { caption, format, mark = () => false } = checkObject('options', options);
  checkFunction('mark', mark);
  const rows = Array.from(checkList('rows', input), (row, i) =>
    typeof row === 'object' && row !== null ? (row as Fields) : refuse(`rows[${i}]`, row, 'an object or a list'),
  );
  const areLists = rows.every((row) => Array.isArray(row) || ArrayBuffer.isView(row));
  const keys = areLists
    ? range(maximum(rows.map(({ length }) => Number(length))))
    : [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const wanted = checkList<string | Column>(
    'columns',
    options.columns ?? keys.map((key) => ({ key, label: areLists ? String(Number(key) + 1) : undefined })),
  );
  const formats = new Map(typeof format === 'object' ? Object.entries(checkObject('format', format)) : []);
  const columns = Array.from(wanted, (given, i) => {
    const name = `columns[${i}]`;
    const column = typeof given === 'string' ? { label: given } : checkObject(name, given);
    const key = column.key ?? (areLists ? i : checkText(`${name}.key`, column.label));
    if (!areLists && !rows.some((row) => key in row)) refuse(name, key, `one of the fields ${keys.join(', ')}`);
    const label = String(column.label ?? key);
    const common = typeof format === 'object' ? (formats.get(String(key)) ?? formats.get(label)) : format;
    const align = column.align ?? (rows.some((row) => typeof row[key] === 'number') ? 'right' : 'left');
    const formatter = formatterOf(`The format of '${label}'`, column.format ?? common);
    const group = column.group === undefined ? undefined : checkText(`${name}.group`, column.group);
    return { key, label, group, formatter, align: checkChoice(`${name}.align`, align, ['left', 'center', 'right']) };
  });
  return {
    caption: caption === undefined ? undefined : checkText('caption', caption),
    columns,
    rows: rows.map((row, i) =>
      columns.map(({ key, formatter }) => ({
        value: row[key],
        text: textOf(row[key], formatter),
        marked: mark(row as Row, key, i),
      })),
    ),
  };
}

/**
 * A table of rows that are objects or lists. Text stays text in every form of it.
 * @example
 * plot.table(rows, { caption: 'Table I', format: { gap: 'percent', cost: 2 }, mark: (row, key) => row[key] === row.best });
 */
export function table<Row extends object>(rows: readonly Row[], options: TableOptions<Row> = {}): Table {
  const grid = gridOf(rows, options);
  // Without a byte order mark, Excel misreads any letter outside ASCII.
  const csvFile = (): string => toCsv(grid).replace(/^(?=[^]*\P{ASCII})/u, '\ufeff');
  const toLaTeX = (style: LaTeXOptions = {}): string => toLatex(grid, checkObject('options', style).booktabs === true);
  const result: Table = {
    toCSV: () => toCsv(grid),
    toLaTeX,
    save: (path, style) => saveAs(path, { '.csv': csvFile, '.tex': () => toLaTeX(style) }),
    [displaySymbol]: () => ({ 'text/html': toHtml(grid), 'text/plain': toText(grid) }),
  };
  return Object.defineProperty(result, inspect.custom, { value: () => toText(grid) });
}
