import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { codeOf, InputError, messageOf } from '../../lib/core/errors.js';
import type { Notebook } from '../notebook/format.js';
import { overviewHtml } from './overview.js';
import { pageHtml } from './page.js';
import { Prose } from './prose.js';

export interface ReportEntry {
  /** The stem of its page's file, unique among the entries. */
  name: string;
  /** The notebook's path, from which its images are found. */
  file: string;
  notebook: Notebook;
  /** Why its run failed. The index says so, and no page is written. */
  error?: string;
}

const FIRST_NOTEBOOK = 'getting-started';

/** A notebook called `index` must leave that name to the index. */
function pageFile({ name }: ReportEntry, entries: ReportEntry[]): string {
  if (name.toLowerCase() !== 'index') return `${name}.html`;
  let stem = `${name}-notebook`;
  while (entries.some((other) => other.name === stem)) stem += '-notebook';
  return `${stem}.html`;
}

async function write(file: string, html: string): Promise<void> {
  try {
    await mkdir(path.dirname(file), { recursive: true });
    await writeFileAtomic(file, html);
  } catch (error) {
    throw new InputError(`${file} cannot be written (${codeOf(error) ?? messageOf(error)}).`, { cause: error });
  }
}

/** Writes a self-contained page for each notebook that did not fail, and then `index.html`. Each is replaced atomically. */
export async function writeReports(entries: ReportEntry[], outDir: string): Promise<void> {
  const address = (entry: ReportEntry): string => encodeURIComponent(pageFile(entry, entries));
  const exported = entries.filter(({ error }) => error === undefined);
  const pages = new Map(exported.map((entry) => [path.resolve(entry.file), address(entry)]));
  const proseOf = ({ file }: ReportEntry): Prose => new Prose(path.dirname(file), pages);
  for (const entry of exported) {
    await write(path.join(outDir, pageFile(entry, entries)), pageHtml(entry.notebook, entry.name, proseOf(entry)));
  }
  const ordered = entries.toSorted((a, b) => Number(b.name === FIRST_NOTEBOOK) - Number(a.name === FIRST_NOTEBOOK));
  const cards = ordered.map((entry) => ({ ...entry, page: address(entry), prose: proseOf(entry) }));
  await write(path.join(outDir, 'index.html'), overviewHtml(cards));
}
