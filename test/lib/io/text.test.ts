import { truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { readText } from '../../../lib/io/text.js';
import { file } from './files.js';

const text = 'Café,€5\nb,2\n';

it.each([
  ['a byte-order mark', `\uFEFF${text}`],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
])('reads text with %s', async (_, content) => expect(await readText(file('a.csv', content))).toBe(text));

it('follows a named or declared encoding', async () => {
  expect(await readText(file('a', Buffer.from([0xa3])), { encoding: 'windows-1250' })).toBe('Ł');
  expect(await readText(file('a', Buffer.from('<?xml encoding="ISO-8859-2"?>\xa3', 'latin1')))).toMatch(/Ł$/);
});

it('says why a file cannot be read', async () => {
  const huge = file('huge.csv', '');
  truncateSync(huge, 300 * 2 ** 20);
  await expect(readText(huge)).rejects.toThrow('300 MB, but the limit is 256 MB');
  await expect(readText(`${huge}x`)).rejects.toThrow('no such file');
  await expect(readText(dirname(huge))).rejects.toThrow('folder');
  await expect(readText(file('a.csv', 'PK\x03\x04'))).rejects.toThrow('Unpack');
  await expect(readText(file('a', Buffer.from('a\n\xe9x', 'latin1')), { encoding: 'utf-8' })).rejects.toThrow('line 2');
  await expect(readText(file('a', Buffer.from([0xcc, 0xee, 0xf1, 0xf2])))).rejects.toThrow('pass its encoding');
  await expect(readText(undefined)).rejects.toThrow('path is missing');
});
