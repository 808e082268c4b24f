import { inspect } from 'node:util';
import { checkList, checkNumber, checkObject, refuse } from '../core/check.js';
import { type Displayable, displaySymbol } from '../core/display.js';
import { InputError, messageOf } from '../core/errors.js';
import type { MimeBundle } from '../core/host.js';
import { animated } from './animation.js';
import { captionOf, dataUri, figureHtml, LIVE_CONFIG, PLOTLY_MIME_TYPE, SWAP_SCRIPT } from './live.js';
import { merge, part, type PlotlyFigure, type PlotlyObject } from './plotly.js';
import { fitText } from './render/fit-text.js';
import { indexedPng } from './render/indexed.js';
import { renderPdf } from './render/pdf.js';
import { rasterise } from './render/png.js';
import { renderSvg } from './render/svg.js';
import { saveAs } from './save.js';
import { withoutMarkup } from './text.js';
import { HEIGHT, template, WIDTH } from './theme.js';

export interface PdfOptions {
  /** The page's width, such as `'85mm'` or `'3.5in'`. The figure is scaled to it. Default: 96 pixels to the inch. */
  width?: string;
}

/** A figure. It shows in a notebook as a picture, which becomes interactive where plotly can be loaded. */
export interface Figure extends Displayable {
  /** Its plotly traces and layout, to build on with `plot.figure`. */
  readonly data: PlotlyObject[];
  readonly layout: PlotlyObject;
  readonly frames?: PlotlyObject[];
  toSVG(): string;
  /** `scale` is the number of pixels to each unit of the figure's width and height. Default: 2. */
  toPNG(options?: { scale?: number }): Uint8Array;
  /** A vector PDF with its font embedded. */
  toPDF(options?: PdfOptions): Promise<Uint8Array>;
  /** Writes a `.svg`, `.png` or `.pdf` file, atomically. */
  save(path: string, options?: PdfOptions): Promise<void>;
}

/** A dense figure's SVG is longer than this, and slower to show than its PNG. */
const MAX_SHOWN_SVG = 90_000;
const SHOWN_SCALE = 1.25;
const MAX_PIXELS = 1e8;
const NEEDS_BROWSER =
  /3d$|^(surface|cone|streamtube|volume|isosurface|splom|parcoords|image)$|geo$|^choropleth|(?<!heat|tree)map(box)?$/;

class PlotlyBacked implements Figure {
  constructor(
    readonly data: PlotlyObject[],
    readonly layout: PlotlyObject,
    readonly frames?: PlotlyObject[],
  ) {}

  toSVG(): string {
    return renderSvg(this);
  }

  toPNG(options: { scale?: number } = {}): Uint8Array {
    const max = Math.floor(Math.sqrt(MAX_PIXELS / Number(this.layout.width) / Number(this.layout.height)));
    const scale = checkNumber('scale', checkObject('options', options).scale ?? Math.min(2, max), { min: 0.1, max });
    return rasterise(this.toSVG(), scale).asPng();
  }

  async toPDF(options: PdfOptions = {}): Promise<Uint8Array> {
    const size = { width: Number(this.layout.width), height: Number(this.layout.height) };
    return renderPdf(this.toSVG(), size, checkObject('options', options).width);
  }

  async save(path: string, options: PdfOptions = {}): Promise<void> {
    const { width } = checkObject('options', options);
    if (width !== undefined && !/\.pdf$/i.test(path)) refuse('path', path, 'a .pdf file, since a width is given');
    return saveAs(path, { '.svg': () => this.toSVG(), '.png': () => this.toPNG(), '.pdf': () => this.toPDF(options) });
  }

  [displaySymbol](): MimeBundle {
    const { data, layout, frames } = this;
    const plotly = { data, layout, ...(frames && { frames }) };
    const svg = this.toSVG();
    const png = indexedPng(rasterise(svg, SHOWN_SCALE, 'white'));
    const picture = svg.length > MAX_SHOWN_SVG ? dataUri('image/png', png) : dataUri('image/svg+xml', fitText(svg));
    return {
      'text/html': `${figureHtml(plotly, picture, titleOf(this) || 'Figure')}<script>${SWAP_SCRIPT}</script>`,
      [PLOTLY_MIME_TYPE]: { ...plotly, config: LIVE_CONFIG },
      'image/png': png.toString('base64'),
      'text/plain': this[inspect.custom](),
    };
  }

  [inspect.custom](): string {
    const words = [titleOf(this), captionOf(this)].filter(Boolean).join('. ');
    return words ? `[Figure: ${words}]` : '[Figure]';
  }
}

function titleOf({ layout }: Figure): string {
  const { text } = part(layout, 'title');
  return typeof text === 'string' ? withoutMarkup(text) : '';
}

/** A copy as JSON holds it. Twelve digits are more than any picture shows, and hide rounding noise from comparisons. */
function portable(source: PlotlyFigure): PlotlyFigure {
  const replace = (key: string, value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isInteger(value)) return Number(value.toPrecision(12));
    // Plotly ignores a title that is a bare string.
    if (key === 'title' && typeof value === 'string') return { text: value };
    return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  };
  try {
    return JSON.parse(JSON.stringify(source, replace)) as PlotlyFigure;
  } catch (error) {
    throw new InputError(`A figure must be plain data: ${messageOf(error).split('\n')[0]}.`);
  }
}

function objects(name: string, list: PlotlyObject[]): PlotlyObject[] {
  return Array.from(checkList(name, list), (item, i) => checkObject(`${name}[${i}]`, item));
}

/**
 * A figure from raw plotly data, in the common theme. Strings are plotly's markup here; `plot.literal` makes text safe.
 * With `frames` it is an animation: the picture shows the first, and the live plot has a play button.
 * @example
 * plot.figure({ data: [{ type: 'box', y: delays }], layout: { yaxis: { title: 'Delay (h)' } } });
 */
export function figure(source: PlotlyFigure): Figure {
  checkObject('figure', source);
  const { data, layout, frames } = portable({
    data: objects('data', source.data),
    layout: checkObject('layout', source.layout ?? {}),
    frames: objects('frames', source.frames ?? []),
  }) as Required<PlotlyFigure>;
  data.forEach(({ type }, i) => {
    if (NEEDS_BROWSER.test(String(type))) refuse(`data[${i}].type`, type, 'one that can be drawn without a browser');
  });
  const margin = { l: 60, r: 24, t: layout.title ? 48 : 24, b: 50 };
  const themed = merge({ template: structuredClone(template), width: WIDTH, height: HEIGHT, margin }, layout);
  for (const side of ['width', 'height']) checkNumber(side, themed[side], { min: 50, max: 10_000 });
  if (frames.length === 0) return new PlotlyBacked(data, themed);
  const start = animated(data, themed, frames);
  return new PlotlyBacked(start.data, start.layout, start.frames);
}
