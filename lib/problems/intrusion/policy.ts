import { checkChoice, checkInteger, checkNumbers, checkObject, refuse } from '../../core/check.js';
import { optimalChoices } from './optimal.js';
import type { CheckedSystem } from './problem.js';
import { MAX_EXACT_HORIZON } from './size.js';
import { ageOf, slotsSinceProbe, type State } from './state.js';

/** All that is known when the probes of a slot are chosen. */
export interface PolicyState {
  /** From 0. */
  slot: number;
  /** By component. It is abnormal with probability p(age). */
  ages: number[];
  /** By component: its age, or one more if its last probe found it abnormal. */
  slotsSinceProbe: number[];
}

/**
 * - `'whittle'`: the largest Whittle indices.
 * - `'myopic'`: the largest cost × probability of being abnormal.
 * - `'myopic-probability'`: the largest probability, whatever the cost.
 * - `'queue'`: the longest unprobed, those found healthy before those repaired. It needs no parameters.
 * - `'optimal'`: the least total cost over the horizon, for small systems.
 * - Your own function of the state alone, which returns at most `probes` components.
 */
export type Policy =
  'whittle' | 'myopic' | 'myopic-probability' | 'queue' | 'optimal' | ((state: PolicyState) => readonly number[]);

export interface PolicyOptions {
  /** Default: `'whittle'`. */
  policy?: Policy;
}

export interface Chooser {
  choose: (state: State, slot: number) => number[];
  /** Whether states of equal ages get the same probes. */
  byAge: boolean;
}

/** The value that would be at place `rank` if the list were sorted falling (Hoare's selection). Reorders the list. */
function select(values: Float64Array, rank: number): number {
  for (let [low, high] = [0, values.length - 1]; low < high;) {
    const pivot = values[rank];
    let [i, j] = [low, high];
    while (i <= j) {
      while (values[i] > pivot) i++;
      while (values[j] < pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank];
}

/** Probes the highest priorities. Ties go to the older component, and then to the earlier in the list. */
function byPriority(
  { arms, probes }: CheckedSystem,
  priorityOf: (component: number, code: number) => number,
): Chooser['choose'] {
  const [priorities, scratch] = [new Float64Array(arms.length), new Float64Array(arms.length)];
  return (state) => {
    if (probes === 0) return [];
    for (let i = 0; i < state.length; i++) priorities[i] = priorityOf(i, state[i]);
    scratch.set(priorities);
    const threshold = select(scratch, probes - 1);
    const [above, tied]: number[][] = [[], []];
    for (let i = 0; i < state.length; i++)
      if (priorities[i] >= threshold) (priorities[i] > threshold ? above : tied).push(i);
    tied.sort((a, b) => ageOf(state[b]) - ageOf(state[a]));
    return above.concat(tied.slice(0, probes - above.length)).sort((a, b) => a - b);
  };
}

function ownPolicy(
  { arms, probes }: CheckedSystem,
  policy: (state: PolicyState) => readonly number[],
): Chooser['choose'] {
  return (state, slot) => {
    const name = `In slot ${slot}, the policy's choice`;
    const answer = policy({
      slot,
      ages: Array.from(state, ageOf),
      slotsSinceProbe: Array.from(state, slotsSinceProbe),
    });
    const chosen = [...new Set(checkNumbers(name, answer, { integer: true, min: 0, max: arms.length - 1 }))];
    return chosen.length <= probes ? chosen : refuse(name, answer, `at most ${probes} of the components`);
  };
}

export function chooserOf(system: CheckedSystem, options: PolicyOptions, horizon: number | undefined): Chooser {
  const { policy = 'whittle' } = checkObject('options', options);
  if (typeof policy === 'function') return { choose: ownPolicy(system, policy), byAge: false };
  const { arms, costs } = system;
  const priorities: Record<string, (component: number, code: number) => number> = {
    whittle: (i, code) => costs[i] * arms[i].index(ageOf(code)),
    myopic: (i, code) => costs[i] * arms[i].probability(ageOf(code)),
    'myopic-probability': (i, code) => arms[i].probability(ageOf(code)),
    queue: (_, code) => code,
  };
  if (checkChoice('policy', policy, [...Object.keys(priorities), 'optimal']) === 'optimal') {
    return {
      choose: optimalChoices(system, checkInteger('horizon', horizon, { min: 1, max: MAX_EXACT_HORIZON })),
      byAge: true,
    };
  }
  return { choose: byPriority(system, priorities[policy]), byAge: policy !== 'queue' };
}
