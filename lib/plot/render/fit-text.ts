import { fontCovers, isBold, textWidth } from './font.js';

/**
 * Holds each plain line of an SVG to its width in Arimo. A browser with no font of those metrics falls back on a wider
 * one, and would cut the legends off.
 */
export function fitText(svg: string): string {
  return svg.replace(/<text( [^>]*)>([^<&]+)<\/text>/g, (whole, attributes: string, text: string) => {
    const size = /font-size:([\d.]+)px/.exec(attributes)?.[1];
    if (!size || !attributes.includes('font-family:Arimo') || !fontCovers(text)) return whole;
    const width = textWidth(text, Number(size), isBold(/font-weight:(\w+)/.exec(attributes)?.[1] ?? ''));
    return `<text${attributes} textLength="${width.toFixed(1)}" lengthAdjust="spacingAndGlyphs">${text}</text>`;
  });
}
