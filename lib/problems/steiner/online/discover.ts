// Discover (Section 4). Each round sets out from the depot on an optimal tour of what is left, and comes back having
// paid at most the tour's length for each blockage that it ran into, or twice that length if it finished the job.
import { range } from '../../../core/numbers.js';
import { roundOfStops } from '../../tsp/on-graph.js';
import { hurryHome } from './replan.js';
import type { Vehicle } from './vehicle.js';

/** Drives pieces of the tour in turn, each from one place to another. At a blockage, retraces to `walk[home]`. */
function drivePieces(vehicle: Vehicle, tour: readonly number[], pieces: number[][], home: number): boolean {
  const isThrough = pieces.every(([from, to]) => vehicle.follow(tour, from, to) === to);
  if (!isThrough) vehicle.retrace(home);
  return isThrough;
}

/**
 * Figure 2(c): the passes over the blocked road alternate, so the tour between them is loops at u and loops at v. Those
 * at v are reached the other way round. The paper has three passes; any odd number goes the same way.
 */
function driveAlternating(vehicle: Vehicle, tour: readonly number[], passes: number[], home: number): boolean {
  const loops = range(1, passes.length).map((i) => [passes[i], passes[i - 1] + 1]);
  const atU = vehicle.step;
  if (
    !drivePieces(
      vehicle,
      tour,
      loops.filter((_, i) => i % 2 === 1),
      home,
    )
  )
    return false;
  vehicle.retrace(home, atU);
  const homeAgain = vehicle.step;
  if (!drivePieces(vehicle, tour, [[tour.length - 1, passes.at(-1)! + 1]], homeAgain)) return false;
  const atV = vehicle.step;
  if (
    !drivePieces(
      vehicle,
      tour,
      loops.filter((_, i) => i % 2 === 0),
      homeAgain,
    )
  )
    return false;
  vehicle.retrace(homeAgain, atV);
  return true;
}

/** Steps 2 to 5, on any closed walk from the depot. Returns the name of the case. */
export function discoverRound(vehicle: Vehicle, tour: readonly number[]): string {
  const [home, end] = [vehicle.step, tour.length - 1];
  const first = vehicle.follow(tour);
  if (first === end) return 'clear';
  const [u, v] = tour.slice(first);
  const passes = range(first, end).filter(
    (i) => (tour[i] === u && tour[i + 1] === v) || (tour[i] === v && tour[i + 1] === u),
  );
  const last = passes.at(-1)!;
  const named = (name: string, isThrough: boolean): string => (isThrough ? name : `${name}, second blockage`);

  if (passes.length === 1) {
    const left = new Set(vehicle.terminals.filter((node) => !vehicle.walk.includes(node)));
    vehicle.retrace(home);
    const homeAgain = vehicle.step;
    const farthest = Math.min(
      end,
      ...Array.from(left, (node) => tour.lastIndexOf(node)).filter((place) => place > first),
    );
    const isThrough = vehicle.follow(tour, end, farthest) === farthest;
    vehicle.retrace(homeAgain);
    return named('step 3', isThrough);
  }
  if (tour[last] === v) return named('step 4a', drivePieces(vehicle, tour, [[last + 1, end]], home));
  const repeat = passes.findIndex((place, i) => i > 0 && tour[place] === tour[passes[i - 1]]);
  if (repeat < 0) return named('step 4c', driveAlternating(vehicle, tour, passes, home));
  // Between two passes in the same direction, the tour joins u and v without the blocked road.
  const between = [passes[repeat - 1] + 1, passes[repeat]];
  const bypass = tour[passes[repeat]] === u ? between.toReversed() : between;
  return named('step 4b', drivePieces(vehicle, tour, [bypass, [last + 1, end]], home));
}

export async function discover(vehicle: Vehicle): Promise<void> {
  for (let left = vehicle.remaining(); left.length > 0; left = vehicle.remaining()) {
    const { roads, depot, limits, known } = vehicle;
    if (limits.reached()) return hurryHome(vehicle);
    const { walk, status } = await roundOfStops(roads, [depot, ...left], limits, { blocked: known, method: 'exact' });
    vehicle.hurried ||= status !== 'optimal';
    vehicle.endRound(discoverRound(vehicle, walk.nodes));
  }
}
