// A task with all that it refers to, and its points, in the form that workers receive.
import { InputError } from '../../core/errors.js';
import { checkKeptState } from './carry/ambient.js';
import { Exports } from './carry/exports.js';
import { nameInCell } from './carry/functions.js';
import { pack } from './carry/pack.js';
import { isObject, type Parcel } from './carry/parcel.js';
import { unpack } from './carry/unpack.js';
import { outerAssignment } from './carry/watch.js';
import { codeVersion, EdgeKeys, keyOf, meaningOf } from './keys.js';
import { type Outcome, parcelIn, withStrings } from './outcome.js';

/** A parameter's value as a worker receives it. */
export type Parameter = { value: unknown } | { parcel: Parcel };

export interface Assignment {
  parcel: Parcel;
  mayChange: boolean;
}

export interface Point {
  values: Record<string, unknown>;
  parameters: Record<string, Parameter>;
  key: string;
  edges: EdgeKeys;
}

/** Records outlive a change in the last bit of a sine. */
const LASTING_DIGITS = 12;

const meaningOfParameter = (parameter: Parameter, lasting: boolean): unknown =>
  'parcel' in parameter ? meaningOf(parameter.parcel, lasting) : parameter.value;

export class Job {
  /** Stands for the task, all that it carries, and the library's code. */
  readonly key: string;
  private readonly edges = new EdgeKeys();
  private readonly shared: Map<unknown, number>;
  private readonly packed = new Map<unknown, { parameter: Parameter; key: string; edges: string }>();

  private constructor(
    readonly assignment: Assignment,
    private readonly values: unknown[],
    private readonly exports: Exports,
  ) {
    this.key = keyOf([codeVersion(), meaningOf(assignment.parcel), assignment.mayChange], this.edges);
    this.shared = new Map(values.map((value, index) => [value, index]));
  }

  /** Throws an `InputError` that names whatever cannot be carried. */
  static async of(task: unknown, uses: Record<string, unknown>, mayChange: boolean): Promise<Job> {
    const odd = Object.keys(uses).find((name) => !/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name));
    if (odd !== undefined)
      throw new InputError(`uses has the key '${odd}', but each key must be the name of a variable.`);
    const exports = new Exports(await import('../../index.js'));
    const { parcel, values } = await pack(task, { name: 'the task', exports, uses });
    // A function that the task merely carries may never be called, so its assignments are left to the worker to notice.
    const [written] = parcel.items[0].kind === 'function' ? parcel.items[0].written : [];
    if (written !== undefined) throw outerAssignment(nameInCell(written));
    if (!mayChange) checkKeptState(parcel);
    return new Job({ parcel, mayChange }, values, exports);
  }

  async point(values: Record<string, unknown>): Promise<Point> {
    const parameters: Point['parameters'] = {};
    const keys: unknown[] = [];
    const edges = new EdgeKeys(this.edges);
    for (const [name, value] of Object.entries(values)) {
      const packed = isObject(value) || typeof value === 'symbol' ? await this.packOnce(value, name) : undefined;
      parameters[name] = packed?.parameter ?? { value };
      keys.push(name, packed ? [packed.key, packed.edges] : value);
    }
    return { values, parameters, key: keyOf(keys, edges), edges };
  }

  private async packOnce(value: unknown, name: string): Promise<{ parameter: Parameter; key: string; edges: string }> {
    if (!this.packed.has(value)) {
      const { parcel } = await pack(value, { name: `grid.${name}`, exports: this.exports, shared: this.shared });
      const edges = new EdgeKeys();
      this.packed.set(value, { parameter: { parcel }, key: keyOf(meaningOf(parcel), edges), edges: edges.toString() });
    }
    return this.packed.get(value)!;
  }

  /** Stands for the task and the points, on any machine and in any release. */
  lastingKey(points: readonly Point[]): string {
    const numbers = new Map<unknown, number>();
    const distinct: unknown[] = [];
    const numberOf = (parameter: Parameter): number => {
      const identity = 'parcel' in parameter ? parameter : parameter.value;
      if (!numbers.has(identity)) numbers.set(identity, distinct.push(meaningOfParameter(parameter, true)));
      return numbers.get(identity)!;
    };
    const grid = points.map(({ parameters }) =>
      Object.entries(parameters).map(([name, each]) => [name, numberOf(each)]),
    );
    return keyOf([meaningOf(this.assignment.parcel, true), grid, distinct], new EdgeKeys(), LASTING_DIGITS);
  }

  /** The numbers, strings and booleans that the task itself reads. */
  simpleVariables(): Record<string, unknown> {
    const { items, uses } = this.assignment.parcel;
    const variables = [...(items[0].kind === 'function' ? items[0].variables : []), ...uses];
    return Object.fromEntries(variables.filter(([, value]) => /^(number|string|boolean)$/.test(typeof value)));
  }

  /** The task's value as the cell would have had it: an instance of the user's class is one again. */
  async valueOf({ value }: Outcome): Promise<[unknown]> {
    const parcel = parcelIn(value);
    if (!parcel) return [value];
    return [(await unpack(parcel, { library: this.exports.library, shared: this.values })).root];
  }
}

/** An outcome as the cache keeps it, and back. Most tasks carry no graph, and are spared the copy. */
export function translated(outcome: Outcome, { edges }: Point, way: 'toStable' | 'fromStable'): Outcome {
  return edges.toString() === '' ? outcome : { ...outcome, value: withStrings(outcome.value, edges[way]) };
}
