import { checkChoice, checkInteger, checkList, checkNumber, checkObject, refuse } from '../core/check.js';
import { maximum, sum } from '../core/numbers.js';
import { figure, type Figure } from './figure.js';
import { type FigureOptions, itemsOf, legendEntries, titleLayout } from './layout.js';
import { merge, part, parts, type PlotlyObject } from './plotly.js';
import { roughWidth, wrap } from './text.js';

export interface PanelOptions extends Omit<FigureOptions, 'legend'> {
  /** Panels in each row. Default: up to three in one row, two for four panels, otherwise three. */
  columns?: number;
  /** Gives all panels the same range on that axis. */
  shareX?: boolean;
  shareY?: boolean;
  /** Default: one legend for all, unless a name or a look means different things in different panels. */
  legend?: 'shared' | 'each' | 'none';
}

/** A rectangle, as shares of the whole figure from its bottom left corner. */
interface Place {
  x: [number, number];
  y: [number, number];
}

const LEGEND_LINE = 20;
const PANEL_TITLE_SIZE = 13;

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

/** The room that a panel's axes and colour bar need around its plotting area, in pixels. */
function paddingOf({ data, layout }: Figure): { left: number; right: number; bottom: number } {
  const [xaxis, yaxis] = [part(layout, 'xaxis'), part(layout, 'yaxis')];
  const widest = (names: unknown, least: number): number =>
    Math.min(160, maximum([least, ...[names ?? []].flat().map((name) => roughWidth(String(name), 12))]));
  const names = yaxis.ticktext ?? (yaxis.type === 'category' ? data.flatMap(({ y }) => y) : []);
  const colorbar = data.map(colorbarOf).find(Boolean);
  return {
    left: yaxis.visible === false ? 10 : 16 + widest(names, 32) + (yaxis.title ? 22 : 0),
    right: colorbar ? 60 + widest(colorbar.ticktext, 30) : layout.yaxis2 ? 66 : 16,
    bottom: xaxis.visible === false ? 10 : xaxis.title ? 52 : 32,
  };
}

function colorbarOf(trace: PlotlyObject): PlotlyObject | undefined {
  if (trace.type === 'heatmap' || trace.type === 'contour') return part(trace, 'colorbar');
  return part(trace, 'marker').colorbar as PlotlyObject | undefined;
}

/** The traces and layout of the panel at `index`, moved to axes of their own. Each has two of each kind to itself. */
function relocate(
  { data, layout }: Figure,
  index: number,
  place: Place,
): { data: PlotlyObject[]; layout: PlotlyObject } {
  const rename = (reference: unknown): string =>
    String(reference).replace(/^([xy](?:axis)?)(2?)/, (_, axis: string, second: string) => {
      const number = 2 * index + (second ? 2 : 1);
      return number === 1 ? axis : `${axis}${number}`;
    });
  const moved = (item: PlotlyObject): PlotlyObject => {
    const [xref, yref] = ['x', 'y'].map((axis) => {
      const reference = item[`${axis}ref`] ?? axis;
      return rename(reference === 'paper' ? `${axis} domain` : reference);
    });
    return { ...item, xref, yref };
  };
  const axes = ['xaxis', 'yaxis', 'xaxis2', 'yaxis2'].filter((key) => !key.endsWith('2') || key in layout);
  const placedAxes = axes.map((key): [string, PlotlyObject] => {
    const axis = { ...part(layout, key), automargin: false } as PlotlyObject;
    for (const link of ['overlaying', 'scaleanchor']) if (axis[link]) axis[link] = rename(axis[link]);
    const [domain, other] = key.startsWith('x') ? [place.x, 'y'] : [place.y, 'x'];
    return [rename(key), { ...axis, domain, anchor: rename(other) }];
  });
  const colorbar = { x: place.x[1], y: place.y[0], yanchor: 'bottom', len: place.y[1] - place.y[0], ypad: 0 };
  return {
    data: data.map((trace) =>
      merge(trace, {
        xaxis: rename(trace.xaxis ?? 'x'),
        yaxis: rename(trace.yaxis ?? 'y'),
        ...(colorbarOf(trace) && (part(trace, 'marker').colorbar ? { marker: { colorbar } } : { colorbar })),
      }),
    ),
    layout: {
      ...Object.fromEntries(placedAxes),
      shapes: parts(layout, 'shapes').map(moved),
      annotations: parts(layout, 'annotations').map(moved),
    },
  };
}

/** Plotly has one bar mode for a whole figure, but bars of one offset group stack, and those with a base overlap. */
function withBarMode(panel: Figure, traces: PlotlyObject[]): PlotlyObject[] {
  const mode = panel.layout.barmode ?? 'group';
  return traces.map((trace, i) => {
    if (trace.type !== 'bar') return trace;
    return { ...trace, offsetgroup: mode === 'group' ? String(i) : 'all', base: mode === 'overlay' ? 0 : trace.base };
  });
}

/**
 * Sets figures side by side, row by row, as the panels of one figure. Each keeps its title and axes.
 * @example
 * plot.panels([plot.lines(cost, { title: '(a) Cost' }), plot.histogram(delays, { title: '(b) Delay' })]);
 */
