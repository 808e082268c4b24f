import { checkInteger } from '../core/check.js';
import type { PlotlyObject } from './plotly.js';

/** A CSS colour, or a position in `palette`. */
export type Color = string | number;
export type Dash = 'solid' | 'dash' | 'dot' | 'dashdot' | 'longdash';

/** Okabe and Ito's colour-blind-safe colours: blue, vermilion, green, purple, orange, sky blue, black, yellow. */
export const palette: readonly string[] = Object.freeze([
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#222222',
  '#c9bc1f',
]);

export const DASHES: readonly Dash[] = ['solid', 'dash', 'dot', 'dashdot', 'longdash'];
export const SYMBOLS = ['circle', 'square', 'diamond', 'triangle-up', 'triangle-down', 'cross', 'x', 'star'] as const;
export type MarkerSymbol = (typeof SYMBOLS)[number] | `${(typeof SYMBOLS)[number]}-open`;

export const INK = '#222222';
export const MUTED = '#666666';
export const WIDTH = 760;
export const HEIGHT = 420;
export const TITLE_SIZE = 15;

/** The CSS form of a colour; without one, the palette's colour at `position`. */
export function colorOf(color: Color | undefined, position = 0): string {
  if (typeof color === 'string') return color;
  return palette[checkInteger('color', color ?? position, { min: 0 }) % palette.length];
}

const axis = {
  automargin: true,
  showline: true,
  linecolor: '#888888',
  gridcolor: '#ebebeb',
  zeroline: false,
  ticks: 'outside',
  ticklen: 4,
  tickcolor: '#888888',
  exponentformat: 'power',
  minexponent: 5,
  title: { standoff: 8, font: { size: 13 } },
};

export const template: PlotlyObject = {
  data: { heatmap: [{ colorscale: 'Viridis' }], contour: [{ colorscale: 'Viridis' }] },
  layout: {
    font: { family: 'Arimo, Arial, Liberation Sans, Helvetica, sans-serif', size: 12, color: INK },
    title: { font: { size: TITLE_SIZE }, x: 0.01, xanchor: 'left' },
    colorway: palette,
    colorscale: { sequential: 'Viridis', sequentialminus: 'Viridis' },
    paper_bgcolor: '#ffffff',
    plot_bgcolor: '#ffffff',
    hovermode: 'closest',
    hoverlabel: { namelength: -1 },
    xaxis: axis,
    yaxis: axis,
  },
};
