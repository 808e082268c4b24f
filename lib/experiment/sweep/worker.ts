// Runs the points of one sweep, in a worker thread.
import { cpus } from 'node:os';
import { workerData } from 'piscina';
import { provideDecoratorMetadata } from '../../core/decorators.js';
import { InputError } from '../../core/errors.js';
import { guardAmbient, outerCount } from './carry/ambient.js';
import { Exports } from './carry/exports.js';
import { pack } from './carry/pack.js';
import type { Parcel } from './carry/parcel.js';
import { unpack, type Unpacked } from './carry/unpack.js';
import { dataBehind, outerAssignment, watch } from './carry/watch.js';
import { fingerprintOf, type Input, variablesNamedIn } from './inputs.js';
import type { Assignment, Point } from './job.js';
import { type Answer, isPlain, PARCEL_KEY } from './outcome.js';
import { watchReads } from './reads.js';

const { assignment, library: libraryUrl } = workerData as { assignment: Assignment; library: string };
provideDecoratorMetadata();
// Before any package takes its own copies of the functions of `node:fs`.
const takeReads = watchReads();
const library = (await import(libraryUrl)) as Record<string, unknown>;
const machine = cpus()[0]?.model.trim();

/** Unpacked values, and a check that they are still as they came. */
interface Copy extends Unpacked {
  /** Throws if something was changed that may not be. Otherwise says whether anything was. */
  check(): boolean;
}

async function copyOf(parcel: Parcel, free: Set<number>, shared?: unknown[]): Promise<Copy> {
  let written: string | undefined;
  const unpacked = await unpack(parcel, { library, shared, onWrite: (name) => (written ??= name) });
  const { values, uses } = unpacked;
  const [changes, usesBefore] = [watch(parcel, values), { ...uses }];
  const check = (): boolean => {
    if (written !== undefined) throw outerAssignment(written);
    const changed = changes();
    const forbidden = assignment.mayChange ? undefined : changed.find((at) => !free.has(at));
    if (forbidden !== undefined) {
      throw new InputError(
        `The task changes ${parcel.names[forbidden]}, which is declared outside it. Points run apart from each other and from ` +
          'the cell, so none would see that. Make it inside the task (a random stream from a seed in the grid), and return ' +
          'what you need. If no result depends on the change, as with a memo, pass mayChange: true.',
      );
    }
    return changed.length > 0 || Object.keys(uses).some((name) => !Object.is(uses[name], usesBefore[name]));
  };
  return { ...unpacked, check };
}

const { parcel } = assignment;
const ownData = dataBehind(
  parcel,
  parcel.uses.map(([, ref]) => ref),
);
const ownVariables = variablesNamedIn(parcel);
let task: Copy | undefined;
let exports: Exports | undefined;

/** Code goes back as the original that it is a copy of, so `instanceof` holds in the cell. */
async function portable(value: unknown, { values }: Copy): Promise<unknown> {
  if (isPlain(value)) return value;
  const isCode = (at: number): boolean =>
    parcel.items[at].kind !== 'object' || Object.hasOwn(values[at] as object, 'constructor');
  const shared = new Map(values.flatMap((copy, at) => (isCode(at) ? [[copy, at] as const] : [])));
  exports ??= new Exports(library);
  return { [PARCEL_KEY]: (await pack(value, { name: "the task's result", exports, shared })).parcel };
}

async function run(parameters: Point['parameters']): Promise<Answer> {
  const copy = task ?? (await copyOf(parcel, ownData));
  task = undefined;
  const point: Record<string, unknown> = {};
  const copies = [copy];
  for (const [name, parameter] of Object.entries(parameters)) {
    if ('parcel' in parameter) {
      copies.push(await copyOf(parameter.parcel, dataBehind(parameter.parcel, [parameter.parcel.root]), copy.values));
    }
    point[name] = 'parcel' in parameter ? copies.at(-1)!.root : parameter.value;
  }
  const parcels = Object.values(parameters).flatMap((parameter) => ('parcel' in parameter ? [parameter.parcel] : []));
  const variables = [...ownVariables, ...parcels.flatMap(variablesNamedIn)].map((name): Input => [
    'variable',
    name,
    fingerprintOf('variable', name),
  ]);
  const ambient = [parcel, ...parcels].flatMap((each) => each.ambient);
  const restoreAmbient = await guardAmbient(ambient, library);
  const check = (): boolean => {
    const counted = restoreAmbient().find(({ write }) => write === 'count');
    if (counted && !assignment.mayChange) throw outerCount(counted);
    const [isChanged] = copies.map((each) => each.check());
    return isChanged;
  };
  takeReads();
  const started = performance.now();
  let value: unknown;
  try {
    value = await (copy.root as (point: unknown) => unknown)(point);
  } catch (error) {
    check();
    throw error;
  }
  const seconds = (performance.now() - started) / 1000;
  const inputs = [...variables, ...takeReads()];
  if (!check()) task = copy;
  return { value: await portable(value, copy), seconds, machine, inputs, clusterRun: process.env.PATROLAB_CLUSTER_RUN };
}

export default async function runPoint(parameters: Point['parameters']): Promise<Answer> {
  try {
    return await run(parameters);
  } catch (error) {
    // The task's own InputErrors are of the bundled library's class, and fail only their point.
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

/** Answers once the library and the task's packages are loaded. What goes wrong here, the first point reports. */
export async function ready(): Promise<void> {
  task = await copyOf(parcel, ownData).catch(() => undefined);
}
