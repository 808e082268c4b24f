// One sweep: computed, or drawn from its record.
import { checkChoice, checkList, checkObject, checkText, describeValue, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Limits } from '../limits.js';
import { compute, isOpen, type Settings, settingsOf, type Slot } from './compute.js';
import { Job } from './job.js';
import { changedFile, disagreement, readRecord, type SweepRecord, writeRecord } from './record.js';
import { currentShard, SWEEP_FAILURE, untilWhole } from './shard.js';
import type { Grid, RecordOptions, SweepOptions, SweepResult, SweepSource } from './types.js';

type Result = SweepResult<object, unknown>;

/** By default a record is checked at this many points, of those that took no longer than this many seconds. */
const CHECKED_POINTS = 3;
const CHEAP_SECONDS = 2;
const HOW_TO_RECORD = "scale = 'paper' (patrolab run --set scale=paper)";

function pointsOf(grid: Grid): Record<string, unknown>[] {
  for (const name of ['value', 'seconds']) {
    if (name in grid) throw new InputError(`grid has a parameter named '${name}', which the rows use. Rename it.`);
  }
  return Object.entries(grid).reduce<Record<string, unknown>[]>(
    (points, [name, values]) => {
      const list = Array.from(checkList(`grid.${name}`, values));
      return points.flatMap((point) => list.map((value) => ({ ...point, [name]: value })));
    },
    [{}],
  );
}

function checkRecordOptions(record: RecordOptions, grid: Grid): void {
  checkText('record.file', checkObject('record', record).file);
  checkChoice('record.scale', record.scale ?? 'quick', ['quick', 'paper']);
  checkList('record.timings', record.timings ?? []);
  for (const part of ['quick', 'check'] as const) {
    for (const [name, values] of Object.entries(checkObject(`record.${part}`, record[part] || {}))) {
      if (!(name in grid))
        refuse(`A name in record.${part}`, name, `one of the grid's: ${Object.keys(grid).join(', ')}`);
      checkList(`record.${part}.${name}`, values);
    }
  }
}

class Sweep {
  private readonly settings: Settings;
  private readonly label: string;

  constructor(
    private readonly job: Job,
    options: SweepOptions,
    private readonly limits: Limits,
  ) {
    this.settings = settingsOf(options);
    this.label = options.label ?? 'sweep';
  }

  async slotsOf(grid: Grid): Promise<Slot[]> {
    const slots: Slot[] = [];
    for (const values of pointsOf(grid)) slots.push({ point: await this.job.point(values) });
    return slots;
  }

  async compute(slots: Slot[]): Promise<void> {
    // Shards meet in the cache, so a sweep without one is computed whole by each.
    const shard = this.settings.cache === false ? undefined : currentShard();
    await untilWhole(this.label, async () => {
      await compute(slots, this.job, this.settings, this.limits, shard);
      this.reportFailures(slots);
      return shard && !this.limits.stopRequested ? slots.filter(isOpen).length : 0;
    });
    const left = slots.filter(isOpen).length;
    if (shard && left > 0)
      throw new InputError(`${this.label} reached its time limit in a shard, with ${left} points left.`);
  }

  private reportFailures(slots: Slot[]): void {
    const failed = slots.filter(({ error }) => error !== undefined);
    if (failed.length === 0) return;
    const count = `${failed.length} of ${slots.length} ${SWEEP_FAILURE}`;
    const message = `${this.label}: ${count} ${describeValue(failed[0].point.values)}: ${failed[0].error}`;
    if (failed.length === slots.length) throw new Error(message);
    console.warn(message);
  }

  async resultOf(slots: Slot[], source: SweepSource, note = ''): Promise<Result> {
    const result: Result = { rows: [], failures: [], pending: [], source, note };
    for (const { point, outcome, error } of slots) {
      if (outcome) {
        const [value] = await this.job.valueOf(outcome);
        result.rows.push({ ...point.values, value, seconds: outcome.seconds });
      } else if (error === undefined) result.pending.push(point.values);
      else result.failures.push({ point: point.values, error });
    }
    return result;
  }

