import type { Agent, Rover } from '../simulation/rover.js';

/** The original's defaults. Its table of other values, for three maps, only changes which gains are tied. */
const [G1, G2, SHORTEST_EDGE] = [0.1, 100, 1];
const LOG_RANGE = Math.log(1 / G1);

/** Seconds of idleness for each pixel of the way, up to G2. */
function gain(rover: Rover, neighbour: number): number {
  const { second, pixel } = rover.terrain;
  return Math.min(G2, rover.idleness(neighbour) / second / Math.max(rover.cost(neighbour) / pixel, SHORTEST_EDGE));
}

/** It rises with the gain, from G1 to 1. */
export function chanceOfMoving(rover: Rover, neighbour: number): number {
  return G1 * Math.exp((gain(rover, neighbour) * LOG_RANGE) / G2);
}

/** Greedy Bayesian Strategy: robots announce their arrivals, and take the neighbour of highest gain. */
export function gbs(rover: Rover): Agent<number> {
  const score = (node: number): number => gain(rover, node);
  return {
    receive: (node, _from, sent) => rover.noteVisit(node, sent),
    decide() {
      rover.send(rover.at);
      return rover.best(rover.neighbours, score);
    },
  };
}
