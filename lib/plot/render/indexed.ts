// A PNG of 256 colours. A figure has few, and this form is a third of the size, which every notebook has to store.
import { crc32, deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
/** Eight bits for each pixel, which is an index into the palette. */
const PIXEL_FORMAT = [8, 3, 0, 0, 0];
/** Colours are counted in bins of five bits for each channel. */
const BINS = 1 << 15;

function bigEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, content: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), content]);
  return Buffer.concat([bigEndian(content.length), body, bigEndian(crc32(body))]);
}

/** Picks colours one by one, each time the one that is worst served so far, weighted by how common it is. */
function choosePalette(counts: Uint32Array, totals: Float64Array): { palette: number[][]; indexOf: Uint8Array } {
  const used = [...counts.keys()].filter((bin) => counts[bin] > 0);
  const colors = used.map((bin) => [0, 1, 2].map((channel) => Math.round(totals[3 * bin + channel] / counts[bin])));
  const errors = used.map(() => 3 * 256 ** 2);
  const palette: number[][] = [];
  const indexOf = new Uint8Array(BINS);
  while (palette.length < Math.min(256, used.length)) {
    let worst = 0;
    for (let i = 1; i < used.length; i++)
      if (errors[i] * counts[used[i]] > errors[worst] * counts[used[worst]]) worst = i;
    const [red, green, blue] = colors[worst];
    colors.forEach((color, i) => {
      const error = (color[0] - red) ** 2 + (color[1] - green) ** 2 + (color[2] - blue) ** 2;
      if (error >= errors[i]) return;
      errors[i] = error;
      indexOf[used[i]] = palette.length;
    });
    palette.push(colors[worst]);
  }
  return { palette, indexOf };
}

/** Encodes an opaque image that has four bytes for each pixel. */
export function indexedPng({ pixels, width, height }: { pixels: Uint8Array; width: number; height: number }): Buffer {
  const bins = new Uint16Array(width * height);
  const counts = new Uint32Array(BINS);
  const totals = new Float64Array(3 * BINS);
  for (let i = 0; i < bins.length; i++) {
    const bin = ((pixels[4 * i] >> 3) << 10) | ((pixels[4 * i + 1] >> 3) << 5) | (pixels[4 * i + 2] >> 3);
    bins[i] = bin;
    counts[bin]++;
    for (let channel = 0; channel < 3; channel++) totals[3 * bin + channel] += pixels[4 * i + channel];
  }
  const { palette, indexOf } = choosePalette(counts, totals);
  // Each row starts with a zero byte, which says that it is not filtered.
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) rows[y * (width + 1) + x + 1] = indexOf[bins[y * width + x]];
  }
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', Buffer.concat([bigEndian(width), bigEndian(height), Buffer.from(PIXEL_FORMAT)])),
    chunk('PLTE', Buffer.from(palette.flat())),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
