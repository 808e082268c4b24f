// The index page: a card for each notebook, with its thumbnail and its claims.
import type { MimeBundle } from '../../lib/core/host.js';
import { packageVersion } from '../../lib/core/package.js';
import { escapeHtml } from '../../lib/core/text.js';
import { CLAIMS_MIME_TYPE, claimsTable, type JudgedClaim, type Verdict } from '../../lib/experiment/claims.js';
import { isPlotlyObject, parts } from '../../lib/plot/plotly.js';
import { type Cell, hasTag, type Notebook } from '../notebook/format.js';
import { terminalHtml } from './code.js';
import { htmlDocument } from './document.js';
import { pictureOf } from './outputs.js';
import { paragraphsOf, type Prose } from './prose.js';

export interface Card {
  name: string;
  notebook: Notebook;
  /** The address of its page. */
  page: string;
  prose: Prose;
  error?: string;
}

const VERDICTS: Verdict[] = ['reproduced', 'differs', 'not comparable'];

function bundlesOf(cells: Cell[]): MimeBundle[] {
  const outputs = cells.flatMap((cell) => (cell.cell_type === 'code' ? cell.outputs : []));
  return outputs.flatMap((output) => ('data' in output ? [output.data] : []));
}

/** A failed run has none: the stored ones are not its results. */
function claimsOf({ notebook, error }: Card): JudgedClaim[] {
  const outputs = error === undefined ? bundlesOf(notebook.cells).map((bundle) => bundle[CLAIMS_MIME_TYPE]) : [];
  return outputs.filter(isPlotlyObject).flatMap((output) => parts(output, 'claims') as unknown as JudgedClaim[]);
}

function thumbnailOf({ cells }: Notebook): string | undefined {
  for (const bundle of bundlesOf([...cells.filter((cell) => hasTag(cell, 'thumbnail')), ...cells])) {
    const picture = pictureOf(bundle);
    if (picture) return picture;
  }
  return undefined;
}

function tallyHtml(claims: JudgedClaim[]): string {
  const badges = VERDICTS.map((verdict) => {
    const count = claims.filter((claim) => claim.verdict === verdict).length;
    const words = verdict === 'differs' && count > 1 ? 'differ' : verdict;
    return count > 0 ? `<span class="badge ${verdict.replace(' ', '-')}">${count} ${words}</span>` : '';
  });
  return badges.join(' ');
}

/** The title, the citation (a first paragraph with a title in italics) and the summary in the first Markdown cell. */
function introductionOf({ name, notebook, prose }: Card): { title: string; text: string } {
  const first = notebook.cells.find((cell) => cell.cell_type === 'markdown');
  const paragraphs = first?.cell_type === 'markdown' ? paragraphsOf(prose.cell(first.source, first.attachments)) : [];
  const citation = paragraphs[0]?.includes('<em>') ? `<p class="citation">${paragraphs.shift()}</p>` : '';
  const summary = paragraphs.length > 0 ? `<p class="summary">${paragraphs[0]}</p>` : '';
  return { title: prose.headings[0]?.html ?? escapeHtml(name), text: citation + summary };
}

function cardHtml(card: Card): string {
  const { title, text } = introductionOf(card);
  if (card.error !== undefined) {
    const failure = `<p><span class="badge failed">The run failed</span></p><pre class="error">${terminalHtml(card.error)}</pre>`;
    return `<article class="card"><div class="about"><h2>${title}</h2>${text}${failure}</div></article>`;
  }
  const link = `href="${escapeHtml(card.page)}"`;
  const thumbnail = thumbnailOf(card.notebook);
  const claims = claimsOf(card);
  return `<article class="card">
<div class="about"><h2><a ${link}>${title}</a></h2>${text}</div>
${thumbnail ? `<a class="thumbnail" ${link}><img src="${thumbnail}" alt="A figure of ${escapeHtml(card.name)}"></a>` : ''}
${claims.length > 0 ? `<details class="claims"><summary>Claims ${tallyHtml(claims)}</summary><div class="scroll">${claimsTable(claims)}</div></details>` : ''}
</article>`;
}

export function overviewHtml(cards: Card[]): string {
  const claims = cards.flatMap(claimsOf);
  const failures = cards.filter(({ error }) => error !== undefined).length;
  const key = `<p class="key">A claim sets a number or a statement of a paper beside ours. It is <em>reproduced</em> within a stated
tolerance, <em>differs</em> for a stated reason, or is <em>not comparable</em>, as when the paper's data is not public.</p>`;
  const body = `<main class="overview">
<h1>patrolab report</h1>
<p>${cards.length} ${cards.length === 1 ? 'notebook' : 'notebooks'} ${failures > 0 ? `<span class="badge failed">${failures} failed</span>` : ''} ${tallyHtml(claims)}</p>
${claims.length > 0 ? key : ''}
${cards.map(cardHtml).join('\n')}
<footer><p>Exported with patrolab ${escapeHtml(packageVersion())}.</p></footer>
</main>`;
  return htmlDocument('patrolab report', body);
}
