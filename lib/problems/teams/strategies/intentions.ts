import type { Rover } from '../simulation/rover.js';

/** Where a robot has arrived, and where it goes next. */
export interface Intention {
  at: number;
  next: number;
}

/** The node that each teammate last said it was going to. A failed robot's word lapses, which in the original it never does. */
export class Intentions {
  private readonly next: number[] = [];

  constructor(private readonly rover: Rover) {}

  note(from: number, { next }: Intention): void {
    this.next[from] = next;
  }

  claimsOn(node: number): number {
    let claims = 0;
    for (const robot of this.rover.world.team) if (this.next[robot] === node) claims++;
    return claims;
  }
}
