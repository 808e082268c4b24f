// Graphs from square matrices, in which row i and column j give the edge from i to j.
import { InputError } from '../../core/errors.js';
import { fileError } from '../errors.js';
import { firstTableRow } from '../tables/header.js';
import { type LabelledMatrix, matrixIn, type MatrixOptions } from '../tables/matrix.js';
import type { Sheet } from '../tables/cells.js';
import { Draft } from './draft.js';

export type AdjacencyOptions = Pick<MatrixOptions, 'labels' | 'mirror'> & { directed?: boolean };

function squareIn(sheet: Sheet, { labels, mirror }: AdjacencyOptions): LabelledMatrix {
  const matrix = matrixIn(sheet, { labels, mirror, blank: 0 });
  const { values, rowLabels, columnLabels } = matrix;
  if (values.length !== values[0].length) {
    throw fileError(
      sheet.path,
      undefined,
      `an adjacency matrix is square, but this has ${values.length} rows and ${values[0].length} columns.`,
    );
  }
  if (
    rowLabels &&
    columnLabels &&
    rowLabels.some((label, i) => label.toLowerCase() !== columnLabels[i]?.toLowerCase())
  ) {
    throw fileError(
      sheet.path,
      undefined,
      'the rows and the columns of an adjacency matrix must have the same labels.',
    );
  }
  return matrix;
}

/** Whether a sheet without an edge list's header is a matrix. Two or three columns of numbers could be either. */
export function isAdjacency(sheet: Sheet): boolean {
  const rows = sheet.rows.slice(firstTableRow(sheet));
  const width = rows.slice(0, 100).reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (rows.length > width + 1) return false;
  if (rows[0].cells[0] === '' && rows.length > 2) return true;
  let matrix: LabelledMatrix;
  try {
    matrix = squareIn(sheet, { mirror: false });
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
  if (matrix.columnLabels ?? width > 3) return matrix.values.length > 1;
  if (matrix.rowLabels ?? matrix.values.some((row, i) => row[i] !== 0)) return false;
  throw fileError(
    sheet.path,
    rows[0].line,
    "this could be an adjacency matrix or a list of edges. Pass format: 'adjacency' or 'csv'.",
  );
}

export function parseAdjacency(sheet: Sheet, options: AdjacencyOptions): Draft {
  const { values, rowLabels, columnLabels } = squareIn(sheet, options);
  const names = rowLabels ?? columnLabels ?? values.map((_, i) => String(i));
  const draft = new Draft(sheet.path);
  for (const name of names) draft.addNode(name, {});
  const directed = options.directed === true || values.some((row, i) => row.some((value, j) => value !== values[j][i]));
  values.forEach((row, i) =>
    row.forEach((weight, j) => {
      if (weight === 0 || weight === Infinity || (!directed && j < i)) return;
      draft.addEdge({ source: names[i], target: names[j], directed, attributes: { weight } });
    }),
  );
  draft.notes.push(
    'Read as an adjacency matrix, in which 0, inf and an empty cell mean no edge.',
    directed ? 'Each edge leads from its row to its column.' : 'The matrix is symmetric, so edges are two-way.',
  );
  return draft;
}
