// The grid of Section 7: who can move where, and who can hear whom. Cells are numbered y · width + x.
import { checkIndex, checkInteger, checkList, checkObject, refuse } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { range } from '../../../core/numbers.js';
import { compactFromEdges } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';

/** `[x, y]`, from `[0, 0]` at the lower left. */
export type Cell = readonly number[];

/** A robot moves to any of its eight neighbouring cells in one step, but not past the corner of an obstacle. */
export interface Grid {
  width: number;
  height: number;
  /** Cells that block movement and communication. */
  obstacles?: readonly Cell[];
  /** Cells in sight of each other communicate if neither x nor y differs by more than this. Default: 1. */
  range?: number;
  /** Default: `[0, 0]`. */
  base?: Cell;
}

const MAX_CELLS = 250_000;

export class Floor {
  readonly base: number;
  private readonly width: number;
  private readonly height: number;
  private readonly range: number;
  private readonly blocked = new Set<number>();
  private search?: Dijkstra;

  constructor(grid: Grid) {
    const { width, height, obstacles = [], range = 1, base = [0, 0] } = checkObject('grid', grid);
    this.width = checkInteger('width', width, { min: 1 });
    this.height = checkInteger('height', height, { min: 1 });
    checkInteger('width × height', width * height, { max: MAX_CELLS });
    this.range = checkInteger('range', range, { min: 0 });
    for (const cell of Array.from(checkList('obstacles', obstacles), (at, i) => this.check(`obstacles[${i}]`, at))) {
      this.blocked.add(cell);
    }
    this.base = this.check('base', base);
  }

  private check(name: string, cell: Cell): number {
    const [x, y] = checkList(name, cell, { length: 2 });
    const index = checkIndex(`${name}[0]`, x, this.width) + this.width * checkIndex(`${name}[1]`, y, this.height);
    return this.blocked.has(index) ? refuse(name, cell, 'a cell without an obstacle') : index;
  }

  checkTour(name: string, cells: readonly Cell[]): number[] {
    return Array.from(checkList(name, cells, { minLength: 1 }), (cell, i) => this.check(`${name}[${i}]`, cell));
  }

  checkTours(tours: readonly (readonly Cell[])[]): number[][] {
    if (checkList('tours', tours).length === 0) throw new InputError('There are no robots: tours is empty.');
    return Array.from(tours, (tour, i) => this.checkTour(`tours[${i}]`, tour));
  }

  get freeCells(): number[] {
    return range(this.width * this.height).filter((cell) => !this.blocked.has(cell));
  }

  pointOf(cell: number): number[] {
    return [cell % this.width, Math.floor(cell / this.width)];
  }

  /** The number of steps between two cells if nothing is in the way. */
  apart(a: number, b: number): number {
    const { width } = this;
    return Math.max(Math.abs((a % width) - (b % width)), Math.abs(Math.floor(a / width) - Math.floor(b / width)));
  }

  /** Whether the line between two cells' centres touches no obstacle. */
  private inSight(a: number, b: number): boolean {
    if (this.blocked.size === 0) return true;
    const [[ax, ay], [bx, by]] = [this.pointOf(a), this.pointOf(b)];
    const [dx, dy] = [bx - ax, by - ay];
    for (let y = Math.min(ay, by); y <= Math.max(ay, by); y++) {
      for (let x = Math.min(ax, bx); x <= Math.max(ax, bx); x++) {
        const touched = 2 * Math.abs(dx * (y - ay) - dy * (x - ax)) <= Math.abs(dx) + Math.abs(dy);
        if (touched && this.blocked.has(y * this.width + x)) return false;
      }
    }
    return true;
  }

  /** The cells within `reach` and in sight of a cell, itself included. */
  around(cell: number, reach = this.range): number[] {
    const [cx, cy] = this.pointOf(cell);
    const cells: number[] = [];
    for (let y = Math.max(0, cy - reach); y <= Math.min(this.height - 1, cy + reach); y++) {
      for (let x = Math.max(0, cx - reach); x <= Math.min(this.width - 1, cx + reach); x++) {
        if (this.inSight(cell, y * this.width + x)) cells.push(y * this.width + x);
      }
    }
    return cells;
  }

  private get dijkstra(): Dijkstra {
    if (this.search) return this.search;
    const pairs = this.freeCells.flatMap((a) => this.around(a, 1).flatMap((b) => (a < b ? [[a, b]] : [])));
    const edges = { source: pairs.map(([a]) => a), target: pairs.map(([, b]) => b), weight: pairs.map(() => 1) };
    return (this.search = new Dijkstra(compactFromEdges(this.width * this.height, edges)));
  }

  /** The steps from the nearest of `sources` to each of `cells`; infinite where there is no way. */
  distances(sources: readonly number[], cells: readonly number[]): number[] {
    if (this.blocked.size === 0 && sources.length === 1) return cells.map((cell) => this.apart(sources[0], cell));
    const { distance } = this.dijkstra.run(sources, { targets: cells });
    return cells.map((cell) => distance[cell]);
  }

  /** A shortest path, as straight as may be, without its last cell. */
  path(from: number, to: number): number[] {
    const steps = this.apart(from, to);
    const [[ax, ay], [bx, by]] = [this.pointOf(from), this.pointOf(to)];
    const along = (a: number, b: number, step: number): number => Math.round(a + ((b - a) * step) / steps);
    const line = range(steps).map((step) => along(ax, bx, step) + this.width * along(ay, by, step));
    if (line.every((cell, i) => this.inSight(cell, line[i + 1] ?? to))) return line;
    const walk = this.dijkstra.run(from, { targets: [to] }).pathTo(to);
    if (walk) return walk.nodes.slice(0, -1);
    throw new InputError(`There is no way from cell [${ax}, ${ay}] to cell [${bx}, ${by}]: obstacles part them.`);
  }

  /** The closed walk through `stops`, one cell for each step, and the step at which it is at each stop. */
  walk(stops: readonly number[]): { cells: number[]; steps: number[] } {
    const cells: number[] = [];
    const steps = stops.map((stop, i) => {
      const step = cells.length;
      for (const cell of this.path(stop, stops[(i + 1) % stops.length])) cells.push(cell);
      return step;
    });
    // A robot with a single cell stays there for a step.
    if (cells.length === 0) cells.push(stops[0]);
    return { cells, steps: steps.map((step) => step % cells.length) };
  }

  /** The steps from the nearest of `sources`, at or near the base, to each of `cells`, which must all have a way. */
  stepsHome(sources: readonly number[], cells: readonly number[]): number[] {
    const steps = this.distances(sources, cells);
    if (!steps.includes(Infinity)) return steps;
    const [x, y] = this.pointOf(cells[steps.indexOf(Infinity)]);
    throw new InputError(`Cell [${x}, ${y}] has no way to the base station: obstacles cut it off.`);
  }
}
