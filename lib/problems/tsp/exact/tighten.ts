// Combs that were violated once are often nearly so again. As Applegate, Bixby, Chvátal and Cook describe, moving a few
// places into or out of their sets finds combs that no search from scratch does.
import { type Cut, EPSILON, type Support } from './support.js';

/** A comb with more slack than this seldom becomes violated. */
const MOST_SLACK = 1;
/** How far a move is followed along edges of value 1, over which it neither gains nor loses. */
const LONGEST_CHAIN = 40;

/** A comb on the places of a support graph. Set 0 is the handle, and the others are its teeth. */
export class Tightener {
  private readonly inHandle: Uint8Array;
  private readonly toothOf: Int32Array;
  private readonly neighbours: [place: number, value: number][][];
  /** For each tooth, its places outside the handle and inside, which must both stay above 0. */
  private counts: number[][] = [];

  constructor({ links }: Support) {
    this.neighbours = links.map((each) => [...each]);
    this.inHandle = new Uint8Array(links.length);
    this.toothOf = new Int32Array(links.length);
  }

  private has(set: number, place: number): boolean {
    return set === 0 ? this.inHandle[place] === 1 : this.toothOf[place] === set;
  }

  /** The value of the edges from the place to the other side of the set's border. */
  private across(set: number, place: number): number {
    const isIn = this.has(set, place);
    let total = 0;
    for (const [other, value] of this.neighbours[place]) if (this.has(set, other) !== isIn) total += value;
    return total;
  }

  /** False, and no change, if the result would be no comb. */
  private toggle(set: number, place: number): boolean {
    const [tooth, side] = [this.toothOf[place], this.inHandle[place]];
    if (tooth > 0 && ((set > 0 && tooth !== set) || this.counts[tooth][side] === 1)) return false;
    if (tooth > 0) this.counts[tooth][side]--;
    if (set === 0) this.inHandle[place] ^= 1;
    else this.toothOf[place] = tooth > 0 ? 0 : set;
    if (this.toothOf[place] > 0) this.counts[this.toothOf[place]][this.inHandle[place]]++;
    return true;
  }

  /** The neighbour on that side of the border that is most drawn across it, if any can cross for free. */
  private loosest(set: number, place: number, isIn: boolean): number | undefined {
    let [most, found] = [1 - EPSILON, -1];
    for (const [other] of this.neighbours[place]) {
      const value = this.has(set, other) === isIn ? this.across(set, other) : 0;
      if (value > most) [most, found] = [value, other];
    }
    return found < 0 ? undefined : found;
  }

  /** Moves the place over the border, and further ones while that costs nothing. Returns the gain, or takes it all back. */
  private push(set: number, start: number): number {
    const wasIn = this.has(set, start);
    const moved: number[] = [];
    for (let place: number | undefined = start; place !== undefined && moved.length < LONGEST_CHAIN;) {
      const gain: number = 2 * this.across(set, place) - 2;
      if (gain < -EPSILON || !this.toggle(set, place)) break;
      if (gain > EPSILON) return gain;
      moved.push(place);
      place = this.loosest(set, place, wasIn);
    }
    for (const place of moved.reverse()) this.toggle(set, place);
    return 0;
  }

  /** A comb near this one with its violation, if that is above 0. */
  tighten({ sets, deficit }: Cut): { cut: Cut; violation: number } | undefined {
    const { inHandle, toothOf } = this;
    inHandle.fill(0);
    toothOf.fill(0);
    sets.forEach((places, set) =>
      places.forEach((place) => (set === 0 ? (inHandle[place] = 1) : (toothOf[place] = set))),
    );
    const borders = sets.map((places, set) => places.filter((place) => this.across(set, place) > 0));
    let violation = 2 * deficit;
    borders.forEach((places, set) => places.forEach((place) => (violation -= this.across(set, place))));
    if (violation < -MOST_SLACK) return undefined;
    this.counts = sets.map((places) => [0, 1].map((side) => places.filter((place) => inHandle[place] === side).length));
    for (let before = -Infinity; violation > before;) {
      before = violation;
      borders.forEach((places, set) => {
        for (const place of places) {
          violation += this.push(set, place);
          for (const [other] of this.neighbours[place]) violation += this.push(set, other);
        }
      });
    }
    if (violation <= 0) return undefined;
    const tightened = sets.map((): number[] => []);
    toothOf.forEach((tooth, place) => {
      if (inHandle[place]) tightened[0].push(place);
      if (tooth > 0) tightened[tooth].push(place);
    });
    return { cut: { sets: tightened, deficit }, violation };
  }
}
