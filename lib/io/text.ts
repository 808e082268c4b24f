// The one place where files become text and text becomes files.
import { mkdir, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { checkObject, checkText, refuse } from '../core/check.js';
import { codeOf, messageOf } from '../core/errors.js';
import { decode } from './decode.js';
import { fileError } from './errors.js';

export interface TextOptions {
  /** Such as `'shift_jis'`. Default: what the file marks or declares, else UTF-8 if it is valid, else Windows-1252. */
  encoding?: string;
}

const MAX_FILE_BYTES = 256 * 2 ** 20;

const causes: Record<string, string> = {
  EISDIR: 'this is a folder, not a file.',
  ENOTDIR: 'a part of this path is a file, not a folder.',
  EACCES: 'permission is denied.',
  EPERM: 'permission is denied.',
};

function checkPath(path: string): void {
  if (checkText('path', path) === '' || path.includes('\0')) refuse('path', path, 'the name of a file');
}

/** Refuses more than `maxBytes` at once. */
export async function readBytes(path: string, maxBytes: number = MAX_FILE_BYTES): Promise<Buffer> {
  checkPath(path);
  const explain = (error: unknown): never => {
    const missing = `there is no such file (the working folder is ${process.cwd()}).`;
    const code = codeOf(error) ?? '';
    throw fileError(path, undefined, code === 'ENOENT' ? missing : (causes[code] ?? messageOf(error)));
  };
  const info = await stat(path).catch(explain);
  if (info.isCharacterDevice() || info.isBlockDevice())
    throw fileError(path, undefined, 'this is a device, not a file.');
  if (info.size > maxBytes) {
    const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;
    throw fileError(path, undefined, `the file has ${megabytes(info.size)}, but the limit is ${megabytes(maxBytes)}.`);
  }
  return readFile(path).catch(explain);
}

/** The text in a file's bytes, without a byte-order mark and with `\n` for every line end. */
export function textOf(path: string, bytes: Buffer, options: TextOptions): string {
  const { encoding } = checkObject('options', options);
  if (encoding !== undefined) checkText('encoding', encoding);
  const text = decode(path, bytes, encoding);
  return text.includes('\r') ? text.replace(/\r*\n|\r/g, '\n') : text;
}

/** Where the line that has this position ends. */
export const lineEnd = (text: string, start: number): number => (text.indexOf('\n', start) + 1 || text.length + 1) - 1;

export async function readText(path: string, options: TextOptions = {}, maxBytes?: number): Promise<string> {
  return textOf(path, await readBytes(path, maxBytes), options);
}

/** Replaces a file atomically with UTF-8 text or with bytes, making its folder if need be. */
export async function writeText(path: string, text: string | Buffer): Promise<void> {
  checkPath(path);
  const { default: writeFileAtomic } = await import('write-file-atomic');
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFileAtomic(path, text);
  } catch (error) {
    throw fileError(path, undefined, `cannot be written: ${causes[codeOf(error) ?? ''] ?? messageOf(error)}`);
  }
}
