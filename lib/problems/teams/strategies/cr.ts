import type { Agent, Rover } from '../simulation/rover.js';

/** Conscientious Reactive: the neighbour that this robot has left alone for longest. */
export function cr(rover: Rover): Agent {
  const idleness = (node: number): number => rover.idleness(node);
  return { decide: () => rover.best(rover.neighbours, idleness) };
}
