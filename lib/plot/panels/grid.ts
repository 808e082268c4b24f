// Plotly makes room only at the edges of a figure, so the room between panels is worked out here.
import { checkNumber, refuse } from '../../core/check.js';
import { maximum, range, sum } from '../../core/numbers.js';
import type { Panel } from './panel.js';
import { part } from '../plotly.js';
import { roughWidth, wrap } from '../text.js';
import type { Legends } from './legends.js';
import { colorbarOf, type Place } from './relocate.js';

export const PANEL_TITLE_SIZE = 13;
const SMALLEST_PANEL = 20;

export interface Slot extends Place {
  /** The panel's title, wrapped. */
  title: string;
  /** Where its own legend starts, as a share of the figure's height. */
  legendTop: number;
}

/** The figure's size, and the room that its title takes, in pixels. */
interface Frame {
  columns: number;
  width: number;
  height: number | undefined;
  header: number;
}

/** The room that a panel's axes and colour bar need around its plotting area, in pixels. */
function paddingOf({ data, layout }: Panel): { left: number; right: number; bottom: number } {
  const [xaxis, yaxis] = [part(layout, 'xaxis'), part(layout, 'yaxis')];
  const widest = (names: unknown, least: number): number =>
    Math.min(160, maximum([least, ...([names ?? []].flat() as string[]).map((name) => roughWidth(String(name), 12))]));
  const names = yaxis.ticktext ?? (yaxis.type === 'category' ? data.flatMap(({ y }) => y) : []);
  const colorbar = data.map(colorbarOf).find(Boolean);
  return {
    left: yaxis.visible === false ? 10 : 16 + widest(names, 32) + (yaxis.title ? 22 : 0),
    right: colorbar ? 60 + widest(colorbar.ticktext, 30) : layout.yaxis2 ? 66 : 16,
    bottom: xaxis.visible === false ? 10 : xaxis.title ? 52 : 32,
  };
}

/** The height of the figure and the place of each panel. All plotting areas are equally high. */
export function arrange(figures: readonly Panel[], frame: Frame, legends: Legends): { height: number; slots: Slot[] } {
  const { columns, width, header } = frame;
  const cellWidth = width / columns;
  const paddings = figures.map(paddingOf);
  const sides = range(Math.min(columns, figures.length)).map((column) => {
    const members = paddings.filter((_, i) => i % columns === column);
    return { left: maximum(members.map(({ left }) => left)), right: maximum(members.map(({ right }) => right)) };
  });
  const narrowest = cellWidth - maximum(sides.map(({ left, right }) => left + right));
  if (narrowest < SMALLEST_PANEL) refuse('width', width, `enough for ${columns} columns of panels`);
  const titles = figures.map(({ layout }, i) => {
    const { text } = part(layout, 'title');
    return typeof text === 'string' ? wrap(text, cellWidth - sides[i % columns].left, PANEL_TITLE_SIZE) : [];
  });
  const rows = range(0, figures.length, columns).map((first) => {
    const largest = (sizes: number[]): number => maximum(sizes.slice(first, first + columns));
    const top = 10 + 17 * largest(titles.map(({ length }) => length));
    const bottom = largest(paddings.map((padding) => padding.bottom));
    return { top, bottom, room: top + bottom + largest(legends.below) };
  });
  const taken = header + legends.footer + sum(rows.map(({ room }) => room));
  const areMaps = figures.every(({ layout }) => part(layout, 'yaxis').scaleanchor);
  const natural = areMaps ? Math.min(380, 0.9 * narrowest) : columns === 1 ? 190 : Math.min(300, 0.8 * narrowest + 20);
  const height = checkNumber('height', frame.height ?? Math.round(taken + rows.length * natural));
  const panelHeight = (height - taken) / rows.length;
  if (panelHeight < SMALLEST_PANEL) refuse('height', height, `enough for ${rows.length} rows of panels`);
  const slots = figures.map((_, i): Slot => {
    const [row, column] = [Math.floor(i / columns), i % columns];
    const top = height - header - sum(rows.slice(0, row).map(({ room }) => room + panelHeight)) - rows[row].top;
    return {
      x: [(column * cellWidth + sides[column].left) / width, ((column + 1) * cellWidth - sides[column].right) / width],
      y: [(top - panelHeight) / height, top / height],
      title: titles[i].join('<br>'),
      legendTop: (top - panelHeight - rows[row].bottom) / height,
    };
  });
  return { height, slots };
}
