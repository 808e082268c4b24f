import { checkObject, refuse } from '../../core/check.js';
import { sum } from '../../core/numbers.js';
import { itemsOf } from '../layout.js';
import type { Series } from './series.js';
import { hasNames, valuesOf } from './values.js';

/** The name of a field of each row, or a function of the row. */
export type Field<Row, Value> = (keyof Row & string) | ((row: Row) => Value);

export interface SeriesFields<Row> {
  x: Field<Row, number | string>;
  y: Field<Row, number | null | undefined>;
  /** Makes one series for each value of this field, named by it. */
  by?: Field<Row, number | string>;
  /** Gives each point an `error`: the standard deviation, the standard error or the range of the values behind it. */
  error?: 'deviation' | 'standard error' | 'range';
}

function groups<Row, Key>(rows: Row[], keyOf: (row: Row) => Key): [Key, Row[]][] {
  const found = new Map<Key, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (!found.get(key)?.push(row)) found.set(key, [row]);
  }
  return [...found];
}

function getter<Row extends object, Value>(name: string, field: Field<Row, Value>, rows: Row[]): (row: Row) => Value {
  if (typeof field === 'function') return field;
  if (rows.length > 0 && !rows.some((row) => field in row)) {
    refuse(name, field, `a function or one of the fields ${Object.keys(rows[0]).join(', ')}`);
  }
  return (row) => row[field] as Value;
}

function mean(sample: number[]): number {
  return sum(sample) / sample.length;
}

function deviation(sample: number[]): number {
  const centre = mean(sample);
  return Math.sqrt(sum(sample.map((value) => (value - centre) ** 2)) / Math.max(1, sample.length - 1));
}

function errorOf(samples: number[][], kind: SeriesFields<unknown>['error']): Series['error'] {
  if (kind === undefined) return undefined;
  if (kind === 'deviation') return samples.map(deviation);
  if (kind === 'standard error') return samples.map((sample) => deviation(sample) / Math.sqrt(sample.length));
  if (kind !== 'range') refuse('error', kind, "one of 'deviation', 'standard error', 'range'");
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
  const all = itemsOf('rows', rows).map(([row]) => row);
  const [xOf, yOf] = [getter('x', x, all), getter('y', y, all)];
  const nameOf = by === undefined ? () => undefined : getter('by', by, all);
  return groups<Row, number | string | undefined>(all, nameOf).map(([name, members]) => {
    const points = groups(members, xOf);
    if (!hasNames(points.map(([at]) => at))) points.sort(([a], [b]) => Number(a) - Number(b));
    const samples = points.map(([, same]) => valuesOf('y', same.map(yOf)).filter((value) => value !== null));
    return {
      name: name?.toString(),
      x: points.map(([at]) => at),
      y: samples.map(mean),
      error: errorOf(samples, error),
    };
  });
}
