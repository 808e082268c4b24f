import type * as ResvgJs from '@resvg/resvg-js';
import { fontCovers, fontFile } from './font.js';
import { loadPackage } from './load.js';

function parsed(svg: string, options: ResvgJs.ResvgRenderOptions = {}): ResvgJs.Resvg {
  const { Resvg } = loadPackage<typeof ResvgJs>('@resvg/resvg-js');
  const font = {
    fontFiles: [fontFile('400Regular'), fontFile('700Bold'), fontFile('400Regular_Italic')],
    defaultFontFamily: 'Arimo',
    sansSerifFamily: 'Arimo',
    // System fonts are slow to scan and differ between machines, so they serve only for scripts that Arimo lacks.
    loadSystemFonts: !fontCovers(svg),
  };
  return new Resvg(svg, { font, logLevel: 'off', ...options });
}

/** Rasterises an SVG, with `scale` pixels to each of its units. */
export function rasterise(svg: string, scale: number, background?: string): ResvgJs.RenderedImage {
  return parsed(svg, { background, fitTo: { mode: 'zoom', value: scale } }).render();
}

/** The SVG with its text turned into paths. */
export function outlined(svg: string): string {
  return parsed(svg).toString();
}
