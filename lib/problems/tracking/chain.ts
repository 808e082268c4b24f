import { checkIndex, checkInteger, checkNumber, checkObject, checkSquareMatrix, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { sum } from '../../core/numbers.js';
import { formatNumber } from '../../core/text.js';
import { type SparseMatrix, sparseMatrix } from './sparse.js';

export interface Problem {
  /** `transition[x][y]` is the probability of moving from x to y in one slot. Each row sums to 1, within 1e-6. */
  transition: readonly (readonly number[])[];
  /** `distance[x][w]` is the cost of estimating w when the state is x; 0 where they are equal. */
  distance: readonly (readonly number[])[];
  /** The state at slot 0, which is known. */
  start: number;
  /** Costs count over the slots 1 to `horizon`. */
  horizon: number;
  /** Paid for each observation, in the units of `distance`. Default: 0. */
  observationCost?: number;
}

/** A checked problem. */
export interface Chain extends Required<Omit<Problem, 'transition'>> {
  states: number;
  moves: SparseMatrix;
}

const MAX_HORIZON = 10_000;
const MAX_TABLE_ENTRIES = 5e7;

/** Costs that differ by less than this share are equal: which is smaller is an accident of rounding. */
export const TIE = 1e-12;

export function checkTableSize(what: string, entries: number): void {
  if (entries <= MAX_TABLE_ENTRIES) return;
  throw new InputError(
    `${what} is ${entries}, but the limit is ${MAX_TABLE_ENTRIES}. Shorten the horizon or reduce the chain.`,
  );
}

export function checkChain(problem: Problem): Chain {
  const { observationCost = 0 } = checkObject('problem', problem);
  const transition = checkSquareMatrix('transition', problem.transition, { min: 0 });
  const states = transition.length;
  transition.forEach((row, state) => {
    const total = sum(row);
    if (Math.abs(total - 1) <= 1.001e-6) return;
    throw new InputError(`transition[${state}] sums to ${formatNumber(total, 8)}, but each row must sum to 1.`);
  });
  const distance = checkSquareMatrix('distance', problem.distance, { min: 0, length: states });
  distance.forEach((row, state) => {
    if (row[state] !== 0) refuse(`distance[${state}][${state}]`, row[state], '0, since a right estimate costs nothing');
  });
  const horizon = checkInteger('horizon', problem.horizon, { min: 0, max: MAX_HORIZON });
  checkTableSize('states × horizon', states * horizon);
  return {
    states,
    moves: sparseMatrix(transition),
    distance,
    start: checkIndex('start', problem.start, states),
    horizon,
    observationCost: checkNumber('observationCost', observationCost, { min: 0 }),
  };
}

/** A budget beyond the horizon cannot be spent. */
export function checkBudget(name: string, budget: unknown, horizon: number): number {
  return Math.min(horizon, checkInteger(name, budget, { min: 0, allowInfinity: true }));
}
