// What the two task-assignment strategies share.
import { type Rover, WAIT } from '../simulation/rover.js';

/** A robot's beliefs, in which its target counts as visited already. */
export interface Report {
  target: number;
  lastVisit: Float64Array;
}

export function reportOf(rover: Rover, target: number): Report {
  const lastVisit = rover.lastVisit.slice();
  lastVisit[target] = rover.world.time;
  return { target, lastVisit };
}

export function merge({ lastVisit }: Rover, report: Report): void {
  const theirs = report.lastVisit;
  for (let node = 0; node < theirs.length; node++) if (theirs[node] > lastVisit[node]) lastVisit[node] = theirs[node];
}

/** The viewpoint of highest utility above −∞, and the first of those that are tied. */
export function mostUseful(rover: Rover, utility: (node: number) => number): number {
  let best = WAIT;
  let highest = -Infinity;
  for (const node of rover.terrain.viewpoints) {
    const value = utility(node);
    if (value <= highest) continue;
    best = node;
    highest = value;
  }
  return best;
}
