// Lin and Kernighan's search, in their notation: a move removes (t1, t2), adds (t2, t3), removes (t3, t4), and so on,
// and closes with an edge back to t1. Its gain is the length removed less the length added.
import type { Random } from '../../../experiment/random.js';
import { ArrayTour } from './array-tour.js';

/** What the search works on. It is the same for every start. */
export interface Landscape {
  size: number;
  costs: Float64Array;
  /** Cheapest first. */
  neighbours: number[][];
  /** The node to which each is tied by an edge that must stay, or −1. */
  partner: Int32Array;
}

/** How many choices of t3 are tried at the first depths; after them, one. */
const BREADTH = [3, 2];
/** Longer chains find rarer gains, and make every failed chain dearer. */
const MAX_DEPTH = 12;
/** A longer walk gives a wider kick, which escapes more and takes longer to mend. */
const KICK_WALK_STEPS = 30;

export class LinKernighan {
  readonly tour: ArrayTour;
  private readonly size: number;
  private readonly costs: Float64Array;
  private readonly neighbours: number[][];
  private readonly partner: Int32Array;
  /** The nodes near a change, from which a move may now succeed. */
  private readonly pending: number[] = [];
  private readonly isPending: Uint8Array;
  /** t2, t3 and t4 at each depth of the move being built. */
  private readonly chain = new Int32Array(3 * MAX_DEPTH);
  private bestGain = 0;
  private bestMark = 0;
  private bestDepth = 0;
  /** Smaller gains may be rounding errors. */
  private readonly noise: number;

  constructor({ size, costs, neighbours, partner }: Landscape, start: readonly number[]) {
    [this.size, this.costs, this.neighbours, this.partner] = [size, costs, neighbours, partner];
    this.tour = new ArrayTour(start);
    this.isPending = new Uint8Array(size);
    this.noise = 1e-14 * start.reduce((total, node) => total + this.cost(node, this.tour.beside(node, 1)), 0);
    for (const node of start) this.wake(node);
  }

  /** Makes improving moves until there is none, and returns their gain. */
  descend(): number {
    let total = 0;
    for (let k = 0; k < this.pending.length; k++) {
      const t1 = this.pending[k];
      this.isPending[t1] = 0;
      total += this.improve(t1, 1) || this.improve(t1, -1);
    }
    this.pending.length = 0;
    return total;
  }

  /** Makes a random double bridge between nearby edges and descends. Keeps the result unless it is longer. */
  kick(random: Random): void {
    const { tour, size } = this;
    const cuts = this.nearbyPositions(random);
    if (cuts.length < 4) return;
    tour.commit();
    // The stretch after the last cut stays in place, so let it be the longest.
    const stretch = (k: number): number => (cuts[(k + 1) % 4] - cuts[k] + size) % size;
    const longest = [0, 1, 2, 3].reduce((a, b) => (stretch(b) > stretch(a) ? b : a));
    const turn = [1, 2, 3, 4].map((k) => (longest + k) % 4);
    const before = turn.map((k) => tour.order[cuts[k]]);
    const after = before.map((node) => tour.beside(node, 1));
    let loss = 0;
    for (let k = 0; k < 4; k++) {
      loss += this.cost(before[k], after[(k + 2) % 4]) - this.cost(before[k], after[k]);
      this.wake(before[k]);
      this.wake(after[k]);
    }
    for (const k of turn.slice(0, 3)) tour.reverse(cuts[k] + 1, stretch(k));
    tour.reverse(cuts[turn[0]] + 1, size - stretch(longest));
    if (this.descend() < loss - this.noise) tour.undo(0);
  }

  /** Up to four positions, ascending, at the ends of random walks from one node. */
  private nearbyPositions(random: Random): number[] {
    const { tour, neighbours, partner } = this;
    const origin = random.integer(0, this.size - 1);
    const positions = new Set<number>();
    // One draw seeds all the walks: a draw for each step would take longer than the search.
    let state = random.integer(1, 2 ** 30);
    for (let tries = 0, node = origin; positions.size < 4 && tries < 12; tries++) {
      positions.add(tour.position[partner[node] === tour.beside(node, 1) ? partner[node] : node]);
      node = origin;
      for (let step = 0; step < KICK_WALK_STEPS; step++) {
        state = (Math.imul(state, 1664525) + 1013904223) | 0;
        node = neighbours[node][(state >>> 16) % neighbours[node].length];
      }
    }
    return [...positions].sort((a, b) => a - b);
  }

