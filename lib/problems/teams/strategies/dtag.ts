// Dynamic Task Assignment, Greedy: a robot takes the idlest viewpoint that is near it and near its start, and tells the
// others. Here the nodes on its way count as visited, and it can change its mind only at a node.
import { type Agent, type Rover, WAIT } from '../simulation/rover.js';
import { merge, mostUseful, type Report, reportOf } from './beliefs.js';

/** Seconds of idleness: believed at first, and worth a pixel of the way, and a metre from the start. */
const [FIRST_IDLENESS, PER_PIXEL, PER_METRE] = [100, 0.75, 5];

/** In a straight line on the original's maps. Elsewhere coordinates may have any unit, so along the roads. */
function metresFromStart({ terrain, world, at }: Rover): ArrayLike<number> {
  const { positions, isOriginal, second } = terrain;
  if (isOriginal && positions) return positions.map(([x, y]) => Math.hypot(x - positions[at][0], y - positions[at][1]));
  return world.roads.from(at).distance.map((time) => (time < Infinity ? time / second : 0));
}

export function dtag(rover: Rover): Agent<Report> {
  const { second, pixel } = rover.terrain;
  const metres = metresFromStart(rover);
  let [target, givesWay] = [WAIT, false];
  rover.lastVisit.fill(-FIRST_IDLENESS * second);

  const choose = (from: number): number => {
    const { distance } = rover.world.roads.from(from);
    return mostUseful(rover, (node) =>
      node === from || node === rover.at
        ? -Infinity
        : rover.idleness(node) / second - (PER_PIXEL * distance[node]) / pixel - PER_METRE * metres[node],
    );
  };
  return {
    receive(report) {
      merge(rover, report);
      givesWay ||= report.target === target;
    },
    decide() {
      const step = target === WAIT ? WAIT : rover.towards(target);
      if (step !== WAIT && !givesWay) return step;
      // One that gives way chooses as if it stood at the target that it has lost.
      target = step === WAIT ? WAIT : choose(target);
      if (target === WAIT) target = choose(rover.at);
      givesWay = false;
      if (target === WAIT) return WAIT;
      rover.send(reportOf(rover, target));
      return rover.towards(target);
    },
  };
}
