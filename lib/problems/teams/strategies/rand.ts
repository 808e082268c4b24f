import type { Agent, Rover } from '../simulation/rover.js';

/** Random: any neighbour, the one that it came from too. */
export function rand(rover: Rover): Agent {
  return { decide: () => rover.best(rover.neighbours, () => 0) };
}
