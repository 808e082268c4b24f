// Hashes that tell whether two sweeps are the same.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { packagePath } from '../../core/package.js';
import { isPackageAddress, packageOf } from './carry/exports.js';
import type { Item, Parcel } from './carry/parcel.js';
import { tokensOf } from './carry/source.js';

export const sha256 = (data: string | Uint8Array): Buffer => createHash('sha256').update(data).digest();

export const shortHash = (data: string | Uint8Array): string => sha256(data).toString('hex').slice(0, 32);

const GENERATED_KEY = /geid_\d+_/g;

/** graphology starts its edges' keys with a random number. This gives the same graph the same keys in every run. */
export class EdgeKeys {
  private readonly prefixes: string[];

  constructor(earlier?: EdgeKeys) {
    this.prefixes = [...(earlier?.prefixes ?? [])];
  }

  toString(): string {
    return this.prefixes.join(' ');
  }

  /** Numbers the prefixes as they are met. */
  readonly learn = (text: string): string => {
    for (const prefix of text.match(GENERATED_KEY) ?? [])
      if (!this.prefixes.includes(prefix)) this.prefixes.push(prefix);
    return this.toStable(text);
  };

  readonly toStable = (text: string): string =>
    text.replace(GENERATED_KEY, (prefix) =>
      this.prefixes.includes(prefix) ? `geid~${this.prefixes.indexOf(prefix)}_` : prefix,
    );

  readonly fromStable = (text: string): string =>
    text.replace(/geid~(\d+)_/g, (stable, index: string) => this.prefixes[Number(index)] ?? stable);
}

/** Equal plain values give equal keys, which V8's serializer does not promise. `digits` rounds fractions. */
export function keyOf(value: unknown, edges: EdgeKeys = new EdgeKeys(), digits?: number): string {
  const replace = (_: string, part: unknown): unknown => {
    if (typeof part === 'string') return `'${edges.learn(part)}`;
    if (part instanceof Uint8Array) return `bytes ${sha256(part).toString('hex')}`;
    if (part === undefined || typeof part === 'bigint') return `${typeof part} ${part}`;
    if (typeof part !== 'number') return part;
    if (!Number.isFinite(part) || Object.is(part, -0)) return `number ${part}`;
    return digits && !Number.isInteger(part) ? Number(part.toPrecision(digits)) : part;
  };
  return shortHash(JSON.stringify([value], replace));
}

/** What a parcel means, without what depends on the machine. A `lasting` one also leaves out comments and versions. */
export function meaningOf({ root, items, uses, globals, ambient }: Parcel, lasting = false): unknown {
  const meaning = (item: Item): unknown => {
    if (item.kind === 'function' && lasting) return { ...item, source: tokensOf(item.source) };
    if (item.kind !== 'export' || !isPackageAddress(item.address)) return item;
    const { name, ...details } = packageOf(item.address);
    return [name, item.address.path, !lasting && [details, item.settings]];
  };
  return [root, items.map(meaning), uses, globals, ...(lasting ? [] : [ambient])];
}

let libraryKey: string | undefined;

/** Changes whenever the compiled library or a bundled data file does. */
export function codeVersion(): string {
  return (libraryKey ??= keyOf(
    ['dist/lib', 'dist/datasets', 'datasets/files']
      .flatMap((folder) => readdirSync(packagePath(folder), { recursive: true, withFileTypes: true }))
      .filter((entry) => entry.isFile() && !entry.name.endsWith('.d.ts'))
      .map((entry) => sha256(readFileSync(path.join(entry.parentPath, entry.name))).toString('hex'))
      .sort(),
  ));
}
