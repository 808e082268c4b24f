// Lines, scatter plots, error bars and bars: all draw series of points.
import { checkChoice, checkList, checkObject } from '../../core/check.js';
import type { Figure } from '../figure.js';
import { type AxesOptions, type Axis, axisLayout, compose, named } from '../layout.js';
import type { PlotlyObject } from '../plotly.js';
import { optionalLiteral } from '../text.js';
import { type Color, colorOf, type Dash, DASHES, INK, type MarkerSymbol, palette, SYMBOLS } from '../theme.js';
import { hasNames, oneOrMore, positionsOf, type Values, valuesOf } from './values.js';

/** A lower and an upper value at each point. */
export interface Bounds {
  low: Values;
  high: Values;
}

export interface Series {
  /** Its entry in the legend. */
  name?: string;
  /** Numbers, or the names of categories. Default: 0, 1, 2, … */
  x?: ArrayLike<number | string>;
  y: Values;
  color?: Color;
  /** Whether the points are joined, and whether they are marked. The defaults depend on the kind of figure. */
  line?: boolean;
  markers?: boolean;
  dash?: Dash;
  /** Holds each value until the next point. */
  step?: boolean;
  /** The width of the line and the size of the markers, in pixels. */
  width?: number;
  size?: number;
  symbol?: MarkerSymbol;
  opacity?: number;
  /** Error bars: their half-lengths, or their ends. */
  error?: Values | Bounds;
  /** A shaded band: its half-widths, or its edges. */
  band?: Values | Bounds;
  /** Text beside each point; empty for none. */
  labels?: readonly (string | number | null | undefined)[];
  /** The side of its label that a point has. Default: `'top center'`. */
  labelPosition?: `${'top' | 'middle' | 'bottom'} ${'left' | 'center' | 'right'}`;
  /** Measures the series on the right-hand axis, `y2`. */
  axis?: 'y' | 'y2';
}

export interface SeriesOptions extends AxesOptions {
  /** The right-hand axis. */
  y2?: string | Axis;
  /** Whether points are marked, for the series that do not say. */
  markers?: boolean;
}

export interface BarOptions extends AxesOptions {
  /** Puts the series on top of each other, not side by side. */
  stacked?: boolean;
}

type Column = (number | null)[];
type Points = { x: (number | string | null)[]; y: Column };

function pointsOf(series: Series, name: string): Points {
  const y = valuesOf(`${name}.y`, series.y);
  return { x: positionsOf(`${name}.x`, series.x ?? y.map((_, i) => i), y.length), y };
}

function boundsOf(name: string, spread: Values | Bounds, y: Column): { low: Column; high: Column } {
  const size = { length: y.length };
  if (typeof spread === 'object' && 'low' in spread) {
    return { low: valuesOf(`${name}.low`, spread.low, size), high: valuesOf(`${name}.high`, spread.high, size) };
  }
  const half = valuesOf(name, spread, size);
  const shifted = (sign: number): Column =>
    y.map((value, i) => (value === null ? null : value + sign * (half[i] ?? 0)));
  return { low: shifted(-1), high: shifted(1) };
}

/** What bars and points have in common: the legend entry, error bars and labels. */
function decorations(series: Series, name: string, y: Column, errorColor: string): PlotlyObject {
  const bounds = series.error && boundsOf(`${name}.error`, series.error, y);
  const distances = (ends: Column): number[] => ends.map((end, i) => Math.abs((end ?? y[i] ?? 0) - (y[i] ?? 0)));
  const style = { type: 'data', color: errorColor, thickness: 1.2, width: 3 };
  const labels = series.labels && checkList(`${name}.labels`, series.labels, { length: y.length });
  return {
    ...named(series.name),
    opacity: series.opacity,
    error_y: bounds && { ...style, array: distances(bounds.high), arrayminus: distances(bounds.low) },
    text: labels && Array.from(labels, (label) => optionalLiteral(label) ?? ''),
  };
}

function bandTraces(series: Series, name: string, { x, y }: Points, color: string): PlotlyObject[] {
  if (!series.band) return [];
  const { low, high } = boundsOf(`${name}.band`, series.band, y);
  const kept = x.map((_, i) => i).filter((i) => x[i] !== null && low[i] !== null && high[i] !== null);
  const edge = (values: Column): unknown[][] =>
    kept.flatMap((i, k) => [...(series.step && k > 0 ? [[x[i], values[kept[k - 1]]]] : []), [x[i], values[i]]]);
  const outline = [...edge(high), ...edge(low).reverse()];
  const look = { mode: 'none', fill: 'toself', fillcolor: color, opacity: 0.18, hoverinfo: 'skip', yaxis: series.axis };
  const place = { x: outline.map(([across]) => across), y: outline.map(([, up]) => up) };
  return [{ type: 'scatter', ...place, ...look, ...named(series.name), showlegend: false }];
}

