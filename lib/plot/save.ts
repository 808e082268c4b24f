import path from 'node:path';
import { checkText, refuse } from '../core/check.js';
import { writeText } from '../io/text.js';

/** Replaces `file` atomically by the content that its extension asks for, and makes its folder if need be. */
export async function saveAs(
  file: string,
  formats: Record<string, () => string | Uint8Array | Promise<Uint8Array>>,
): Promise<void> {
  const extension = path.extname(checkText('path', file)).toLowerCase();
  if (!(extension in formats)) refuse('path', file, `a file name that ends in ${Object.keys(formats).join(' or ')}`);
  await writeText(file, Buffer.from(await formats[extension]()));
}
