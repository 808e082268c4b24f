import { checkChoice, checkList, checkNumbers, checkObject } from '../../core/check.js';
import { formatNumber } from '../../core/text.js';
import type { Figure } from '../figure.js';
import { type AxesOptions, compose } from '../layout.js';
import type { PlotlyObject } from '../plotly.js';
import { literal } from '../text.js';
import { colorOf, palette } from '../theme.js';
import { lines, type Series } from './series.js';
import { hasNames, positionsOf, type Values, valuesOf } from './values.js';

export interface HeatmapOptions extends AxesOptions {
  /** The positions or names of the columns and of the rows. Default: 0, 1, 2, … */
  columns?: ArrayLike<number | string>;
  rows?: ArrayLike<number | string>;
  /** The title of the colour bar. */
  label?: string;
  /** `'diverging'` is white at zero. Default: `'viridis'`. */
  colors?: 'viridis' | 'blues' | 'diverging';
  /** The values at the two ends of the colour bar. */
  range?: readonly number[];
  /** The names of the values 0, 1, 2, …, for a map of kinds and not of amounts. */
  categories?: readonly string[];
  /** Writes each value in its cell. */
  showValues?: boolean;
  /** Where the first row is: at the bottom, as in a graph (the default), or at the top, as in a matrix. */
  origin?: 'bottom' | 'top';
  /** Makes a unit as long on one axis as on the other. */
  equalAspect?: boolean;
  /** Lines or markers to draw over the cells. */
  curves?: readonly Series[];
}

function gradient(...colors: string[]): [number, string][] {
  return colors.map((color, i) => [i / (colors.length - 1), color]);
}

function coloring({ label, colors = 'viridis', range, categories }: HeatmapOptions): PlotlyObject {
  const colorbar = { title: { text: literal(label ?? ''), side: 'right' }, thickness: 14, outlinewidth: 0 };
  if (categories) {
    const names = checkList('categories', categories, { minLength: 1 }).map(literal);
    const shade = (i: number): string => (i === 0 ? '#e8e8e8' : colorOf(i - 1));
    return {
      colorscale: names.flatMap((_, i) => [i, i + 1].map((edge) => [edge / names.length, shade(i)])),
      zmin: -0.5,
      zmax: names.length - 0.5,
      colorbar: { ...colorbar, tickvals: names.map((_, i) => i), ticktext: names },
    };
  }
  const scales = {
    viridis: { colorscale: 'Viridis' },
    blues: { colorscale: gradient('#f7fbff', palette[5], '#08306b') },
    diverging: { colorscale: gradient(palette[0], '#ffffff', palette[1]), zmid: 0 },
  };
  checkChoice('colors', colors, Object.keys(scales));
  const [zmin, zmax] = range ? checkNumbers('range', range, { length: 2 }) : [];
  return { ...scales[colors], zmin, zmax, colorbar };
}

/**
 * Draws a matrix as coloured cells: `values[row][column]`, with the rows along the y axis.
 * @example
 * plot.heatmap(cost, { x: 'Budget', y: 'State', label: 'Expected cost' });
 */
export function heatmap(values: ArrayLike<Values>, options: HeatmapOptions = {}): Figure {
  const { columns, rows, showValues, origin = 'bottom', equalAspect, curves = [] } = checkObject('options', options);
  const matrix = checkList('values', values);
  const z = Array.from(matrix, (row, i) => valuesOf(`values[${i}]`, row, { length: matrix[0]?.length }));
  const x = columns && positionsOf('columns', columns, z[0]?.length ?? 0);
  const y = rows && positionsOf('rows', rows, z.length);
  const texts = showValues && {
    text: z.map((row) => row.map((value) => (value === null ? '' : formatNumber(value, 3)))),
    texttemplate: '%{text}',
  };
  const axis = (positions: unknown, count: number): PlotlyObject => ({
    type: hasNames(positions) ? 'category' : undefined,
    dtick: !positions && count <= 12 ? 1 : undefined,
    showgrid: false,
    constrain: 'domain',
  });
  const trace = { type: 'heatmap', x, y, z, hoverongaps: false, ...coloring(options), ...texts };
  const autorange = checkChoice('origin', origin, ['bottom', 'top']) === 'top' ? 'reversed' : undefined;
  return compose(
    [trace, ...lines(curves).data],
    { ...options, legend: options.legend ?? 'bottom' },
    {
      xaxis: axis(x, z[0]?.length),
      yaxis: { ...axis(y, z.length), autorange, scaleanchor: equalAspect ? 'x' : undefined },
    },
  );
}
