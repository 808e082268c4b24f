import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import { measure } from '../evaluate.js';
import type { Instance, Objective } from '../problem.js';
import { Gaps } from './gaps.js';

export interface Search {
  maxMoves: number;
  random: Random;
  limits: Limits;
}

export interface Scored {
  schedule: readonly number[];
  value: number;
}

/** The true objective is measured after each round. */
const ROUNDS = 8;
const MOVES_BETWEEN_CHECKS = 8192;

export function score(instance: Instance, schedule: readonly number[], objective: Objective): Scored {
  return { schedule, value: measure(instance, schedule, objective)[objective] };
}

/**
 * Tries a move among the last `reach` slots: a swap, near more often than far, or another test, which overlaps that of
 * the slot itself or of any other.
 */
export function tryMove({ byTest, byElement }: Instance, gaps: Gaps, reach: number, random: Random): void {
  const { schedule } = gaps;
  const below = (count: number): number => Math.floor(random.uniform() * count);
  const from = schedule.length - reach;
  const slot = from + below(reach);
  const kind = random.uniform();
  if (kind < 0.5) {
    const other = from + ((slot - from + Math.floor(reach ** (2 * kind))) % reach);
    if (gaps.swap(slot, other, false) < 0) gaps.swap(slot, other, true);
    return;
  }
  const like = schedule[kind < 0.85 ? slot : below(schedule.length)];
  const element = byTest.item[byTest.first[like] + below(byTest.first[like + 1] - byTest.first[like])];
  const test =
    byElement.item[byElement.first[element] + below(byElement.first[element + 1] - byElement.first[element])];
  if (gaps.replace(slot, test, false) < 0) gaps.replace(slot, test, true);
}

/** Local search among cycles of the same length. The result is never worse than `start`. */
export async function improve(
  instance: Instance,
  start: Scored,
  objective: Objective,
  { maxMoves, random, limits }: Search,
): Promise<Scored> {
  let best = start;
  const schedule = [...start.schedule];
  for (let round = 0; round < ROUNDS && maxMoves > 0 && !limits.reached(); round++) {
    const gaps = new Gaps(instance, schedule, objective);
    for (let move = 0; move < maxMoves / ROUNDS; move++) {
      if (move % MOVES_BETWEEN_CHECKS === 0 && (await limits.checkpoint())) break;
      tryMove(instance, gaps, schedule.length, random);
    }
    const found = score(instance, [...schedule], objective);
    if (found.value < best.value * (1 - 1e-12)) best = found;
  }
  return best;
}
