import { checkInteger, checkList, checkNumber, checkObject, refuse } from '../../core/check.js';
import { figure, type Figure } from '../figure.js';
import { captionLayout, type FigureOptions, itemsOf, titleLayout } from '../layout.js';
import { merge, part, parts, type PlotlyObject } from '../plotly.js';
import { WIDTH } from '../theme.js';
import { arrange, PANEL_TITLE_SIZE, type Slot } from './grid.js';
import { planLegends } from './legends.js';
import { relocate, withBarMode } from './relocate.js';

export interface PanelOptions extends Omit<FigureOptions, 'legend'> {
  /** Panels in each row. Default: up to three in one row, two for four panels, otherwise three. */
  columns?: number;
  /** Gives all panels the same range on that axis. */
  shareX?: boolean;
  shareY?: boolean;
  /** Default: one legend for all, unless a name or a look means different things in different panels. */
  legend?: 'shared' | 'each' | 'none';
}

function titleAnnotation({ title, x, y }: Slot): PlotlyObject {
  const place = { xref: 'paper', yref: 'paper', x: x[0], y: y[1], xanchor: 'left', yanchor: 'bottom', yshift: 2 };
  return { ...place, text: title, align: 'left', showarrow: false, font: { size: PANEL_TITLE_SIZE } };
}

/**
 * Sets figures side by side, row by row, as the panels of one figure. Each keeps its title and axes.
 * @example
 * plot.panels([plot.lines(cost, { title: '(a) Cost' }), plot.histogram(delays, { title: '(b) Delay' })]);
 */
export function panels(
  figures: readonly Pick<Figure, 'data' | 'layout' | 'frames'>[],
  options: PanelOptions = {},
): Figure {
  const { shareX, shareY } = checkObject('options', options);
  for (const [item, name] of itemsOf('figures', checkList('figures', figures, { minLength: 1 }))) {
    if (!Array.isArray(item.data) || !item.layout) refuse(name, item, 'a figure');
    if (item.frames || item.layout.xaxis3) refuse(name, item, 'a still figure without panels of its own');
  }
  const usualColumns = figures.length === 4 ? 2 : Math.min(3, figures.length);
  const columns = checkInteger('columns', options.columns ?? usualColumns, { min: 1 });
  const width = checkNumber('width', options.width ?? WIDTH + 100 * Math.min(2, columns - 1));
  const legends = planLegends(figures, options.legend, width);
  const { title, margin } = titleLayout(options.title, width);
  const header = title ? margin.t - 10 : 4;
  const { height, slots } = arrange(figures, { columns, width, height: options.height, header }, legends);
  const moved = figures.map((panel, i) => relocate(panel, i, slots[i]));
  const legendStyle = { xanchor: 'left', yanchor: 'top', traceorder: 'normal', maxheight: height };
  const layout: PlotlyObject = {
    ...moved.reduce((axes, panel) => ({ ...axes, ...panel.layout }), {}),
    ...{ title, width, height, showlegend: legends.kind !== 'none', barmode: 'relative' },
    ...captionLayout(options.caption),
    margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
    legend: { ...legendStyle, orientation: 'h', x: 20 / width, y: (legends.footer - 2) / height },
    shapes: moved.flatMap((panel) => parts(panel.layout, 'shapes')),
    annotations: [
      ...moved.flatMap((panel) => parts(panel.layout, 'annotations')),
      ...slots.filter((slot) => slot.title).map(titleAnnotation),
    ],
  };
  const data = figures.flatMap((panel, i) => {
    if (i > 0 && shareX) part(layout, `xaxis${2 * i + 1}`).matches = 'x';
    if (i > 0 && shareY) part(layout, `yaxis${2 * i + 1}`).matches = 'y';
    const legend = legends.kind === 'each' ? `legend${i + 2}` : 'legend';
    layout[legend] ??= { ...legendStyle, x: slots[i].x[0], y: slots[i].legendTop };
    const traces = withBarMode(panel, moved[i].data);
    return traces.map((trace, j) => ({ ...trace, legend, showlegend: legends.entries[i].includes(panel.data[j]) }));
  });
  return figure({ data, layout: merge(layout, checkObject('layout', options.layout ?? {})) });
}
