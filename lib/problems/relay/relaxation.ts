// Shortest paths for data when each tour still has several choices of exit and direction, and each datum may take
// whichever suits it: the converted graph's paths, except that none goes straight back to the tour that it came from.
// Otherwise data would zigzag in no time along two tours that run side by side.
import { MinHeap } from '../../graph/heap.js';
import { FREE, type Instance, mateOf, type Way, WAYS } from './instance.js';

/** A choice is an exit with a direction. */
const choiceOf = (exit: number, way: Way): number => 2 * exit + way;
export const exitOf = (choice: number): number => choice >> 1;
const wayOf = (choice: number): Way => choice & 1;

export class Relaxation {
  /** For each choice: nonzero if it is ruled out. */
  readonly banned: Uint8Array;
  /** For each tour: the only choice left to it, or −1. */
  readonly fixed: Int32Array;
  /** After `solve`, for each tour: its best choice or −1, and the delay of its own data with that. */
  readonly best: Int32Array;
  readonly delay: Float64Array;
  /** After `solve`, for each tour: a choice that leads straight to a fixed tour or the base, or −1. */
  readonly safe: Int32Array;
  /** After `solve`, for each choice that was reached: the parent's choice on its path, or −1 at the base. */
  readonly next: Int32Array;

  private readonly ownDelay: Float64Array;
  /** For each choice that was reached: the time from its exit to the base. Otherwise −1. */
  private readonly toBase: Float64Array;
  // A site is a position with ports. A lane, 2 · site + way, is data at a site on a robot that moves that way.
  private readonly siteOf: Int32Array;
  private readonly portsAt: number[][] = [];
  private readonly behind: number[] = [];
  private readonly gap: number[] = [];
  // A lane has two labels, 2 · lane and the next: its best path, and the best that leaves for another tour than that.
  // The second is needed only if some tours meet more than once.
  private readonly labelsPerLane: number;
  private readonly distance: Float64Array;
  private readonly carrier: Int32Array;
  private readonly settled: Uint8Array;
  private readonly isOffered: Uint8Array;
  private readonly heap = new MinHeap();

  constructor(
    private readonly instance: Instance,
    ways: readonly Way[],
  ) {
    const { tourOf, size } = instance;
    this.banned = new Uint8Array(2 * tourOf.length);
    this.ownDelay = new Float64Array(2 * tourOf.length);
    this.toBase = new Float64Array(2 * tourOf.length);
    this.next = new Int32Array(2 * tourOf.length);
    for (let choice = 0; choice < this.next.length; choice++) {
      const tour = tourOf[exitOf(choice)];
      const leavesBase = tour === instance.root && exitOf(choice) !== instance.basePort;
      this.banned[choice] = Number(leavesBase || (ways[tour] !== FREE && ways[tour] !== wayOf(choice)));
      this.ownDelay[choice] = instance.ownDelay(exitOf(choice), wayOf(choice));
    }
    this.fixed = new Int32Array(size).fill(-1);
    this.best = new Int32Array(size);
    this.safe = new Int32Array(size);
    this.delay = new Float64Array(size);
    this.siteOf = new Int32Array(tourOf.length);
    for (const ports of instance.ports) this.addSites(ports);
    this.distance = new Float64Array(2 * this.gap.length);
    this.carrier = new Int32Array(2 * this.gap.length);
    this.settled = new Uint8Array(this.gap.length);
    this.isOffered = new Uint8Array(tourOf.length);
    this.labelsPerLane = instance.hasParallelMeetings ? 2 : 1;
  }

  private addSites(ports: readonly number[]): void {
    const { instance, portsAt } = this;
    const first = portsAt.length;
    ports.forEach((port, i) => {
      if (i === 0 || instance.positionOf[port] !== instance.positionOf[ports[i - 1]]) portsAt.push([]);
      portsAt[portsAt.length - 1].push(port);
      this.siteOf[port] = portsAt.length - 1;
    });
    const count = portsAt.length - first;
    for (let i = 0; i < count; i++) {
      for (const way of WAYS) {
        const before = first + ((way === 0 ? i + count - 1 : i + 1) % count);
        this.behind.push(2 * before + way);
        this.gap.push(instance.ride(portsAt[before][0], portsAt[first + i][0], way));
      }
    }
  }

  /** Dijkstra's algorithm from the base, without the choices that make a tour's own data as late as `cutoff`. */
  solve(cutoff: number): void {
    const { heap, distance, carrier, settled, isOffered, instance, labelsPerLane } = this;
    distance.fill(Infinity);
    settled.fill(0);
    isOffered.fill(0);
    this.best.fill(-1);
    this.safe.fill(-1);
    this.toBase.fill(-1);
    this.delay.fill(Infinity);
    this.offer(instance.basePort, 0, -1, cutoff);
    while (heap.size > 0) {
      const due = heap.leastPriority;
      const lane = heap.pop();
      const label = 2 * lane + settled[lane];
      if (settled[lane] === labelsPerLane || distance[label] > due) continue;
      settled[lane]++;
      this.reach(this.behind[lane], distance[label] + this.gap[lane], carrier[label]);
      const barred = labelsPerLane === 2 ? this.parentBy(carrier[label]) : -1;
      for (const port of this.portsAt[lane >> 1]) {
        if (port === instance.basePort || isOffered[port] || instance.across(port) === barred) continue;
        isOffered[port] = 1;
        this.offer(mateOf(port), distance[label], carrier[label], cutoff);
      }
    }
  }

  private parentBy(choice: number): number {
    return exitOf(choice) === this.instance.basePort ? -1 : this.instance.across(exitOf(choice));
  }

  /** A safe choice, and those of its tour that get no datum home sooner than by riding on to it. */
  dominatedBy(choice: number): number[] {
    const { instance, toBase } = this;
    const [exit, way] = [exitOf(choice), wayOf(choice)];
    return instance.ports[instance.tourOf[exit]]
      .filter((other) => toBase[choiceOf(other, way)] >= toBase[choice] + instance.ride(other, exit, way))
      .map((other) => choiceOf(other, way));
  }

  private offer(exit: number, distance: number, parentChoice: number, cutoff: number): void {
    const tour = this.instance.tourOf[exit];
    const isSafe = parentChoice < 0 || this.fixed[this.instance.across(exit)] >= 0;
    for (let way = 0; way < 2; way++) {
      const choice = choiceOf(exit, way);
      const delay = distance + this.ownDelay[choice];
      if (delay >= cutoff || this.banned[choice] || (this.fixed[tour] >= 0 && this.fixed[tour] !== choice)) continue;
      this.next[choice] = parentChoice;
      this.toBase[choice] = distance;
      if (isSafe && this.safe[tour] < 0) this.safe[tour] = choice;
      if (delay < this.delay[tour]) {
        this.delay[tour] = delay;
        this.best[tour] = choice;
      }
      this.reach(2 * this.siteOf[exit] + way, distance, choice);
    }
  }

  private reach(lane: number, length: number, choice: number): void {
    const { distance, carrier } = this;
    const first = 2 * lane;
    if (length >= distance[first + this.labelsPerLane - 1]) return;
    const isAnother = this.labelsPerLane === 2 && this.parentBy(choice) !== this.parentBy(carrier[first]);
    const isBest = length < distance[first];
    if (!isBest && !isAnother) return;
    if (isBest && isAnother) {
      distance[first + 1] = distance[first];
      carrier[first + 1] = carrier[first];
    }
    const label = isBest ? first : first + 1;
    distance[label] = length;
    carrier[label] = choice;
    this.heap.push(lane, length);
  }
}
