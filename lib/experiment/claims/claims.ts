import { inspect } from 'node:util';
import { checkChoice, checkList, checkNumber, checkNumbers, checkObject, checkText, refuse } from '../../core/check.js';
import { displaySymbol } from '../../core/display.js';
import { CLAIMS_MIME_TYPE, claimsTable, lineOf, standardErrorsAllowed } from './table.js';
import type { Claim, Claims, DifferenceKind, JudgedClaim, Verdict } from './types.js';

const VERDICTS: Verdict[] = ['reproduced', 'differs', 'not comparable'];
const KINDS: DifferenceKind[] = ['counterexample', 'misprint', 'ambiguity', 'measurement'];
const TOO_SMALL = 'The record is of other code or parameters, so this run is at quick scale.';

/** A claim's computed verdict is not the one that the notebook records. */
export class ClaimError extends Error {
  override name = 'ClaimError';
}

/** One standard error for each of the paper's numbers, if the claim has any. */
function standardErrorsOf({ paper, standardError }: Claim, name: string): readonly number[] | undefined {
  if (standardError === undefined) return undefined;
  const { length } = [paper].flat();
  const errors = typeof standardError === 'number' ? Array.from({ length }, () => standardError) : standardError;
  return checkNumbers(`${name}.standardError`, errors, { min: 0, length });
}

function agrees(claim: Claim, name: string): boolean {
  const { paper, ours, tolerance, holds } = claim;
  if (holds !== undefined) return typeof holds === 'boolean' ? holds : refuse(`${name}.holds`, holds, 'true or false');
  if (typeof paper === 'string') refuse(`${name}.holds`, holds, 'true or false, since the claim is a statement');
  const errors = standardErrorsOf(claim, name);
  const fixed = checkNumber(`${name}.tolerance`, tolerance ?? (errors && 0), { min: 0 });
  const theirs = checkNumbers(`${name}.paper`, [paper].flat(), { minLength: 1 });
  const mine = checkNumbers(`${name}.ours`, [ours].flat(), { length: theirs.length, allowInfinity: true });
  const allowed = (i: number): number => fixed + standardErrorsAllowed(theirs.length) * (errors?.[i] ?? 0);
  return theirs.every((value, i) => Math.abs(value - mine[i]) <= allowed(i) + 1e-12 * Math.abs(value));
}

function judge(claim: Claim, name: string): { judged: JudgedClaim; expected: Verdict } {
  const { what, where, paper, ours, tolerance, kind, reason, from } = checkObject(name, claim);
  const expected = checkChoice(`${name}.expect`, claim.expect ?? (kind ? 'differs' : 'reproduced'), VERDICTS);
  checkText(`${name}.what`, what);
  if (where !== undefined) checkText(`${name}.where`, where);
  if (kind !== undefined) checkChoice(`${name}.kind`, kind, KINDS);
  if (expected !== 'reproduced') checkText(`${name}.reason`, reason);
  const source = from && checkChoice(`${name}.from.source`, from.source, ['computed', 'recorded', 'quick']);
  if (source === 'quick') {
    const verdict = 'not comparable';
    return { judged: { what, where, paper, ours, reason: TOO_SMALL, verdict }, expected: verdict };
  }
  const verdict = expected === 'not comparable' ? expected : agrees(claim, name) ? 'reproduced' : 'differs';
  const details = {
    standardError: standardErrorsOf(claim, name),
    kind: verdict === 'differs' ? kind : undefined,
    recorded: source === 'recorded' || undefined,
  };
  return { judged: { what, where, paper, ours, tolerance, reason, verdict, ...details }, expected };
}

/**
 * Judges each claim: numbers by their `tolerance` and `standardError`, statements by `holds`. A claim is *not comparable*
 * when the paper's data is not public. Throws a `ClaimError` if a verdict is not the one in `expect`.
 * @example
 * claims([{ where: 'Section V', what: 'the optimal period (h)', paper: 4.59, ours: 4.586, tolerance: 0.005 }]);
 */
export function claims(list: readonly Claim[]): Claims {
  const results = Array.from(checkList('claims', list), (claim, i) => judge(claim, `claims[${i}]`));
  const surprises = results.filter(({ judged, expected }) => judged.verdict !== expected);
  if (surprises.length > 0) {
    const lines = surprises.map(({ judged }) => lineOf(judged));
    throw new ClaimError(['These verdicts are not the recorded ones:', ...lines].join('\n  '));
  }
  const judged = results.map((result) => result.judged);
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
