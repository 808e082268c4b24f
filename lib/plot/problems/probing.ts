import { checkChoice, checkList, checkNumbers, checkObject, refuse } from '../../core/check.js';
import type { D2mTable, Family, Objective, TableRow } from '../../problems/probing/index.js';
import { lines, type Series, type SeriesOptions } from '../charts/series.js';
import type { Figure } from '../figure.js';
import { itemsOf } from '../layout.js';
import { table, type Table } from '../table/table.js';
import { checkedRows, COLUMNS } from './d2m.js';

export interface D2mComparisonOptions {
  /** Default: `'sum'`. */
  objectives?: Family;
  caption?: string;
  /** Gives each scheduler one row, of its values or its D2M ratios, under a heading for each objective. Default: a row for each scheduler and objective, with both. */
  show?: 'values' | 'd2m';
}

/** The detection time of each element under one scheduler. */
export interface DetectionTimes extends Pick<Series, 'name' | 'color' | 'dash'> {
  times: readonly number[];
}

function grouped(
  lists: TableRow[][],
  names: string[],
  own: Objective[],
  { show, caption }: D2mComparisonOptions,
): Table {
  const part = checkChoice('show', show, ['values', 'd2m']);
  const schedulers = [...new Set(lists.flat().map(({ scheduler }) => scheduler))];
  const cells = own.flatMap((objective) => lists.map((rows, i) => ({ objective, rows, label: names[i] })));
  const rowOf = (scheduler: string, rows: TableRow[]): TableRow | undefined =>
    rows.findLast((row) => row.scheduler === scheduler);
  const mark = (_row: unknown, key: string | number, index: number): boolean => {
    const cell = cells[Number(key) - 1];
    return cell !== undefined && rowOf(schedulers[index], cell.rows)?.bestAt.includes(cell.objective) === true;
  };
  return table(
    schedulers.map((name) => [name, ...cells.map(({ objective, rows }) => rowOf(name, rows)?.[part][objective])]),
    {
      caption,
      mark,
      format: part === 'd2m' ? 2 : 1,
      columns: ['Scheduler', ...cells.map(({ objective, label }) => ({ label, group: objective }))],
    },
  );
}

/**
 * The SUM or the MAX half of several D2M tables side by side, as in Tables 2 and 3 of Cohen et al., with the best
 * entries of each kind in bold. It saves as CSV or LaTeX.
 * @example plot.d2mComparison({ uniform: first, Zipf: second }, { objectives: 'max' })
 */
export function d2mComparison(tables: Readonly<Record<string, D2mTable>>, options: D2mComparisonOptions = {}): Table {
  const { objectives = 'sum', caption } = checkObject('options', options);
  const own = checkChoice('objectives', objectives, ['sum', 'max']) === 'sum' ? COLUMNS.slice(0, 3) : COLUMNS.slice(3);
  const names = Object.keys(checkObject('tables', tables));
  if (names.length === 0) refuse('tables', tables, 'at least one result of probing.d2mTable, by name');
  const lists = names.map((name) => checkedRows(`tables['${name}']`, tables[name]));
  if (options.show !== undefined) return grouped(lists, names, own, options);
  const blocks = [
    { label: `${objectives.toUpperCase()}, memoryless`, objective: own[0], kinds: ['memoryless'] },
    ...own.map((objective) => ({ label: objective, objective, kinds: ['deterministic', 'improved'] })),
  ];
  const entries = blocks.flatMap(({ label, objective, kinds }) => {
    const schedulers = new Set(lists.flat().flatMap((row) => (kinds.includes(row.kind) ? row.scheduler : [])));
    return Array.from(schedulers, (scheduler) => {
      const found = lists.map((rows) =>
        rows.findLast((row) => kinds.includes(row.kind) && row.scheduler === scheduler),
      );
      return {
        cells: [label, scheduler, ...found.flatMap((row) => [row?.values[objective], row?.d2m[objective]])],
        best: [false, false, ...found.flatMap((row) => [0, 1].map(() => row?.bestAt.includes(objective) === true))],
      };
    });
  });
  const columns = ['Objective', 'Scheduler', ...names.flatMap((name) => [name, `${name} D2M`])];
  const mark = (_row: unknown, key: string | number, index: number): boolean => entries[index].best[Number(key)];
  return table(
    entries.map(({ cells }) => cells),
    { caption, columns, format: 2, mark },
  );
}

/**
 * For each scheduler, the share of elements whose detection time exceeds x. A curve ends at the largest time, and the
 * area under it is the mean.
 * @example plot.detectionTimes([{ name: 'LP', times: solution.meanTimes }])
 */
export function detectionTimes(curves: readonly DetectionTimes[], options: SeriesOptions = {}): Figure {
  const series = itemsOf('curves', checkList('curves', curves)).map(([{ times, ...look }, name]): Series => {
    const all = Array.from(checkNumbers(`${name}.times`, times, { min: 0, allowInfinity: true, minLength: 1 }));
    const sorted = all
      .map((time) => Number(time.toPrecision(5)))
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const shares = new Map([[0, 1], ...sorted.map((time, i) => [time, 1 - (i + 1) / all.length] as const)]);
    // A short run past the last drop keeps it clear of the frame.
    const last = sorted.at(-1) ?? 0;
    shares.set(1.02 * last, shares.get(last)!);
    return { ...look, x: [...shares.keys()], y: [...shares.values()], step: true, markers: false };
  });
  const axes = { x: 'Detection time (probes)', y: { label: 'Share of elements that take longer', format: '.0%' } };
  return lines(series, { ...axes, ...checkObject('options', options) });
}
