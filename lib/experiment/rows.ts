// Reading, grouping and summarising the rows of a sweep, or any list of objects.
import { checkChoice, checkList, checkObject, refuse } from '../core/check.js';
import { maximum, minimum, sum } from '../core/numbers.js';

/** The name of a field of each row or, for a sweep's rows, of a field of its `value`; or a function of the row. */
export type Field<Row, Value> =
  | (keyof Row & string)
  | (Row extends { value: infer Inner extends object } ? keyof Inner & string : never)
  | ((row: Row) => Value);

/** How the values of a group become one number. `'margin'` is half the width of the mean's 95% confidence interval. */
export type Statistic = 'mean' | 'median' | 'min' | 'max' | 'sum' | 'count' | 'deviation' | 'standard error' | 'margin';

/** A field, which stands for its mean; a field and a statistic; or `{ of }`, a function of all the group's rows. */
export type Measure<Row> =
  | Field<Row, number | boolean | null | undefined>
  | readonly [Field<Row, number | boolean | null | undefined>, Statistic]
  | { of: (rows: Row[]) => number };

type Fields = Record<string, unknown>;

const innerFields = (row: object): Fields => {
  const { value } = row as Fields;
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Fields) : {};
};

export function checkRows<Row extends object>(rows: readonly Row[]): Row[] {
  return Array.from(checkList('rows', rows), (row, i) => checkObject(`rows[${i}]`, row));
}

/** Reads a field from a row, having checked that some row has it. */
export function getter<Row extends object, Value>(
  name: string,
  field: Field<Row, Value>,
  rows: readonly Row[],
): (row: Row) => Value {
  if (typeof field === 'function') return field;
  const key: string = field;
  if (rows.length === 0 || rows.some((row) => key in row)) return (row) => (row as Fields)[key] as Value;
  if (rows.some((row) => key in innerFields(row))) return (row) => innerFields(row)[key] as Value;
  const known = [...Object.keys(rows[0]), ...Object.keys(innerFields(rows[0]))];
  return refuse(name, field, `a function or one of the fields ${known.join(', ')}`);
}

/** The items that share a key, keys in order of first appearance. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): { key: K; items: T[] }[] {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return Array.from(groups, ([key, members]) => ({ key, items: members }));
}

/** The rows that agree in all the getters, with those values. */
export function groupByAll<Row>(
  rows: readonly Row[],
  getters: ((row: Row) => unknown)[],
): { keys: unknown[]; items: Row[] }[] {
  const numbers = new Map<unknown, number>();
  const numberOf = (value: unknown): number => numbers.get(value) ?? numbers.set(value, numbers.size).size - 1;
  return groupBy(rows, (row) => getters.map((get) => numberOf(get(row))).join()).map(({ items }) => ({
    keys: getters.map((get) => get(items[0])),
    items,
  }));
}

/** The 97.5% point of Student's t: tabled up to four degrees of freedom, then by Fisher's series, within 0.05%. */
function studentQuantile(freedom: number): number {
  if (freedom <= 4) return [Infinity, 12.7062, 4.3027, 3.1824, 2.7764][freedom];
  return 1.959964 + 2.372271 / freedom + 2.822499 / freedom ** 2 + 2.55585 / freedom ** 3 + 1.589534 / freedom ** 4;
}

const mean = (sample: readonly number[]): number => sum(sample) / sample.length;

function deviation(sample: readonly number[]): number {
  const centre = mean(sample);
  return Math.sqrt(sum(sample.map((value) => (value - centre) ** 2)) / Math.max(1, sample.length - 1));
}

function median(sample: readonly number[]): number {
  const sorted = Float64Array.from(sample).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const standardError = (sample: readonly number[]): number => deviation(sample) / Math.sqrt(sample.length);

export const STATISTICS: Record<Statistic, (sample: readonly number[]) => number> = {
  mean,
  median,
  min: minimum,
  max: maximum,
  sum,
  count: ({ length }) => length,
  deviation,
  'standard error': standardError,
  margin: (sample) => (sample.length > 1 ? studentQuantile(sample.length - 1) * standardError(sample) : Infinity),
};

/** A function from a group's rows to its measure. Missing values do not count; true is 1 and false is 0. */
export function measurer<Row extends object>(
  name: string,
  measure: Measure<Row>,
  rows: readonly Row[],
): (group: Row[]) => number {
  if (typeof measure === 'object' && measure !== null && 'of' in measure) return measure.of;
  const [field, statistic] = (Array.isArray(measure) ? measure : [measure, 'mean']) as [Field<Row, unknown>, Statistic];
  const reduce = STATISTICS[checkChoice(`${name}'s statistic`, statistic, Object.keys(STATISTICS) as Statistic[])];
  const get = getter(name, field, rows);
  return (group) => {
    const sample = group.map(get).filter((value) => value !== null && value !== undefined);
    const odd = sample.find((value) => typeof value !== 'number' && typeof value !== 'boolean');
    if (odd !== undefined) refuse(`A value of ${name}`, odd, 'a number');
    return sample.length > 0 || statistic === 'count' || statistic === 'sum' ? reduce(sample.map(Number)) : NaN;
  };
}

/**
 * One row for each group of rows that agree in the fields `by`, with those fields and the measures. A measure of no
 * values is NaN.
 * @example
 * const rows = [{ size: 10, cost: 4 }, { size: 10, cost: 6 }, { size: 20, cost: 9 }];
 * stats.aggregate(rows, ['size'], { cost: 'cost', worst: ['cost', 'max'] }); // [{ size: 10, cost: 5, worst: 6 }, …]
 */
export function aggregate<Row extends object, By extends keyof Row & string, Name extends string>(
  rows: readonly Row[],
  by: readonly By[],
  measures: Record<Name, Measure<Row>>,
): (Pick<Row, By> & Record<Name, number>)[] {
  const all = checkRows(rows);
  const getters = Array.from(checkList('by', by), (field, i) => getter(`by[${i}]`, field, all));
  const measurers = Object.entries<Measure<Row>>(checkObject('measures', measures)).map(
    ([name, measure]) => [name, measurer(`measures.${name}`, measure, all)] as const,
  );
  return groupByAll(all, getters).map(
    ({ keys, items }) =>
      Object.fromEntries([
        ...by.map((field, i) => [field, keys[i]]),
        ...measurers.map(([name, measure]) => [name, measure(items)]),
      ]) as Pick<Row, By> & Record<Name, number>,
  );
}
