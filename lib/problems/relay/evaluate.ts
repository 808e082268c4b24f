import { InputError } from '../../core/errors.js';
import { maximum, minimum, sum } from '../../core/numbers.js';
import { type Datum, followLap, type Motion, treeOf, worstDelayOf, worstIdlenessOf } from './follow.js';
import { Instance, mateOf } from './instance.js';
import type { Tree } from './tree.js';
import type { Plan, Problem } from './types.js';

export interface Evaluation {
  worstDelay: number;
  worstIdleness: number;
  /** How far all the robots move in one period. */
  distance: number;
  /** The first lap's data, from the ends of the sensed stretches and from the exits. */
  data: Datum[];
}

/** A span of time that comes again in every period. */
type Window = [from: number, to: number];

/**
 * Robots that miss each other by less than this have met. It is a trillionth of the largest time, unless that would
 * matter on the shortest tour; then it is as little as rounding allows.
 */
function toleranceOf({ lengths }: Instance, { robots, period }: Plan): number {
  const largest = period + maximum(robots.map(({ departure }) => Math.abs(departure)));
  return Math.min(1e-12 * largest, Math.max(2e-15 * largest, 1e-9 * minimum(lengths)));
}

function periodicMotion(instance: Instance, { exits, ways }: Tree, plan: Plan): Motion {
  const { robots, period } = plan;
  const tolerance = toleranceOf(instance, plan);
  const presence = (port: number): Window => {
    const tour = instance.tourOf[port];
    const { departure } = robots[tour];
    const arrival = departure + instance.pickUp(exits[tour], port, ways[tour]);
    const isExit = instance.positionOf[port] === instance.positionOf[exits[tour]];
    return [arrival, isExit ? Math.max(arrival, departure + period) : arrival];
  };
  /** The shift, in whole periods, to the first repeat of a window that has not ended by `time`. */
  const shiftTo = (window: Window, time: number): number => period * Math.ceil((time - tolerance - window[1]) / period);

  const together = exits.map((exit, tour): Window[] => {
    const own = presence(exit);
    if (tour === instance.root) return [own];
    const parent = presence(mateOf(exit));
    const shift = shiftTo(parent, own[0]);
    const windows = [shift, shift + period]
      .map((by): Window => [Math.max(own[0], parent[0] + by), Math.min(own[1], parent[1] + by)])
      .filter(([from, to]) => from <= to + tolerance);
    if (windows.length > 0) return windows;
    throw new InputError(
      `Robots ${tour} and ${instance.across(exit)} are never at their meeting point together, so the data of tour ` +
        `${tour} have no way to the base station. Change robots[${tour}].departure.`,
    );
  });
  return {
    leaves: (tour, lap, offset) => robots[tour].departure + lap * period + offset,
    returns: (tour, lap) => robots[tour].departure + lap * period + instance.lengths[tour],
    handsOver(tour, time) {
      let first = Infinity;
      for (const window of together[tour]) first = Math.min(first, window[0] + shiftTo(window, time));
      return Math.max(time, first);
    },
  };
}

export function measure(instance: Instance, plan: Plan): Evaluation {
  const tree = treeOf(instance, plan);
  const motion = periodicMotion(instance, tree, plan);
  const [data, later] = [0, 1].map((lap) => followLap(instance, tree, motion, lap));
  return {
    worstDelay: worstDelayOf(data),
    worstIdleness: worstIdlenessOf(data, later),
    distance: sum(instance.lengths),
    data,
  };
}

/**
 * The worst delay and idleness of any repeating plan, measured without the solver: the robots keep to the clock, and
 * data pass to a parent only while both are at their meeting point. Robots that never meet are an `InputError`.
 * @example relay.evaluate(problem, await relay.schedule(problem)).worstDelay
 */
export function evaluate(problem: Problem, plan: Plan): Evaluation {
  return measure(new Instance(problem), plan);
}
