import { Limits } from '../../../experiment/limits.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import type { Walk } from '../../../graph/walk.js';
import { orderOfStops } from '../../tsp/on-graph.js';
import type { Vehicle } from './vehicle.js';

/** The next blockage may spoil a plan, so it is proved only where that takes a moment: up to so many stops. */
const PROVED_UP_TO = 60;
/** More nodes prove more plans, and keep the driver waiting. */
const MAX_NODES = 1000;
/** A plan takes at most this share of the time that is left, so that later ones have some too. */
const TIME_SHARE = 1 / 3;

/** A cheap order, as far as is known, of the stops from here to the depot. */
async function orderFromHere(vehicle: Vehicle, left: number[]): Promise<number[]> {
  if (left.length < 2) return left;
  const stops = [vehicle.at, ...left];
  const limits = new Limits('steiner.drive', vehicle.limits.forPart(TIME_SHARE * vehicle.limits.remaining));
  const { tour } = await orderOfStops(vehicle.streets, stops, limits, {
    blocked: vehicle.closed,
    end: vehicle.depot,
    method: left.length <= PROVED_UP_TO ? 'exact' : 'heuristic',
    maxNodes: MAX_NODES,
  });
  vehicle.hurried ||= limits.reached();
  return tour.slice(1).map((position) => stops[position]);
}

/** Drives the legs until a known blockage spoils any that is still ahead. Says whether it got to their end. */
function driveLegs(vehicle: Vehicle, legs: Walk[]): boolean {
  const nodes = legs.flatMap((leg) => leg.nodes.slice(1));
  const edges = legs.flatMap((leg) => leg.edges);
  for (let place = 0, known = vehicle.discoveries.length; place < nodes.length; place++) {
    if (vehicle.discoveries.length > known && edges.some((edge, i) => i >= place && vehicle.closed[edge])) return false;
    known = vehicle.discoveries.length;
    if (!vehicle.attempt(nodes[place])) return false;
  }
  return true;
}

/** Drives to a node by the shortest known way, round every blockage that turns up, as long as there is one. */
function driveTo(vehicle: Vehicle, node: number): void {
  for (let way; vehicle.at !== node && (way = vehicle.wayBetween(vehicle.at, node));) driveLegs(vehicle, [way]);
}

/** Ends a drive without any more planning: the stops in this `order`, then the others nearest first, then home. */
export function hurryHome(vehicle: Vehicle, order: readonly number[] = []): void {
  const { streets, closed, depot, visited } = vehicle;
  const left = new Set(vehicle.remaining());
  if (left.size === 0 && vehicle.at === depot) return;
  const serve = (stop: number): void => {
    if (left.delete(stop) && !visited[stop] && (!streets.directed || vehicle.wayBetween(stop, depot)))
      driveTo(vehicle, stop);
  };
  order.forEach(serve);
  const search = new Dijkstra(streets);
  while (left.size > 0) {
    const nearest = search.run(vehicle.at, { blocked: closed, stopAt: (node) => left.has(node) }).settled.at(-1)!;
    serve(left.has(nearest) ? nearest : [...left][0]);
  }
  driveTo(vehicle, depot);
  vehicle.hurried = true;
  vehicle.endRound('out of time');
}

export async function replan(vehicle: Vehicle): Promise<void> {
  let order: number[] = [];
  for (let left = vehicle.remaining(); left.length > 0 || vehicle.at !== vehicle.depot; left = vehicle.remaining()) {
    if (vehicle.isStranded) return;
    if (await vehicle.limits.checkpoint()) return hurryHome(vehicle, order);
    order = await orderFromHere(vehicle, left);
    // Blocked one-way streets can leave two stops of which neither leads to the other. Then the later one is skipped.
    const legs: Walk[] = [];
    for (const stop of [...order, vehicle.depot]) {
      const leg = vehicle.wayBetween(legs.at(-1)?.nodes.at(-1) ?? vehicle.at, stop);
      if (leg) legs.push(leg);
    }
    vehicle.endRound(driveLegs(vehicle, legs) ? 'clear' : 'blocked');
  }
}