export function panels(figures: readonly Figure[], options: PanelOptions = {}): Figure {
  const { shareX, shareY } = checkObject('options', options);
  for (const [item, name] of itemsOf('figures', checkList('figures', figures, { minLength: 1 }))) {
    if (!Array.isArray(item.data) || !item.layout) refuse(name, item, 'a figure');
    if (item.frames || item.layout.xaxis3) refuse(name, item, 'a still figure without panels of its own');
  }
  const columns = checkInteger('columns', options.columns ?? (figures.length === 4 ? 2 : Math.min(3, figures.length)), {
    min: 1,
  });
  const rows = Math.ceil(figures.length / columns);
  const width = checkNumber('width', options.width ?? (columns === 1 ? 760 : columns === 2 ? 860 : 960));
  const cellWidth = width / columns;
  const legends = figures.map(({ data, layout }) => (layout.showlegend === false ? [] : legendEntries(data)));
  const legend = checkChoice('legend', options.legend ?? (legendsAgree(legends) ? 'shared' : 'each'), [
    'shared',
    'each',
    'none',
  ]);
  const names = legend === 'shared' ? [...new Set(legends.flat().map(({ name }) => String(name)))] : [];
  const entryWidths = names.map((name) => roughWidth(name, 12) + 50);
  const perLine =
    sum(entryWidths) < width - 40 ? Infinity : Math.max(1, Math.floor((width - 40) / maximum(entryWidths)));
  const footer = names.length === 0 ? 0 : 14 + LEGEND_LINE * Math.max(1, Math.ceil(names.length / perLine));
  const ownLegend = legend === 'each' ? 10 + LEGEND_LINE * maximum(legends.map(({ length }) => length)) : 0;

  const paddings = figures.map(paddingOf);
  const [left, right, bottom] = (['left', 'right', 'bottom'] as const).map((side) =>
    maximum(paddings.map((padding) => padding[side])),
  );
  const rightOf = (column: number): number =>
    maximum(paddings.filter((_, i) => i % columns === column).map((padding) => padding.right));
  const titles = figures.map(({ layout }) => {
    const { text } = part(layout, 'title');
    return typeof text === 'string' ? wrap(text, cellWidth - left, PANEL_TITLE_SIZE) : [];
  });
  const top = 10 + 17 * maximum(titles.map(({ length }) => length));
  const heading = titleLayout(options.title, width);
  const header = options.title ? heading.margin.t - 10 : 4;
  const plotHeight = columns === 1 ? 190 : Math.min(300, 0.8 * (cellWidth - left - right) + 20);
  const height = checkNumber(
    'height',
    options.height ?? Math.round(header + footer + rows * (top + plotHeight + bottom + ownLegend)),
  );
  const cellHeight = (height - header - footer) / rows;
  if (cellWidth < left + right + 20) refuse('width', width, `enough for ${columns} columns of panels`);
  if (cellHeight < top + bottom + ownLegend + 20) refuse('height', height, `enough for ${rows} rows of panels`);

  const layout: PlotlyObject = { shapes: [], annotations: [] };
  const listed = new Set<unknown>();
  const data = figures.flatMap((panel, i) => {
    const [x, y] = [(i % columns) * cellWidth, height - header - Math.floor(i / columns) * cellHeight];
    const place: Place = {
      x: [(x + left) / width, (x + cellWidth - rightOf(i % columns)) / width],
      y: [(y - cellHeight + bottom + ownLegend) / height, (y - top) / height],
    };
    const moved = relocate(panel, i, place);
    const anchor = { xref: 'paper', yref: 'paper', x: place.x[0], y: place.y[1], xanchor: 'left', yanchor: 'bottom' };
    const title = {
      ...anchor,
      text: titles[i].join('<br>'),
      align: 'left',
      showarrow: false,
      yshift: 2,
      font: { size: PANEL_TITLE_SIZE },
    };
    Object.assign(layout, moved.layout, {
      shapes: [...parts(layout, 'shapes'), ...parts(moved.layout, 'shapes')],
      annotations: [
        ...parts(layout, 'annotations'),
        ...parts(moved.layout, 'annotations'),
        ...(title.text ? [title] : []),
      ],
    });
    if (i > 0 && shareX) part(layout, `xaxis${2 * i + 1}`).matches = 'x';
    if (i > 0 && shareY) part(layout, `yaxis${2 * i + 1}`).matches = 'y';
    const key = legend === 'each' ? `legend${i + 2}` : 'legend';
    layout[key] = {
      ...{ xanchor: 'left', yanchor: 'top', traceorder: 'normal', maxheight: height },
      ...(legend === 'each'
        ? { x: place.x[0], y: place.y[0] - bottom / height }
        : { orientation: 'h', x: 20 / width, y: (footer - 2) / height }),
    };
    return withBarMode(panel, moved.data).map((trace, j) => {
      const showlegend = legends[i].includes(panel.data[j]) && (legend === 'each' || !listed.has(trace.name));
      if (showlegend) listed.add(trace.name);
      return { ...trace, legend: key, showlegend };
    });
  });
  const margin = { l: 0, r: 0, t: 0, b: 0, autoexpand: false };
  const whole = {
    ...layout,
    title: heading.title,
    width,
    height,
    margin,
    showlegend: legend !== 'none',
    barmode: 'relative',
  };
  return figure({ data, layout: merge(whole, checkObject('layout', options.layout ?? {})) });
}
