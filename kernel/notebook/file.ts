// Reads and writes .ipynb files as Jupyter does, so that neither rewrites the other's layout.
import { readFile } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';
import { codeOf, InputError, messageOf } from '../../lib/core/errors.js';
import type { MimeBundle } from '../../lib/core/host.js';
import { decode } from '../text.js';
import type { Cell, Notebook, Output } from './format.js';

type TextMap = (text: unknown) => unknown;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const joinLines: TextMap = (text) => (Array.isArray(text) ? text.join('') : text);
const splitLines: TextMap = (text) => (typeof text === 'string' ? (text.match(/[^\n]*\n|[^\n]+/g) ?? []) : text);

function mapBundle(bundle: MimeBundle, convert: TextMap): MimeBundle {
  const isText = (type: string): boolean => /^text\/|^image\/svg\+xml$|^application\/javascript$/.test(type);
  const isJson = (type: string): boolean => /^application\/(.*\+)?json$/.test(type);
  return Object.fromEntries(
    Object.entries(bundle).map(([type, value]) => [
      type,
      isJson(type) ? value : (isText(type) ? convert : joinLines)(value),
    ]),
  );
}

function mapOutput(output: Output, convert: TextMap): object {
  if (output.output_type === 'stream') return { ...output, text: convert(output.text) };
  return 'data' in output && isRecord(output.data) ? { ...output, data: mapBundle(output.data, convert) } : output;
}

/** Converts each text that a file may store as a list of lines. */
function mapTexts(notebook: Notebook, convert: TextMap): object {
  const cells = notebook.cells.map((cell) => {
    const source = convert(cell.source);
    if (cell.cell_type === 'code')
      return { ...cell, source, outputs: cell.outputs.map((item) => mapOutput(item, convert)) };
    if (!isRecord(cell.attachments)) return { ...cell, source };
    const attachments = Object.entries(cell.attachments).map(([name, bundle]) => [
      name,
      mapBundle(bundle ?? {}, convert),
    ]);
    return { ...cell, source, attachments: Object.fromEntries(attachments) as unknown };
  });
  return { ...notebook, cells };
}

function faultOf(value: unknown): string | undefined {
  if (!isRecord(value) || value.nbformat === undefined) return 'it has no nbformat version';
  if (value.nbformat !== 4) return `it has nbformat ${JSON.stringify(value.nbformat)}, but only 4 is read`;
  if (!Array.isArray(value.cells)) return 'it has no list of cells';
  const isCell = (cell: unknown): boolean =>
    isRecord(cell) &&
    typeof cell.cell_type === 'string' &&
    typeof joinLines(cell.source) === 'string' &&
    (cell.outputs === undefined || (Array.isArray(cell.outputs) && cell.outputs.every(isRecord)));
  const broken = value.cells.findIndex((cell) => !isCell(cell));
  return broken < 0 ? undefined : `cell ${broken + 1} lacks a type or a source, or its outputs are damaged`;
}

function withDefaults(cell: Cell): Cell {
  const metadata = isRecord(cell.metadata) ? cell.metadata : {};
  if (cell.cell_type !== 'code') return { ...cell, metadata };
  return { ...cell, metadata, outputs: cell.outputs ?? [], execution_count: cell.execution_count ?? null };
}

export async function readNotebook(file: string): Promise<Notebook> {
  const bytes = await readFile(file).catch((error: unknown) => {
    throw new InputError(
      codeOf(error) === 'ENOENT' ? `${file} does not exist.` : `${file} cannot be read: ${messageOf(error)}.`,
    );
  });
  let parsed: unknown;
  try {
    parsed = JSON.parse(decode(bytes));
  } catch (error) {
    const cause =
      bytes.length === 0 ? 'it is empty' : `it is not ${error instanceof SyntaxError ? 'valid JSON' : 'UTF-8 text'}`;
    throw new InputError(`${file} is not a notebook: ${cause}.`);
  }
  const fault = faultOf(parsed);
  if (fault) throw new InputError(`${file} is not a notebook that patrolab can read: ${fault}.`);
  const notebook = parsed as Notebook;
  const metadata = isRecord(notebook.metadata) ? notebook.metadata : {};
  return mapTexts({ ...notebook, metadata, cells: notebook.cells.map(withDefaults) }, joinLines) as Notebook;
}

/** Jupyter's layout, except that a list of numbers stays on one line: figures hold thousands. */
function serialize(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  const inner = `${indent} `;
  const block = (open: string, items: string[], close: string): string =>
    items.length === 0 ? open + close : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item === 'number' || item === null)) return JSON.stringify(value);
    return block(
      '[',
      value.map((item) => serialize(item, inner)),
      ']',
    );
  }
  const fields = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return block(
    '{',
    fields.map(([key, item]) => `${JSON.stringify(key)}: ${serialize(item, inner)}`),
    '}',
  );
}

/** Replaces the file in one step, so that a crash leaves either the old notebook or the new one. */
export async function writeNotebook(file: string, notebook: Notebook): Promise<void> {
  await writeFileAtomic(file, `${serialize(mapTexts(notebook, splitLines), '')}\n`);
}
