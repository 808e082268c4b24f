// An Excel sheet as tab-separated text, so that all that reads tables reads workbooks too.
import { checkText } from '../../core/check.js';
import { InputError, messageOf } from '../../core/errors.js';
import { fileError, quote } from '../errors.js';
import { listNames, matching } from '../names.js';
import { readBytes, textOf } from '../text.js';
import { MAX_CELLS, type SheetOptions } from './sheet.js';

/** Of XML, once unpacked. Parsing takes about ten times as much memory. */
const MAX_UNPACKED_MEGABYTES = 100;
const DAY = 86_400_000;
/** Excel holds a time or a duration as a date, counted from this day. */
const EPOCH = Date.UTC(1899, 11, 30);

function checkExtent(path: string, xml: string): void {
  let [rows, columns] = [0, 1];
  for (const [, letters, row] of xml.matchAll(/\br=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + parseInt(letter, 36) - 9, 0),
    );
  }
  if (rows * columns > MAX_CELLS)
    throw fileError(path, undefined, `a sheet spans more cells than the limit of ${MAX_CELLS}.`);
}

/** The workbook's XML alone and uncompressed, so that the parser meets nothing larger than was checked here. */
async function repacked(path: string, bytes: Buffer): Promise<Buffer> {
  const { unzipSync, zipSync } = await import('fflate');
  let [total, isWorkbook] = [0, false];
  const isXml = (name: string): boolean => /\.(xml|rels)$/.test(name);
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (isXml(name)) total += originalSize;
      isWorkbook ||= name === 'xl/workbook.xml';
      return false;
    },
  });
  if (!isWorkbook)
    throw fileError(
      path,
      undefined,
      'this is a zip archive, but no .xlsx workbook. Unpack it, or save the sheet as .xlsx or CSV.',
    );
  if (total > MAX_UNPACKED_MEGABYTES * 2 ** 20) {
    throw fileError(
      path,
      undefined,
      `the workbook unpacks to more than the limit of ${MAX_UNPACKED_MEGABYTES} MB. Save the sheet as CSV.`,
    );
  }
  const files = unzipSync(bytes, { filter: ({ name }) => isXml(name) });
  for (const [name, content] of Object.entries(files)) {
    if (name.includes('worksheets/')) checkExtent(path, Buffer.from(content).toString('latin1'));
  }
  return Buffer.from(zipSync(files, { level: 0 }));
}

function timeText(date: Date): string {
  const seconds = Math.round((date.getTime() - EPOCH) / 1000);
  const stamp = new Date(EPOCH + 1000 * seconds).toISOString().slice(0, 19).replace('T', ' ');
  return seconds >= 0 && 1000 * seconds < 41 * DAY ? `${Math.floor(seconds / 3600)}${stamp.slice(13)}` : stamp;
}

function cellText(value: unknown, decimal: string): string {
  if (value instanceof Date) return timeText(value);
  if (typeof value === 'number' || typeof value === 'boolean') return String(value).replace('.', decimal);
  if (typeof value !== 'string') return '';
  const text = value.replace(/\s*[\r\n]\s*/g, ' ');
  return /["\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function sheetText(
  path: string,
  bytes: Buffer,
  { sheet, decimal = '.' }: SheetOptions,
  sheetOption: string,
): Promise<string> {
  const { default: readWorkbook } = await import('read-excel-file/node');
  const all = await repacked(path, bytes)
    .then((plain) => readWorkbook(plain))
    .catch((error: unknown) => {
      throw error instanceof InputError
        ? error
        : fileError(path, undefined, `this workbook or zip archive is broken: ${messageOf(error)}.`);
    });
  const filled = all.filter(({ data }) => data.some((row) => row.some((cell) => cell !== null)));
  const names = filled.map((each) => each.sheet);
  if (names.length === 0) throw fileError(path, undefined, 'the workbook is empty.');
  const found = sheet === undefined ? names : matching(names, checkText(sheetOption, sheet));
  if (found.length !== 1) {
    throw fileError(
      path,
      undefined,
      `the sheets with data are ${listNames(names)}. Choose one, as in ${sheetOption}: ${quote(names[0])}.`,
    );
  }
  const { data } = filled[names.indexOf(found[0])];
  return data.map((row) => row.map((cell) => cellText(cell, decimal)).join('\t')).join('\n');
}

/** The text of a file or of a workbook's sheet, with the options under which to parse it. */
export async function readTabular<Options extends SheetOptions>(
  path: string,
  options: Options,
  content?: Buffer,
  sheetOption = 'sheet',
): Promise<[text: string, options: Options]> {
  const bytes = content ?? (await readBytes(path));
  if (bytes.toString('hex', 0, 4) !== '504b0304') return [textOf(path, bytes, options), options];
  return [
    await sheetText(path, bytes, options, sheetOption),
    { ...options, delimiter: '\t', decimal: options.decimal ?? '.' },
  ];
}
