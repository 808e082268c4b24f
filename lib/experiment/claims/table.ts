// Judged claims as text and HTML, and the order and names under which they are counted.
import { escapeHtml, formatNumber, htmlText } from '../../core/text.js';
import type { ClaimValue, DifferenceKind, JudgedClaim, Verdict } from './types.js';

export const CLAIMS_MIME_TYPE = 'application/vnd.patrolab.claims.v1+json';

const verdictColours: Record<Verdict, string> = {
  reproduced: '#007a59',
  differs: '#b84d00',
  'not comparable': '#6b6b6b',
};

/** What claims are counted under, weightiest first, with the words for one and for several. */
const HEADINGS: Record<DifferenceKind | Verdict, [one: string, several: string]> = {
  counterexample: ['counterexample', 'counterexamples'],
  measurement: ['other measurement', 'other measurements'],
  ambiguity: ['ambiguity', 'ambiguities'],
  misprint: ['misprint', 'misprints'],
  differs: ['differs', 'differ'],
  reproduced: ['reproduced', 'reproduced'],
  'not comparable': ['not comparable', 'not comparable'],
};

export interface Tally<T> {
  heading: DifferenceKind | Verdict;
  /** Such as "2 misprints". */
  words: string;
  claims: T[];
}

/** The claims under each heading that has any. Each kind of difference is counted apart. */
export function tally<T extends JudgedClaim>(claims: readonly T[]): Tally<T>[] {
  return (Object.keys(HEADINGS) as Tally<T>['heading'][]).flatMap((heading) => {
    const members = claims.filter(({ kind, verdict }) => (kind ?? verdict) === heading);
    const words = `${members.length} ${HEADINGS[heading][members.length === 1 ? 0 : 1]}`;
    return members.length > 0 ? [{ heading, words, claims: members }] : [];
  });
}

export function valueText(value: ClaimValue): string {
  if (typeof value === 'string') return value;
  return [value]
    .flat()
    .map((number) => formatNumber(number, 5))
    .join(', ');
}

export function titleOf({ where, what }: JudgedClaim): string {
  return where ? `${where}: ${what}` : what;
}

export function lineOf(claim: JudgedClaim): string {
  const { paper, ours, verdict, kind } = claim;
  return `${verdict}${kind ? ` (${kind})` : ''}: ${titleOf(claim)} (paper: ${valueText(paper)}; ours: ${valueText(ours)})`;
}

function strictnessOf({ tolerance, standardError }: JudgedClaim): string | undefined {
  if (standardError === undefined) {
    return tolerance ? `Tolerance ${formatNumber(tolerance)}.` : tolerance === 0 ? 'Compared exactly.' : undefined;
  }
  const errors = [standardError].flat();
  const [least, most] = [Math.min(...errors), Math.max(...errors)].map((error) => formatNumber(error, 2));
  const allowed = `Tolerance ${formatNumber(standardErrorsAllowed(errors.length), 2)} standard errors`;
  return `${allowed} of ${least === most ? least : `${least} to ${most}`}${tolerance ? `, plus ${formatNumber(tolerance)}` : ''}.`;
}

/** A normal tail falls at least as fast as exp(−z²/2), so `count` such tests fail by chance no more often than one at 3. */
export function standardErrorsAllowed(count: number): number {
  return Math.sqrt(9 + 2 * Math.log(count));
}

export function noteOf(claim: JudgedClaim): string {
  const { verdict, reason, recorded } = claim;
  return [verdict !== 'not comparable' && strictnessOf(claim), reason, recorded && 'From recorded rows.']
    .filter(Boolean)
    .join(' ');
}

function rowOf(claim: JudgedClaim): string {
  const { paper, ours, verdict, kind } = claim;
  const cells = [
    ...[titleOf(claim), valueText(paper), valueText(ours)].map(htmlText),
    `<strong style="color:${verdictColours[verdict]};white-space:nowrap">${escapeHtml(verdict)}</strong>${kind ? `<br>${escapeHtml(kind)}` : ''}`,
    htmlText(noteOf(claim)),
  ];
  return `<tr>${cells.map((cell) => `<td style="text-align:left">${cell}</td>`).join('')}</tr>`;
}

export function claimsTable(judged: readonly JudgedClaim[]): string {
  const head = ['Claim', 'Paper', 'Ours', 'Verdict', 'Note'].map(
    (title) => `<th style="text-align:left">${title}</th>`,
  );
  const body = judged.map(rowOf).join('\n');
  return `<table class="patrolab-claims tex2jax_ignore mathjax_ignore"><thead><tr>${head.join('')}</tr></thead><tbody>\n${body}\n</tbody></table>`;
}
