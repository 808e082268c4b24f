import { checkNumber, checkObject } from '../../core/check.js';
import { fileError } from '../errors.js';
import { readText } from '../text.js';
import { CellReader, isValue } from './cells.js';
import { firstTableRow, isComment } from './header.js';
import { isTotal } from './margins.js';
import { parseSheet, type Row, type SheetOptions } from './sheet.js';

export interface MatrixOptions extends SheetOptions {
  /** The value of a cell that is empty or a dash, such as 0 or `Infinity`. Default: such a cell is refused. */
  blank?: number;
}

export interface LabelledMatrix {
  values: number[][];
  /** Missing where the file has none. */
  rowLabels?: string[];
  columnLabels?: string[];
}

const isBlank = (cell: string): boolean => /^[-–—]?$/.test(cell);
const isLabel = (cell: string): boolean => !isBlank(cell) && !isValue(cell);

const counts = (cells: string[]): boolean =>
  [0, 1].some((first) => cells.every((cell, i) => cell === String(first + i)));

/** Labels may be numbers too: they then head rows and columns alike, or count the columns of a square. */
function findLabels([top, ...rest]: Row[]): { header: boolean; side: boolean } {
  const [corner, ...heads] = top.cells;
  const firsts = rest.map(({ cells }) => cells[0]);
  if (rest.length === 0) return { header: false, side: isLabel(corner) };
  const wordsAtSide = firsts.every(isLabel);
  if (heads.length > 0 && heads.every(isLabel) && !isValue(corner)) {
    const counted = rest.length === heads.length && counts(firsts);
    return { header: true, side: wordsAtSide || corner === '' || counted || rest[0].cells.length > top.cells.length };
  }
  const sameLabels = heads.length === firsts.length && heads.every((head) => firsts.includes(head));
  if (corner === '' || (isLabel(corner) && !wordsAtSide)) {
    const distinct = new Set(heads).size === heads.length && !heads.includes('');
    const blankDiagonal = rest.every(({ cells }, i) => isBlank(cells[i + 1] ?? ''));
    if (heads.length === 0) return { header: true, side: false };
    if (distinct && !blankDiagonal && (sameLabels || (corner === '' && (wordsAtSide || counts(heads)))))
      return { header: true, side: true };
  }
  if (wordsAtSide) return { header: sameLabels, side: true };

  return { header: counts(top.cells) && heads.length > 1 && rest.length === top.cells.length, side: false };
}

/** If the columns have the rows' labels in another order, puts them in the rows' order. */
function alignColumns(matrix: LabelledMatrix): LabelledMatrix {
  const { values, rowLabels, columnLabels } = matrix;
  if (!rowLabels || rowLabels.length !== columnLabels?.length) return matrix;
  const order = rowLabels.map((label) => columnLabels.indexOf(label));
  if (order.includes(-1) || new Set(order).size < order.length) return matrix;
  return { values: values.map((row) => order.map((column) => row[column])), rowLabels, columnLabels: [...rowLabels] };
}

/** As `read.matrix`, with the labels of the rows and columns. */
export async function labelledMatrix(path: string, options: MatrixOptions = {}): Promise<LabelledMatrix> {
  const { blank } = checkObject('options', options);
  if (blank !== undefined) checkNumber('blank', blank, { allowInfinity: true });
  const sheet = await parseSheet(path, await readText(path, options), options);
  const all = sheet.rows.slice(firstTableRow(sheet)).filter((row) => !isComment(row));
  if (all.length === 0) throw fileError(path, undefined, 'the file has no numbers.');

  const { header, side } = findLabels(all);
  const rows = all.slice(Number(header));
  const skipped = Number(side);
  const longest = rows.reduce((most, { cells }) => Math.max(most, cells.length - skipped), 0);
  // R, and any file separated by spaces, leaves out the corner above the row labels.
  const hasCorner = side && (all[0].cells[0] === '' || all[0].cells.length > Math.min(longest, rows.length));
  const columnLabels = header ? all[0].cells.slice(Number(hasCorner)) : undefined;
  const width = columnLabels?.length ?? (blank === undefined ? rows[0].cells.length - skipped : longest);
  if (width === 0) throw fileError(path, rows[0].line, 'this row has no numbers.');

  const reader = new CellReader(sheet);
  const values = rows.map(({ cells, line }) => {
    const found = cells.length - skipped;
    if (found > width || (found < width && blank === undefined)) {
      const advice = found < width ? ' To fill empty cells, pass blank: 0.' : '';
      throw fileError(path, line, `the matrix has ${width} columns, but this row has ${found}.${advice}`);
    }
    return Array.from({ length: width }, (_, column) => {
      const cell = cells[column + skipped] ?? '';
      const what = `column ${column + skipped + 1}`;
      if (isBlank(cell)) return blank ?? reader.refuse(cell, line, what, 'a number. To fill such cells, pass blank: 0');
      return cell.includes(':') ? reader.time(cell, line, what) : reader.number(cell, line, what);
    });
  });
  const rowLabels = side ? rows.map(({ cells }) => cells[0]) : undefined;
  if (isTotal(rowLabels?.at(-1)) || isTotal(columnLabels?.at(-1))) {
    const { line } = isTotal(rowLabels?.at(-1)) ? rows[rows.length - 1] : all[0];
    throw fileError(path, line, 'totals are not a part of the matrix. Remove their row or column.');
  }
  return alignColumns({ values, ...(rowLabels && { rowLabels }), ...(columnLabels && { columnLabels }) });
}

/**
 * The numbers of a CSV or similar file, row by row, without its labels. Cells may be such as `0,5`, `1/3`, `25%`,
 * `inf`, or `01:30` for 90 minutes. Columns that bear the rows' labels are put in the rows' order.
 */
export async function matrix(path: string, options?: MatrixOptions): Promise<number[][]> {
  return (await labelledMatrix(path, options)).values;
}
