// The files and environment variables that a point read. Its result is reused only while they are the same.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import type { Parcel } from './carry/parcel.js';
import { shortHash } from './keys.js';

/** A `'listing'` is the names in a folder. Paths count from the working folder, which may be copied elsewhere. */
export type InputKind = 'file' | 'listing' | 'variable';
export type Input = [kind: InputKind, name: string, fingerprint: string];

export const MISSING = 'missing';
/** A larger file is known by its size and its time. */
const LARGEST_HASHED = 2 ** 28;

const hashed = new Map<string, { version: string; fingerprint: string }>();

function fileFingerprint(name: string): string {
  const stats = statSync(name);
  if (!stats.isFile()) return 'no file';
  if (stats.size > LARGEST_HASHED) return `${stats.size} ${stats.mtimeMs}`;
  const version = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  if (hashed.get(name)?.version !== version) hashed.set(name, { version, fingerprint: shortHash(readFileSync(name)) });
  return hashed.get(name)!.fingerprint;
}

export function fingerprintOf(kind: InputKind, name: string): string {
  if (kind === 'variable') return process.env[name] === undefined ? MISSING : shortHash(process.env[name]);
  try {
    if (kind === 'file') return fileFingerprint(name);
    // Hidden names, such as the cache's own, come and go.
    return shortHash(
      readdirSync(name)
        .filter((entry) => !entry.startsWith('.'))
        .sort()
        .join('/'),
    );
  } catch {
    return MISSING;
  }
}

export const isUnchanged = ([kind, name, fingerprint]: Input): boolean => fingerprintOf(kind, name) === fingerprint;

/** The variables that the user's functions name, as in `env.NAME`, `env['NAME']` or `{ NAME } = process.env`. */
export function variablesNamedIn({ items }: Parcel): string[] {
  const uses = /\benv\??\.(\w+)|\benv(?:\?\.)?\[['"`](\w+)['"`]\]|\{([^{}]*)\}\s*=\s*(?:process\.)?env\b(?!\s*[.?[])/g;
  const names = items
    .flatMap((item) => (item.kind === 'function' ? [...item.source.matchAll(uses)] : []))
    .flatMap(([, member, quoted, pattern]) => member ?? quoted ?? pattern.match(/(?<=^\s*|,\s*)\w+/g) ?? []);
  return [...new Set(names)];
}
