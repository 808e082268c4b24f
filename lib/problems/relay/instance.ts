// A checked tour graph. Meeting m has the ports 2m and 2m + 1, one on each of its tours; the last port is the base.
import { checkIndex, checkList, checkNumber, checkNumbers, checkObject, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { minimum, range } from '../../core/numbers.js';
import type { Direction, Problem, Tour } from './types.js';

/** A direction as a number: its index in `DIRECTIONS`. */
export type Way = number;
export const DIRECTIONS: readonly Direction[] = ['forward', 'backward'];
export const WAYS: readonly Way[] = [0, 1];
/** In a list of ways: still to be chosen. */
export const FREE = -1;

export const mateOf = (port: number): number => port ^ 1;
export const meetingOf = (port: number): number => port >> 1;

const LONGEST_TOUR = 1e100;

function sensedStretches(name: string, { length, sensed = [[0, length]] }: Tour): number[][] {
  return Array.from(checkList(name, sensed)).flatMap((stretch, i) => {
    const [from, to] = checkNumbers(`${name}[${i}]`, stretch, { length: 2, min: 0, max: length });
    if (from <= to) return [[from, to]];
    return [
      [from, length],
      [0, to],
    ];
  });
}

export class Instance {
  readonly size: number;
  readonly lengths: number[] = [];
  readonly sensed: number[][][] = [];
  /** The tour and the position of each port. */
  readonly tourOf: number[] = [];
  readonly positionOf: number[] = [];
  /** The ports of each tour, by rising position. */
  readonly ports: number[][];
  private readonly isAllSensed: boolean[] = [];
  readonly basePort: number;
  readonly root: number;
  /** The tours in breadth-first order from the root, and the exit by which each was reached. */
  readonly breadthFirst: { order: number[]; exits: number[] };

  constructor(problem: Problem) {
    const { tours, meetings, base } = checkObject('problem', problem);
    this.size = checkList('tours', tours).length;
    if (this.size === 0) throw new InputError('There are no robots: tours is empty, but must have one for each robot.');
    for (const [i, tour] of tours.entries()) {
      const { length } = checkObject(`tours[${i}]`, tour);
      this.lengths.push(checkNumber(`tours[${i}].length`, length, { above: 0, max: LONGEST_TOUR }));
      this.sensed.push(sensedStretches(`tours[${i}].sensed`, tour));
      this.isAllSensed.push(tour.sensed === undefined);
    }
    if (this.sensed.every((stretches) => stretches.length === 0)) {
      throw new InputError('Nothing is sensed: at least one tour must have a stretch in sensed.');
    }
    for (const [i, meeting] of checkList('meetings', meetings).entries()) {
      const name = `meetings[${i}]`;
      const pair = checkList(`${name}.tours`, checkObject(name, meeting).tours, { length: 2 });
      const at = checkList(`${name}.at`, meeting.at, { length: 2 });
      this.addPort(pair[0], at[0], name, '.tours[0]', '.at[0]');
      this.addPort(pair[1], at[1], name, '.tours[1]', '.at[1]');
      if (pair[0] === pair[1]) refuse(`${name}.tours`, pair, 'two different tours');
    }
    this.basePort = this.tourOf.length;
    this.addPort(checkObject('base', base).tour, base.at, 'base', '.tour', '.at');
    this.root = base.tour;
    this.ports = this.lengths.map(() => []);
    this.tourOf.forEach((tour, port) => this.ports[tour].push(port));
    this.breadthFirst = this.explore();
    for (const ports of this.ports) ports.sort((a, b) => this.positionOf[a] - this.positionOf[b]);
  }

  private addPort(tour: number, position: number, name: string, tourField: string, positionField: string): void {
    const length = this.lengths[checkIndex(name + tourField, tour, this.size)];
    this.tourOf.push(tour);
    this.positionOf.push(checkNumber(name + positionField, position, { min: 0, max: length }) % length);
  }

  private explore(): { order: number[]; exits: number[] } {
    const exits = this.lengths.map(() => -1);
    exits[this.root] = this.basePort;
    const order = [this.root];
    for (const tour of order) {
      for (const port of this.ports[tour]) {
        if (port === this.basePort || exits[this.across(port)] >= 0) continue;
        exits[this.across(port)] = mateOf(port);
        order.push(this.across(port));
      }
    }
    if (order.length === this.size) return { order, exits };
    throw new InputError(
      `Tour ${exits.indexOf(-1)} has no way to the base station: no chain of meetings joins it to tour ${this.root}.`,
    );
  }

  /** Whether some pair of tours meets more than once. */
  get hasParallelMeetings(): boolean {
    const lastMetBy = new Int32Array(this.size).fill(-1);
    for (const [tour, ports] of this.ports.entries()) {
      for (const port of ports) {
        if (port === this.basePort) continue;
        if (lastMetBy[this.across(port)] === tour) return true;
        lastMetBy[this.across(port)] = tour;
      }
    }
    return false;
  }

  /** The other tour at a meeting's port. */
  across(port: number): number {
    return this.tourOf[mateOf(port)];
  }

  /** The travel time between two positions: less than the tour's length, and 0 if they are the same. */
  travel(tour: number, from: number, to: number, way: Way): number {
    const ahead = way === 0 ? to - from : from - to;
    return ahead < 0 ? ahead + this.lengths[tour] : ahead;
  }

  /** The travel time between two ports of one tour. */
  ride(from: number, to: number, way: Way): number {
    return this.travel(this.tourOf[from], this.positionOf[from], this.positionOf[to], way);
  }

  /** How far into a lap from `exit` a robot collects at `port`. At the exit itself it does so last, not first. */
  pickUp(exit: number, port: number, way: Way): number {
    return this.lengths[this.tourOf[exit]] - this.ride(port, exit, way);
  }

  /** How far into a lap from `exit` each sensed stretch begins or ends; and 0 if the exit is sensed. */
  sensedOffsets(exit: number, way: Way): number[] {
    const [tour, start] = [this.tourOf[exit], this.positionOf[exit]];
    const offsets: number[] = [];
    for (const [from, to] of this.sensed[tour]) {
      if (from <= start && start <= to) offsets.push(0);
      for (const end of [from, to]) offsets.push(this.travel(tour, start, end % this.lengths[tour], way));
    }
    return offsets;
  }

  /** The age of a tour's oldest own datum on reaching `exit`; −∞ if it senses nothing. */
  ownDelay(exit: number, way: Way): number {
    const tour = this.tourOf[exit];
    if (this.isAllSensed[tour]) return this.lengths[tour];
    return this.lengths[tour] - minimum(this.sensedOffsets(exit, way));
  }

  /** The tours from the root down, and the children of each. Tours that the exits leave cut off are missing. */
  hierarchy(exits: readonly number[]): { order: number[]; children: number[][] } {
    const children = this.lengths.map((): number[] => []);
    for (const tour of range(this.size)) if (tour !== this.root) children[this.across(exits[tour])].push(tour);
    const order = [this.root];
    for (const tour of order) for (const child of children[tour]) order.push(child);
    return { order, children };
  }
}
