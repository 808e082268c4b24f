// The baseline of Section 7: no handovers, so each robot makes detours to the base station.
import { checkInteger, checkNumber, checkObject } from '../../../core/check.js';
import { maximum, minimum, sum } from '../../../core/numbers.js';
import { type Cell, Floor, type Grid } from './floor.js';
import { splitEvenly } from './tours.js';

export interface SingleHopOptions {
  /** The longest route allowed, raised if need be until each robot can make one detour. Default: the longest tour. */
  budget?: number;
  /** The steps over which `distance` is counted. Default: the longest tour, which is the period of a relay schedule. */
  horizon?: number;
}

export interface SingleHop {
  /** Both measured, step by step. */
  worstDelay: number;
  worstIdleness: number;
  /** The moves that all the robots make within the horizon. */
  distance: number;
  /** For each robot: its cell at each step, the first repeated at the end, and its number of detours. */
  routes: { walk: Cell[]; detours: number }[];
}

/** A closed walk, and the steps at which it senses. */
type Route = { cells: number[]; captures: number[]; detours: number };

/** Gives a robot's route for any number of detours, the first of them where it costs least. */
function plannerFor(floor: Floor, tour: number[], inRange: number[]): (detours: number) => Route {
  const steps = floor.stepsHome(inRange, tour);
  const extra = tour.map((cell, i) => steps[i] + steps.at(i - 1)! - floor.path(tour.at(i - 1)!, cell).length);
  const first = extra.indexOf(minimum(extra));
  const [cells, home] = [tour, steps].map((list) => [...list.slice(first), ...list.slice(0, first)]);
  return (detours) => {
    const pieces = splitEvenly(floor, cells, home, detours);
    const stops = pieces.flatMap((piece, i) => {
      const [out, back] = [piece.at(-1)!, pieces[(i + 1) % detours][0]].map((end) => floor.distances([end], inRange));
      const trips = out.map((there, k) => there + back[k]);
      const delivery = { cell: inRange[trips.indexOf(minimum(trips))], senses: false };
      return [...piece.map((cell) => ({ cell, senses: true })), delivery];
    });
    const walk = floor.walk(stops.map(({ cell }) => cell));
    return { cells: walk.cells, captures: walk.steps.filter((_, i) => stops[i].senses), detours };
  };
}

/** Walks three laps. Data are delivered on any step into range, and captured on leaving a cell. */
function measureRoute({ cells, captures }: Route, inRange: Set<number>): { delay: number; idleness: number } {
  const senses = new Set(captures);
  const lastCapture = new Map<number, number>();
  let [delay, idleness] = [0, 0];
  let carried: number[] = [];
  for (let time = 0; time < 3 * cells.length; time++) {
    const step = time % cells.length;
    if (inRange.has(cells[step])) {
      for (const captured of carried) delay = Math.max(delay, time - captured);
      carried = [];
    }
    if (!senses.has(step)) continue;
    carried.push(time);
    idleness = Math.max(idleness, time - (lastCapture.get(cells[step]) ?? time));
    lastCapture.set(cells[step], time);
  }
  return { delay, idleness };
}

/** The steps at which a robot changes its cell, of the first `horizon` on its closed walk. */
function movesWithin(cells: number[], horizon: number): number {
  const moves = cells.map((cell, step) => Number(cell !== cells[(step + 1) % cells.length]));
  return Math.floor(horizon / cells.length) * sum(moves) + sum(moves.slice(0, horizon % cells.length));
}

/**
 * Each robot carries its own data into range of the base station, by as many evenly spread detours as the budget
 * allows, and at least one. `tours` are the cells that each senses, as for `tourGraph`. The robots never stop.
 * @example relay.singleHop(grid, relay.splitTour(grid, await relay.gridTour(grid), 4)).worstDelay
 */
export function singleHop(grid: Grid, tours: readonly (readonly Cell[])[], options: SingleHopOptions = {}): SingleHop {
  const floor = new Floor(grid);
  const stops = floor.checkTours(tours);
  const longest = maximum(stops.map((tour) => floor.walk(tour).cells.length));
  const { budget = longest, horizon = longest } = checkObject('options', options);
  checkInteger('horizon', horizon, { min: 0 });
  checkNumber('budget', budget, { min: 0, allowInfinity: true });
  const inRange = floor.around(floor.base);
  const planners = stops.map((tour) => plannerFor(floor, tour, inRange));
  const shortest = planners.map((planner) => planner(1));
  const allowed = Math.max(budget, maximum(shortest.map(({ cells }) => cells.length)));
  const routes = shortest.map((route, robot) => {
    while (route.detours < stops[robot].length) {
      const longer = planners[robot](route.detours + 1);
      if (longer.cells.length > allowed) break;
      route = longer;
    }
    return route;
  });
  const measured = routes.map((route) => measureRoute(route, new Set(inRange)));
  return {
    worstDelay: maximum(measured.map(({ delay }) => delay)),
    worstIdleness: maximum(measured.map(({ idleness }) => idleness)),
    distance: sum(routes.map(({ cells }) => movesWithin(cells, horizon))),
    routes: routes.map(({ cells, detours }) => ({
      walk: [...cells, cells[0]].map((cell) => floor.pointOf(cell)),
      detours,
    })),
  };
}
