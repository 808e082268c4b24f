// Multilevel Subgraph Patrolling: each robot repeats a walk of its own part of the map. The original reads the walks from
// files and has no partitioner, so they are those of `teams.patrol`'s method 'partition'. They are never made anew.
import { minimum } from '../../../core/numbers.js';
import { assign } from './assign.js';
import { circuit } from './circuit.js';
import type { Tactic } from './tactic.js';

export const msp: Tactic = (world, plans) => {
  let walks: number[][] = [];
  let walkOf: number[] = [];
  return {
    async brief() {
      if (walks.length > 0) return;
      const { starts } = world.scenario;
      walks = await plans.partition(starts.length);
      const costs = starts.map((start) => {
        const { distance } = world.roads.from(start);
        return walks.map((walk) => walk.reduce((least, node) => Math.min(least, distance[node]), Infinity));
      });
      walkOf = assign(costs);
    },
    agent({ id }) {
      // A spare robot, or one that joins, takes the walk with the fewest robots at work.
      if ((walkOf[id] ?? -1) < 0) {
        const manned = walks.map((_, walk) => world.team.filter((robot) => walkOf[robot] === walk).length);
        walkOf[id] = manned.indexOf(minimum(manned));
      }
      return circuit(world.rovers[id], walks[walkOf[id]]);
    },
  };
};
