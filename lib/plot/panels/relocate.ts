import type { Panel } from './panel.js';
import { merge, part, parts, type PlotlyObject } from '../plotly.js';

/** A rectangle, as shares of the whole figure from its bottom left corner. */
export interface Place {
  x: [number, number];
  y: [number, number];
}

export function colorbarOf(trace: PlotlyObject): PlotlyObject | undefined {
  if (trace.type === 'heatmap' || trace.type === 'contour') return part(trace, 'colorbar');
  return part(trace, 'marker').colorbar as PlotlyObject | undefined;
}

/** The traces and layout of the panel at `index`, moved to axes of their own. Each has two of each kind to itself. */
export function relocate(
  { data, layout }: Panel,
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
export function withBarMode(panel: Panel, traces: PlotlyObject[]): PlotlyObject[] {
  const mode = panel.layout.barmode ?? 'group';
  return traces.map((trace, i) => {
    if (trace.type !== 'bar') return trace;
    return { ...trace, offsetgroup: mode === 'group' ? String(i) : 'all', base: mode === 'overlay' ? 0 : trace.base };
  });
}
