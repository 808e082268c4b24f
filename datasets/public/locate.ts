import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError, messageOf } from '../../lib/core/errors.js';
import { userCachePath } from '../../lib/core/package.js';
import type { CatalogueEntry } from './catalogue.js';

const DOWNLOAD_LIMIT_MS = 120_000;

const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

async function download({ url, member, sha256: expected }: CatalogueEntry): Promise<Uint8Array> {
  const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_LIMIT_MS) });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  let bytes: Uint8Array | undefined = new Uint8Array(await response.arrayBuffer());
  if (member) {
    const { parseTarGzip } = await import('nanotar');
    bytes = (await parseTarGzip(bytes)).find(({ name }) => path.posix.normalize(name) === member)?.data;
  }
  if (!bytes) throw new Error(`the archive has no ${member}`);
  if (sha256(bytes) !== expected) throw new Error(`its SHA-256 is ${sha256(bytes)}, not ${expected}`);
  return bytes;
}

/** The file's path: under `PATROLAB_DATA`, or else in the cache, to which it is downloaded if need be. */
export async function locate(entry: CatalogueEntry): Promise<string> {
  const own = process.env.PATROLAB_DATA && path.resolve(process.env.PATROLAB_DATA, entry.file);
  if (own && existsSync(own)) return own;
  const cached = userCachePath('data', entry.file);
  if (existsSync(cached) && sha256(await readFile(cached)) === entry.sha256) return cached;

  const bytes = await download(entry).catch((cause: unknown) => {
    const source = entry.member ? `${entry.member} from the archive ${entry.url}` : entry.url;
    const target = own || `${cached}, or as ${entry.file} in a folder that PATROLAB_DATA names`;
    const problem = `${entry.name} is not on this machine, and its download failed (${messageOf(cause)}).`;
    throw new InputError(`${problem} Get ${source} and save it as ${target}.`, { cause });
  });
  const { default: writeFileAtomic } = await import('write-file-atomic');
  await mkdir(path.dirname(cached), { recursive: true });
  await writeFileAtomic(cached, Buffer.from(bytes));
  return cached;
}
