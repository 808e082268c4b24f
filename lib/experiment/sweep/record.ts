// A sweep's rows as a JSON file that a person can read, with what is needed to trust them.
import { mkdir, readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { describeValue } from '../../core/check.js';
import { codeOf, InputError, messageOf } from '../../core/errors.js';
import { packageVersion, userCachePath } from '../../core/package.js';
import { isObject } from './carry/parcel.js';
import type { Settings, Slot } from './compute.js';
import { fingerprintOf, MISSING } from './inputs.js';
import type { Job } from './job.js';
import { parcelIn } from './outcome.js';
import type { RecordOptions } from './types.js';

export interface RecordedRow {
  value?: unknown;
  seconds?: number;
  error?: string;
}

export interface SweepRecord {
  format: 1;
  /** The hash of the task, what it carries, and the grid. */
  key: string;
  version: string;
  node: string;
  hardware: { processors: string[]; cores: number; workers: number };
  limits: { pointTimeLimit: number; others?: string };
  parameters: Record<string, unknown>;
  /** The fingerprints of the user's files that the task read, by their paths. */
  files?: Record<string, string>;
  rows: RecordedRow[];
}

/** JSON has no infinite numbers and no `undefined`. */
const SPECIAL = '$value';
const SPECIAL_VALUES: Record<string, unknown> = { Infinity, '-Infinity': -Infinity, NaN, undefined };
/** The relative difference at which a number that was computed again disagrees with the recorded one. */
const TOLERANCE = 1e-6;

function toJson(value: unknown): string {
  return JSON.stringify(value, function (this: unknown, _, part: unknown) {
    if (typeof part === 'bigint')
      throw new InputError(`A record cannot hold the big integer ${part}. Return it as text.`);
    const isSpecial = typeof part === 'number' ? !Number.isFinite(part) : part === undefined && Array.isArray(this);
    return isSpecial ? { [SPECIAL]: String(part) } : part;
  });
}

function rowOf({ point, outcome, error }: Slot): object {
  if (outcome && parcelIn(outcome.value)) {
    throw new InputError(
      `A record holds numbers, text, lists and plain objects, but the task returned more than that at ${describeValue(point.values)}.`,
    );
  }
  // A parameter may be a whole data set, and not ours to publish; the key stands for it.
  const parameters = Object.entries(point.values).filter(([, value]) => /^(number|string|boolean)$/.test(typeof value));
  const result = outcome ? { value: outcome.value, seconds: Number(outcome.seconds.toPrecision(3)) } : { error };
  return { ...Object.fromEntries(parameters), ...result };
}

/** Public benchmarks lie elsewhere on each machine, and the task names them. */
function ownFilesRead(slots: Slot[]): [name: string, fingerprint: string][] {
  const folders = [process.env.PATROLAB_DATA, userCachePath()].flatMap((folder) =>
    folder ? [path.resolve(folder) + path.sep] : [],
  );
  return slots
    .flatMap(({ outcome }) => outcome?.inputs ?? [])
    .filter(([kind, , fingerprint]) => kind === 'file' && fingerprint !== MISSING)
    .filter(([, name]) => !folders.some((folder) => path.resolve(name).startsWith(folder)))
    .map(([, name, fingerprint]) => [name.replaceAll(path.sep, '/'), fingerprint]);
}

/** A file that is not here does not count: a record may be shared without its data. */
export function changedFile({ files = {} }: SweepRecord): string | undefined {
  return Object.keys(files).find((name) => ![files[name], MISSING].includes(fingerprintOf('file', name)));
}

export async function writeRecord(options: RecordOptions, job: Job, slots: Slot[], settings: Settings): Promise<void> {
  const processors = [...new Set(slots.flatMap(({ outcome }) => outcome?.machine ?? []))];
  const files = ownFilesRead(slots);
  const head: Omit<SweepRecord, 'rows'> = {
    format: 1,
    key: job.lastingKey(slots.map(({ point }) => point)),
    version: packageVersion(),
    node: process.version,
    hardware: { processors, cores: availableParallelism(), workers: settings.workers },
    limits: { pointTimeLimit: settings.pointTimeLimit, others: options.limits },
    parameters: job.simpleVariables(),
    ...(files.length > 0 && { files: Object.fromEntries(files) }),
  };
  const fields = Object.entries(head).map(([name, value]) => `  "${name}": ${toJson(value)},\n`);
  const rows = slots.map((slot) => `    ${toJson(rowOf(slot))}`);
  await mkdir(path.dirname(options.file), { recursive: true });
  await writeFileAtomic(options.file, `{\n${fields.join('')}  "rows": [\n${rows.join(',\n')}\n  ]\n}\n`);
}

/** Undefined if there is no such file. */
export async function readRecord(file: string): Promise<SweepRecord | undefined> {
  const revive = (_: string, part: unknown): unknown =>
    isObject(part) && SPECIAL in part ? SPECIAL_VALUES[String(part[SPECIAL])] : part;
  try {
    const record = JSON.parse((await readFile(file, 'utf8')).replace(/^\uFEFF/, ''), revive) as SweepRecord;
    if (record.format !== 1 || !Array.isArray(record.rows) || !isObject(record.hardware) || !isObject(record.limits)) {
      throw new Error('it is not in format 1');
    }
    return record;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new InputError(`${file} cannot be read as a record (${messageOf(error)}). Delete it, or record it again.`);
  }
}

/** The first place where a fresh value is not the recorded one. */
export function disagreement(
  recorded: unknown,
  fresh: unknown,
  ignored: readonly string[],
  place = 'value',
): string | undefined {
  if (isObject(recorded) && isObject(fresh)) {
    const keys = [...new Set([...Object.keys(recorded), ...Object.keys(fresh)])].filter(
      (key) => !ignored.includes(key),
    );
    const [before, now] = [recorded, fresh] as Record<string, unknown>[];
    return keys.map((key) => disagreement(before[key], now[key], ignored, `${place}.${key}`)).find(Boolean);
  }
  const isClose =
    Number.isFinite(recorded) &&
    Math.abs(Number(recorded) - (fresh as number)) <= TOLERANCE * Math.abs(Number(recorded)) + 1e-12;
  if (Object.is(recorded, fresh) || (typeof fresh === 'number' && isClose)) return undefined;
  return `${place} is ${describeValue(fresh)}, and ${describeValue(recorded)} in the record`;
}
