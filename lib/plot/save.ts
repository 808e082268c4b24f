import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { checkText, refuse } from '../core/check.js';
import { codeOf, InputError, messageOf } from '../core/errors.js';

/** Replaces `file` atomically by the content that its extension asks for, and makes its folder if need be. */
export async function saveAs(file: string, formats: Record<string, () => string | Uint8Array>): Promise<void> {
  const extension = path.extname(checkText('path', file)).toLowerCase();
  if (!(extension in formats)) refuse('path', file, `a file name that ends in ${Object.keys(formats).join(' or ')}`);
  const content = Buffer.from(formats[extension]());
  const { default: writeFileAtomic } = await import('write-file-atomic');
  try {
    await mkdir(path.dirname(file), { recursive: true });
    await writeFileAtomic(file, content);
  } catch (error) {
    throw new InputError(`${file} cannot be written (${codeOf(error) ?? messageOf(error)}).`, { cause: error });
  }
}
