import { checkList, checkNumber, checkObject, refuse } from '../../core/check.js';
import type { Figure } from '../figure.js';
import { type AxesOptions, compose, itemsOf, named } from '../layout.js';
import type { PlotlyObject } from '../plotly.js';
import { literal } from '../text.js';
import { type Color, colorOf, INK } from '../theme.js';

/** Something that lasts from `start` to `end`; without an `end`, an event. */
export interface Interval {
  row: string | number;
  start: number;
  end?: number;
  /** Intervals of one group share a colour and an entry in the legend. */
  group?: string;
  /** Text inside the interval. */
  label?: string;
}

export interface TimelineOptions extends AxesOptions {
  /** The rows from top to bottom. Default: in the order in which they first appear. */
  rows?: readonly (string | number)[];
  /** The colours of groups, by name. */
  colors?: Record<string, Color>;
}

type Placed = Interval & { level: number };

const HALF_HEIGHT = 0.32;

/** One filled outline for all the intervals of a group, which stays quick for thousands. */
function groupTraces(members: Placed[], name: string | undefined, color: string): PlotlyObject[] {
  const spans = members.filter(({ end }) => end !== undefined);
  const events = members.filter(({ end }) => end === undefined);
  const labelled = members.filter(({ label }) => label !== undefined);
  const common = { type: 'scatter', ...named(name), hoverinfo: 'x+name' };
  const traces = [
    {
      ...common,
      x: spans.flatMap(({ start, end }) => [start, end, end, start, start, null]),
      y: spans.flatMap(({ level }) => [...[-1, -1, 1, 1, -1].map((side) => level + side * HALF_HEIGHT), null]),
      ...{ mode: 'lines', fill: 'toself', fillcolor: color, hoveron: 'points+fills' },
      line: spans.length > 200 ? { color, width: 0.3 } : { color: '#ffffff', width: 0.5 },
    },
    {
      ...common,
      x: events.map(({ start }) => start),
      y: events.map(({ level }) => level),
      mode: 'markers',
      marker: { color, symbol: 'diamond', size: 8, line: { color: '#ffffff', width: 0.5 } },
      showlegend: Boolean(name) && spans.length === 0,
      zorder: 1,
    },
    {
      ...common,
      x: labelled.map(({ start, end = start }) => (start + end) / 2),
      y: labelled.map(({ level }) => level),
      text: labelled.map(({ label = '' }) => literal(label)),
      textposition: labelled.map(({ end }) => (end === undefined ? 'top center' : 'middle center')),
      textfont: { size: 11, color: labelled.map(({ end }) => (end === undefined ? INK : '#ffffff')) },
      ...{ mode: 'text', showlegend: false, hoverinfo: 'skip', zorder: 1 },
    },
  ];
  return traces.filter(({ x }) => x.length > 0);
}

/**
 * Draws rows of coloured intervals along a time axis.
 * @example
 * plot.timeline([{ row: 'robot 1', start: 0, end: 2, group: 'dwell' }], { x: 'Time (h)' });
 */
export function timeline(intervals: readonly Interval[], options: TimelineOptions = {}): Figure {
  const colors = new Map(Object.entries(checkObject('colors', checkObject('options', options).colors ?? {})));
  const items = itemsOf('intervals', checkList('intervals', intervals));
  const rows = [...new Set(Array.from(checkList('rows', options.rows ?? items.map(([{ row }]) => row)), String))];
  const levels = new Map(rows.map((row, level) => [row, level]));
  const placed = items.map(([interval, name]): Placed => {
    const { row, start, end } = interval;
    checkNumber(`${name}.start`, start);
    if (end !== undefined) checkNumber(`${name}.end`, end, { min: start - 1e-9 * Math.abs(start) });
    if (row === undefined) refuse(`${name}.row`, row, 'a name or a number');
    return { ...interval, level: levels.get(String(row)) ?? refuse(`${name}.row`, row, 'one of the given rows') };
  });
  const data = [...new Set(placed.map(({ group }) => group))].flatMap((name, i) => {
    const members = placed.filter(({ group }) => group === name);
    return groupTraces(members, name, colorOf(colors.get(name ?? ''), i));
  });
  const ticks = { tickvals: [...levels.values()], ticktext: rows.map(literal), ticks: '' };
  return compose(data, options, {
    height: Math.min(1200, Math.max(220, 110 + 30 * rows.length)),
    xaxis: { title: { text: 'Time' } },
    yaxis: { ...ticks, range: [rows.length - 0.4, -0.6], showgrid: false },
  });
}
