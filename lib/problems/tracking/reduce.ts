// Smaller chains in place of a large one: Section V of the paper.
import { checkNumber, checkObject } from '../../core/check.js';
import { maximum, range, sum } from '../../core/numbers.js';
import { Limits } from '../../experiment/limits.js';
import { type Chain, checkChain, type Problem } from './chain.js';
import { bestEstimates } from './estimates.js';
import { advance, certainly, sparseMatrix } from './sparse.js';

export interface Reduction {
  /** The smaller problem. */
  problem: Problem;
  /** For each of its states, the original state that stands for it. */
  representatives: number[];
  /** For each original state, the smaller problem's. */
  stateOf: number[];
  /** At any budget, its optimal policy costs at most this much more than the original's. Agglomeration has none. */
  bound?: number;
}

/** The expected number of slots, from 1 to the horizon, spent in each state. */
function expectedVisits({ states, moves, start, horizon }: Chain): Float64Array {
  const visits = new Float64Array(states);
  let distribution = certainly(start, states);
  for (let slot = 1; slot <= horizon; slot++) {
    distribution = advance(moves, distribution);
    distribution.forEach((probability, x) => (visits[x] += probability));
  }
  return visits;
}

/** The first slot at which the chain can be in each state that it can reach within the horizon. */
function earliestSlots({ moves, start, horizon }: Pick<Chain, 'moves' | 'start' | 'horizon'>): Map<number, number> {
  const earliest = new Map([[start, 0]]);
  for (const [x, slot] of earliest) {
    if (slot === horizon) break;
    for (const y of moves.column.subarray(moves.first[x], moves.first[x + 1])) {
      if (!earliest.has(y)) earliest.set(y, slot + 1);
    }
  }
  return earliest;
}

/** Each state's nearest representative; a representative is its own. */
function nearestOf({ distance }: Chain, representatives: readonly number[]): number[] {
  const stateOf = distance.map((row) =>
    representatives.reduce((nearest, w, i) => (row[w] < row[representatives[nearest]] ? i : nearest), 0),
  );
  representatives.forEach((x, i) => (stateOf[x] = i));
  return stateOf;
}

/** The chain on the representatives. Each one's moves are a mixture of its states' moves, in proportion to `share`. */
function lump(chain: Chain, representatives: number[], stateOf: number[], share: (x: number) => number): Reduction {
  const { moves, distance, start, horizon, observationCost } = chain;
  const flows = representatives.map(() => new Array<number>(representatives.length).fill(0));
  stateOf.forEach((from, x) => {
    for (let k = moves.first[x]; k < moves.first[x + 1]; k++) {
      flows[from][stateOf[moves.column[k]]] += share(x) * moves.value[k];
    }
  });
  const transition = flows.map((row, from) => {
    const total = sum(row);
    return row.map((flow, to) => (total > 0 ? flow / total : Number(from === to)));
  });
  const kept = representatives.map((x) => representatives.map((w) => distance[x][w]));
  const problem = { transition, distance: kept, start: stateOf[start], horizon, observationCost };
  return { problem, representatives, stateOf };
}

/** The chain on `kept`, where a move to any other state ends at the nearest kept one. */
function restrict(chain: Chain, kept: number[]): Reduction {
  const stateOf = nearestOf(chain, kept);
  const isKept = (x: number): number => Number(kept[stateOf[x]] === x);
  const { problem } = lump(chain, kept, stateOf, isKept);

  // A state that the chain never enters can still be the best estimate, as the middle of a fork is.
  const candidates = [...kept, ...range(chain.states).filter((x) => !isKept(x))];
  const moves = sparseMatrix(problem.transition);
  const distance = kept.map((x) => candidates.map((w) => chain.distance[x][w]));
  const { horizon } = chain;
  const { best } = bestEstimates({ states: kept.length, moves, distance, horizon }, new Limits('tracking'));
  const needed = new Set(kept);
  for (const [x, slot] of earliestSlots({ ...problem, moves })) {
    for (let age = 1; slot + age <= horizon; age++) needed.add(candidates[best[age][x]]);
  }
  return lump(chain, [...needed], stateOf, isKept);
}

/**
 * Drops the states that cannot be reached within the horizon, which adds no error.
 * Unlike the paper's search, it keeps those of them that are a best estimate.
 * @example const { problem: smaller } = tracking.reachable(problem);
 */
export function reachable(problem: Problem): Reduction {
  const chain = checkChain(problem);
  const kept = [...earliestSlots(chain).keys()].sort((a, b) => a - b);
  return { ...restrict(chain, kept), bound: 0 };
}

export interface TruncateOptions {
  /** Drop the states in which the chain is expected to spend fewer slots than this. Default: 0.01. */
  minVisits?: number;
}

/**
 * Drops the states that are seldom visited; a move to one ends at the nearest state that is kept.
 * The two chains agree until the first such move, which gives the result's `bound`.
 * @example const { problem: smaller } = tracking.truncate(problem, { minVisits: 0.01 });
 */
export function truncate(problem: Problem, options: TruncateOptions = {}): Reduction {
  const chain = checkChain(problem);
  const { minVisits = 0.01 } = checkObject('options', options);
  checkNumber('minVisits', minVisits, { min: 0 });
  const visits = expectedVisits(chain);
  const keeps = (x: number): boolean => x === chain.start || visits[x] >= minVisits;

  let inside = certainly(chain.start, chain.states);
  let escaped = 0;
  let slotsApart = 0;
  for (let slot = 1; slot <= chain.horizon; slot++) {
    const moved = advance(chain.moves, inside);
    escaped += sum(moved.filter((_, x) => !keeps(x)));
    inside = moved.map((probability, x) => (keeps(x) ? probability : 0));
    slotsApart += escaped;
  }
  const worstSlot = Math.max(chain.observationCost, maximum(chain.distance.map(maximum)));
  return { ...restrict(chain, range(chain.states).filter(keeps)), bound: 2 * slotsApart * worstSlot };
}

export interface AgglomerateOptions {
  /** No state is further than this from the one that stands for it. */
  radius: number;
  /** Merge away only states in which the chain is expected to spend at most so many slots. Default: any. */
  maxVisits?: number;
}

/**
 * Merges nearby states into the most visited among them. The radius does not bound the added error, since close
 * states may have very different futures: measure it with `reductionError`.
 * @example const { problem: smaller, stateOf } = tracking.agglomerate(problem, { radius: 1 });
 */
export function agglomerate(problem: Problem, options: AgglomerateOptions): Reduction {
  const chain = checkChain(problem);
  const { radius, maxVisits = Infinity } = checkObject('options', options);
  checkNumber('radius', radius, { min: 0 });
  checkNumber('maxVisits', maxVisits, { min: 0, allowInfinity: true });
  const visits = expectedVisits(chain);
  const representatives = [chain.start];
  for (const x of range(chain.states).sort((a, b) => visits[b] - visits[a])) {
    const merges = visits[x] <= maxVisits && representatives.some((w) => chain.distance[x][w] <= radius);
    if (!merges && x !== chain.start) representatives.push(x);
  }
  representatives.sort((a, b) => a - b);
  return lump(chain, representatives, nearestOf(chain, representatives), (x) => visits[x] + Number(x === chain.start));
}
