// A figure's SVG as a one-page vector PDF, with the glyphs that it uses embedded.
import { buffer } from 'node:stream/consumers';
import type PdfDocument from 'pdfkit';
import { refuse } from '../../core/check.js';
import { fontCovers, fontFile } from './font.js';
import { loadPackage } from './load.js';
import { outlined } from './png.js';

type DrawSvg = (document: PDFKit.PDFDocument, svg: string, x: number, y: number, options: object) => void;

const POINTS_IN: Record<string, number> = { mm: 72 / 25.4, cm: 72 / 2.54, in: 72, pt: 1 };
const POINTS_IN_PIXEL = 0.75;
/** The format's own limit on a page's side. */
const LONGEST_SIDE = 14_400;

function pointsOf(width: unknown): number {
  const [, amount, unit] = /^\s*(\d*\.?\d+)\s*(mm|cm|in|pt)\s*$/.exec(typeof width === 'string' ? width : '') ?? [];
  const points = Number(amount) * POINTS_IN[unit];
  return points >= 3 && points <= LONGEST_SIDE ? points : refuse('width', width, "a length such as '85mm' or '3.5in'");
}

/** `size` is the figure's, in pixels. The same figure gives the same bytes. */
export function renderPdf(svg: string, size: { width: number; height: number }, wanted?: string): Promise<Uint8Array> {
  const width = wanted === undefined ? size.width * POINTS_IN_PIXEL : pointsOf(wanted);
  const height = (width * size.height) / size.width;
  const Document = loadPackage<typeof PdfDocument>('pdfkit');
  const regular = fontFile('400Regular');
  const info = { Creator: 'patrolab', CreationDate: new Date(0) };
  const document = new Document({ size: [width, height], margin: 0, font: regular, pdfVersion: '1.4', info });
  const fontCallback = (_: string, bold: boolean, italic: boolean): string =>
    bold ? fontFile('700Bold') : italic ? fontFile('400Regular_Italic') : regular;
  // Text in a script that Arimo lacks would print as boxes, so such a figure's text is drawn as outlines.
  const drawing = fontCovers(svg) ? svg.replaceAll('\u200b', '') : outlined(svg);
  document.scale(width / size.width);
  loadPackage<DrawSvg>('svg-to-pdfkit')(document, drawing, 0, 0, { ...size, assumePt: true, fontCallback });
  document.end();
  return buffer(document);
}
