import type { Limits } from '../../experiment/limits.js';
import { type Chain, TIE } from './chain.js';
import type { Estimates } from './estimates.js';
import { multiplyBlock } from './sparse.js';

/** The wait of a policy that observes no more. */
export const NEVER = 0;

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
    for (let wait = 1; wait <= horizon - fewestLeft; wait++) {
      const width = horizon - fewestLeft - wait + 1;
      multiplyBlock(moves, this.block, this.next, stride, width);
      [this.block, this.next] = [this.next, this.block];
      this.offer(wait, fewestLeft + wait, width);
    }
    this.limits.report({ fraction: 1 - (1 - this.budget / horizon) ** 3, detail: `budget ${this.budget}` });
    return true;
  }

  /** Takes `wait` wherever it is best so far. Column j of the block follows it when `firstSlots + j` slots are left. */
  private offer(wait: number, firstSlots: number, width: number): void {
    const { block, cost, stride, wait: waits } = this;
    const errors = this.estimates.total[wait - 1];
    for (let x = 0; x < errors.length; x++) {
      const upFront = errors[x] + this.chain.observationCost;
      const row = x * stride;
      for (let j = 0; j < width; j++) {
        const at = row + firstSlots + j;
        const offered = upFront + block[row + j];
        if (offered > cost[at] * (1 + TIE)) continue;
        if (offered < cost[at] * (1 - TIE) || (waits[at] !== NEVER && wait > waits[at])) waits[at] = wait;
        if (offered < cost[at]) cost[at] = offered;
      }
    }
  }
}
