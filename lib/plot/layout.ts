// The options that all figures share, and the plotly layout that they stand for.
import { checkChoice, checkList, checkNumber, checkNumbers, checkObject, checkText, refuse } from '../core/check.js';
import { maximum, minimum } from '../core/numbers.js';
import { figure, type Figure } from './figure.js';
import { merge, parts, type PlotlyObject } from './plotly.js';
import { literal, optionalLiteral, roughWidth, wrap } from './text.js';
import { type Color, colorOf, type Dash, MUTED, TITLE_SIZE, WIDTH } from './theme.js';

export interface Axis {
  /** The quantity, with its unit. */
  label?: string;
  log?: boolean;
  /** The two ends, in the data's units. `null` leaves an end to the data: `[0, null]`. */
  range?: readonly (number | null)[];
  /** Where the ticks are. */
  ticks?: readonly number[];
  /** What the ticks say, instead of their values. */
  tickLabels?: readonly string[];
  /** A d3 number format, such as `'.0%'`. */
  format?: string;
}

/** A line across the figure at one `x` or one `y`; with a pair of values, the shaded strip between them. */
export interface Reference {
  x?: number | readonly number[];
  y?: number | readonly number[];
  label?: string;
  color?: Color;
  dash?: Dash;
}

/** Text with an arrow to a point. */
export interface Note {
  x: number;
  y: number;
  text: string;
  /** Where the text is, in pixels to the right of and above the point. Default: `[30, 30]`. */
  offset?: readonly number[];
}

export interface FigureOptions {
  title?: string;
  /** Text under the figure in a notebook or a report. Saved pictures leave it out. */
  caption?: string;
  /** In pixels. */
  width?: number;
  height?: number;
  /** Default: on the right, or at the bottom if the names are long. */
  legend?: 'right' | 'bottom' | 'none';
  /** Raw plotly layout, applied last. */
  layout?: PlotlyObject;
}

export interface AxesOptions extends FigureOptions {
  /** The axis, or only its label. */
  x?: string | Axis;
  y?: string | Axis;
  references?: readonly Reference[];
  notes?: readonly Note[];
}

/** The objects of an optional list, each with its name for error messages. */
export function itemsOf<T>(name: string, list: readonly T[] | undefined): [item: T, name: string][] {
  return Array.from(checkList(name, list ?? []), (item, i) => [checkObject(`${name}[${i}]`, item), `${name}[${i}]`]);
}

export function axisOf(name: string, axis: string | Axis | undefined): Axis {
  return typeof axis === 'string' ? { label: axis } : checkObject(name, axis ?? {});
}

function rangeLayout(name: string, { range, log }: Axis): PlotlyObject {
  if (!range) return {};
  const ends = Array.from(checkList(name, range, { length: 2 }), (end, i) => {
    if (end === null) return null;
    return log ? Math.log10(checkNumber(`${name}[${i}]`, end, { above: 0 })) : checkNumber(`${name}[${i}]`, end);
  });
  return { range: ends, autorange: ends[0] === null ? ends[1] === null || 'min' : ends[1] === null && 'max' };
}

/** Plotly's own ticks on a log axis are bare digits, or crowd each other when written out. */
function logTicks(values: unknown[]): PlotlyObject {
  const powers = values.map((value) => Math.log10(Number(value))).filter(Number.isFinite);
  const [low, high] = [minimum(powers), maximum(powers)];
  const dtick = high - low > 3 ? Math.ceil((high - low) / 9) : high - low > 0.7 ? 'D2' : undefined;
  return {
    dtick,
    minorloglabels: 'complete',
    minexponent: 0,
    exponentformat: low > -4.5 && high < 5.5 ? 'none' : 'power',
  };
}

/** The layout of the axis `name`, on which `data` is drawn. */
export function axisLayout(name: string, option: string | Axis | undefined, data: PlotlyObject[]): PlotlyObject {
  const axis = axisOf(name, option);
  const { label, log, ticks, tickLabels, format } = axis;
  const values = (): unknown[] =>
    data.filter(({ yaxis = 'y' }) => name === 'x' || name === yaxis).flatMap((trace) => trace[name[0]]);
  return {
    title: label ? { text: literal(label) } : undefined,
    ...(log && { type: 'log', ...logTicks([...values(), ...checkList(`${name}.range`, axis.range ?? [])]) }),
    tickmode: ticks && 'array',
    ...rangeLayout(`${name}.range`, axis),
    tickvals: ticks && checkNumbers(`${name}.ticks`, ticks),
    ticktext: tickLabels && checkList(`${name}.tickLabels`, tickLabels, { length: ticks?.length }).map(literal),
    tickformat: format,
  };
}

