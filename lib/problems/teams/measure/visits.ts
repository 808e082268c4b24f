import { InputError } from '../../../core/errors.js';
import type { Track } from '../types.js';

/** What the measurements need to know of a chain or a graph. Viewpoints are numbered. */
export interface Roadmap {
  viewpoints: number;
  /** Calls `visit` with each viewpoint on the way, both ends included, and the share of the way. Returns its length. */
  travel(from: number, to: number, visit: (viewpoint: number, share: number) => void): number;
  /** Whether two viewpoints are the same or adjacent. */
  areInRange(a: number, b: number): boolean;
}

/** The time that is measured. If it is `cyclic`, its end is its start again. */
export interface Window {
  start: number;
  end: number;
  cyclic: boolean;
}

const MAX_VISITS = 3e7;
/** A track with more laps than this in the window is not followed lap by lap. */
const MAX_LAPS = 1e5;

export const periodOf = ({ waypoints }: Track<number>): number => waypoints.at(-1)!.time - waypoints[0].time;

/** Such a robot counts as being at all its viewpoints all the time, which shortens a latency by at most its lap. */
export function isBlurred(track: Track<number>, { start, end }: Window): boolean {
  return track.periodic === true && periodOf(track) > 0 && periodOf(track) * MAX_LAPS < end - start;
}

/** The time that each robot spends at each viewpoint within a window, robot after robot. */
export class Visits {
  viewpoint: Int32Array = new Int32Array(64);
  start: Float64Array = new Float64Array(64);
  end: Float64Array = new Float64Array(64);
  private count = 0;
  /** Where each robot's visits begin, and one more for the end. */
  readonly first: number[] = [0];
  topSpeed = 0;
  /** Times this close are the same instant. */
  readonly instant: number;

  constructor(
    readonly roadmap: Roadmap,
    tracks: readonly Track<number>[],
    readonly window: Window,
  ) {
    this.instant = 1e-9 * (window.end - window.start) + 1e-14 * Math.abs(window.end);
    for (const track of tracks) {
      this.addTrack(track);
      this.first.push(this.count);
    }
    this.viewpoint = this.viewpoint.subarray(0, this.count);
  }

  /** The longest time for which each viewpoint goes unvisited. Infinite if it is never visited. */
  longestWaits(): Float64Array {
    const { start, end, window } = this;
    const earliest = new Int32Array(this.roadmap.viewpoints).fill(-1);
    const next = new Int32Array(this.count);
    for (let visit = this.count - 1; visit >= 0; visit--) {
      next[visit] = earliest[this.viewpoint[visit]];
      earliest[this.viewpoint[visit]] = visit;
    }
    const waits = new Float64Array(earliest.length).fill(Infinity);
    for (let viewpoint = 0; viewpoint < earliest.length; viewpoint++) {
      if (earliest[viewpoint] < 0) continue;
      let longest = 0;
      const visits = [earliest[viewpoint]];
      let isInOrder = true;
      for (let visit = visits[0]; next[visit] >= 0; visit = next[visit]) {
        visits.push(next[visit]);
        isInOrder &&= start[visit] <= start[next[visit]];
      }
      if (!isInOrder) visits.sort((a, b) => start[a] - start[b]);
      const before = start[visits[0]] - window.start;
      let seenUntil = start[visits[0]];
      for (const visit of visits) {
        longest = Math.max(longest, start[visit] - seenUntil);
        seenUntil = Math.max(seenUntil, end[visit]);
      }
      const after = window.end - seenUntil;
      waits[viewpoint] = Math.max(longest, window.cyclic ? before + after : Math.max(before, after));
    }
    return waits;
  }

  private addTrack(track: Track<number>): void {
    const { waypoints, periodic } = track;
    const { start, end } = this.window;
    const [first, last] = [waypoints[0], waypoints[waypoints.length - 1]];
    const period = last.time - first.time;
    if (period === 0 || isBlurred(track, this.window)) {
      const [from, to] = periodic ? [start, end] : [first.time, first.time];
      waypoints.forEach(({ at, time }, i) => {
        const previous = waypoints[Math.max(0, i - 1)];
        const length = this.roadmap.travel(previous.at, at, (viewpoint) => this.add(viewpoint, from, to));
        if (length > (period > 0 ? 0 : this.instant))
          this.topSpeed = Math.max(this.topSpeed, length / (time - previous.time));
      });
      return;
    }
    const [firstLap, lastLap] = periodic
      ? [start, end].map((time) => Math.floor((time - first.time) / period))
      : [0, 0];
    this.checkSize((lastLap - firstLap) * waypoints.length);
    for (let lap = firstLap; lap <= lastLap; lap++) {
      for (let i = 1; i < waypoints.length; i++) {
        const [from, to] = [waypoints[i - 1], waypoints[i]];
        const [leave, duration] = [from.time + lap * period, to.time - from.time];
        if (leave > end + this.instant || leave + duration < start - this.instant) continue;
        const stay = from.at === to.at ? duration : 0;
        const length = this.roadmap.travel(from.at, to.at, (viewpoint, share) => {
          this.add(viewpoint, leave + share * duration, leave + share * duration + stay);
        });
        if (length > this.instant) this.topSpeed = Math.max(this.topSpeed, length / duration);
      }
    }
  }

  private add(viewpoint: number, from: number, to: number): void {
    const { start, end } = this.window;
    if (to < start - this.instant || from > end + this.instant) return;
    if (this.count === this.start.length) this.grow();
    this.viewpoint[this.count] = viewpoint;
    this.start[this.count] = Math.min(end, Math.max(start, from));
    this.end[this.count++] = Math.max(start, Math.min(end, to));
  }

  private grow(): void {
    this.checkSize(this.count);
    const { viewpoint, start, end } = this;
    (this.viewpoint = new Int32Array(2 * this.count)).set(viewpoint);
    (this.start = new Float64Array(2 * this.count)).set(start);
    (this.end = new Float64Array(2 * this.count)).set(end);
  }

  private checkSize(visits: number): void {
    if (visits <= MAX_VISITS) return;
    throw new InputError(
      `The tracks make over ${MAX_VISITS} visits in the time to be measured. Narrow it with from and to.`,
    );
  }
}
