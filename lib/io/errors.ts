import { InputError } from '../core/errors.js';

/** An InputError that opens with the file and, where one is at fault, the line (from 1). */
export function fileError(path: string, line: number | undefined, cause: string): InputError {
  return new InputError(`${path}${line === undefined ? '' : `, line ${line}`}: ${cause}`);
}

/** Text from a file, quoted and cut short for a message. */
export function quote(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 60)}…` : text}'`;
}

/** The line, from 1, on which the character at `offset` stands. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) line++;
  return line;
}
