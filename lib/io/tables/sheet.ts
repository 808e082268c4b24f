// Delimited text as rows of cells, however it was saved.
import type { parse as parseCsv } from 'csv-parse/sync';
import { checkChoice, checkObject, refuse } from '../../core/check.js';
import { fileError } from '../errors.js';
import { lineEnd, type TextOptions } from '../text.js';
import { looksNumeric, type Row, type Sheet } from './cells.js';

export interface SheetOptions extends TextOptions {
  /** One character; a space stands for any run of spaces and tabs. Default: found from the file. */
  delimiter?: string;
  /** The decimal mark, for files in which `1,234` or `1.234` could be read in two ways. */
  decimal?: '.' | ',';
  /** Whether `0830` and `8.30` in a column of times are times of day or minutes. Default: refused where in doubt. */
  times?: 'clock' | 'minutes';
  /** The name of the sheet to read, in a workbook with data on several. */
  sheet?: string;
}

const MAX_ROWS = 2_000_000;
export const MAX_CELLS = 25_000_000;
const SAMPLE_ROWS = 100;
/** On a tie the earlier wins, since a comma may be a decimal mark. */
const DELIMITERS = ['\t', ';', '|', ','];

/** Without quotes a line is a row. Splitting it here spares csv-parse, which is slow on rows of unequal lengths. */
function splitLines(text: string, delimiter: string, maxRows: number): Row[] {
  return text.split('\n', maxRows).map((content, i) => ({
    line: i + 1,
    cells:
      delimiter !== ' '
        ? content.split(delimiter)
        : Array.from(content.matchAll(/"([^"]*)"|\S+/g), (match) => match[1] ?? match[0]),
  }));
}

/** Calls `onOpenQuote` with the line on which a quote opens that is never closed. */
function split(
  parse: typeof parseCsv,
  text: string,
  delimiter: string,
  maxRows = Infinity,
  onOpenQuote?: (line: number) => never,
): Row[] {
  let rows: Row[] = [];
  if (delimiter === ' ' || !text.includes('"')) rows = splitLines(text, delimiter, Math.min(maxRows, 2 * MAX_ROWS));
  else {
    let line = 1;
    const keep = (cells: string[], { lines }: { lines: number }): null => {
      rows.push({ line, cells });
      line = lines + 1;
      return null;
    };
    // Spaces between a delimiter and a quote would otherwise make the quote a part of the cell.
    const format = { delimiter, record_delimiter: '\n', trim: true, relax_quotes: true, relax_column_count: true };
    try {
      parse(text, { ...format, on_record: keep, to_line: Number.isFinite(maxRows) ? maxRows : -1 });
    } catch {
      onOpenQuote?.(line);
    }
  }
  return rows.filter(({ cells }) => cleaned(cells).length > 0);
}

/** From this many lines on, rows keep no cells, which would take ten times the file's size, and split their line when asked. */
const MANY_LINES = 100_000;

class SparingRow implements Row {
  constructor(
    readonly line: number,
    private readonly start: number,
    private readonly cellsFrom: (start: number) => string[],
  ) {}

  get cells(): string[] {
    return this.cellsFrom(this.start);
  }
}

/** For text without quotes. */
function sparingRows(text: string, delimiter: string): Row[] {
  let [lastStart, lastCells] = [-1, [] as string[]];
  const cellsFrom = (start: number): string[] => {
    if (start === lastStart) return lastCells;
    const content = text.slice(start, lineEnd(text, start));
    lastStart = start;
    return (lastCells = cleaned(delimiter === ' ' ? content.trim().split(/\s+/) : content.split(delimiter)));
  };
  const rows: Row[] = [];
  for (let start = 0, line = 1; start < text.length; start = lineEnd(text, start) + 1, line++) {
    if (/\w/.test(text[start]) || cellsFrom(start).length > 0) rows.push(new SparingRow(line, start, cellsFrom));
  }
  return rows;
}

function cleaned(cells: string[]): string[] {
  for (let i = 0; i < cells.length; i++) cells[i] = cleanCell(cells[i]);
  while (cells[cells.length - 1] === '') cells.pop();
  return cells;
}

/** Also undoes the apostrophe that keeps a spreadsheet from running a cell, and Excel's `="007"`. */
function cleanCell(cell: string): string {
  const text = cell.trim();
  return text[0] === "'" || text[0] === '=' ? text.replace(/^'(?='*[=+\-@])|^="(.*)"$/, '$1') : text;
}

