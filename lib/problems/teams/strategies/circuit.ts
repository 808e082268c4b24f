import { type Agent, type Rover, WAIT } from '../simulation/rover.js';

/** Goes round the stops for ever, from the nearest. It drives round a closed road, and skips what it cannot reach. */
export function circuit(rover: Rover, stops: readonly number[]): Agent {
  const { distance } = rover.world.roads.from(rover.at);
  let next = stops.reduce((nearest, stop, i) => (distance[stop] < distance[stops[nearest]] ? i : nearest), 0);
  return {
    decide() {
      for (let skipped = 0; skipped < stops.length; skipped++, next = (next + 1) % stops.length) {
        if (stops[next] === rover.at) continue;
        const step = rover.neighbours.includes(stops[next]) ? stops[next] : rover.towards(stops[next]);
        if (step !== WAIT) return step;
      }
      return WAIT;
    },
  };
}
