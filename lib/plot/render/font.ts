// Arimo has the metrics of Arial and Liberation Sans, so text measured with it fits in most browsers.
import { readFileSync } from 'node:fs';
import type * as OpenType from 'opentype.js';
import { loadPackage, packageFile } from './load.js';

/** Above and below the baseline, as shares of the font size. */
export const ASCENT = 0.905;
export const DESCENT = 0.212;

export function fontFile(style: '400Regular' | '700Bold' | '400Regular_Italic'): string {
  return packageFile(`@expo-google-fonts/arimo/${style}/Arimo_${style}.ttf`);
}

const faces = new Map<boolean, OpenType.Font>();

function face(bold: boolean): OpenType.Font {
  let font = faces.get(bold);
  if (!font) {
    const { buffer } = new Uint8Array(readFileSync(fontFile(bold ? '700Bold' : '400Regular')));
    font = loadPackage<typeof OpenType>('opentype.js').parse(buffer, { lowMemory: true });
    faces.set(bold, font);
  }
  return font;
}

export const isBold = (cssWeight: string): boolean => /bold|[6-9]00/.test(cssWeight);

/** The width of one line of text. A character that the font lacks counts as a full square. */
export function textWidth(text: string, size: number, bold = false): number {
  const font = face(bold);
  let width = 0;
  let previous: OpenType.Glyph | undefined;
  for (const character of text.replaceAll('\u200b', '')) {
    const glyph = font.charToGlyph(character);
    width += glyph.index === 0 ? font.unitsPerEm : (glyph.advanceWidth ?? 0);
    if (previous) width += font.getKerningValue(previous, glyph);
    previous = glyph;
  }
  return (width * size) / font.unitsPerEm;
}

export function fontCovers(text: string): boolean {
  return (text.match(/[^\0-~\u200b]/gu) ?? []).every((character) => face(false).charToGlyphIndex(character) > 0);
}
