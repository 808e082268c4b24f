// A component's state (i, t) as one number, 2t − i. It rises by two in each slot, and a larger one has waited longer.
import type { CheckedSystem } from './problem.js';

export type State = Int32Array;

export const REPAIRED = 1;
export const FOUND_HEALTHY = 2;

export const ageOf = (code: number): number => code >> 1;
export const slotsSinceProbe = (code: number): number => (code + 1) >> 1;

export function initialState(count: number): State {
  return new Int32Array(count).fill(REPAIRED);
}

/** Moves to the next slot, in place. */
export function advance(state: State, probed: readonly number[], isAbnormal: (component: number) => boolean): void {
  const found = probed.map(isAbnormal);
  for (let i = 0; i < state.length; i++) state[i] += 2;
  probed.forEach((component, k) => (state[component] = found[k] ? REPAIRED : FOUND_HEALTHY));
}

export function expectedCost({ arms, costs }: CheckedSystem, state: State): number {
  let total = 0;
  for (let i = 0; i < state.length; i++) total += costs[i] * arms[i].probability(ageOf(state[i]));
  return total;
}

/** Visits each possible next state with its probability. The state is reused between visits. */
export function forEachOutcome(
  { arms }: CheckedSystem,
  state: State,
  probed: readonly number[],
  visit: (next: State, probability: number) => void,
): void {
  const next = state.map((code) => code + 2);
  const branch = (k: number, probability: number): void => {
    if (probability === 0) return;
    if (k === probed.length) return visit(next, probability);
    const abnormal = arms[probed[k]].probability(ageOf(state[probed[k]]));
    next[probed[k]] = REPAIRED;
    branch(k + 1, probability * abnormal);
    next[probed[k]] = FOUND_HEALTHY;
    branch(k + 1, probability * (1 - abnormal));
  };
  branch(0, 1);
}

/** A key for maps. With `byAge`, states of equal ages share one. Codes must be below 65,536. */
export function keyOf(state: State, byAge: boolean): string {
  let key = '';
  for (const code of state) key += String.fromCharCode(byAge ? code | 1 : code);
  return key;
}

export function stateOf(key: string): State {
  const state = new Int32Array(key.length);
  for (let i = 0; i < key.length; i++) state[i] = key.charCodeAt(i);
  return state;
}
