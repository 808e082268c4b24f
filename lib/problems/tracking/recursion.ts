import type { Limits } from '../../experiment/limits.js';
import { type Chain, TIE } from './chain.js';
import type { Estimates } from './estimates.js';
import { multiplyBlock } from './sparse.js';

/** The wait of a policy that observes no more. */
export const NEVER = 0;

/** A bound costs as much as trying a few more waits, so it is renewed only when the wait has grown by this factor. */
const BOUND_GROWTH = 3;

/** The recursion, one budget after another, in O(horizon² × transitions) a budget. */
export class Recursion {
  budget = 0;
  /** V for the current budget, at `x * stride + t`. */
  readonly cost: Float64Array;
  /** The longest optimal wait, in the same layout: the paper does not observe when it gains nothing. */
  readonly wait: Uint16Array;
  readonly stride: number;
  private block: Float64Array;
  private next: Float64Array;

  constructor(
    private readonly chain: Chain,
    private readonly estimates: Estimates,
    private readonly limits: Limits,
  ) {
    this.stride = chain.horizon + 1;
    this.cost = new Float64Array(chain.states * this.stride);
    this.wait = new Uint16Array(this.cost.length);
    this.block = this.cost.slice();
    this.next = this.cost.slice();
    estimates.total.forEach((totals, t) => totals.forEach((total, x) => (this.cost[x * this.stride + t] = total)));
  }

  /** The cost of the whole horizon from the start. */
  get startCost(): number {
    return this.cost[this.chain.start * this.stride + this.chain.horizon];
  }

  /** Allows one more observation. False, with nothing changed, if a limit has been reached. */
  raiseBudget(): boolean {
    if (this.limits.reached()) return false;
    const { states, moves, horizon } = this.chain;
    const { stride } = this;
    // With fewer slots left after the observation than observations, the smaller budget had the same choice.
    const fewestLeft = this.budget++;
    for (let x = 0; x < states; x++) {
      this.block.set(this.cost.subarray(x * stride + fewestLeft, (x + 1) * stride), x * stride);
    }
    let longestWait = horizon - fewestLeft;
    for (let wait = 1, nextBound = 4; wait <= longestWait; wait++) {
      const width = horizon - fewestLeft - wait + 1;
      multiplyBlock(moves, this.block, this.next, stride, width);
      [this.block, this.next] = [this.next, this.block];
      this.offer(wait, fewestLeft + wait, width);
      if (wait < nextBound) continue;
      longestWait = this.longestUsefulWait(wait, longestWait, fewestLeft);
      nextBound *= BOUND_GROWTH;
    }
    this.limits.report({ fraction: 1 - (1 - this.budget / horizon) ** 3, detail: `budget ${this.budget}` });
    return true;
  }

  /**
   * The longest wait, from `tried` to `longest`, that may still be best somewhere. P only averages, so no later block
   * falls below this one's column minima; a wait is useless once its errors alone outweigh what that leaves to gain.
   */
  private longestUsefulWait(tried: number, longest: number, fewestLeft: number): number {
    const { block, cost, stride } = this;
    const { states, horizon, observationCost } = this.chain;
    const firstSlots = fewestLeft + tried + 1;
    const width = horizon - firstSlots + 1;
    if (width <= 0) return tried;
    const leastAfter = new Float64Array(width).fill(Infinity);
    const meanCost = new Float64Array(width);
    for (let x = 0; x < states; x++) {
      for (let j = 0; j < width; j++) {
        if (block[x * stride + j] < leastAfter[j]) leastAfter[j] = block[x * stride + j];
        meanCost[j] += cost[x * stride + firstSlots + j];
      }
    }
    for (let j = 0; j < width; j++) meanCost[j] /= states;
    const aboveMean = new Float64Array(states).fill(-Infinity);
    for (let x = 0; x < states; x++) {
      for (let j = 0; j < width; j++) {
        const excess = cost[x * stride + firstSlots + j] - meanCost[j];
        if (excess > aboveMean[x]) aboveMean[x] = excess;
      }
    }
    const margin = 1e-9 * states * meanCost[width - 1];
    for (let wait = longest; wait > tried; wait--) {
      const shift = wait - tried - 1;
      let meanGain = -Infinity;
      for (let j = 0; j + shift < width; j++) meanGain = Math.max(meanGain, meanCost[j + shift] - leastAfter[j]);
      const errors = this.estimates.total[wait - 1];
      for (let x = 0; x < states; x++) if (errors[x] + observationCost <= meanGain + aboveMean[x] + margin) return wait;
    }
    return tried;
  }

  /** Takes `wait` wherever it is best so far. Column j of the block follows it when `firstSlots + j` slots are left. */
  private offer(wait: number, firstSlots: number, width: number): void {
    const { block, cost, stride, wait: waits } = this;
    const justAbove = 1 + TIE;
    const justBelow = 1 - TIE;
    const errors = this.estimates.total[wait - 1];
    for (let x = 0; x < errors.length; x++) {
      const upFront = errors[x] + this.chain.observationCost;
      const row = x * stride;
      for (let j = 0; j < width; j++) {
        const at = row + firstSlots + j;
        const offered = upFront + block[row + j];
        if (offered > cost[at] * justAbove) continue;
        if (offered < cost[at] * justBelow || (waits[at] !== NEVER && wait > waits[at])) waits[at] = wait;
        if (offered < cost[at]) cost[at] = offered;
      }
    }
  }
}