  async record(slots: Slot[], options: RecordOptions): Promise<void> {
    if (currentShard() || process.env.PATROLAB_RECORDS === 'keep') return;
    if (slots.some(isOpen)) console.warn(`${this.label} was cut short, so ${options.file} was not written.`);
    else await writeRecord(options, this.job, slots, this.settings);
  }

  /** Fills the slots from the record, after computing a few of them again. Returns the caption's sentence. */
  async replay(slots: Slot[], record: SweepRecord, options: RecordOptions): Promise<string> {
    const { file, check, timings = [] } = options;
    if (record.rows.length !== slots.length) {
      throw new InputError(`${file} has ${record.rows.length} rows for ${slots.length} points. Record it again.`);
    }
    record.rows.forEach(({ value, seconds, error }, i) => {
      Object.assign(slots[i], seconds === undefined ? { error: String(error) } : { outcome: { value, seconds } });
    });
    const chosen = pointsToCheck(slots, check);
    const fresh: Slot[] = chosen.map(({ point }) => ({ point }));
    await compute(fresh, this.job, this.settings, this.limits);
    for (const [i, { point, outcome, error }] of fresh.entries()) {
      const fault = error ?? (outcome && disagreement(chosen[i].outcome!.value, outcome.value, timings));
      if (fault === undefined) continue;
      throw new Error(
        `${file} does not hold at ${describeValue(point.values)}: ${fault}. Record it again with ${HOW_TO_RECORD}, ` +
          'or list the field in record.timings if it depends on the clock.',
      );
    }
    this.reportFailures(slots);
    return noteOn(record, fresh.filter(({ outcome }) => outcome).length);
  }
}

function pointsToCheck(slots: Slot[], check: RecordOptions['check']): Slot[] {
  const finished = slots.filter(({ outcome }) => outcome);
  if (check === false) return [];
  if (check === undefined) {
    const cheap = finished.filter(({ outcome }) => outcome!.seconds <= CHEAP_SECONDS);
    return cheap.sort((a, b) => a.outcome!.seconds - b.outcome!.seconds).slice(0, CHECKED_POINTS);
  }
  const parts = Object.entries(check);
  const chosen = finished.filter(({ point }) => parts.every(([name, values]) => values.includes(point.values[name])));
  return chosen.length > 0 ? chosen : refuse('record.check', check, 'a part of the grid that has points');
}

function noteOn({ version, hardware, limits, rows }: SweepRecord, checked: number): string {
  const machine = `${hardware.cores} cores of ${hardware.processors.join(' and ')}`;
  const agreement =
    checked > 0 ? `${checked} of ${rows.length} points were computed again, and agree` : 'no point was computed again';
  const made = `Recorded with patrolab ${version} on ${machine}${limits.others ? ` (${limits.others})` : ''}`;
  return `${made}; ${agreement}. To compute all, set ${HOW_TO_RECORD}.`;
}

export async function runSweep(grid: Grid, task: unknown, options: SweepOptions, limits: Limits): Promise<Result> {
  const { uses = {}, mayChange, record } = options;
  if (record !== undefined) checkRecordOptions(record, grid);
  const job = await Job.of(task, checkObject('uses', uses), mayChange === true);
  const sweep = new Sweep(job, options, limits);
  const slots = await sweep.slotsOf(grid);
  if (record && record.scale !== 'paper') {
    const stored = await readRecord(record.file);
    const changed = stored && changedFile(stored);
    if (!changed && stored?.key === job.lastingKey(slots.map(({ point }) => point))) {
      return sweep.resultOf(slots, 'recorded', await sweep.replay(slots, stored, record));
    }
    if (record.quick) {
      const few = await sweep.slotsOf({ ...grid, ...record.quick });
      await sweep.compute(few);
      const why = stored
        ? `the record is of ${changed ? `another ${changed}` : 'other code or parameters'}`
        : 'there is no record';
      return sweep.resultOf(few, 'quick', `At quick scale, since ${why}. For the full size, set ${HOW_TO_RECORD}.`);
    }
  }
  await sweep.compute(slots);
  if (record?.scale === 'paper') await sweep.record(slots, record);
  return sweep.resultOf(slots, 'computed');
}
