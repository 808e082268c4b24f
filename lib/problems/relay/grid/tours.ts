import { checkInteger, checkObject, refuse } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { maximum } from '../../../core/numbers.js';
import { type LimitOptions, Limits } from '../../../experiment/limits.js';
import { createRandom, type SeedOptions } from '../../../experiment/random.js';
import { solve } from '../../tsp/index.js';
import { type Cell, Floor, type Grid } from './floor.js';

export interface GridTourOptions extends LimitOptions, SeedOptions {
  /** Kicks of the Lin–Kernighan search. Default: one for every four cells. */
  maxIterations?: number;
}

const MAX_TOUR_CELLS = 5000;

/**
 * Each free cell once, from the base station on, in the order of a short closed tour. Seeds give different tours.
 * @example await relay.gridTour({ width: 10, height: 6 })
 */
export async function gridTour(grid: Grid, options: GridTourOptions = {}): Promise<Cell[]> {
  const limits = new Limits('relay.gridTour', options);
  const floor = new Floor(grid);
  const others = floor.freeCells.filter((cell) => cell !== floor.base);
  const cells = [floor.base, ...createRandom(options.seed).shuffle(others)];
  checkInteger('The number of free cells', cells.length, { max: MAX_TOUR_CELLS });
  floor.stepsHome([floor.base], cells);
  const { seed, maxIterations = Math.ceil(cells.length / 4) } = options;
  // Once the time is up, distances that ignore the obstacles must do: they only order the cells.
  const distances = cells.map((cell) =>
    limits.reached() ? cells.map((other) => floor.apart(cell, other)) : floor.distances([cell], cells),
  );
  const { tour } = await solve({ distances }, { ...limits.forPart(), method: 'heuristic', seed, maxIterations });
  return tour.map((place) => floor.pointOf(cells[place]));
}

/**
 * k-SPLITOUR, of Frederickson, Hecht and Kim: cuts the tour from a depot through `cells` into `count` pieces, none
 * empty. `home` holds each cell's distance from the depot.
 */
export function splitEvenly(floor: Floor, cells: number[], home: number[], count: number): number[][] {
  const reached = [home[0]];
  for (let i = 1; i < cells.length; i++) reached.push(reached[i - 1] + floor.path(cells[i - 1], cells[i]).length);
  const [length, furthest] = [reached[cells.length - 1] + home[cells.length - 1], maximum(home)];
  const pieces: number[][] = [];
  for (let piece = 1, start = 0; piece <= count; piece++) {
    const limit = piece === count ? Infinity : (piece / count) * (length - 2 * furthest) + furthest;
    let end = start + 1;
    while (end < cells.length - (count - piece) && reached[end] <= limit) end++;
    pieces.push(cells.slice(start, end));
    start = end;
  }
  return pieces;
}

export interface SplitOptions {
  /**
   * Allows for each robot's trips to the base and back, as Frederickson, Hecht and Kim do, which lengthens the first and
   * last pieces. Default: false, since robots that relay make no such trips.
   */
  viaBase?: boolean;
}

/**
 * Shares the cells of a tour among the robots by k-SPLITOUR, in order, each cell to one robot.
 * With more robots than cells, those left over get no tour.
 * @example relay.splitTour(grid, await relay.gridTour(grid), 4)
 */
export function splitTour(grid: Grid, tour: readonly Cell[], robots: number, options: SplitOptions = {}): Cell[][] {
  const { viaBase = false } = checkObject('options', options);
  if (typeof viaBase !== 'boolean') refuse('viaBase', viaBase, 'true or false');
  const floor = new Floor(grid);
  const cells = floor.checkTour('tour', tour);
  if (robots === 0) throw new InputError('There are no robots: robots is 0, but must be at least 1.');
  const count = Math.min(checkInteger('robots', robots, { min: 1 }), cells.length);
  const home = floor.stepsHome([floor.base], cells);
  const pieces = splitEvenly(floor, cells, viaBase ? home : home.fill(0), count);
  return pieces.map((piece) => piece.map((cell) => floor.pointOf(cell)));
}
