import path from 'node:path';
import { writeText } from '../../lib/io/text.js';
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

/** Writes a self-contained page for each notebook that did not fail, and then `index.html`. Each is replaced atomically. */
export async function writeReports(entries: ReportEntry[], outDir: string): Promise<void> {
  const address = (entry: ReportEntry): string => encodeURIComponent(pageFile(entry, entries));
  const exported = entries.filter(({ error }) => error === undefined);
  const pages = new Map(exported.map((entry) => [path.resolve(entry.file), address(entry)]));
  const proseOf = ({ file }: ReportEntry): Prose => new Prose(path.dirname(file), pages);
  for (const entry of exported) {
    await writeText(path.join(outDir, pageFile(entry, entries)), pageHtml(entry.notebook, entry.name, proseOf(entry)));
  }
  const ordered = entries.toSorted((a, b) => Number(b.name === FIRST_NOTEBOOK) - Number(a.name === FIRST_NOTEBOOK));
  const cards = ordered.map((entry) => ({ ...entry, page: address(entry), prose: proseOf(entry) }));
  await writeText(path.join(outDir, 'index.html'), overviewHtml(cards));
}
