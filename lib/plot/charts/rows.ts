import { checkObject, refuse } from '../../core/check.js';
import { checkRows, type Field, getter, groupBy, STATISTICS } from '../../experiment/rows.js';
import type { Series } from './series.js';
import { hasNames, valuesOf } from './values.js';

export interface SeriesFields<Row> {
  x: Field<Row, number | string>;
  y: Field<Row, number | null | undefined>;
  /** Makes one series for each value of this field, named by it. */
  by?: Field<Row, number | string>;
  /** Gives each point an `error`: the deviation, standard error, 95% margin or range of the values behind it. */
  error?: 'deviation' | 'standard error' | 'margin' | 'range';
}

function errorOf(samples: number[][], kind: SeriesFields<unknown>['error']): Series['error'] {
  if (kind === undefined) return undefined;
  if (kind === 'deviation' || kind === 'standard error' || kind === 'margin') return samples.map(STATISTICS[kind]);
  if (kind !== 'range') refuse('error', kind, "one of 'deviation', 'standard error', 'margin', 'range'");
  const sorted = samples.map((sample) => sample.toSorted((a, b) => a - b));
  return { low: sorted.map((sample) => sample[0]), high: sorted.map((sample) => sample.at(-1)) };
}

/**
 * Turns rows, such as a sweep's, into series, in the order of `x`. Rows with the same `x` give their mean, in which
 * missing and infinite values do not count.
 * @example
 * plot.errorBars(plot.series(rows, { x: 'nodes', y: 'cost', by: 'method', error: 'deviation' }));
 */
export function series<Row extends object>(rows: readonly Row[], fields: SeriesFields<Row>): Series[] {
  const { x, y, by, error } = checkObject('fields', fields);
  const all = checkRows(rows);
  const [xOf, yOf] = [getter('x', x, all), getter('y', y, all)];
  const nameOf = by === undefined ? () => undefined : getter('by', by, all);
  return groupBy<Row, number | string | undefined>(all, nameOf).map(({ key: name, items: members }) => {
    const points = groupBy(members, xOf).map(({ key, items }) => [key, items] as const);
    if (!hasNames(points.map(([at]) => at))) points.sort(([a], [b]) => Number(a) - Number(b));
    const samples = points.map(([, same]) => valuesOf('y', same.map(yOf)).filter((value) => value !== null));
    return {
      name: name?.toString(),
      x: points.map(([at]) => at),
      y: samples.map(STATISTICS.mean),
      error: errorOf(samples, error),
    };
  });
}
