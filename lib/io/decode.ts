import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { refuse } from '../core/check.js';
import { fileError, lineAt } from './errors.js';

const binaryFormats: [signature: string, advice: string][] = [
  ['504b0304', 'this is a zip archive or a workbook, not text. Unpack it, or save the sheet as CSV.'],
  ['d0cf11e0', 'this is an Excel workbook in the old format, or with a password. Save it as .xlsx or CSV.'],
  ['1f8b', 'this file is compressed with gzip. Unpack it first.'],
  ['425a6839', 'this file is compressed with bzip2. Unpack it first.'],
  ['fffe0000', 'this file is in UTF-32. Save it as UTF-8.'],
  ['0000feff', 'this file is in UTF-32. Save it as UTF-8.'],
];

/** UTF-16 without a mark shows by the zero byte in each ASCII character. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > sample.length / 8 && zeros[0] < zeros[1] / 4) return 'utf-16le';
  if (zeros[0] > sample.length / 8 && zeros[1] < zeros[0] / 4) return 'utf-16be';
  return undefined;
}

function markedEncoding(signature: string): string | undefined {
  if (signature.startsWith('efbbbf')) return 'utf-8';
  if (signature.startsWith('fffe')) return 'utf-16le';
  return signature.startsWith('feff') ? 'utf-16be' : undefined;
}

function decoderFor(encoding: string): TextDecoder | undefined {
  try {
    return new TextDecoder(encoding);
  } catch {
    return undefined;
  }
}

/** Editors save a file in another encoding and leave its XML declaration, so valid UTF-8 outranks that. */
function guessEncoding(path: string, bytes: Buffer): string {
  const utf16 = unmarkedUtf16(bytes);
  if (utf16) return utf16;
  if (isUtf8(bytes)) return 'utf-8';
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  if (declared && !/^utf/i.test(declared) && decoderFor(declared)) return declared;

  // Western text has no long runs of accents or signs, nor the pairs that UTF-8 makes of accented letters.
  const raw = bytes.toString('latin1');
  const foreign = raw.search(/[\x80-\xff]{4}|[\xa1-\xaa\xac-\xba\xc2\xc3][\xa1-\xaa\xac-\xba\xbc-\xbf]/);
  if (foreign < 0) return 'windows-1252';
  const cause = 'the file is neither all UTF-8 nor Western text.';
  throw fileError(
    path,
    lineAt(raw, foreign),
    `${cause} Save it as UTF-8, or pass its encoding, such as 'windows-1251'.`,
  );
}

/** The text in a file's bytes. A byte-order mark outranks `encoding`. */
export function decode(path: string, bytes: Buffer, encoding?: string): string {
  const signature = bytes.toString('hex', 0, 4);
  const binary = binaryFormats.find(([start]) => signature.startsWith(start));
  if (binary) throw fileError(path, undefined, binary[1]);

  const decoder =
    decoderFor(markedEncoding(signature) ?? encoding ?? guessEncoding(path, bytes)) ??
    refuse('encoding', encoding, "the name of an encoding, such as 'utf-8' or 'windows-1250'");
  // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, which lacks € and curly quotes.
  const decoded = decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
  // DOS programs end a file with Ctrl-Z.
  const text = (decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded).replace(/^\uFEFF+/, '');

  if (text.includes('\0')) throw fileError(path, undefined, 'this is not a text file.');
  const damage = text.indexOf('\uFFFD');
  if (damage >= 0 && !(decoder.encoding === 'utf-8' && isUtf8(bytes))) {
    throw fileError(path, lineAt(text, damage), `this is not valid ${decoder.encoding}. Save the file as UTF-8.`);
  }
  return text;
}
