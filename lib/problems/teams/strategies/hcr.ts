import type { Agent, Rover } from '../simulation/rover.js';
import { largest, share } from './shares.js';

/** Heuristic Conscientious Reactive: a neighbour that is idle and near, each as a share of the most among the neighbours. */
export function hcr(rover: Rover): Agent {
  const idleness = (node: number): number => rover.idleness(node);
  const cost = (node: number): number => rover.cost(node);
  return {
    decide() {
      const idlest = largest(rover.neighbours, idleness);
      const furthest = largest(rover.neighbours, cost);
      return rover.best(
        rover.neighbours,
        (node) => share(idleness(node), idlest) + share(furthest - cost(node), furthest),
      );
    },
  };
}
