import { InputError } from '../../core/errors.js';

/** Keeps a state's code within one character of a key. */
export const MAX_EXACT_HORIZON = 30_000;

/** Exact work is refused beyond this memory, or these steps; a simulation serves there. */
const MAX_BYTES = 500e6;
const MAX_STEPS = 2e9;

/** Refuses an exact computation that would hold too many states, or take too many transitions between them. */
export function checkExactSize(what: string, components: number, states: number, transitions: number): void {
  if (states * (120 + 2 * components) <= MAX_BYTES && transitions * components <= MAX_STEPS) return;
  const [stored, visited] = [states, transitions].map((count) =>
    count < 1e300 ? count.toPrecision(2) : 'over 1e+300',
  );
  throw new InputError(
    `${what} is too large to compute exactly: up to ${stored} states and ${visited} transitions. ` +
      "Use intrusion.simulate with the policy 'whittle', and intrusion.lowerBound to see how near the optimum that is.",
  );
}
