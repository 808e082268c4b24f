import { checkObject, refuse } from '../../core/check.js';
import { minimum } from '../../core/numbers.js';
import { Limits, type Status } from '../../experiment/limits.js';
import { lowerBound } from './deterministic/solve.js';
import { checkSchedule, measure, measureMemoryless } from './evaluate.js';
import { statusAt } from './memoryless/solve.js';
import { settingsOf, type WorkOptions } from './options.js';
import {
  type Family,
  familyOf,
  instanceOf,
  type Objective,
  OBJECTIVES,
  type Problem,
  requireCertain,
} from './problem.js';
import { Schedulers } from './schedulers.js';

export interface TableOptions extends WorkOptions {
  /** Adds the row `'Best + search'`, of the method `'best'`. Default: true. */
  improve?: boolean;
  /** Your own cycles of test indices, by name: each becomes a row. */
  schedules?: Readonly<Record<string, readonly number[]>>;
}

export interface TableRow {
  /** The paper's name for it, such as `'RT-S LP'`. */
  scheduler: string;
  /** `'improved'` is deterministic too, but starts from the other rows, so they are not ranked against it. */
  kind: 'memoryless' | 'deterministic' | 'improved';
  /** In probes. A row of trees or of local search has a schedule of its own for each objective. */
  values: Record<Objective, number>;
  /** Each value over the memoryless optimum. */
  d2m: Record<Objective, number>;
  /** The objectives on which no row of the same kind is better; for `'improved'`, no deterministic row either. */
  bestAt: Objective[];
}

export interface D2mTable {
  rows: TableRow[];
  /** The memoryless optima. */
  optima: Record<Family, number>;
  /** No deterministic schedule does better. */
  bounds: Record<Objective, number>;
  /** `'optimal'` if both optima are proved to the gap asked for. */
  status: Status;
}

type Draft = Pick<TableRow, 'scheduler' | 'kind' | 'values'>;

function byObjective(valueOf: (objective: Objective) => number): Record<Objective, number> {
  return Object.fromEntries(OBJECTIVES.map((objective) => [objective, valueOf(objective)])) as Record<
    Objective,
    number
  >;
}

async function memorylessRows(schedulers: Schedulers): Promise<Draft[]> {
  return Object.entries({
    Convex: (await schedulers.optimum('sum')).frequencies,
    LP: (await schedulers.optimum('max')).frequencies,
    Uniform: schedulers.uniform(),
    'SAMP SC': schedulers.frequenciesOf(schedulers.greedyCover()),
    'SAMP KT': schedulers.frequenciesOf(await schedulers.kuhnTucker()),
  }).map(([scheduler, frequencies]) => {
    const evaluation = measureMemoryless(schedulers.instance, frequencies);
    return { scheduler, kind: 'memoryless', values: byObjective((objective) => evaluation[familyOf(objective)]) };
  });
}

function cycleRow({ instance }: Schedulers, scheduler: string, schedule: readonly number[]): Draft {
  const evaluation = measure(instance, schedule);
  return { scheduler, kind: 'deterministic', values: byObjective((objective) => evaluation[objective]) };
}

async function deterministicRows(schedulers: Schedulers, improve: boolean): Promise<Draft[]> {
  const rows = [
    cycleRow(schedulers, 'SC', schedulers.greedyCover()),
    cycleRow(schedulers, 'KT', await schedulers.kuhnTucker()),
  ];
  for (const scheduler of ['RT CON', 'RT LP', 'RT-S CON', 'RT-S LP']) {
    const trees = await schedulers.trees(scheduler.endsWith('CON') ? 'sum' : 'max', scheduler.startsWith('RT-S'));
    rows.push({ scheduler, kind: 'deterministic', values: byObjective((objective) => trees[objective].value) });
  }
  if (!improve) return rows;
  const values = byObjective(() => NaN);
  for (const objective of OBJECTIVES) values[objective] = (await schedulers.best(objective)).value;
  return [...rows, { scheduler: 'Best + search', kind: 'improved', values }];
}

/**
 * Every scheduler of the paper's Tables 2 and 3 on all six objectives: exact values, their ratios to the memoryless
 * optimum, and the best entries. `plot.d2mTable` draws it.
 * @example plot.d2mTable(await probing.d2mTable(problem, { schedules: { 'round robin': range(problem.tests.length) } }))
 */
export async function d2mTable(problem: Problem, options: TableOptions = {}): Promise<D2mTable> {
  const { improve = true, schedules = {} } = checkObject('options', options);
  if (typeof improve !== 'boolean') refuse('improve', improve, 'true or false');
  const instance = requireCertain(instanceOf(problem), 'probing.d2mTable');
  const settings = settingsOf(instance, options);
  const schedulers = new Schedulers(instance, settings, new Limits('D2M table', options));
  const own = Object.entries(checkObject('schedules', schedules)).map(([name, schedule]) =>
    cycleRow(schedulers, name, checkSchedule(`schedules['${name}']`, schedule, instance)),
  );
  const drafts = [...(await memorylessRows(schedulers)), ...(await deterministicRows(schedulers, improve)), ...own];
  const found = { sum: await schedulers.optimum('sum'), max: await schedulers.optimum('max') };
  const least = (kind: Draft['kind'], objective: Objective): number =>
    minimum(drafts.filter((row) => row.kind === kind).map(({ values }) => values[objective]));
  // A baseline may beat the solver by less than the gap.
  const optima = { sum: least('memoryless', 'EeEt'), max: least('memoryless', 'MeMt') };
  const rows = drafts.map((row) => {
    const tie = 1 + (row.kind === 'memoryless' ? settings.gap : 0) + 1e-9;
    return {
      ...row,
      d2m: byObjective((objective) => row.values[objective] / optima[familyOf(objective)]),
      bestAt: OBJECTIVES.filter(
        (objective) =>
          row.values[objective] <= tie * least(row.kind === 'improved' ? 'deterministic' : row.kind, objective),
      ),
    };
  });
  const bounds = byObjective((objective) => lowerBound(instance, objective, found[familyOf(objective)].bound));
  const gap = 1 - Math.min(found.sum.bound / optima.sum, found.max.bound / optima.max);
  return { rows, optima, bounds, status: statusAt(gap, settings.gap) };
}
