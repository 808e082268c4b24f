import { checkChoice, checkInteger, checkNumbers, checkObject, refuse } from '../../core/check.js';
import { maximum, minimum, range } from '../../core/numbers.js';
import type { Figure } from '../figure.js';
import { type AxesOptions, compose, named } from '../layout.js';
import type { PlotlyObject } from '../plotly.js';
import { type Color, colorOf } from '../theme.js';
import { lines, type Series } from './series.js';
import { oneOrMore, type Values, valuesOf } from './values.js';

export interface Sample {
  name?: string;
  values: Values;
  color?: Color;
}

export interface HistogramOptions extends AxesOptions {
  /** The number of bins, or their edges. Default: bins of a round width, as many as suit the sample. */
  bins?: number | readonly number[];
  /** What a bar's height is. Default: `'count'`. */
  normalize?: 'count' | 'probability' | 'density';
  /** Lines to draw over the bars, such as the predicted density. */
  curves?: readonly Series[];
}

const MAX_BINS = 2000;

function roundEdges(values: number[], low: number, high: number): number[] {
  const rough = (high - low) / Math.min(50, Math.ceil(2 * Math.cbrt(values.length)));
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = power * ([1, 2, 5].find((step) => step * power >= rough) ?? 10);
  // Whole numbers get a bar each, centred on them.
  if (width <= 1 && values.every(Number.isInteger)) return range(high - low + 2).map((i) => low - 0.5 + i);
  const first = Math.floor(low / width);
  const edges = range(Math.ceil(high / width) - first + 1).map((i) => Number(((first + i) * width).toPrecision(15)));
  return [Math.min(low, edges[0]), ...edges.slice(1, -1), Math.max(high, edges[edges.length - 1])];
}

function edgesOf(values: number[], bins: HistogramOptions['bins']): readonly number[] {
  if (typeof bins === 'object') {
    const edges = checkNumbers('bins', bins, { minLength: 2 });
    return edges.some((edge, i) => edge <= edges[i - 1]) ? refuse('bins', bins, 'increasing') : edges;
  }
  const count = bins === undefined ? undefined : checkInteger('bins', bins, { min: 1, max: MAX_BINS });
  const [low, high] = values.length > 0 ? [minimum(values), maximum(values)] : [0, 0];
  if (high - low <= 1e-12 * Math.abs(high)) return [low - 0.5, high + 0.5];
  if (count === undefined) return roundEdges(values, low, high);
  return [...range(count).map((i) => low + ((high - low) * i) / count), high];
}

/** A bin holds its left edge, and the last one its right edge too. */
function countsOf(values: number[], edges: readonly number[]): number[] {
  const counts = new Array<number>(edges.length - 1).fill(0);
  let bin = 0;
  for (const value of Float64Array.from(values).sort()) {
    while (bin < counts.length - 1 && value >= edges[bin + 1]) bin++;
    if (value >= edges[0] && value <= edges[bin + 1]) counts[bin]++;
  }
  return counts;
}

/**
 * Draws the distribution of one or several samples, on the same bins. Only the counts are stored in the figure, so a
 * sample may be of any size. Missing and infinite values do not count.
 * @example
 * plot.histogram(delays, { x: 'Delay (h)', normalize: 'density' });
 */
export function histogram(samples: Values | Sample | readonly Sample[], options: HistogramOptions = {}): Figure {
  const { bins, normalize = 'count', curves = [] } = checkObject('options', options);
  checkChoice('normalize', normalize, ['count', 'probability', 'density']);
  const isBare =
    ArrayBuffer.isView(samples) || (Array.isArray(samples) && !samples.some((item) => item instanceof Object));
  const given = oneOrMore('samples', isBare ? { values: samples as Values } : (samples as Sample | Sample[]));
  const finite = given.map(([{ values }, name]) =>
    valuesOf(`${name}.values`, values).filter((value) => value !== null),
  );
  const edges = edgesOf(finite.flat(), bins);
  const widths = edges.slice(1).map((edge, i) => edge - edges[i]);
  const data = given.map(([{ name, color }], i): PlotlyObject => {
    const total = normalize === 'count' ? 1 : finite[i].length || 1;
    return {
      type: 'bar',
      ...named(name),
      x: widths.map((width, bin) => edges[bin] + width / 2),
      y: countsOf(finite[i], edges).map((count, bin) => count / total / (normalize === 'density' ? widths[bin] : 1)),
      width: widths,
      opacity: given.length > 1 ? 0.6 : 0.85,
      marker: { color: colorOf(color, i), line: { color: '#ffffff', width: widths.length > 100 ? 0 : 0.5 } },
    };
  });
  const overlay = lines(oneOrMore('curves', curves).map(([curve], i) => ({ color: given.length + i, ...curve })));
  const yaxis = { title: { text: normalize[0].toUpperCase() + normalize.slice(1) } };
  return compose([...data, ...overlay.data], options, { barmode: 'overlay', yaxis });
}
