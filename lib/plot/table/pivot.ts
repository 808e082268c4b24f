import { checkChoice, checkObject } from '../../core/check.js';
import { checkRows, type Field, getter, groupByAll, type Measure, measurer } from '../../experiment/rows.js';
import { type Column, type NumberFormat, table, type Table } from './table.js';

export interface PivotOptions<Row> {
  /** What tells the table's rows apart: a field, several, or fields by heading. */
  rows: Field<Row, unknown> | readonly Field<Row, unknown>[] | Record<string, Field<Row, unknown>>;
  /** What tells its columns apart. With two fields, the first gives the headings above groups of columns. */
  columns?: Field<Row, unknown> | readonly [Field<Row, unknown>, Field<Row, unknown>];
  /** What the cells hold, by heading: a field (its mean), `[field, statistic]`, or `{ of: (rows) => … }`. */
  values: Record<string, Measure<Row>>;
  /** With several values: whether each of them, or each column, heads a group. Default: `'columns'`. */
  group?: 'columns' | 'values';
  caption?: string;
  /** One format for all values, or formats by their heading. */
  format?: NumberFormat | Record<string, NumberFormat>;
  /** Makes bold the least or the greatest number of each value in each row. */
  best?: 'min' | 'max';
}

function stubOf<Row>(rows: PivotOptions<Row>['rows']): [label: string, field: Field<Row, unknown>][] {
  if (typeof rows === 'object' && !Array.isArray(rows)) return Object.entries(checkObject('options.rows', rows));
  return ([rows].flat() as Field<Row, unknown>[]).map((field) => [typeof field === 'string' ? field : '', field]);
}

/**
 * A table with one row and one column for each value of two fields, whose cells summarise the rows that have both.
 * @example
 * const rows = [{ size: 10, method: 'a', cost: 4 }, { size: 10, method: 'b', cost: 6 }];
 * plot.pivot(rows, { rows: 'size', columns: 'method', values: { Mean: 'cost', Worst: ['cost', 'max'] }, best: 'min' });
 */
export function pivot<Row extends object>(rows: readonly Row[], options: PivotOptions<Row>): Table {
  const { values, caption, format, best, group = 'columns' } = checkObject('options', options);
  if (best !== undefined) checkChoice('best', best, ['min', 'max']);
  const byValue = checkChoice('group', group, ['columns', 'values']) === 'values';
  const all = checkRows(rows);
  const stub = stubOf(options.rows).map(([label, field]) => ({ label, get: getter('options.rows', field, all) }));
  const across = ([options.columns ?? []].flat() as Field<Row, unknown>[]).map((field) =>
    getter('columns', field, all),
  );
  const measures = Object.entries(checkObject('values', values)).map(([name, measure]) => ({
    name,
    measure: measurer(`values.${name}`, measure, all),
  }));
  const outer = groupByAll(all, across.slice(0, 1));
  const parts = outer.flatMap(({ items }) => groupByAll(items, across));
  const cells = byValue
    ? measures.flatMap((value) => parts.map((part) => ({ ...value, part, members: new Set(part.items) })))
    : parts.flatMap((part) => measures.map((value) => ({ ...value, part, members: new Set(part.items) })));

  const columns = cells.map(({ name, part }, i): Column => {
    const own = measures.length > 1 || across.length === 0 ? [name] : [];
    const headings = byValue ? [...own, ...part.keys.map(String)] : [...part.keys.map(String), ...own];
    const above = headings.slice(0, -1).join(', ') || (across.length > 0 ? name : '');
    const shown = typeof format === 'object' ? format[name] : format;
    return { key: stub.length + i, label: headings.at(-1), group: above || undefined, format: shown, align: 'right' };
  });
  const body = groupByAll(
    all,
    stub.map(({ get }) => get),
  ).map(({ keys, items }) => [
    ...keys,
    ...cells.map(({ measure, members }) => {
      const behind = items.filter((row) => members.has(row));
      const value = behind.length > 0 ? measure(behind) : NaN;
      return Number.isNaN(value) ? undefined : value;
    }),
  ]);
  const mark = (row: unknown[], key: string | number): boolean => {
    const cell = cells[Number(key) - stub.length];
    const rivals = cells.flatMap(({ name }, i) =>
      name === cell?.name ? (row[stub.length + i] ?? []) : [],
    ) as number[];
    return best !== undefined && rivals.length > 1 && row[Number(key)] === Math[best](...rivals);
  };
  return table(body, { caption, mark, columns: [...stub.map(({ label }) => ({ label })), ...columns] });
}
