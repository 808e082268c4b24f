import { firstPassing } from '../../core/numbers.js';
import { DEPOT, type Instance, type Move } from './instance.js';
import { type Profile, ratesOn, sortedOnce } from './profile.js';

/** The windows, cut into sections wherever a car may come or go. Each cut is a node, and a section joins it to the next. */
export class SectionNetwork {
  /** By hot spot, rising. */
  readonly times: number[][];
  /** Each hot spot's first node, and one more for the end. */
  readonly first: number[] = [0];
  /** By node. */
  readonly spot: Int32Array;
  readonly time: Float64Array;
  /** What the section from each node earns; −∞ where the window ends. */
  readonly reward: Float64Array;
  /** The nodes by time. */
  readonly order: Int32Array;
  /** By move. */
  readonly tail: Int32Array;
  readonly head: Int32Array;

  constructor(
    readonly instance: Instance,
    profiles: Profile[],
    readonly moves: Move[],
  ) {
    const cuts = profiles.map(({ times }) => [...times]);
    for (const { from, leave, to, arrive } of moves) {
      cuts[from].push(leave);
      cuts[to].push(arrive);
    }
    for (const { entry, exit } of instance.fleets) {
      cuts.forEach((list, spot) => list.push(...[entry[spot], exit[spot]].filter((time) => this.isOpen(spot, time))));
    }
    this.times = cuts.map((list) => {
      instance.poll();
      return sortedOnce(list);
    });
    for (const { length } of this.times) this.first.push(this.first.at(-1)! + length);
    const time = (this.time = Float64Array.from(this.times.flat()));
    this.spot = new Int32Array(time.length);
    this.reward = new Float64Array(time.length).fill(-Infinity);
    this.times.forEach((times, spot) => {
      this.spot.fill(spot, this.first[spot], this.first[spot + 1]);
      this.reward.set(
        ratesOn(profiles[spot], times).map((rate, i) => rate * (times[i + 1] - times[i])),
        this.first[spot],
      );
    });
    instance.poll();
    // Each hot spot's nodes are in order already, which an array's sort makes use of.
    this.order = Int32Array.from([...time.keys()].sort((a, b) => time[a] - time[b]));
    instance.poll();
    this.tail = new Int32Array(moves.map(({ from, leave }) => this.nodeAt(from, leave)));
    this.head = new Int32Array(moves.map(({ to, arrive }) => this.nodeAt(to, arrive)));
  }

  get nodeCount(): number {
    return this.time.length;
  }

  /** The node at this time, or −1 outside the window. */
  nodeAt(spot: number, time: number): number {
    if (!this.isOpen(spot, time)) return -1;
    return firstPassing(this.first[spot], this.first[spot + 1] - 1, (node) => this.time[node] >= time);
  }

  /** The move between two nodes, either of which may be the depot. */
  moveBetween(tail: number, head: number): Move {
    return {
      from: this.spot[tail] ?? DEPOT,
      leave: this.time[tail] ?? 0,
      to: this.spot[head] ?? DEPOT,
      arrive: this.time[head] ?? 0,
    };
  }

  private isOpen(spot: number, time: number): boolean {
    return this.instance.open[spot] <= time && time <= this.instance.close[spot];
  }
}
