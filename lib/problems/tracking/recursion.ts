import { range } from '../../core/numbers.js';
import type { Limits } from '../../experiment/limits.js';
import { type Chain, TIE } from './chain.js';
import type { Estimates } from './estimates.js';
import { multiplyBlock } from './sparse.js';
import { UsefulWaits } from './useful-waits.js';

/** The wait of a policy that observes no more. */
export const NEVER = 0;

/** A gain may exceed the last by this factor without a second try. */
const GAIN_GROWTH = 1.1;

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
  /** V for one observation fewer. */
  private readonly previous: Float64Array;
  private usefulWaits?: UsefulWaits;
  /** What the next budget is assumed to gain at most, in any state and slot. */
  private assumedGain = 0;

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
    this.previous = this.cost.slice();
    estimates.total.forEach((totals, t) => totals.forEach((total, x) => (this.cost[x * this.stride + t] = total)));
  }

  /** The cost of the whole horizon from the start. */
  get startCost(): number {
    return this.cost[this.chain.start * this.stride + this.chain.horizon];
  }

  /** Allows one more observation. False, with nothing changed, if a limit has been reached. */
  raiseBudget(): boolean {
    if (this.limits.reached()) return false;
    this.budget++;
    this.previous.set(this.cost);
    // Gains usually shrink from one budget to the next. Where they grow, more waits must be tried.
    let gain = this.tryWaits();
    while (this.usefulWaits && gain > this.assumedGain) {
      this.assumedGain = GAIN_GROWTH * gain;
      gain = this.tryWaits();
    }
    this.assumedGain = GAIN_GROWTH * gain;
    this.usefulWaits ??= new UsefulWaits(this.chain, this.previous, this.cost);
    this.limits.report({ fraction: 1 - (1 - this.budget / this.chain.horizon) ** 3, detail: `budget ${this.budget}` });
    return true;
  }

  /** Offers every wait that may be best if nothing gains more than `assumedGain`, and returns the largest gain. */
  private tryWaits(): number {
    const { states, moves, horizon } = this.chain;
    const { stride } = this;
    // With fewer slots left after the observation than observations, the smaller budget had the same choice.
    const fewestLeft = this.budget - 1;
    const longest = Math.max(0, horizon - fewestLeft);
    this.block.set(this.previous.subarray(fewestLeft));
    const statesByWait =
      this.usefulWaits?.statesByWait(this.assumedGain, longest) ??
      new Array<Int32Array>(longest).fill(Int32Array.from(range(states)));
    statesByWait.forEach((rows, shorter) => {
      const wait = shorter + 1;
      const width = longest - shorter;
      multiplyBlock(moves, this.block, this.next, stride, width, rows);
      [this.block, this.next] = [this.next, this.block];
      this.offer(wait, rows, fewestLeft + wait, width);
    });
    return largestDifference(this.previous, this.cost);
  }

  /** Takes `wait` wherever it is best so far. Column j of the block follows it when `firstSlots + j` slots are left. */
  private offer(wait: number, rows: Int32Array, firstSlots: number, width: number): void {
    const { block, cost, stride, wait: waits } = this;
    const justAbove = 1 + TIE;
    const justBelow = 1 - TIE;
    const errors = this.estimates.total[wait - 1];
    for (let i = 0; i < rows.length; i++) {
      const upFront = errors[rows[i]] + this.chain.observationCost;
      const row = rows[i] * stride;
      for (let from = row, at = row + firstSlots, end = row + width; from < end; from++, at++) {
        const offered = upFront + block[from];
        const best = cost[at];
        if (offered < best * justBelow) {
          waits[at] = wait;
          cost[at] = offered;
        } else if (offered <= best * justAbove) {
          if (waits[at] !== NEVER && wait > waits[at]) waits[at] = wait;
          if (offered < best) cost[at] = offered;
        }
      }
    }
  }
}

function largestDifference(a: Float64Array, b: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) if (a[i] - b[i] > largest) largest = a[i] - b[i];
  return largest;
}
