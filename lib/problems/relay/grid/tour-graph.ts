import { InputError } from '../../../core/errors.js';
import { Instance } from '../instance.js';
import type { Meeting, Problem } from '../types.js';
import { type Cell, Floor, type Grid } from './floor.js';

const MAX_MEETINGS = 1e6;

/** Runs of consecutive steps, as `[first, last]`. */
function stretchesOf(steps: readonly number[]): number[][] {
  const stretches: number[][] = [];
  for (const step of steps) {
    const last = stretches.at(-1);
    if (last?.[1] === step - 1) last[1] = step;
    else stretches.push([step, step]);
  }
  return stretches;
}

/**
 * The tour graph of robots that each sense a list of cells, in order, joined and closed by shortest paths. Every pair
 * of steps of two tours that can communicate is a meeting point. The base belongs to the tour that comes nearest.
 * @example await relay.schedule(relay.tourGraph(grid, relay.splitTour(grid, await relay.gridTour(grid), 4)))
 */
export function tourGraph(grid: Grid, tours: readonly (readonly Cell[])[]): Problem {
  const floor = new Floor(grid);
  const walks = floor.checkTours(tours).map((stops) => floor.walk(stops));
  const passes = new Map<number, Problem['base'][]>();
  const meetings: Meeting[] = [];
  walks.forEach(({ cells }, tour) => {
    cells.forEach((cell, at) => {
      for (const other of floor.around(cell).flatMap((near) => passes.get(near) ?? [])) {
        meetings.push({ tours: [other.tour, tour], at: [other.at, at] });
      }
      if (meetings.length > MAX_MEETINGS) {
        throw new InputError(`The tours have over ${MAX_MEETINGS} meeting points. Choose a smaller range.`);
      }
    });
    cells.forEach((cell, at) => passes.set(cell, [...(passes.get(cell) ?? []), { tour, at }]));
  });

  const [base] = floor
    .around(floor.base)
    .sort((a, b) => floor.apart(a, floor.base) - floor.apart(b, floor.base))
    .flatMap((cell) => passes.get(cell) ?? []);
  if (!base) throw new InputError('The tours have no way to the base station: none comes within range of it.');
  const problem = {
    tours: walks.map(({ cells, steps }) => ({
      length: cells.length,
      sensed: stretchesOf(steps),
      path: cells.map((cell) => floor.pointOf(cell)),
    })),
    meetings,
    base,
  };
  // Refuses a tour that is out of everyone's range.
  new Instance(problem);
  return problem;
}
