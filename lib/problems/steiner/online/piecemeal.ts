// Piecemeal (Section 5). It drives each piece of one doubled-tree tour at most twice, and between pieces takes shortest
// paths, at most two for each blockage.
import { twoWayPath } from '../../../graph/two-way-search.js';
import { hurryHome } from './replan.js';
import { breakAt, findPass, firstSegment, type Segment, trimmed } from './segments.js';
import type { Vehicle } from './vehicle.js';

class Piecemeal {
  private segments: Segment[];
  private readonly destinations: Set<number>;
  /** The roads that this round ran into. */
  private met: [number, number][] = [];

  constructor(private readonly vehicle: Vehicle) {
    this.segments = [firstSegment(vehicle.roads, vehicle.terminals)];
    this.destinations = new Set(vehicle.terminals);
  }

  run(): void {
    const { vehicle } = this;
    const isDone = (): boolean =>
      vehicle.at === vehicle.depot && this.segments.length === 1 && this.segments[0].length === 1;
    while (!isDone()) {
      if (vehicle.limits.reached()) return hurryHome(vehicle);
      this.met = [];
      const name = this.round();
      for (const [u, v] of this.met) breakAt(this.segments, u, v);
      this.segments = trimmed(this.segments);
      // The depot stays at the end of the queue, however often it is reached.
      if (this.segments.at(-1)?.at(-1)?.node !== vehicle.depot)
        this.segments.push([{ node: vehicle.depot, queued: true }]);
      vehicle.endRound(name);
    }
  }

  private round(): string {
    const { vehicle } = this;
    const start = vehicle.step;
    const [head] = this.segments[0];
    const path = twoWayPath(vehicle.roads, vehicle.at, head.node, vehicle.known);
    if (!path) {
      head.queued = false;
      return 'cut off';
    }
    const reached = vehicle.follow(path);
    if (reached === path.length - 1) return this.followFirstSegment();

    const [u, v] = path.slice(reached);
    this.met.push([u, v]);
    // Away from the blocked road: backwards from the pass (u, v) or, without one, forwards from the pass (v, u).
    for (const direction of [-1, 1]) {
      const pass = findPass(this.segments, u, v, -direction);
      if (pass) return this.driveAway(pass.index, pass.place, direction, start) + (direction > 0 ? ', forwards' : '');
    }
    vehicle.retrace(start);
    return 'case 2';
  }

  private followFirstSegment(): string {
    const { vehicle } = this;
    if (this.driveSegment(0, 0, 1) === undefined) return 'case 1';
    vehicle.retrace(vehicle.walk.findLastIndex((node) => this.destinations.has(node)));
    return 'case 1, blocked';
  }

  /** Case 3: serves the segment that the blocked road lies on, from the place where the driver stands. */
  private driveAway(index: number, place: number, direction: number, start: number): string {
    const { vehicle } = this;
    const [[u, v]] = this.met;
    const atU = vehicle.step;
    const y = this.driveSegment(index, place, direction);
    if (y === undefined) return 'case 3a';
    if (vehicle.at === u && y === v) {
      // Both neighbours of the part that was driven stop at v, and join there.
      const [before, after] = this.segments.slice(index);
      const { queued } = before.pop()!;
      after[0].queued ||= queued;
      this.segments.splice(index, 2, before.concat(after));
      vehicle.retrace(start, atU);
      return 'case 3b';
    }
    const pass = findPass(this.segments, vehicle.at, y, -direction);
    const stoppedAgain = pass && this.driveSegment(pass.index, pass.place, direction) !== undefined;
    vehicle.retrace(start);
    return !pass ? 'case 3c' : stoppedAgain ? 'case 3c, second segment blocked' : 'case 3c, second segment';
  }

  /**
   * Drives a segment from a place towards one end, and puts what lies before and behind the driven part in its stead.
   * Returns the node beyond the road that stopped it, if one did.
   */
  private driveSegment(index: number, place: number, direction: number): number | undefined {
    const segment = this.segments[index];
    const nodes = segment.map(({ node }) => node);
    const reached = this.vehicle.follow(nodes, place, direction > 0 ? nodes.length - 1 : 0);
    this.segments.splice(
      index,
      1,
      segment.slice(0, Math.min(place, reached)),
      segment.slice(Math.max(place, reached) + 1),
    );
    const beyond = nodes[reached + direction] as number | undefined;
    if (beyond !== undefined) this.met.push([nodes[reached], beyond]);
    return beyond;
  }
}

export function piecemeal(vehicle: Vehicle): void {
  new Piecemeal(vehicle).run();
}
