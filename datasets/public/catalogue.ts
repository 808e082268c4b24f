import { readFileSync } from 'node:fs';
import { packagePath } from '../../lib/core/package.js';

/** A public benchmark file that `datasets.load` can find. */
export interface CatalogueEntry {
  /** Such as `'tsplib/berlin52'`. */
  name: string;
  /** Its path under `PATROLAB_DATA`. */
  file: string;
  /** Its address at a pinned commit; that of the archive, if it has a `member`. */
  url: string;
  /** Its path inside the archive. */
  member?: string;
  sha256: string;
  /** The published length of the best tour. */
  optimum?: number;
  /** Who made it, and the terms that its source states. */
  credit: string;
}

interface Source {
  repository: string;
  commit: string;
  credit: string;
  archive?: string;
  /** By name. */
  files: Record<string, { file: string; path: string; sha256: string; optimum?: number }>;
}

/** The public benchmarks, or those whose name starts with `prefix`. None of them ships with the package. */
export function catalogue(prefix = ''): CatalogueEntry[] {
  const sources = JSON.parse(readFileSync(packagePath('datasets/public/catalogue.json'), 'utf8')) as Source[];
  const entries = sources.flatMap(({ repository, commit, credit, archive, files }) =>
    Object.entries(files).map(([name, { path, ...facts }]) => {
      const url = `https://raw.githubusercontent.com/${repository}/${commit}/${archive ?? path}`;
      return { name, ...facts, url, ...(archive && { member: path }), credit };
    }),
  );
  return entries.filter(({ name }) => name.startsWith(prefix));
}