function pointFigure(input: Series | readonly Series[], options: SeriesOptions, kind: Partial<Series>): Figure {
  checkObject('options', options);
  const data = oneOrMore('series', input).flatMap(([series, name], i) => {
    const points = pointsOf(series, name);
    const color = colorOf(series.color, i);
    const line = series.line ?? (kind.line || series.dash !== undefined);
    const markers = series.markers ?? options.markers ?? (kind.markers || !line || points.y.length === 1);
    // Once the colours run out, dashes tell the lines apart.
    const dash = series.dash ?? DASHES[series.color === undefined ? Math.floor(i / palette.length) % DASHES.length : 0];
    const trace = {
      type: 'scatter',
      ...points,
      ...decorations(series, name, points.y, color),
      mode: [line && 'lines', markers && 'markers', series.labels && 'text'].filter(Boolean).join('+') || 'none',
      line: {
        color,
        width: series.width ?? 2,
        dash: checkChoice(`${name}.dash`, dash, DASHES),
        shape: series.step ? 'hv' : undefined,
      },
      marker: {
        color,
        size: series.size ?? (points.y.length > 200 ? 4 : 7),
        symbol: series.symbol ?? SYMBOLS[i % SYMBOLS.length],
      },
      ...(series.labels && { textposition: series.labelPosition ?? 'top center', cliponaxis: false }),
      yaxis: series.axis && checkChoice(`${name}.axis`, series.axis, ['y', 'y2']),
    };
    return [...bandTraces(series, name, points, color), trace];
  });
  const yaxis2 = {
    overlaying: 'y',
    side: 'right',
    showgrid: false,
    ...axisLayout('y2', options.y2, data),
  } as PlotlyObject;
  // Left to itself, plotly puts these ticks at the grid lines of the left axis, whatever their values.
  yaxis2.tickmode ??= yaxis2.dtick ? 'linear' : 'auto';
  if (!data.some(({ yaxis }) => yaxis === 'y2')) return compose(data, options, categoryLayout(data));
  return compose(data, { ...options, legend: options.legend ?? 'bottom' }, { ...categoryLayout(data), yaxis2 });
}

/** Names stay names, even those that look like numbers or dates. */
function categoryLayout(data: PlotlyObject[]): PlotlyObject {
  return data.some(({ x }) => hasNames(x)) ? { xaxis: { type: 'category', showgrid: false } } : {};
}

/**
 * Draws each series as a line through its points, in their order.
 * @example
 * plot.lines([{ name: 'optimal', x, y }, { name: 'bound', x, y: bound, dash: 'dash' }], { x: 'Budget', y: 'Cost' });
 */
export function lines(series: Series | readonly Series[], options: SeriesOptions = {}): Figure {
  return pointFigure(series, options, { line: true });
}

/** Draws each series as markers. A series with `line: true` or a `dash` is joined up, as for a fitted curve. */
export function scatter(series: Series | readonly Series[], options: SeriesOptions = {}): Figure {
  return pointFigure(series, options, { line: false });
}

/** Draws each series as joined markers, with a bar for the `error` of each point. */
export function errorBars(series: Series | readonly Series[], options: SeriesOptions = {}): Figure {
  return pointFigure(series, options, { line: true, markers: true });
}

/**
 * Draws a bar for each point, with the series side by side or stacked.
 * @example
 * plot.bars({ x: ['greedy', 'optimal'], y: [12, 9] }, { y: 'Latency (s)' });
 */
export function bars(series: Series | readonly Series[], options: BarOptions = {}): Figure {
  const { stacked } = checkObject('options', options);
  const data = oneOrMore('series', series).map(([one, name], i) => {
    const points = pointsOf(one, name);
    const labels = one.labels && { textposition: stacked ? 'inside' : 'outside', cliponaxis: false };
    const marker = { color: colorOf(one.color, i) };
    return { type: 'bar', ...points, ...decorations(one, name, points.y, INK), marker, ...labels };
  });
  return compose(data, options, { ...categoryLayout(data), barmode: stacked ? 'relative' : 'group' });
}
