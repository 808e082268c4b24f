import { checkChoice } from '../../core/check.js';
import { maximum, sum } from '../../core/numbers.js';
import type { Panel } from './panel.js';
import { legendEntries } from '../layout.js';
import { part, type PlotlyObject } from '../plotly.js';
import { roughWidth } from '../text.js';

export interface Legends {
  kind: 'shared' | 'each' | 'none';
  /** The traces of each panel that get an entry. */
  entries: PlotlyObject[][];
  /** The room that they need, in pixels: below each panel, and below the whole figure. */
  below: number[];
  footer: number;
}

const LINE_HEIGHT = 20;
/** What an entry takes besides its text, and the margins of a line of entries. */
const SWATCH_WIDTH = 50;
const MARGINS = 40;

function lookOf(trace: PlotlyObject): string {
  const { color, dash } = part(trace, 'line');
  return JSON.stringify([trace.fillcolor ?? color ?? part(trace, 'marker').color, dash ?? 'solid']);
}

/** Whether names and looks correspond one to one, wherever two panels are compared. */
function legendsAgree(legends: PlotlyObject[][]): boolean {
  const fits = (entry: PlotlyObject, others: PlotlyObject[]): boolean => {
    const namesake = others.find(({ name }) => name === entry.name);
    return namesake ? lookOf(namesake) === lookOf(entry) : others.every((other) => lookOf(other) !== lookOf(entry));
  };
  return legends.every((entries) => entries.every((entry) => legends.every((others) => fits(entry, others))));
}

export function planLegends(figures: readonly Panel[], wanted: Legends['kind'] | undefined, width: number): Legends {
  const all = figures.map(({ data, layout }) => (layout.showlegend === false ? [] : legendEntries(data)));
  const kind = checkChoice('legend', wanted ?? (legendsAgree(all) ? 'shared' : 'each'), ['shared', 'each', 'none']);
  const below = all.map(({ length }) => (kind === 'each' && length > 0 ? 10 + LINE_HEIGHT * length : 0));
  if (kind !== 'shared') return { kind, entries: all, below, footer: 0 };
  const firsts = all.flat().filter((entry, i, list) => list.findIndex(({ name }) => name === entry.name) === i);
  const widths = firsts.map(({ name }) => roughWidth(String(name), 12) + SWATCH_WIDTH);
  const perLine = sum(widths) < width - MARGINS ? firsts.length : Math.floor((width - MARGINS) / maximum(widths)) || 1;
  const footer = firsts.length > 0 ? 14 + LINE_HEIGHT * Math.ceil(firsts.length / perLine) : 0;
  const unlisted = new Set(firsts);
  return { kind, entries: all.map((entries) => entries.filter((entry) => unlisted.delete(entry))), below, footer };
}
