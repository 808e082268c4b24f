import { InputError } from '../../../core/errors.js';
import type { Graph } from '../../../core/graphology.js';
import { nodeIndex } from '../../../graph/compact.js';
import { keysOf, lightestEdge } from '../../../graph/walk.js';
import type { Driver } from './types.js';
import type { Vehicle } from './vehicle.js';

/** Ends a policy that goes round in circles. */
const MAX_MOVES = 1e7;

/** Only a stop may be entered, and until a blockage turns up, each is left only once. */
function crossesZone({ streets: { zone }, terminals, walk, at, step, discoveries }: Vehicle, to: number): boolean {
  if (zone?.[to] && !terminals.includes(to)) return true;
  return zone?.[at] === 1 && discoveries.length === 0 && walk.indexOf(at) < step;
}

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
      if (vehicle.known[lightestEdge(roads, vehicle.at, node)])
        vehicle.refuseMove(node, 'which is known to be blocked');
      if (crossesZone(vehicle, node)) vehicle.refuseMove(node, 'which crosses a zone');
      if (vehicle.step >= MAX_MOVES) throw new InputError(`The policy has made ${MAX_MOVES} moves without ending.`);
      if (vehicle.limits.reached())
        throw new InputError('The timeLimit or the signal ended the drive before it was complete.');
      vehicle.limits.report({ detail: `${vehicle.discoveries.length} blockages found` });
      const hasMoved = vehicle.attempt(node);
      dropKnown();
      return hasMoved;
    },
  };
}
