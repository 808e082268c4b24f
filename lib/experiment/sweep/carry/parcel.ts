// How a value crosses to a worker with all that it refers to.
//
// `pack.ts` walks from the value and lists each object once, so that sharing and cycles survive. A function goes as its
// source (`source.ts` finds its free names) with the values of those names (`inspector.ts` reads its closure), and
// `functions.ts` joins the two. The user's own files go the same way, and so keep their present state. What belongs to
// JavaScript, Node, this library or an npm package goes by name (`exports.ts`). Anything else is refused. `unpack.ts`
// builds the copies, and `watch.ts` notices if a task changes them; `ambient.ts` looks after what is set on things that go
// by name. The list is plain data, so its hash is the cache key.

/** A primitive, or the place of an item in the parcel. */
export type Ref = string | number | bigint | boolean | null | undefined | { at: number };

export interface Property {
  key: Ref;
  value?: Ref;
  accessors?: { get: Ref; set: Ref };
  /** Only where it is not an ordinary enumerable, writable and configurable one. */
  flags?: { enumerable?: boolean; writable?: boolean; configurable?: boolean };
}

/** What any object has besides its content. */
export interface Surface {
  /** Only if it is not the usual one. */
  prototype?: Ref;
  properties: Property[];
  closed?: true;
}

export type Shape =
  'plain' | 'array' | 'map' | 'set' | 'date' | 'regexp' | 'error' | 'url' | 'bytes' | 'view' | 'graph';

/** Where a worker finds its own copy of a value. */
export interface Address {
  loader: 'global' | 'library' | 'require' | 'import';
  /** A built-in module, a file or a URL. */
  module?: string;
  path: string[];
}

/** What a program may have set in a package: the simple properties of an export, and the variables that it reads. */
export interface Settings {
  properties: Record<string, Ref>;
  variables: Record<string, Ref>;
}

export interface FunctionItem extends Surface {
  kind: 'function';
  source: string;
  form: 'expression' | 'method';
  sloppy: boolean;
  /** The names that a class needs as it is defined. */
  early: [name: string, value: Ref][];
  variables: [name: string, value: Ref][];
  /** The variables that it assigns to, which a worker refuses. */
  written: string[];
  /** The names that stand for entries of `uses`. */
  used: [name: string, entry: string][];
}

/** A method, or with no key the prototype, which comes into being with its class. */
export interface Member {
  owner: Ref;
  isStatic: boolean;
  key?: Ref;
  part?: 'value' | 'get' | 'set';
}

export type Item =
  | ({ kind: 'object'; shape: Shape; content: Ref[]; bytes?: Uint8Array } & Surface)
  | FunctionItem
  | ({ kind: 'member' } & Member & Surface)
  | ({ kind: 'bound'; content: Ref[] } & Surface)
  | { kind: 'symbol'; description?: string; registered: boolean }
  | { kind: 'export'; address: Address; settings?: Settings }
  /** An item of the task's parcel, as a point or a result refers to it. */
  | { kind: 'shared'; index: number };

/** How a function assigns a member: always, on some paths, only after looking at it, or from its last value. */
export type Write = 'fresh' | 'sometimes' | 'memo' | 'count';

/** A member of something that each thread has of its own, such as `process` or `globalThis`. */
export interface AmbientMember {
  owner: Address;
  key: string;
  /** Whether the thread that packed it has it. */
  isPresent: boolean;
  /** Whether a function may see the value that it had before the point. */
  isRead?: boolean;
  write?: Write;
  /** Whether the task itself writes so, and not a function that it may never call. */
  isTasks?: boolean;
}

export interface Parcel {
  root: Ref;
  items: Item[];
  /** How the user would name each item. */
  names: string[];
  uses: [name: string, value: Ref][];
  /** The properties that functions read from `globalThis`. */
  globals: [name: string, value: Ref][];
  ambient: AmbientMember[];
}

export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);
