import { packageVersion } from '../../lib/core/package.js';
import { escapeHtml } from '../../lib/core/text.js';
import { type Cell, hasTag, type Notebook } from '../notebook/format.js';
import { INJECTED } from '../notebook/parameters.js';
import { highlight } from './code.js';
import { htmlDocument } from './document.js';
import { outputsHtml } from './outputs.js';
import type { Heading, Prose } from './prose.js';

const MAX_OPEN_LINES = 12;
const IMPORT = /^import\b[^'"]*['"].*$/gm;

/** Long cells and those that only import start folded, so that the page reads as an article. */
const startsOpen = (source: string): boolean =>
  source.split('\n').length <= MAX_OPEN_LINES && source.replace(IMPORT, '').trim() !== '';

function parametersLabel(cell: Cell): string | undefined {
  if (hasTag(cell, INJECTED)) return 'Parameters as set for this run';
  return hasTag(cell, 'parameters') ? 'Parameters' : undefined;
}

function cellHtml(cell: Cell, language: string, prose: Prose): string {
  if (cell.cell_type === 'markdown') return `<div class="prose">${prose.cell(cell.source, cell.attachments)}</div>`;
  if (cell.cell_type !== 'code') return cell.source.trim() && `<pre class="raw">${escapeHtml(cell.source)}</pre>`;
  const label = parametersLabel(cell);
  const code = `<pre><code>${highlight(cell.source, language)}</code></pre>`;
  const open = label || startsOpen(cell.source) ? ' open' : '';
  const input =
    cell.source.trim() && `<details class="code"${open}><summary>${label ?? 'Code'}</summary>${code}</details>`;
  return input + outputsHtml(cell.outputs, prose);
}

function contentsHtml(headings: Heading[]): string {
  const items = headings
    .filter(({ level }) => level <= 3)
    .map(
      ({ level, id, html }) =>
        `<li class="level-${level}"><a href="#${escapeHtml(encodeURIComponent(id.replace(/\p{Cs}/gu, '')))}">${html}</a></li>`,
    );
  if (items.length === 0) return '';
  return `<details class="contents" open><summary>Contents</summary><ol>${items.join('')}</ol></details>`;
}

function footerHtml({ metadata: { patrolab: run, kernelspec } }: Notebook): string {
  const origin = run
    ? `Executed with patrolab ${run.version} on Node ${run.node}.`
    : `Stored outputs${kernelspec?.display_name ? ` of the kernel ${kernelspec.display_name}` : ''}, exported with patrolab ${packageVersion()}.`;
  const parameters = Object.entries(run?.parameters ?? {}).map(
    ([name, value]) => `<code>${escapeHtml(`${name} = ${value}`)}</code>`,
  );
  const list = parameters.length > 0 ? `<p>Parameters: ${parameters.join(', ')}</p>` : '';
  return `<footer><p>${escapeHtml(origin)}</p>${list}</footer>`;
}

/** A notebook as a page. `name` is its title if it has no heading for one. */
export function pageHtml(notebook: Notebook, name: string, prose: Prose): string {
  const { language_info: info, kernelspec } = notebook.metadata;
  const language = String(info?.name ?? kernelspec?.language ?? 'typescript');
  const cells = notebook.cells.map((cell) => cellHtml(cell, language, prose)).filter(Boolean);
  const title = prose.headings.find(({ level }) => level === 1);
  const body = `<div class="page">
<nav>
<div class="tools"><a href="index.html">All notebooks</a><button type="button" id="fold" hidden>Hide code</button></div>
${contentsHtml(prose.headings.filter((heading) => heading !== title))}
</nav>
<main>
${title ? '' : `<h1>${escapeHtml(name)}</h1>`}
${cells.join('\n')}
${footerHtml(notebook)}
</main>
</div>`;
  return htmlDocument(title?.text ?? name, body);
}
