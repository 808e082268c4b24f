// The optimal policy for a finite horizon, by backward induction over the ages that can be reached.
import { range, sum } from '../../core/numbers.js';
import { Limits } from '../../experiment/limits.js';
import type { CheckedSystem } from './problem.js';
import { checkExactSize } from './size.js';
import { expectedCost, forEachOutcome, initialState, keyOf, type State, stateOf } from './state.js';

function subsets(count: number, size: number, from = 0): number[][] {
  if (size === 0) return [[]];
  return range(from, count - size + 1).flatMap((first) =>
    subsets(count, size - 1, first + 1).map((rest) => [first, ...rest]),
  );
}

function checkSize({ arms: { length: count }, probes }: CheckedSystem, horizon: number): void {
  const branching = range(probes).reduce((product, k) => (2 * product * (count - k)) / (k + 1), 1);
  const states = range(horizon).map((slot) => Math.min((slot + 1) ** count, branching ** slot));
  checkExactSize('The optimal policy', count, sum(states), Math.max(1, sum(states.slice(0, -1))) * branching);
}

/** The best probes for a state in a slot, counted from 0. */
export function optimalChoices(system: CheckedSystem, horizon: number): (state: State, slot: number) => number[] {
  checkSize(system, horizon);
  const limits = new Limits('optimal policy');
  const actions = subsets(system.arms.length, system.probes);
  const layers = [new Map([[keyOf(initialState(system.arms.length), true), { value: 0, action: 0 }]])];
  for (let slot = 1; slot < horizon; slot++) {
    const layer = new Map<string, { value: number; action: number }>();
    for (const key of layers[slot - 1].keys()) {
      const state = stateOf(key);
      for (const probed of actions)
        forEachOutcome(system, state, probed, (next) => layer.set(keyOf(next, true), { value: 0, action: 0 }));
      limits.reached();
    }
    layers.push(layer);
    limits.report({ fraction: slot / (2 * horizon) });
  }
  for (let slot = horizon - 1; slot >= 0; slot--) {
    for (const [key, entry] of layers[slot]) {
      const state = stateOf(key);
      let least = slot === horizon - 1 ? 0 : Infinity;
      for (let action = 0; action < actions.length && least > 0; action++) {
        let later = 0;
        forEachOutcome(
          system,
          state,
          actions[action],
          (next, chance) => (later += chance * layers[slot + 1].get(keyOf(next, true))!.value),
        );
        if (later < least) [least, entry.action] = [later, action];
      }
      entry.value = expectedCost(system, state) + least;
      limits.reached();
    }
    limits.report({ fraction: 1 - slot / (2 * horizon) });
  }
  // A running scheduler may be told of an outcome that the model rules out.
  return (state, slot) => [...actions[layers[slot]?.get(keyOf(state, true))?.action ?? 0]];
}