/** How many rows have the commonest number of cells, of those above one. */
function regularity(rows: Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

function findDelimiter(parse: typeof parseCsv, text: string, isHeader?: (cells: string[]) => boolean): string {
  const sample = text.slice(0, 1_000_000);
  const trials = [...DELIMITERS, ' '].map((delimiter) => {
    const rows = split(parse, sample, delimiter, SAMPLE_ROWS);
    return { delimiter, rows, score: regularity(rows), header: rows.find(({ cells }) => isHeader?.(cells)) };
  });
  const ranked = trials.slice(0, -1).sort((a, b) => b.score - a.score);
  const spaced = trials[trials.length - 1];

  const headed = [...ranked, spaced].filter(({ header }) => header);
  // In a table of one column, commas and spaces belong to the values.
  if (headed.length > 0) return headed.find(({ header }) => header!.cells.length > 1)?.delimiter ?? ';';
  const [best] = ranked;
  const allNumbers = (rows: Row[]): boolean =>
    rows.slice(-1).every(({ cells }) => cells.filter(Boolean).every(looksNumeric));
  if (spaced.score > 0 && allNumbers(spaced.rows) && (best.score === 0 || !allNumbers(best.rows))) return ' ';
  // Names with commas in them, between spaces: a split at the commas leaves each weight stuck to a name.
  const isEdge = ({ cells }: Row): boolean => cells.length === 3 && looksNumeric(cells[2]);
  const isStuck = ({ cells }: Row): boolean => cells.at(-1)!.includes(' ') && !looksNumeric(cells.at(-1)!);
  if (spaced.score > 0 && spaced.rows.every(isEdge) && best.rows.every(isStuck)) return ' ';
  const endsInNumbers = spaced.rows.at(-1)?.cells.some((cell) => /^[-+]?\.?\d/.test(cell));
  if (2 * best.score < spaced.rows.length && spaced.score > best.score && endsInNumbers) return ' ';
  return best.score > 0 ? best.delimiter : ';';
}

function wordCount(text: string): number {
  let count = 0;
  for (let i = 0, inWord = false; i < text.length; i++) {
    const wasInWord = inWord;
    inWord = text.charCodeAt(i) > 32;
    if (inWord && !wasInWord) count++;
  }
  return count;
}

function hasMore(text: string, character: string, limit: number): boolean {
  let at = -1;
  for (let count = 0; count <= limit; count++) if ((at = text.indexOf(character, at + 1)) < 0) return false;
  return true;
}

function checkSize(path: string, text: string, delimiter: string): void {
  if (hasMore(text, '\n', MAX_ROWS + 1))
    throw fileError(path, undefined, `it has more lines than the limit of ${MAX_ROWS}.`);
  if (delimiter === ' ' ? wordCount(text) > MAX_CELLS : hasMore(text, delimiter, MAX_CELLS)) {
    throw fileError(path, undefined, `it has more cells than the limit of ${MAX_CELLS}.`);
  }
}

/** `isHeader`, where the header is known by its names, settles which delimiter is meant. */
export async function parseSheet(
  path: string,
  content: string,
  options: SheetOptions,
  isHeader?: (cells: string[]) => boolean,
): Promise<Sheet> {
  const { delimiter: chosen, decimal, times } = checkObject('options', options);
  if (decimal !== undefined) checkChoice('decimal', decimal, ['.', ',']);
  if (times !== undefined) checkChoice('times', times, ['clock', 'minutes']);
  if (chosen !== undefined && (typeof chosen !== 'string' || !/^[^"\n]$/.test(chosen))) {
    refuse('delimiter', chosen, "one character, such as ';'");
  }
  const { parse } = await import('csv-parse/sync');
  const hint = /^"?sep=(.)"?[,;\t ]*(?=\n)/i.exec(content);
  const text = hint ? content.slice(hint[0].length) : content;
  const delimiter = chosen ?? hint?.[1] ?? findDelimiter(parse, text, isHeader);
  checkSize(path, text, delimiter);
  const isLong = hasMore(text, '\n', MANY_LINES) && !text.includes('"');
  const rows = isLong
    ? sparingRows(text, delimiter)
    : split(parse, text, delimiter, Infinity, (line) => {
        throw fileError(path, line, 'a quote opens here and is not closed at the end of its cell.');
      });
  if (rows.length === 0) throw fileError(path, undefined, 'the file is empty.');
  return { path, delimiter, decimal, times, rows };
}
