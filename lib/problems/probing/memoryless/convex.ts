// The convex program (6). Its objective is homogeneous, so the constraint Σq = 1 can be traded for a price:
// minimise Σ p_e / Q_e + Σ x_i over x ≥ 0, and scale x afterwards. That form suits coordinate descent.
import { maximum, range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { type Instance, multiply, normalised } from '../problem.js';

/** When to stop: at a proved relative gap, or after so many passes over the tests. */
export interface Accuracy {
  gap: number;
  maxIterations: number;
}

export interface Optimum {
  frequencies: Float64Array;
  /** No distribution does better. */
  bound: number;
}

const PASSES_BETWEEN_CHECKS = 10;

/** One Newton step for each test, on slope^(−1/2) = 1, which is linear where a single element dominates. */
function descend({ byTest, weights }: Instance, tests: number[], amounts: Float64Array, rates: Float64Array): void {
  const { first, item, chance } = byTest;
  const priority = weights.sum;
  for (const test of tests) {
    const end = first[test + 1];
    let slope = 0;
    let curvature = 0;
    let largestShare = 0;
    for (let k = first[test]; k < end; k++) {
      if (priority[item[k]] === 0) continue;
      const inverse = 1 / rates[item[k]];
      const share = chance[k] * inverse;
      const term = priority[item[k]] * share * inverse;
      slope += term;
      curvature += term * share;
      if (share > largestShare) largestShare = share;
    }
    const newton = curvature > 0 ? (slope * (Math.sqrt(slope) - 1)) / curvature : -Infinity;
    // A step down can overshoot, so it may at most halve any element's rate.
    const step = Math.max(newton, -amounts[test], -0.5 / largestShare);
    if (step === 0) continue;
    amounts[test] += step;
    for (let k = first[test]; k < end; k++) rates[item[k]] += chance[k] * step;
  }
}

/** For any prices y ≥ 0, Cauchy–Schwarz bounds the optimum by (Σ √(p y))² / max_i Σ_{e in i} y_e. Here y = p / Q². */
export async function minimiseSum(instance: Instance, accuracy: Accuracy, limits: Limits): Promise<Optimum> {
  const { testCount, elementCount, byTest, byElement, weights } = instance;
  const amounts = new Float64Array(testCount).fill(1 / testCount);
  const rates = new Float64Array(elementCount);
  const slopes = new Float64Array(testCount);
  const tests = range(testCount);
  let bound = 0;
  for (let passes = 0; ; passes += PASSES_BETWEEN_CHECKS) {
    multiply(byElement, amounts, rates);
    const costs = weights.sum.map((weight, e) => weight && weight / rates[e]);
    const prices = costs.map((cost, e) => cost && cost / rates[e]);
    const cost = sum(costs);
    bound = Math.max(bound, cost * (cost / maximum(multiply(byTest, prices, slopes))));
    const gap = 1 - bound / (cost * sum(amounts));
    if (gap <= accuracy.gap || passes >= accuracy.maxIterations || (await limits.checkpoint())) break;
    limits.report({ detail: `SUM, gap ${gap.toExponential(1)}` });
    const active = tests.filter((test) => amounts[test] > 0 || slopes[test] > 1);
    for (let pass = 0; pass < PASSES_BETWEEN_CHECKS; pass++) {
      descend(instance, active, amounts, rates);
      if (passes === 0) multiply(byElement, amounts, rates);
    }
  }
  return { frequencies: normalised(amounts), bound };
}