function referenceShape({ x, y, label, color = MUTED, dash = 'dash' }: Reference, name: string): PlotlyObject {
  if ((x === undefined) === (y === undefined)) refuse(name, { x, y }, 'at either an x or a y');
  const [at, across] = x === undefined ? ['y', 'x'] : ['x', 'y'];
  const [from, to] = checkNumbers(`${name}.${at}`, [x ?? y].flat(), { minLength: 1 });
  const strip = { type: 'rect', layer: 'below', fillcolor: colorOf(color), opacity: 0.15, line: { width: 0 } };
  const line = { type: 'line', opacity: 1, line: { color: colorOf(color), width: 1.2, dash } };
  const place = at === 'y' ? { xanchor: 'right', yanchor: 'bottom' } : { xanchor: 'left', yanchor: 'top' };
  const position = to === undefined ? { textposition: 'end', ...place } : { textposition: 'top left' };
  return {
    ...(to === undefined ? line : strip),
    ...{ [`${at}ref`]: at, [`${at}0`]: from, [`${at}1`]: to ?? from },
    ...{ [`${across}ref`]: `${across} domain`, [`${across}0`]: 0, [`${across}1`]: 1 },
    label: label ? { text: literal(label), textangle: 0, font: { color: colorOf(color) }, ...position } : undefined,
  };
}

function noteAnnotation(note: Note, name: string, options: AxesOptions): PlotlyObject {
  const [x, y] = (['x', 'y'] as const).map((side) => {
    const value = checkNumber(`${name}.${side}`, note[side]);
    return axisOf(side, options[side]).log ? Math.log10(value) : value;
  });
  const [right, up] = checkNumbers(`${name}.offset`, note.offset ?? [30, 30], { length: 2 });
  const arrow = { ax: right, ay: -up, arrowhead: 2, arrowwidth: 1, arrowcolor: MUTED, standoff: 4 };
  return { x, y, xref: 'x', yref: 'y', text: literal(note.text), bgcolor: 'rgba(255,255,255,0.8)', ...arrow };
}

export function legendEntries(data: readonly PlotlyObject[]): PlotlyObject[] {
  return data.filter(({ name, showlegend }) => typeof name === 'string' && showlegend !== false);
}

/** A trace's attributes for its legend entry. A trace without a name has none. */
export function named(name: string | undefined): PlotlyObject {
  const text = optionalLiteral(name);
  return text ? { name: text, legendgroup: text, showlegend: true } : { name: '', showlegend: false };
}

export const BOTTOM_LEGEND = { orientation: 'h', x: 0, yref: 'container', y: 0.005, yanchor: 'bottom' };

/** The title, wrapped to the width, and the margin that it needs. */
export function titleLayout(title: string | undefined, width: number): { title?: PlotlyObject; margin: { t: number } } {
  if (!title) return { margin: { t: 24 } };
  const lines = wrap(literal(title), width - 20, TITLE_SIZE);
  // Plotly places the first line by its baseline when there are several, and by its top when there is one.
  const place = { yref: 'container', y: 1, yanchor: 'top', pad: { t: lines.length > 1 ? 23 : 12 } };
  return { title: { text: lines.join('<br>'), ...place }, margin: { t: 26 + 20 * lines.length } };
}

export function captionLayout(caption: string | undefined): PlotlyObject {
  return caption === undefined || caption === '' ? {} : { meta: { caption: checkText('caption', caption) } };
}

/** The figure of some traces: `defaults` is the layout that their kind needs, and the user's options override it. */
export function compose(data: PlotlyObject[], options: AxesOptions, defaults: PlotlyObject = {}): Figure {
  const width = checkNumber('width', options.width ?? defaults.width ?? WIDTH);
  const entries = legendEntries(data);
  const crowded = entries.some(({ name }) => roughWidth(String(name), 12) > width / 4);
  const legend = checkChoice('legend', options.legend ?? (crowded ? 'bottom' : 'right'), ['right', 'bottom', 'none']);
  const references = itemsOf('references', options.references).map((item) => referenceShape(...item));
  const notes = itemsOf('notes', options.notes).map((item) => noteAnnotation(...item, options));
  const layout = merge(defaults, {
    ...titleLayout(options.title, width),
    ...captionLayout(options.caption),
    width,
    height: options.height,
    showlegend: legend !== 'none' && entries.length > 0,
    legend: { traceorder: 'normal', ...(legend === 'bottom' && { ...BOTTOM_LEGEND }) },
    xaxis: axisLayout('x', options.x, data),
    yaxis: axisLayout('y', options.y, data),
    shapes: [...parts(defaults, 'shapes'), ...references],
    annotations: [...parts(defaults, 'annotations'), ...notes],
  });
  return figure({ data, layout: merge(layout, checkObject('layout', options.layout ?? {})) });
}
