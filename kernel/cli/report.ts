import path from 'node:path';
import { InputError } from '../../lib/core/errors.js';
import type { Notebook } from '../notebook/format.js';
import { withParameters } from '../notebook/parameters.js';
import { type BatchOptions, EXIT_INTERRUPTED, runBatch } from './batch.js';
import { findNotebooks } from './find.js';

export interface ReportOptions extends BatchOptions {
  out: string;
  run: boolean;
}

const UNREADABLE: Notebook = { cells: [], metadata: {}, nbformat: 4, nbformat_minor: 5 };

/** A file name for each page, distinct from the others and the index even where case does not count. */
function pageNames(files: string[]): string[] {
  const taken = new Set(['index']);
  return files.map((file) => {
    const stem = path.parse(file).name;
    let name = stem;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

export async function report(notebooks: string[], options: ReportOptions): Promise<void> {
  if (options.set && !options.run) throw new InputError('--set needs a run, so it cannot go with --no-run.');
  const files = findNotebooks(notebooks);
  const executed = new Map<string, Notebook>();
  const outcomes = await runBatch(files, options, async ({ file, stored, execute }) => {
    if (options.run)
      executed.set(file, await execute(withParameters(stored, options.set ?? new Map<string, string>())));
  });
  // An earlier report is worth more than an index of failures.
  if (process.exitCode === EXIT_INTERRUPTED || outcomes.every(({ error }) => error)) return;
  const names = pageNames(files);
  const entries = outcomes.map(({ file, stored, error }, i) => {
    return { name: names[i], file, error, notebook: executed.get(file) ?? stored ?? UNREADABLE };
  });
  const { writeReports } = await import('../report/write.js');
  await writeReports(entries, options.out);
  console.log(`Wrote ${path.join(options.out, 'index.html')}`);
}
