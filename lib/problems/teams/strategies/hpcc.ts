import { maximum, minimum } from '../../../core/numbers.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import type { Roads } from '../simulation/roads.js';
import { type Agent, type Rover, WAIT } from '../simulation/rover.js';
import { largest, share } from './shares.js';

/** A viewpoint anywhere that is idle and near. A neighbour is as far as its edge is long. */
function targetOf(rover: Rover, idlest: number): number {
  const { distance } = rover.world.roads.from(rover.at);
  const away = (node: number): number => (rover.neighbours.includes(node) ? rover.cost(node) : distance[node]);
  const others = rover.terrain.viewpoints.filter((node) => node !== rover.at && distance[node] < Infinity);
  const furthest = largest(others, away);
  return rover.best(others, (node) => share(rover.idleness(node), idlest) + share(furthest - away(node), furthest));
}

/** Finds paths that prefer short edges into idle nodes. It can serve all robots. */
class Pathfinder {
  private readonly search: Dijkstra;
  private readonly lengthShare: Float64Array;
  private readonly weight: Float64Array;

  constructor(private readonly roads: Roads) {
    const { weight } = roads.moves;
    const [shortest, longest] = [minimum(weight), maximum(weight)];
    this.search = new Dijkstra(roads.moves);
    this.lengthShare = weight.map((length) => share(length - shortest, longest - shortest));
    this.weight = new Float64Array(weight.length);
  }

  stepsBack(rover: Rover, target: number, idlest: number): number[] {
    const { weight, lengthShare } = this;
    const heads = this.roads.moves.target;
    for (let arc = 0; arc < weight.length; arc++)
      weight[arc] = share(Math.max(0, idlest - rover.idleness(heads[arc])), idlest) + lengthShare[arc];
    const path = this.search.run(rover.at, { weight, targets: [target] }).pathTo(target);
    return path ? path.nodes.slice(1).reverse() : this.roads.stepsBack(rover.at, target);
  }
}

const pathfinders = new WeakMap<Roads, Pathfinder>();

/** Heuristic Pathfinder Conscientious Cognitive: picks a target as HCR would among all viewpoints, and follows a path to its end. */
export function hpcc(rover: Rover): Agent {
  let stepsBack: number[] = [];
  return {
    decide() {
      if (!rover.neighbours.includes(stepsBack.at(-1) ?? WAIT)) {
        const { roads } = rover.world;
        const idlest = largest(rover.terrain.viewpoints, (node) => rover.idleness(node));
        const target = targetOf(rover, idlest);
        if (!pathfinders.has(roads)) pathfinders.set(roads, new Pathfinder(roads));
        if (target === WAIT) return WAIT;
        stepsBack = pathfinders.get(roads)!.stepsBack(rover, target, idlest);
      }
      return stepsBack.pop()!;
    },
  };
}
