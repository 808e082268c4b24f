// A wait can be split by an observation, at the price of having one fewer afterwards. So it is never best if the split
// saves more than the budget gains over the one below it, in any state with fewer slots left. By induction on the slots
// left, it is enough to know the gains of the waits that are tried.
import type { Chain } from './chain.js';

/** A wait is ruled out only by this share of its cost, so that rounding cannot hide a tie. */
const MARGIN = 1e-9;

/** Tables are by `x * (horizon + 1) + t`. */
export class UsefulWaits {
  /** The least that a split saves in a wait of more than t slots. */
  private readonly savings: Float64Array;

  /** Splitting a wait of t + 1 saves what a single observation gains over t slots: V₀ − V₁. */
  constructor(
    private readonly chain: Chain,
    unobserved: Float64Array,
    observedOnce: Float64Array,
  ) {
    const stride = chain.horizon + 1;
    let largest = 0;
    for (let at = stride - 1; at < unobserved.length; at += stride) largest = Math.max(largest, unobserved[at]);
    this.savings = unobserved.map((cost, at) => cost - observedOnce[at] - MARGIN * largest);
    for (let at = this.savings.length - 1; at > 0; at--) {
      if (at % stride > 0) this.savings[at - 1] = Math.min(this.savings[at - 1], this.savings[at]);
    }
  }

  /**
   * For each wait from 1 to at most `longest`, the states in which it may be best if nothing gains more than `gain`,
   * and those whose expectations a longer wait is built from.
   */
  statesByWait(gain: number, longest: number): Int32Array[] {
    const { states, horizon, moves } = this.chain;
    const endingAt = Array.from({ length: longest + 1 }, (): number[] => []);
    for (let x = 0; x < states; x++) {
      let wait = 0;
      while (wait < longest && this.savings[x * (horizon + 1) + wait] <= gain) wait++;
      endingAt[wait].push(x);
    }
    const order = new Int32Array(states);
    const isListed = new Uint8Array(states);
    let listed = 0;
    const list = (x: number): void => {
      if (!isListed[x]) order[listed++] = x;
      isListed[x] = 1;
    };
    const lists: Int32Array[] = [];
    for (let wait = longest, followed = 0; wait >= 1; wait--) {
      for (const end = listed; followed < end; followed++) {
        const x = order[followed];
        for (let k = moves.first[x]; k < moves.first[x + 1]; k++) list(moves.column[k]);
      }
      for (const x of endingAt[wait]) list(x);
      if (listed > 0) lists.push(order.subarray(0, listed));
    }
    return lists.reverse();
  }
}
