// Follows data from robot to robot, whatever moves the robots.
import { checkChoice, checkIndex, checkList, checkNumber, checkObject, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { maximum } from '../../core/numbers.js';
import { DIRECTIONS, type Instance } from './instance.js';
import type { Tree } from './tree.js';
import type { Plan } from './types.js';

/** One observation, and its journey. */
export interface Datum {
  tour: number;
  lap: number;
  /** Its position on the tour. */
  at: number;
  captured: number;
  /** When it reached the base station. */
  delivered: number;
}

export interface Motion {
  /** When a robot moves on from the point `offset` into a lap. */
  leaves(tour: number, lap: number, offset: number): number;
  /** When it is back at its exit. */
  returns(tour: number, lap: number): number;
  /** The first moment, from `time` on, at which it hands over to its parent or the base. */
  handsOver(tour: number, time: number): number;
}

/** Checks a plan, and gives its tree. */
export function treeOf(instance: Instance, plan: Plan): Tree {
  const { robots, period } = checkObject('plan', plan);
  checkNumber('period', period, { min: maximum(instance.lengths) });
  const tree: Tree = { exits: [], ways: [] };
  for (const [tour, robot] of checkList('robots', robots, { length: instance.size }).entries()) {
    const name = `robots[${tour}]`;
    const { meeting, direction, departure } = checkObject(name, robot);
    checkNumber(`${name}.departure`, departure);
    tree.ways.push(DIRECTIONS.indexOf(checkChoice(`${name}.direction`, direction, DIRECTIONS)));
    if (tour === instance.root) {
      if (meeting !== null) refuse(`${name}.meeting`, meeting, 'null, as its tour has the base station');
      tree.exits.push(instance.basePort);
      continue;
    }
    const port = 2 * checkIndex(`${name}.meeting`, meeting, instance.basePort / 2);
    const exit = [port, port + 1].find((side) => instance.tourOf[side] === tour);
    tree.exits.push(exit ?? refuse(`${name}.meeting`, meeting, `a meeting on tour ${tour}`));
  }
  const connected = new Set(instance.hierarchy(tree.exits).order);
  const lost = tree.exits.findIndex((_, tour) => !connected.has(tour));
  if (lost >= 0) throw new InputError(`Tour ${lost} has no way to the base station: its data go round in a circle.`);
  return tree;
}

/**
 * The data of one lap of every robot, from both ends of each sensed stretch and from the exit. A lap's data travel
 * together, so no datum is later than the first of these.
 */
export function followLap(instance: Instance, { exits, ways }: Tree, motion: Motion, lap: number): Datum[] {
  return exits.flatMap((exit, tour) => {
    const offsets = [...new Set(instance.sensedOffsets(exit, ways[tour]))].sort((a, b) => a - b);
    let delivered = motion.handsOver(tour, motion.returns(tour, lap));
    for (let carrier = tour; carrier !== instance.root;) {
      carrier = instance.across(exits[carrier]);
      delivered = motion.handsOver(carrier, delivered);
    }
    const [start, length] = [instance.positionOf[exit], instance.lengths[tour]];
    return offsets.map((offset) => {
      const at = (start + (ways[tour] === 0 ? offset : length - offset)) % length;
      return { tour, lap, at, captured: motion.leaves(tour, lap, offset), delivered };
    });
  });
}

export const worstDelayOf = (data: Datum[]): number => maximum(data.map((datum) => datum.delivered - datum.captured));

/** The longest time between two laps' captures of the same point. */
export const worstIdlenessOf = (earlier: Datum[], later: Datum[]): number =>
  maximum(later.map((datum, i) => datum.captured - earlier[i].captured));
