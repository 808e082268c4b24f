// Local search for a smaller set cover, after Gao, Yao, Weise and Li's row weighting: keep one test too few, trade
// tests one for one, and raise the penalty of every element that stays uncovered.
import { type Instance, itemsOf } from '../problem.js';
import type { Search } from './improve.js';

class PartialCover {
  readonly chosen: number[] = [];
  readonly open = new Set<number>();
  private readonly penalty: Float64Array;
  /** For each element, how many chosen tests cover it, and the XOR of their indices: the test itself, if only one. */
  private readonly count: Int32Array;
  private readonly owner: Int32Array;
  /** The penalty that each chosen test alone averts. */
  private readonly worth: Float64Array;
  private readonly changedAt: Float64Array;
  private clock = 0;

  constructor(private readonly instance: Instance) {
    this.penalty = instance.weights.max.map(Math.sign);
    [this.count, this.owner] = [0, 1].map(() => new Int32Array(instance.elementCount));
    [this.worth, this.changedAt] = [0, 1].map(() => new Float64Array(instance.testCount));
  }

  add(test: number): void {
    const { count, owner, worth, penalty } = this;
    const { first, item } = this.instance.byTest;
    for (let k = first[test]; k < first[test + 1]; k++) {
      const e = item[k];
      if (count[e] === 1) worth[owner[e]] -= penalty[e];
      owner[e] ^= test;
      if (++count[e] > 1) continue;
      worth[test] += penalty[e];
      this.open.delete(e);
    }
    this.chosen.push(test);
    this.changedAt[test] = ++this.clock;
  }

  /** Drops the test that is worth least and, of those, the longest chosen; the newest only if it is alone. */
  drop(): number {
    const { chosen, count, owner, worth, penalty } = this;
    const { first, item } = this.instance.byTest;
    let place = 0;
    for (let i = 1; i < chosen.length - 1; i++) if (worth[chosen[i]] < worth[chosen[place]]) place = i;
    const [test] = chosen.splice(place, 1);
    for (let k = first[test]; k < first[test + 1]; k++) {
      const e = item[k];
      owner[e] ^= test;
      if (--count[e] === 1) worth[owner[e]] += penalty[e];
      else if (count[e] === 0 && penalty[e] > 0) this.open.add(e);
    }
    worth[test] = 0;
    this.changedAt[test] = ++this.clock;
    return test;
  }

  /** The element's test that averts most penalty, and of those the longest unused; `dropped` only if it has no other. */
  bestFor(element: number, dropped: number): number {
    const { count, penalty, changedAt } = this;
    const { first, item } = this.instance.byTest;
    let [best, bestGain] = [dropped, 0];
    for (const test of itemsOf(this.instance.byElement, element)) {
      let gain = 0;
      for (let k = first[test]; k < first[test + 1]; k++) if (count[item[k]] === 0) gain += penalty[item[k]];
      if (test !== dropped && (gain - bestGain || changedAt[best] - changedAt[test]) > 0)
        [best, bestGain] = [test, gain];
    }
    return best;
  }

  penalise(): void {
    for (const element of this.open) this.penalty[element]++;
  }
}

/** A cover no larger than `start`. */
export async function shrinkCover(
  instance: Instance,
  start: readonly number[],
  { maxMoves, random, limits }: Search,
): Promise<readonly number[]> {
  const cover = new PartialCover(instance);
  for (const test of start) cover.add(test);
  let best = start;
  for (let move = 0; move < maxMoves; move++) {
    if (move % 256 === 0 && (await limits.checkpoint())) break;
    while (cover.open.size === 0) {
      if (cover.chosen.length < best.length) best = [...cover.chosen];
      cover.drop();
    }
    if (cover.chosen.length === 0) break;
    const dropped = cover.drop();
    cover.add(cover.bestFor(random.pick([...cover.open]), dropped));
    cover.penalise();
  }
  return best;
}
