import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { inspect } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import writeFileAtomic from 'write-file-atomic';
import { messageOf } from '../../core/errors.js';
import { packagePath } from '../../core/package.js';
import type { Job, Outcome } from './job.js';

const CHECKSUM_BYTES = 32;

const sha256 = (data: string | Buffer): Buffer => createHash('sha256').update(data).digest();

/** Equal values give equal keys, which V8's serializer does not promise. */
function keyOf(value: unknown): string {
  const whole = { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: Infinity, compact: true };
  return sha256(inspect(value, whole)).toString('hex').slice(0, 32);
}

let libraryKey: string | undefined;

/** Changes whenever the compiled library or a bundled data file does. */
function codeVersion(): string {
  return (libraryKey ??= keyOf(
    ['dist/lib', 'dist/datasets', 'datasets/files']
      .flatMap((folder) => readdirSync(packagePath(folder), { recursive: true, withFileTypes: true }))
      .filter((entry) => entry.isFile() && !entry.name.endsWith('.d.ts'))
      .map((entry) => sha256(readFileSync(path.join(entry.parentPath, entry.name))).toString('hex'))
      .sort(),
  ));
}

/** The finished points of one job. Each is a file: a SHA-256 of the rest, then the outcome in V8's serial form. */
export class PointCache {
  private readonly folder: string;
  private warned = false;

  constructor(root: string, job: Job) {
    this.folder = path.resolve(root, 'v1', keyOf([codeVersion(), job]));
  }

  /** Undefined if the point is missing or its file is torn. */
  async read(point: unknown): Promise<Outcome | undefined> {
    try {
      const bytes = await readFile(path.join(this.folder, keyOf(point)));
      const body = bytes.subarray(CHECKSUM_BYTES);
      return sha256(body).equals(bytes.subarray(0, CHECKSUM_BYTES)) ? (deserialize(body) as Outcome) : undefined;
    } catch {
      return undefined;
    }
  }

  /** A full or read-only disk costs the cache, not the results. */
  async write(point: unknown, outcome: Outcome): Promise<void> {
    try {
      const body = serialize(outcome);
      await mkdir(this.folder, { recursive: true });
      await writeFileAtomic(path.join(this.folder, keyOf(point)), Buffer.concat([sha256(body), body]), {
        fsync: false,
      });
    } catch (error) {
      if (!this.warned) console.warn(`sweep cannot write its cache: ${messageOf(error)}`);
      this.warned = true;
    }
  }
}
