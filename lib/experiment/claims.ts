import { inspect } from 'node:util';
import { checkChoice, checkList, checkNumber, checkNumbers, checkObject, checkText, refuse } from '../core/check.js';
import { type Displayable, displaySymbol } from '../core/display.js';
import { escapeHtml, formatNumber } from '../core/text.js';

export const CLAIMS_MIME_TYPE = 'application/vnd.patrolab.claims.v1+json';

export type Verdict = 'reproduced' | 'differs' | 'not comparable';
export type ClaimValue = number | readonly number[] | string;

/** A number or a statement of a paper, beside ours. */
export interface Claim {
  /** What is compared, with its place in the paper. */
  what: string;
  paper: ClaimValue;
  ours: ClaimValue;
  /** For numbers: the largest absolute difference that counts as reproduced. */
  tolerance?: number;
  /** For a statement: whether our computation bears it out. */
  holds?: boolean;
  /** The verdict that the notebook records; any other fails the run. Default: `'reproduced'`. */
  expect?: Verdict;
  /** Why it differs or cannot be compared. */
  reason?: string;
}

export interface JudgedClaim extends Omit<Claim, 'expect' | 'holds'> {
  verdict: Verdict;
}

/** Claims with their verdicts. Shows as a table. */
export interface Claims extends Displayable {
  claims: JudgedClaim[];
}

/** A claim's computed verdict is not the one that the notebook records. */
export class ClaimError extends Error {
  override name = 'ClaimError';
}

const verdictColours: Record<Verdict, string> = {
  reproduced: '#007a59',
  differs: '#b84d00',
  'not comparable': '#6b6b6b',
};

function agrees({ paper, ours, tolerance, holds }: Claim, name: string): boolean {
  if (holds !== undefined) return typeof holds === 'boolean' ? holds : refuse(`${name}.holds`, holds, 'true or false');
  if (typeof paper === 'string') refuse(`${name}.holds`, holds, 'true or false, since the claim is a statement');
  const allowed = checkNumber(`${name}.tolerance`, tolerance, { min: 0 });
  const theirs = checkNumbers(`${name}.paper`, [paper].flat(), { minLength: 1 });
  const mine = checkNumbers(`${name}.ours`, [ours].flat(), { length: theirs.length, allowInfinity: true });
  return theirs.every((value, i) => Math.abs(value - mine[i]) <= allowed + 1e-12 * Math.abs(value));
}

function judge(claim: Claim, name: string): JudgedClaim {
  const { what, paper, ours, tolerance, reason, expect = 'reproduced' } = checkObject(name, claim);
  checkText(`${name}.what`, what);
  checkChoice(`${name}.expect`, expect, Object.keys(verdictColours));
  if (expect !== 'reproduced') checkText(`${name}.reason`, reason);
  const verdict = expect === 'not comparable' ? expect : agrees(claim, name) ? 'reproduced' : 'differs';
  return { what, paper, ours, tolerance, reason, verdict };
}

function valueText(value: ClaimValue): string {
  if (typeof value === 'string') return value;
  return [value]
    .flat()
    .map((number) => formatNumber(number, 5))
    .join(', ');
}

function lineOf({ what, paper, ours, verdict }: JudgedClaim): string {
  return `${verdict}: ${what} (paper: ${valueText(paper)}; ours: ${valueText(ours)})`;
}

function rowOf({ what, paper, ours, tolerance, reason, verdict }: JudgedClaim): string {
  const strictness = tolerance ? `Tolerance ${formatNumber(tolerance)}.` : tolerance === 0 && 'Compared exactly.';
  const note = [verdict !== 'not comparable' && strictness, reason].filter(Boolean).join(' ');
  const cells = [
    ...[what, valueText(paper), valueText(ours)].map(escapeHtml),
    `<strong style="color:${verdictColours[verdict]};white-space:nowrap">${verdict}</strong>`,
    escapeHtml(note),
  ];
  return `<tr>${cells.map((cell) => `<td style="text-align:left">${cell}</td>`).join('')}</tr>`;
}

export function claimsTable(judged: JudgedClaim[]): string {
  const head = ['Claim', 'Paper', 'Ours', 'Verdict', 'Note'].map(
    (title) => `<th style="text-align:left">${title}</th>`,
  );
  const body = judged.map(rowOf).join('\n');
  return `<table class="patrolab-claims tex2jax_ignore mathjax_ignore"><thead><tr>${head.join('')}</tr></thead><tbody>\n${body}\n</tbody></table>`;
}

/**
 * Judges each claim: numbers by their `tolerance`, statements by `holds`. A claim is *not comparable* when the paper's
 * data is not public. Throws a `ClaimError` if a verdict is not the one in `expect`.
 * @example
 * claims([{ what: 'Optimal period (h)', paper: 4.59, ours: policy.period, tolerance: 0.005 }]);
 */
export function claims(list: readonly Claim[]): Claims {
  const judged = Array.from(checkList('claims', list), (claim, i) => judge(claim, `claims[${i}]`));
  const surprises = judged.filter(({ verdict }, i) => verdict !== (list[i].expect ?? 'reproduced'));
  if (surprises.length > 0) {
    throw new ClaimError(['These verdicts are not the recorded ones:', ...surprises.map(lineOf)].join('\n  '));
  }
  const text = judged.map(lineOf).join('\n');
  const result: Claims = {
    claims: judged,
    [displaySymbol]: () => ({
      [CLAIMS_MIME_TYPE]: { claims: judged },
      'text/html': claimsTable(judged),
      'text/plain': text,
    }),
  };
  return Object.defineProperty(result, inspect.custom, { value: () => text });
}
