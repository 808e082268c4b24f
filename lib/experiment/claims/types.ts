import type { Displayable } from '../../core/display.js';
import type { SweepSource } from '../sweep/types.js';

export type Verdict = 'reproduced' | 'differs' | 'not comparable';
export type ClaimValue = number | readonly number[] | string;

/**
 * Why a claim differs. A `'counterexample'` refutes the statement under the paper's own definitions. A `'misprint'` is a
 * slip that the paper's own method corrects. An `'ambiguity'` holds under one reading and fails under another. A
 * `'measurement'` is an experiment that came out otherwise here.
 */
export type DifferenceKind = 'counterexample' | 'misprint' | 'ambiguity' | 'measurement';

/** A number or a statement of a paper, beside ours. */
export interface Claim {
  /** What is compared. */
  what: string;
  /** Where the paper says so, such as `'Table III'` or `'Lemma 4.4'`. */
  where?: string;
  paper: ClaimValue;
  ours: ClaimValue;
  /** For numbers: the largest absolute difference that counts as reproduced, such as the paper's rounding. */
  tolerance?: number;
  /**
   * For random numbers: the standard error of each difference. Three of them are added to the tolerance, and a little
   * more for a list, so that chance alone fails a claim less than 3 times in 1,000.
   */
  standardError?: number | readonly number[];
  /** For a statement: whether our computation bears it out. */
  holds?: boolean;
  /** The verdict that the notebook records; any other fails the run. Default: `'differs'` with a `kind`, else `'reproduced'`. */
  expect?: Verdict;
  /** For a claim that differs: in which way. */
  kind?: DifferenceKind;
  /** Why it differs or cannot be compared. */
  reason?: string;
  /** The recorded sweep behind `ours`. If that fell back to quick scale, the claim is not comparable. */
  from?: { source?: SweepSource };
}

export interface JudgedClaim extends Omit<Claim, 'expect' | 'holds' | 'from'> {
  verdict: Verdict;
  /** Whether `ours` rests on the rows of a record. */
  recorded?: boolean;
}

/** Claims with their verdicts. Shows as a table. */
export interface Claims extends Displayable {
  claims: JudgedClaim[];
}
