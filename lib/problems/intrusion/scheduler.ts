import { checkNumbers, refuse } from '../../core/check.js';
import { chooserOf, type PolicyOptions } from './policy.js';
import { checkSystem, type Problem, type System } from './problem.js';
import { advance, ageOf, initialState } from './state.js';

export interface Scheduler {
  /** The components to probe in this slot. */
  readonly probes: number[];
  /** The age of each component in this slot. */
  readonly ages: number[];
  /** Takes those of `probes` that were found abnormal, moves to the next slot, and returns its probes. */
  step(abnormal: readonly number[]): number[];
}

/**
 * A policy that runs beside a real network. A step takes time linear in the number of components. Only the policy
 * `'optimal'` needs a `horizon`, and holds until then.
 * @example
 * const running = intrusion.scheduler({ components, probes: 2 });
 * const next = running.step(running.probes.filter(isCompromised));
 */
export function scheduler(problem: System | Problem, options: PolicyOptions = {}): Scheduler {
  const system = checkSystem(problem);
  const { choose } = chooserOf(system, options, (problem as Partial<Problem>).horizon);
  const state = initialState(system.arms.length);
  let slot = 0;
  let probed = choose(state, slot);
  return {
    get probes() {
      return [...probed];
    },
    get ages() {
      return Array.from(state, ageOf);
    },
    step(abnormal) {
      const [found, asked] = [new Set(checkNumbers('abnormal', abnormal)), new Set(probed)];
      for (const component of found) {
        if (!asked.has(component)) refuse('A component in abnormal', component, "one of this slot's probes");
      }
      advance(state, probed, (component) => found.has(component));
      probed = choose(state, ++slot);
      return [...probed];
    },
  };
}
