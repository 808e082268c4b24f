import { InputError } from '../../../core/errors.js';
import type { Graph } from '../../../core/graphology.js';
import { nodeIndex } from '../../../graph/compact.js';
import { keysOf, lightestEdge } from '../../../graph/walk.js';
import type { Driver } from './types.js';
import type { Vehicle } from './vehicle.js';

/** Ends a policy that goes round in circles. */
const MAX_MOVES = 1e7;

/** The vehicle as a user's policy sees it. */
export function driverOf(vehicle: Vehicle, network: Graph): Driver {
  const { roads } = vehicle;
  const graph = network.copy();
  let dropped = 0;
  const dropKnown = (): void => {
    for (const discovery of vehicle.discoveries.slice(dropped)) {
      for (const edge of graph.edges(...vehicle.endsOf(discovery))) graph.dropEdge(edge);
    }
    dropped = vehicle.discoveries.length;
  };
  dropKnown();
  return {
    graph,
    depot: roads.keys[vehicle.depot],
    get at() {
      return roads.keys[vehicle.at];
    },
    get remaining() {
      return keysOf(roads, vehicle.remaining());
    },
    move(to) {
      const node = nodeIndex(roads, "The policy's move", to);
      if (vehicle.known[lightestEdge(roads, vehicle.at, node)]) {
        throw new InputError(
          `The policy drove from '${roads.keys[vehicle.at]}' to '${to}', which is known to be blocked.`,
        );
      }
      if (vehicle.step >= MAX_MOVES) throw new InputError(`The policy has made ${MAX_MOVES} moves without ending.`);
      vehicle.checkLimits();
      const hasMoved = vehicle.attempt(node);
      dropKnown();
      return hasMoved;
    },
  };
}
