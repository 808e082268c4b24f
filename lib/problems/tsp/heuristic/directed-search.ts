// Local search on asymmetric distances. On streets most distances are nearly the same both ways, so driving a stretch
// backwards is often the best move, and the symmetric form of asymmetric.ts has no such move. Here running sums of the
// tour's arcs, forwards and backwards, give the cost of any reversal at once.
import { range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import type { Instance } from '../instance.js';
import { nearest } from './neighbours.js';

/** More neighbours find more moves, and make each try slower. */
const NEIGHBOURS = 10;
/** A kick is kept at first if it costs up to about this share of a mean arc, and at last only if it gains. */
const FIRST_TOLERANCE = 0.5;
/** A longer walk gives a wider kick, which escapes more and takes longer to mend. */
const KICK_WALK_STEPS = 8;
const KICKS_BETWEEN_CHECKS = 16;

/** From one step after a place to another; backwards if the first is the later. */
type Stretch = readonly [number, number];

class DirectedSearch {
  readonly order: Int32Array;
  private readonly position: Int32Array;
  /** The lengths of the tour's first arcs, and of their opposites. */
  private readonly forwards: Float64Array;
  private readonly backwards: Float64Array;
  private readonly neighbours: number[][];
  private readonly pending: Set<number>;
  private readonly scratch: Int32Array;

  constructor(
    private readonly instance: Instance,
    start: readonly number[],
  ) {
    const { size, distances } = instance;
    [this.order, this.position, this.scratch] = range(3).map(() => new Int32Array(size));
    [this.forwards, this.backwards] = range(2).map(() => new Float64Array(size + 1));
    this.neighbours = range(size).map((place) => nearest(distances, size, place, NEIGHBOURS));
    this.pending = new Set(start);
    this.load(start);
  }

  get length(): number {
    return this.forwards[this.instance.size];
  }

  load(tour: ArrayLike<number>): void {
    const { order, position, forwards, backwards } = this;
    const { size, distances } = this.instance;
    order.set(tour);
    for (let k = 0; k < size; k++) {
      const from = order[k];
      const to = order[k + 1 < size ? k + 1 : 0];
      position[from] = k;
      forwards[k + 1] = forwards[k] + distances[from * size + to];
      backwards[k + 1] = backwards[k] + distances[to * size + from];
    }
  }

  descend(limits: Limits): void {
    for (const place of this.pending) {
      this.pending.delete(place);
      if (this.improve(place) && limits.stopRequested) return;
    }
  }

  /** Cuts the tour at four places near each other, and joins it in another order: a double bridge. */
  kick(random: Random): void {
    const { size } = this.instance;
    const a = random.integer(0, size - 1);
    const cuts = range(3).map(() => {
      let place = a;
      for (let step = 0; step < KICK_WALK_STEPS; step++) place = random.pick(this.neighbours[place]);
      return this.steps(a, place);
    });
    const [i, j, k] = cuts.sort((x, y) => x - y);
    if (i > 0 && i < j && j < k)
      this.rearrange(a, [
        [j + 1, k],
        [i + 1, j],
        [1, i],
      ]);
  }

  private steps(from: number, to: number): number {
    const steps = this.position[to] - this.position[from];
    return steps < 0 ? steps + this.instance.size : steps;
  }

  private after(place: number, steps: number): number {
    return this.order[(this.position[place] + steps) % this.instance.size];
  }

  /** What it costs more to drive the stretch from one place to another backwards. */
  private reversal(from: number, to: number): number {
    const { forwards, backwards, position } = this;
    const [i, j] = [position[from], position[to]];
    const around = j < i ? backwards[this.instance.size] - this.length : 0;
    return backwards[j] - backwards[i] - (forwards[j] - forwards[i]) + around;
  }

  /** Puts these stretches, which make up the tour's next steps after `a`, in this order. */
  private rearrange(a: number, stretches: Stretch[]): true {
    const { scratch, pending } = this;
    const { size } = this.instance;
    let filled = 0;
    scratch[filled++] = a;
    for (const [first, last] of stretches) {
      const step = first <= last ? 1 : -1;
      for (let k = first; k !== last + step; k += step) scratch[filled++] = this.after(a, k);
      pending.add(this.after(a, first)).add(this.after(a, last));
    }
    pending.add(a).add(this.after(a, filled));
    for (; filled < size; filled++) scratch[filled] = this.after(a, filled);
    this.load(scratch);
    return true;
  }

  /** Makes the first gainful move that leads from `a` to a near place `b`, and says whether there was one. */
  private improve(a: number): boolean {
    const { size, distances } = this.instance;
    const d = (from: number, to: number): number => distances[from * size + to];
    const noise = 1e-12 * (this.length + this.backwards[size]);
    const next = this.after(a, 1);
    for (const b of this.neighbours[a]) {
      const gain = d(a, next) - d(a, b) - noise;
      if (gain <= 0) break;
      const [i, before, beyond] = [this.steps(a, b), this.after(b, size - 1), this.after(b, 1)];
      if (gain + d(b, beyond) - d(next, beyond) > this.reversal(next, b)) return this.rearrange(a, [[i, 1]]);
      // The stretch that b cuts out goes in before a place e, forwards or backwards.
      for (let isReversed = 0; isReversed < 2; isReversed++) {
        const [head, tail] = isReversed ? [before, next] : [next, before];
        const freed = gain + d(before, b) - (isReversed ? this.reversal(next, before) : 0);
        for (const e of this.neighbours[tail]) {
          if (freed <= d(tail, e)) break;
          const j = this.steps(a, e) || size;
          const c = this.after(e, size - 1);
          if (j > i && freed - d(tail, e) + d(c, e) > d(c, head)) {
            return this.rearrange(a, [[i, j - 1], isReversed ? [i - 1, 1] : [1, i - 1]]);
          }
        }
      }
    }
    return false;
  }
}

/** Improves a tour of an instance without clusters, by kicks and descents. */
export async function improveDirected(
  instance: Instance,
  start: number[],
  kicks: number,
  random: Random,
  limits: Limits,
): Promise<number[]> {
  const search = new DirectedSearch(instance, start);
  search.descend(limits);
  let current = { order: search.order.slice(), length: search.length };
  let best = current;
  for (let done = 0; done < kicks; done++) {
    if (done % KICKS_BETWEEN_CHECKS === 0 && (await limits.checkpoint())) break;
    search.kick(random);
    search.descend(limits);
    const tolerance = (FIRST_TOLERANCE * (1 - done / kicks) * best.length) / instance.size;
    if (search.length > current.length - tolerance * Math.log(1 - random.uniform())) search.load(current.order);
    else current = { order: search.order.slice(), length: search.length };
    if (current.length < best.length) best = current;
  }
  return [...best.order];
}
