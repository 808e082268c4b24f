import type { Random } from '../../../experiment/random.js';
import type { Paths } from './paths.js';

/** Longer stretches are seldom accepted in a trade. */
const TRADE_LENGTH = 10;

/**
 * A closed walk as a ring of waypoints joined by shortest paths, and random changes to it. No change removes a node's
 * last waypoint, so every walk covers the nodes that the first did.
 */
export class Waypoints {
  /** The proposed ring, in its first `draftSize` places. */
  readonly draft: Int32Array;
  draftSize = 0;
  /** The accepted ring, twice over, so that a stretch may run past its end. */
  private readonly ring: Int32Array;
  private size = 0;
  private readonly counts: Int32Array;
  /** Places in a change are counted from here. */
  private origin = 0;
  private readonly capacity: number;

  constructor(
    private readonly paths: Paths,
    start: readonly number[],
    private readonly random: Random,
  ) {
    this.capacity = 4 * start.length + 200;
    this.draft = new Int32Array(2 * this.capacity + 2);
    this.ring = new Int32Array(2 * this.draft.length);
    this.counts = new Int32Array(paths.size);
    for (const node of start) this.add(node);
    this.accept();
  }

  accept(): void {
    const { draft, ring, counts } = this;
    const size = (this.size = this.draftSize);
    counts.fill(0);
    for (let i = 0; i < size; i++) counts[(ring[i] = ring[i + size] = draft[i])]++;
  }

  /** Makes the draft the accepted ring again. */
  revert(): void {
    this.draftSize = this.origin = 0;
    this.copy(0, this.size);
  }

  /** Drafts a random change, which may add a visit to the node `wanted`, if that is not −1. */
  propose(wanted: number): void {
    this.draftSize = 0;
    this.origin = this.below(this.size);
    const choice = this.random.uniform();
    if (choice < 0.2) this.remove();
    else if (choice < 0.4) this.reverse();
    else if (choice < 0.68) this.transplant(false);
    else if (choice < 0.78) this.exchange();
    else if (this.size >= this.capacity) this.remove();
    else if (choice < 0.82) this.transplant(true);
    else this.insert(choice < 0.88 && wanted >= 0 ? wanted : this.nodeNear(this.at(0)));
  }

  /** Drafts a swap of two stretches that begin near each other, and if possible also end so. */
  proposeTrade(): void {
    this.draftSize = 0;
    this.origin = this.below(this.size);
    const second = this.placeNear(this.at(0), 1);
    if (second >= this.size) return this.copy(0, this.size);
    const firstEnd = 1 + this.below(Math.min(second, TRADE_LENGTH));
    const reach = Math.min(this.size, second + 2 * TRADE_LENGTH);
    let secondEnd = second + 1;
    while (secondEnd < reach && this.at(secondEnd) !== this.at(firstEnd)) secondEnd++;
    if (secondEnd >= reach) secondEnd = second + 1 + this.below(Math.min(this.size - second, TRADE_LENGTH));
    this.copy(second, secondEnd);
    this.copy(firstEnd, second);
    this.copy(0, firstEnd);
    this.copy(secondEnd, this.size);
  }

  private insert(node: number): void {
    this.copy(0, this.size);
    this.add(this.at(0));
    this.add(node);
    // The ring goes on from the first waypoint, as an excursion, or else from the second.
    if (this.below(2) === 0) this.draft[0] = node;
  }

  private remove(): void {
    const end = this.stretch();
    for (let i = 0; i < end; i++) if (--this.counts[this.at(i)] === 0) this.add(this.at(i));
    for (let i = 0; i < end; i++) this.counts[this.at(i)]++;
    this.copy(end, this.size);
  }

  private reverse(): void {
    const end = this.placeNear(this.at(0), 1);
    this.add(this.at(0));
    this.copyReversed(1, Math.min(end + 1, this.size));
    this.copy(end + 1, this.size);
  }

  /** Moves or copies a stretch to somewhere near its first node. */
  private transplant(keep: boolean): void {
    const end = this.stretch();
    const place = Math.min(this.size, this.placeNear(this.at(0), end) + this.below(2));
    this.copy(keep ? 0 : end, place);
    if (this.below(2) === 0) this.copy(0, end);
    else this.copyReversed(0, end);
    this.copy(place, this.size);
  }

  /** Gives up a spare visit for a new one, there or anywhere. */
  private exchange(): void {
    const place = this.below(2) === 0 ? 1 : 1 + this.below(this.size);
    this.copy(this.counts[this.at(0)] > 1 ? 1 : 0, place);
    this.add(this.nodeNear(this.at(place - 1)));
    this.copy(place, this.size);
  }

  /** The length of a stretch from the origin: short, or one that ends near where it begins. */
  private stretch(): number {
    const choice = this.below(8);
    return Math.min(this.size, choice < 6 ? Math.max(1, choice - 1) : this.placeNear(this.at(0), 1));
  }

  /** A random place, from `least` on, if possible one whose node is near `node`. */
  private placeNear(node: number, least: number): number {
    const wanted = this.nodeNear(node);
    const span = this.size - least;
    const first = this.below(span);
    for (let i = first; i < span; i++) if (this.at(least + i) === wanted) return least + i;
    for (let i = 0; i < first; i++) if (this.at(least + i) === wanted) return least + i;
    return least + first;
  }

  private nodeNear(node: number): number {
    const near = this.paths.near[node];
    const choice = this.below(near.length + 1);
    return choice < near.length ? near[choice] : this.at(this.below(this.size));
  }

  private below(count: number): number {
    return Math.floor(this.random.uniform() * count);
  }

  private at(place: number): number {
    return this.ring[this.origin + place];
  }

  private add(node: number): void {
    if (this.draftSize === 0 || this.draft[this.draftSize - 1] !== node) this.draft[this.draftSize++] = node;
  }

  private copy(from: number, to: number): void {
    if (from >= to) return;
    this.add(this.at(from));
    const { draft, ring, origin } = this;
    let size = this.draftSize;
    for (let i = origin + from + 1; i < origin + to; i++) if (ring[i] !== ring[i - 1]) draft[size++] = ring[i];
    this.draftSize = size;
  }

  private copyReversed(from: number, to: number): void {
    for (let i = to - 1; i >= from; i--) this.add(this.at(i));
  }
}
