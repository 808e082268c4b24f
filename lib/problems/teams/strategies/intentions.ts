import { maximum, range } from '../../../core/numbers.js';
import { type Rover, WAIT } from '../simulation/rover.js';

/** Where a robot has arrived, and where it goes next. */
export interface Intention {
  at: number;
  next: number;
}

const GONE = -2;

/** The node that each teammate last said it was going to. A failed robot's word lapses, which in the original it never does. */
export class Intentions {
  private next: number[] = [];
  /** By node, for the team as it was when they were counted. */
  private readonly claims: Int32Array;
  private team?: readonly number[];

  constructor(private readonly rover: Rover) {
    this.claims = new Int32Array(rover.lastVisit.length);
  }

  note(from: number, { next }: Intention): void {
    if (this.rover.world.team !== this.team) this.recount();
    if (from >= this.next.length || this.next[from] === GONE) return;
    if (this.next[from] !== WAIT) this.claims[this.next[from]]--;
    if (next !== WAIT) this.claims[next]++;
    this.next[from] = next;
  }

  claimsOn(node: number): number {
    if (this.rover.world.team !== this.team) this.recount();
    return this.claims[node];
  }

  private recount(): void {
    this.team = this.rover.world.team;
    const working = new Set(this.team);
    this.next = range(maximum(this.team) + 1).map((robot) => (working.has(robot) ? (this.next[robot] ?? WAIT) : GONE));
    this.claims.fill(0);
    for (const node of this.next) if (node >= 0) this.claims[node]++;
  }
}
