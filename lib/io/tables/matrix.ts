import { checkNumber, checkObject, refuse } from '../../core/check.js';
import { fileError } from '../errors.js';
import { CellReader, isValue, MISSING, type Row, type Sheet } from './cells.js';
import { firstTableRow, isComment } from './header.js';
import { isTotal } from './margins.js';
import { parseSheet, type SheetOptions } from './sheet.js';
import { readTabular } from './workbook.js';

export interface MatrixOptions extends SheetOptions {
  /** The value of a cell that is empty, a dash or NA, such as 0 or `Infinity`. Default: such a cell is refused. */
  blank?: number;
  /** Whether a matrix of which one triangle is empty is symmetric. Default: such a matrix is refused. */
  mirror?: boolean;
  /** Whether the first row and column are labels. Default: found from the file, or refused where in doubt. */
  labels?: boolean;
}

export interface LabelledMatrix {
  values: number[][];
  /** Missing where the file has none. */
  rowLabels?: string[];
  columnLabels?: string[];
}

const BLANK_ADVICE = 'To fill empty cells, pass blank: 0, or blank: Infinity if they mean that there is no way';

const isBlank = (cell: string): boolean => /^[-–—]?$/.test(cell) || MISSING.test(cell);
/** NA may be a label too. */
const isLabel = (cell: string): boolean => !/^[-–—]?$/.test(cell) && !isValue(cell);

const counts = (cells: string[]): boolean =>
  [0, 1].some((first) => cells.every((cell, i) => cell === String(first + i)));

/**
 * With an empty diagonal, numbers that label a matrix look like the first row and column of a larger one. pandas counts
 * its labels from 0, or writes them as whole numbers beside values such as 5.0. Other rising numbers could be either.
 */
function labelsEmptyDiagonal(path: string, [top, ...rest]: Row[]): boolean {
  const heads = top.cells.slice(1);
  if (!heads.every((head) => /^\d+$/.test(head))) return false;
  const body = rest.flatMap(({ cells }) => cells.slice(1)).filter((cell) => !isBlank(cell));
  if (
    (counts(heads) && heads[0] === '0') ||
    (body.some((cell) => /[.,]0$/.test(cell)) && body.every((cell) => /[.,]/.test(cell)))
  )
    return true;
  const rising = heads.every((head, i) => i === 0 || Number(head) > Number(heads[i - 1]));
  if (!rising || heads.length < 3) return false;
  throw fileError(
    path,
    top.line,
    'this row and the first column could be labels or values. Pass labels: true or false.',
  );
}

/** Labels may be numbers too: they then head rows and columns alike, or count the columns of a square. */
function findLabels(path: string, [top, ...rest]: Row[]): { header: boolean; side: boolean } {
  const [corner, ...heads] = top.cells;
  const firsts = rest.map(({ cells }) => cells[0]);
  if (rest.length === 0) return { header: false, side: isLabel(corner) };
  // R leaves out the corner.
  const cornerless =
    rest.length === top.cells.length &&
    rest.every(({ cells }, i) => cells[0] === top.cells[i] && cells.length === rest.length + 1);
  if (cornerless) return { header: true, side: true };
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
    if (
      distinct &&
      (!blankDiagonal || wordsAtSide || isLabel(corner) || (sameLabels && labelsEmptyDiagonal(path, [top, ...rest]))) &&
      (sameLabels || (corner === '' && (wordsAtSide || counts(heads))))
    )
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

/** The cells of a square with one empty triangle, filled from the other; undefined for any other matrix. */
function mirrored(given: string[][]): string[][] | undefined {
  const size = given.length;
  // Between spaces, an upper triangle loses the empty cells before its rows.
  const shifted = given.every((row, i) => row.length === size - i && !isBlank(row[0]));
  const cells = shifted ? given.map((row, i) => [...new Array<string>(i).fill(''), ...row]) : given;
  if (size < 2 || cells.some((row) => row.length > size)) return undefined;
  const isEmpty = (i: number, j: number): boolean => isBlank(cells[i][j] ?? '');
  const [lower, upper] = [false, true].map((above) =>
    cells.every((_, i) => cells.every((_, j) => j >= i || (above ? isEmpty(j, i) : isEmpty(i, j)))),
  );
  if (lower === upper) return undefined;
  return cells.map((_, i) =>
    cells.map((_, j) => (isEmpty(i, j) ? (i === j ? '0' : (cells[j][i] ?? '')) : cells[i][j])),
  );
}

export function matrixIn(sheet: Sheet, { blank, mirror, labels }: MatrixOptions): LabelledMatrix {
  const { path } = sheet;
  if (blank !== undefined) checkNumber('blank', blank, { allowInfinity: true });
  for (const [name, value] of Object.entries({ mirror, labels })) {
    if (value !== undefined && typeof value !== 'boolean') refuse(name, value, 'true or false');
  }
  const all = sheet.rows.slice(firstTableRow(sheet)).filter((row) => !isComment(row));
  if (all.length === 0) throw fileError(path, undefined, 'the file has no numbers.');

  const { header, side } = labels === undefined ? findLabels(path, all) : { header: labels, side: labels };
  let rows = all.slice(Number(header));
  if (rows.length === 0) throw fileError(path, undefined, 'the file has no numbers.');
  const skipped = Number(side);
  const whole = mirror === false ? undefined : mirrored(rows.map(({ cells }) => cells.slice(skipped)));
  if (whole && mirror)
    rows = rows.map(({ line, cells }, i) => ({ line, cells: [...cells.slice(0, skipped), ...whole[i]] }));
  else if (whole && rows.length > 2) {
    const advice =
      'If the matrix is symmetric, pass mirror: true; if not, mirror: false and the value of empty cells as blank.';
    throw fileError(path, rows[0].line, `only one triangle of the matrix is filled. ${advice}`);
  }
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
      const advice = found < width ? ` ${BLANK_ADVICE}.` : '';
      throw fileError(path, line, `the matrix has ${width} columns, but this row has ${found}.${advice}`);
    }
    return Array.from({ length: width }, (_, column) => {
      const cell = cells[column + skipped] ?? '';
      const what = `column ${column + skipped + 1}`;
      if (isBlank(cell)) return blank ?? reader.refuse(cell, line, what, `a number. ${BLANK_ADVICE}`);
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
 * As `read.matrix`, with the labels of the rows and columns.
 * @example const { values, rowLabels } = await read.labelledMatrix('distances.xlsx', { mirror: true });
 */
export async function labelledMatrix(path: string, options: MatrixOptions = {}): Promise<LabelledMatrix> {
  return matrixIn(await parseSheet(path, ...(await readTabular(path, checkObject('options', options)))), options);
}

/**
 * The numbers of a CSV file or an Excel sheet, row by row, without its labels. Cells may be such as `0,5`, `1/3`, `25%`,
 * `inf`, or `01:30` for 90 minutes. Columns that bear the rows' labels are put in the rows' order.
 */
export async function matrix(path: string, options?: MatrixOptions): Promise<number[][]> {
  return (await labelledMatrix(path, options)).values;
}
