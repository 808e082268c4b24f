import { terminalPaths } from '../../../graph/terminals.js';
import type { Walk } from '../../../graph/walk.js';
import * as tsp from '../../tsp/index.js';
import type { Vehicle } from './vehicle.js';

/** The cheapest way, as far as is known, from here through all that remains to the depot. */
async function planFromHere(vehicle: Vehicle, left: number[]): Promise<Walk> {
  const { distances, walk } = terminalPaths(vehicle.roads, [vehicle.at, vehicle.depot, ...left], {
    blocked: vehicle.known,
  });
  if (left.length === 0) return walk([0, 1])!;
  // A tour that must go from the depot straight to here is a path from here to the depot.
  const { timeLimit, ...part } = vehicle.limits.forPart();
  const options = { ...part, timeLimit: timeLimit === Infinity ? undefined : timeLimit };
  const { tour } = await tsp.solve({ distances, fixedEdges: [[0, 1]] }, options);
  return walk(tour[1] === 1 ? [0, ...tour.slice(1).reverse()] : tour)!;
}

export async function replan(vehicle: Vehicle): Promise<void> {
  for (let left = vehicle.remaining(); left.length > 0 || vehicle.at !== vehicle.depot; left = vehicle.remaining()) {
    const { nodes, edges } = await planFromHere(vehicle, left);
    const isOpenFrom = (place: number): boolean => edges.every((road, i) => i < place || !vehicle.known[road]);
    let place = 0;
    while (place < edges.length && isOpenFrom(place) && vehicle.attempt(nodes[place + 1])) place++;
    vehicle.endRound(place === edges.length ? 'clear' : 'blocked');
  }
}
