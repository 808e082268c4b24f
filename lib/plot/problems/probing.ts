import { checkChoice, checkList, checkNumbers, checkObject, refuse } from '../../core/check.js';
import type { D2mTable, Family } from '../../problems/probing/index.js';
import { lines, type Series, type SeriesOptions } from '../charts/series.js';
import type { Figure } from '../figure.js';
import { itemsOf } from '../layout.js';
import { table, type Table } from '../table/table.js';
import { checkedRows, COLUMNS } from './d2m.js';

export interface D2mComparisonOptions {
  /** Default: `'sum'`. */
  objectives?: Family;
  caption?: string;
}

/** The detection time of each element under one scheduler. */
export interface DetectionTimes extends Pick<Series, 'name' | 'color' | 'dash'> {
  times: readonly number[];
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
