import type * as ResvgJs from '@resvg/resvg-js';
import { fontCovers, fontFile } from './font.js';
import { loadPackage } from './load.js';

/** Rasterises an SVG, with `scale` pixels to each of its units. */
export function rasterise(svg: string, scale: number, background?: string): ResvgJs.RenderedImage {
  const { Resvg } = loadPackage<typeof ResvgJs>('@resvg/resvg-js');
  const font = {
    fontFiles: [fontFile('400Regular'), fontFile('700Bold'), fontFile('400Regular_Italic')],
    defaultFontFamily: 'Arimo',
    sansSerifFamily: 'Arimo',
    // System fonts are slow to scan and differ between machines, so they serve only for scripts that Arimo lacks.
    loadSystemFonts: !fontCovers(svg),
  };
  return new Resvg(svg, { font, background, fitTo: { mode: 'zoom', value: scale }, logLevel: 'off' }).render();
}
