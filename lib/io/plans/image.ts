// PGM and PNG images, as grey levels.
import { inflateSync } from 'node:zlib';
import { messageOf } from '../../core/errors.js';
import { MAX_PLAN_CELLS } from '../../graph/maps/floor-plan.js';
import { fileError } from '../errors.js';

export interface Image {
  width: number;
  height: number;
  /** From 0 for black to 255 for white, or NaN if it is not opaque. Pixels count row by row from the top. */
  greyAt(pixel: number): number;
}

export function isImage(bytes: Buffer): boolean {
  return /^(\x89PNG|P[1-6]\s)/.test(bytes.toString('latin1', 0, 4));
}

export function checkPlanSize(path: string, width: number, height: number): void {
  if (width >= 1 && height >= 1 && width * height <= MAX_PLAN_CELLS) return;
  throw fileError(
    path,
    undefined,
    `the plan has ${width} × ${height} cells, but the limit is from 1 to ${MAX_PLAN_CELLS}.`,
  );
}

/** Grey (P2, P5) or colour (P3, P6), as text or as bytes. */
function parseNetpbm(path: string, bytes: Buffer): Image {
  const header = /^P([2356])\s+(\d+)\s+(\d+)\s+(\d+)\s/.exec(
    bytes.toString('latin1', 0, 4096).replace(/#[^\r\n]*/g, (comment) => ' '.repeat(comment.length)),
  );
  const [kind, width, height, white] = header?.slice(1).map(Number) ?? [];
  if (!header || !(white >= 1 && white < 2 ** 16))
    throw fileError(path, undefined, 'this is no PGM or PNG image. Save it as one of those.');
  checkPlanSize(path, width, height);
  const channels = kind % 3 === 0 ? 3 : 1;
  const count = width * height * channels;
  let body = bytes.subarray(header[0].length);
  let sample = (i: number): number => (white > 255 ? body.readUInt16BE(2 * i) : body[i]);
  let found = white > 255 ? body.length >> 1 : body.length;
  if (kind < 4) {
    const samples = new Uint16Array(Math.min(count, body.length));
    found = 0;
    for (const [token] of body.toString('latin1').matchAll(/#.*|\S+/g)) {
      if (token.startsWith('#')) continue;
      if (!(Number(token) >= 0 && Number(token) <= white))
        throw fileError(path, undefined, `value ${found + 1} is no number from 0 to ${white}.`);
      samples[found++] = Number(token);
    }
    sample = (i) => samples[i];
  } else if (found === count + 1 && header[0].endsWith('\r')) body = body.subarray(1);
  if (found < count) throw fileError(path, undefined, `the image is cut short: it has ${found} of ${count} values.`);
  const greyAt = (pixel: number): number =>
    (255 * (channels === 1 ? sample(pixel) : (sample(3 * pixel) + sample(3 * pixel + 1) + sample(3 * pixel + 2)) / 3)) /
    white;
  return { width, height, greyAt };
}

/** pngjs unpacks an interlaced image without a limit, so this tries first with one. */
function checkUnpackedSize(bytes: Buffer, width: number, height: number): void {
  const parts: Buffer[] = [];
  for (let at = 8; at + 8 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    if (bytes.toString('latin1', at + 4, at + 8) === 'IDAT')
      parts.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
  }
  inflateSync(Buffer.concat(parts), { maxOutputLength: 8 * (width + 8) * (height + 8) });
}

async function parsePng(path: string, bytes: Buffer): Promise<Image> {
  if (bytes.length < 33) throw fileError(path, undefined, 'the image is cut short.');
  const [width, height, isInterlaced] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20), bytes[28] !== 0];
  checkPlanSize(path, width, height);
  const { PNG } = await import('pngjs');
  try {
    if (isInterlaced) checkUnpackedSize(bytes, width, height);
    const { data } = PNG.sync.read(bytes);
    const greyAt = (pixel: number): number =>
      data[4 * pixel + 3] < 255 ? NaN : (data[4 * pixel] + data[4 * pixel + 1] + data[4 * pixel + 2]) / 3;
    return { width, height, greyAt };
  } catch (error) {
    throw fileError(path, undefined, `the PNG is broken: ${messageOf(error)}.`);
  }
}

export async function parseImage(path: string, bytes: Buffer): Promise<Image> {
  return bytes.toString('latin1', 1, 4) === 'PNG' ? parsePng(path, bytes) : parseNetpbm(path, bytes);
}