  private cost(a: number, b: number): number {
    return this.costs[a * this.size + b];
  }

  private wake(node: number): void {
    if (this.isPending[node]) return;
    this.isPending[node] = 1;
    this.pending.push(node);
  }

  private improve(t1: number, step: number): number {
    const t2 = this.tour.beside(t1, step);
    if (this.partner[t1] === t2) return 0;
    this.bestGain = this.noise;
    if (!this.deepen(t1, t2, this.cost(t1, t2), 0)) return this.orMove(t1, t2);
    this.tour.undo(this.bestMark);
    this.wake(t1);
    for (let k = 0; k < 3 * this.bestDepth; k++) this.wake(this.chain[k]);
    return this.bestGain;
  }

  /** Extends a chain of reversals. If no tour along it is better, it returns false and leaves the tour as it was. */
  private deepen(t1: number, t2: number, gain: number, depth: number): boolean {
    const { tour, chain } = this;
    const back = tour.direction(t2, t1);
    let ceiling = Infinity;
    for (let tries = depth < BREADTH.length ? BREADTH[depth] : 1; tries > 0; tries--) {
      let t3 = -1;
      let extended = -Infinity;
      for (const candidate of this.neighbours[t2]) {
        const partial = gain - this.cost(t2, candidate);
        if (partial <= this.bestGain) break;
        const t4 = tour.beside(candidate, back);
        const value = partial + this.cost(candidate, t4);
        if (value <= extended || value >= ceiling || candidate === t1 || t4 === t2) continue;
        if (this.partner[candidate] === t4 || this.wasAdded(candidate, t4, depth)) continue;
        t3 = candidate;
        extended = value;
      }
      if (t3 < 0) break;
      ceiling = extended;
      const t4 = tour.beside(t3, back);
      const closed = extended - this.cost(t1, t4);
      const canGoOn = depth + 1 < MAX_DEPTH && extended - this.cost(t4, this.neighbours[t4][0]) > this.bestGain;
      if (closed <= this.bestGain && !canGoOn) continue;
      const mark = tour.mark;
      tour.flip(t1, t2, t4);
      chain[3 * depth] = t2;
      chain[3 * depth + 1] = t3;
      chain[3 * depth + 2] = t4;
      if (closed > this.bestGain) {
        this.bestGain = closed;
        this.bestMark = tour.mark;
        this.bestDepth = depth + 1;
      }
      if (canGoOn) this.deepen(t1, t4, extended, depth + 1);
      if (this.bestGain > this.noise) return true;
      tour.undo(mark);
    }
    return false;
  }

  private wasAdded(a: number, b: number, depth: number): boolean {
    const { chain } = this;
    for (let k = 0; k < 3 * depth; k += 3) {
      if ((chain[k] === a && chain[k + 1] === b) || (chain[k] === b && chain[k + 1] === a)) return true;
    }
    return false;
  }

  /** Or's move for stretches of any length, which chains of reversals miss: t2…t3 is cut in two, and put back. */
  private orMove(t1: number, t2: number): number {
    const { tour, partner } = this;
    const step = tour.direction(t1, t2);
    for (const t3 of this.neighbours[t2]) {
      const first = this.cost(t1, t2) - this.cost(t2, t3);
      if (first <= this.noise) break;
      const t4 = tour.beside(t3, step);
      if (t3 === t1 || t4 === t1 || partner[t3] === t4) continue;
      const span = tour.steps(t2, t3, step);
      for (const t5 of this.neighbours[t4]) {
        const second = first + this.cost(t3, t4) - this.cost(t4, t5);
        if (second <= this.noise) break;
        if (tour.steps(t2, t5, step) >= span) continue;
        for (let side = 1; side >= (t5 === t2 ? 1 : -1); side -= 2) {
          const t6 = tour.beside(t5, side * step);
          const gain = second + this.cost(t5, t6) - this.cost(t6, t1);
          if (gain <= this.noise || partner[t5] === t6) continue;
          if (side === 1) {
            tour.flip(t1, t2, t3);
            tour.flip(t1, t3, t6);
            tour.flip(t3, t5, t2);
          } else {
            tour.flip(t1, t2, t6);
            tour.flip(t2, t5, t3);
          }
          for (const node of [t1, t2, t3, t4, t5, t6]) this.wake(node);
          return gain;
        }
      }
    }
    return 0;
  }
}
