// The index page: a card for each notebook, with its thumbnail and its claims.
import { packageVersion } from '../../lib/core/package.js';
import { escapeHtml } from '../../lib/core/text.js';
import { claimsTable, tally } from '../../lib/experiment/claims/table.js';
import type { JudgedClaim } from '../../lib/experiment/claims/types.js';
import { hasTag, type Notebook } from '../notebook/format.js';
import { bundlesOf, claimsIn } from './claims.js';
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

/** Counterexamples first. A failed run has none: the stored ones are not its results. */
function claimsOf({ notebook, error }: Card): JudgedClaim[] {
  return error === undefined ? tally(claimsIn(notebook)).flatMap(({ claims }) => claims) : [];
}

function thumbnailOf({ cells }: Notebook): string | undefined {
  for (const bundle of bundlesOf([...cells.filter((cell) => hasTag(cell, 'thumbnail')), ...cells])) {
    const picture = pictureOf(bundle);
    if (picture) return picture;
  }
  return undefined;
}

function tallyHtml(claims: JudgedClaim[]): string {
  return tally(claims)
    .map(({ heading, words }) => `<span class="badge ${heading.replace(' ', '-')}">${words}</span>`)
    .join(' ');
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

function counterexamplesHtml(cards: Card[]): string {
  const found = cards.flatMap((card) =>
    claimsOf(card)
      .filter(({ kind }) => kind === 'counterexample')
      .map((claim) => ({ ...claim, where: [card.name, claim.where].filter(Boolean).join(', ') })),
  );
  if (found.length === 0) return '';
  return `<details class="claims"><summary>The counterexamples ${tallyHtml(found)}</summary><div class="scroll">${claimsTable(found)}</div></details>`;
}

export function overviewHtml(cards: Card[]): string {
  const claims = cards.flatMap(claimsOf);
  const failures = cards.filter(({ error }) => error !== undefined).length;
  const key = `<p class="key">A claim sets a number or a statement of a paper beside ours. It is <em>reproduced</em> within a stated
tolerance, is <em>not comparable</em>, as when the paper's data is not public, or <em>differs</em>. A <em>counterexample</em> refutes
a statement under the paper's own definitions. An <em>other measurement</em> is an experiment that came out otherwise here. An
<em>ambiguity</em> fails under one reading only, and a <em>misprint</em> is a slip that the paper's own method corrects.</p>`;
  const body = `<main class="overview">
<h1>patrolab report</h1>
<p>${cards.length} ${cards.length === 1 ? 'notebook' : 'notebooks'} ${failures > 0 ? `<span class="badge failed">${failures} failed</span>` : ''} ${tallyHtml(claims)}</p>
${claims.length > 0 ? key : ''}
${counterexamplesHtml(cards)}
${cards.map(cardHtml).join('\n')}
<footer><p>Exported with patrolab ${escapeHtml(packageVersion())}.</p></footer>
</main>`;
  return htmlDocument('patrolab report', body);
}
