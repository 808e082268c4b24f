import { mkdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import writeFileAtomic from 'write-file-atomic';
import { messageOf } from '../../core/errors.js';
import { sha256 } from './keys.js';

const CHECKSUM_BYTES = 32;

/** The finished points of one job. Each is a file: a SHA-256 of the rest, then the outcome in V8's serial form. */
export class PointCache {
  private readonly folder: string;
  private warned = false;

  constructor(root: string, jobKey: string) {
    this.folder = path.resolve(root, 'v1', jobKey);
  }

  /** Undefined if the entry is missing or its file is torn. */
  async read<T>(key: string): Promise<T | undefined> {
    try {
      const bytes = await readFile(path.join(this.folder, key));
      const body = bytes.subarray(CHECKSUM_BYTES);
      return sha256(body).equals(bytes.subarray(0, CHECKSUM_BYTES)) ? (deserialize(body) as T) : undefined;
    } catch {
      return undefined;
    }
  }

  /** A full or read-only disk costs the cache, not the results. */
  async write(key: string, entry: unknown): Promise<void> {
    try {
      const body = serialize(entry);
      await mkdir(this.folder, { recursive: true });
      await writeFileAtomic(path.join(this.folder, key), Buffer.concat([sha256(body), body]), { fsync: false });
    } catch (error) {
      if (!this.warned) console.warn(`sweep cannot write its cache: ${messageOf(error)}`);
      this.warned = true;
    }
  }
}
