import { checkSystem, type System } from './problem.js';

export interface LowerBound {
  /** No policy has a lower mean cost of a slot in the long run. A short run from a healthy start can cost less. */
  bound: number;
  /** The price of a probe that gives it: about what one more probe in each slot would save. */
  price: number;
}

/** Enough to reach the precision of a double. */
const HALVINGS = 60;

/**
 * Whittle's Lagrangian bound on the long-run cost: the optimum if the limit on probes had to hold only on average.
 * Compare it with `simulate` after a `warmUp`.
 * @example intrusion.lowerBound({ components, probes: 1 }).bound
 */
export function lowerBound(system: System): LowerBound {
  const { arms, costs, probes } = checkSystem(system);
  const relax = (price: number): LowerBound & { excess: number } => {
    let [bound, excess] = [-price * probes, -probes];
    arms.forEach((arm, i) => {
      if (costs[i] === 0) return;
      const { cost, probeRate } = arm.bestCycle(price / costs[i]);
      bound += costs[i] * cost;
      excess += probeRate;
    });
    return { bound, price, excess };
  };
  // The bound is concave in the price, and its slope is the excess of probes.
  let [low, high] = [relax(0), relax(1)];
  if (low.excess <= 0) return { bound: low.bound, price: 0 };
  while (high.excess > 0) [low, high] = [high, relax(2 * high.price)];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = relax((low.price + high.price) / 2);
    if (middle.excess > 0) low = middle;
    else high = middle;
  }
  const { bound, price } = low.bound > high.bound ? low : high;
  return { bound, price };
}
