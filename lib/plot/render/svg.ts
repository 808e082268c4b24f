// Plotly draws inside Node, in a jsdom window. A static plot without MathJax is complete when `newPlot` returns.
import { readFileSync } from 'node:fs';
import vm from 'node:vm';
import type * as JsDom from 'jsdom';
import type { PlotlyFigure } from '../plotly.js';
import { canvasMethods } from './canvas.js';
import { svgGeometry } from './geometry.js';
import { loadPackage, packageFile } from './load.js';

interface Plotly {
  newPlot(element: Element, data: unknown, layout: unknown, config: unknown): Promise<unknown>;
  purge(element: Element): void;
  Snapshot: { toSVG(element: Element): string };
}

type PlotlyWindow = JsDom.DOMWindow & { Plotly: Plotly };

/** The window, while no figure is being drawn in it. One whose drawing failed or was cut off is never used again. */
let idleWindow: PlotlyWindow | undefined;

function openWindow(): PlotlyWindow {
  const { JSDOM, VirtualConsole } = loadPackage<typeof JsDom>('jsdom');
  const dom = new JSDOM('<!doctype html>', { runScripts: 'outside-only', virtualConsole: new VirtualConsole() });
  const { window } = dom;
  Object.assign(window.SVGElement.prototype, svgGeometry);
  Object.assign(window.HTMLCanvasElement.prototype, canvasMethods);
  Object.assign(window.URL, { createObjectURL: () => '' });
  // Without CSS support, plotly paints heatmap cells at full size; viewers would blur one pixel for each cell.
  Object.assign(window, { TextDecoder, TextEncoder, CSS: { supports: () => false } });
  // Nothing may run after the picture is taken, or keep the process alive.
  Object.assign(window, { setTimeout: () => 0, requestAnimationFrame: () => 0, cancelAnimationFrame: () => {} });
  const filename = packageFile('plotly.js-dist');
  vm.runInContext(readFileSync(filename, 'utf8'), dom.getInternalVMContext(), { filename });
  return window as PlotlyWindow;
}

// Plotly's element ids are random; a fixed sequence keeps the SVG the same between runs.
const SEED_RANDOM = '{ let state = 1; Math.random = () => (state = (state * 16807) % 2147483647) / 2147483647; }';

/** Rounds coordinates and drops what a still picture does not need. Text between the tags is left alone. */
function compact(svg: string): string {
  let small = svg.replace(/<[^>]+>/g, (tag) =>
    tag
      .replace(/ (?:class|data-[\w-]+)="[^"]*"| style=""/g, '')
      .replace(/ (?:d|transform|x|y|width|height)="[^"]*"/g, (attribute) =>
        attribute.replace(/(\.\d{3})\d+/g, (_, kept: string) => kept),
      )
      .replace(/ style="[^"]*"/, (style) =>
        style
          .replace(/(?<=[" ])(?:(?:fill-|stroke-)?opacity: 1|(?:pointer-events|cursor): [\w-]+);/g, '')
          .replace(/([:;,]) +/g, '$1'),
      ),
  );
  for (let before = ''; before !== small;) {
    before = small;
    small = small.replace(/<g(?: [^>]*)?\/>|<g(?: [^>]*)?><\/g>/g, '');
  }
  return small;
}

export function renderSvg({ data, layout }: PlotlyFigure): string {
  const window = idleWindow ?? openWindow();
  idleWindow = undefined;
  const { Plotly, document } = window;
  window.eval(SEED_RANDOM);
  // Parsed inside the window, since plotly takes only that window's objects for plain ones.
  const copy = (window.eval('JSON') as JSON).parse(JSON.stringify({ data, layout })) as PlotlyFigure;
  // WebGL would draw nothing here, and the SVG form of these traces takes the same attributes.
  for (const trace of copy.data) if (typeof trace.type === 'string') trace.type = trace.type.replace(/gl$/, '');
  Object.assign(copy.layout ?? {}, { updatemenus: undefined, sliders: undefined });
  const element = document.body.appendChild(document.createElement('div'));
  // What follows the drawing runs after the purge, and may fail for that reason alone.
  Plotly.newPlot(element, copy.data, copy.layout, { staticPlot: true, typesetMath: false }).catch(() => {});
  const svg = Plotly.Snapshot.toSVG(element);
  Plotly.purge(element);
  element.remove();
  idleWindow = window;
  return compact(svg);
}
