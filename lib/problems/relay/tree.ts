// Algorithm 1: the directions and the times of departure on a tour tree.
import { maximum, minimum } from '../../core/numbers.js';
import { DIRECTIONS, FREE, type Instance, mateOf, meetingOf, type Way, WAYS } from './instance.js';
import type { Schedule } from './types.js';

/** An exit and a direction for each tour. */
export interface Tree {
  exits: number[];
  ways: Way[];
}

export interface RatedTree extends Tree {
  /** The worst delay by the recursion. It guides the solvers; what they report is measured. */
  delay: number;
}

/**
 * Chooses the free directions so as to minimise the worst delay, from the leaves up.
 * `asPrinted` lets an inner tour look at its children alone, which is worse where it is only partly sensed.
 */
export function direct(instance: Instance, { exits, ways: given }: Tree, asPrinted = false): RatedTree {
  const { order, children } = instance.hierarchy(exits);
  const ways = [...given];
  const oldest = new Float64Array(instance.size);
  for (const tour of order.reverse()) {
    const relayed = WAYS.map((way) =>
      maximum(children[tour].map((child) => oldest[child] + instance.ride(mateOf(exits[child]), exits[tour], way))),
    );
    const overall = WAYS.map((way) => Math.max(relayed[way], instance.ownDelay(exits[tour], way)));
    const [forward, backward] = asPrinted && children[tour].length > 0 ? relayed : overall;
    if (ways[tour] === FREE) ways[tour] = forward <= backward ? 0 : 1;
    oldest[tour] = overall[ways[tour]];
  }
  return { exits, ways, delay: oldest[instance.root] };
}

/** Times each robot to end its lap just as its parent comes by. */
export function timetable(instance: Instance, { exits, ways }: Tree): Pick<Schedule, 'robots' | 'period'> {
  const { lengths, root } = instance;
  const departures = lengths.map(() => 0);
  for (const tour of instance.hierarchy(exits).order.slice(1)) {
    const parent = instance.across(exits[tour]);
    const handover = departures[parent] + instance.pickUp(exits[parent], mateOf(exits[tour]), ways[parent]);
    departures[tour] = handover - lengths[tour];
  }
  const [earliest, period] = [minimum(departures), maximum(lengths)];
  const robots = exits.map((exit, tour) => ({
    parent: tour === root ? null : instance.across(exit),
    meeting: tour === root ? null : meetingOf(exit),
    start: instance.positionOf[exit],
    direction: DIRECTIONS[ways[tour]],
    departure: departures[tour] - earliest,
    wait: period - lengths[tour],
  }));
  return { robots, period };
}
