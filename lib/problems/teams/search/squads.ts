// What a group of evenly spaced robots achieves on its lap.
import { type Closure, lapLength } from '../roadmap/closure.js';
import type { Beat } from '../roadmap/tracks.js';

/** A beat with its figures. Each viewpoint is a stop of one squad only, but may be so several times. */
export interface Squad extends Beat {
  length: number;
  /** The largest priority × wait among its stops. */
  worst: number;
  /** Its part of the sum whose root the search lowers. */
  energy: number;
}

/** Judges beats. The energy is a high power of the waits, and so leans towards their maximum as `squarings` grows. */
export class Judge {
  squarings = 2;
  /** Waits are divided by this, to keep their powers in range. */
  scale = 1;
  /** The stops looked at so far: a measure of time that is the same in every run. */
  work = 0;
  private readonly stamp: Int32Array;
  private readonly latest: Int32Array;
  private readonly members: Int32Array;
  private clock = 0;
  private readonly times: number[] = [];
  private readonly earlier: number[] = [];
  private readonly sorted: number[] = [];

  constructor(private readonly closure: Closure) {
    [this.stamp, this.latest, this.members] = [0, 1, 2].map(() => new Int32Array(closure.count));
  }

  private power(wait: number): number {
    let value = wait / this.scale;
    for (let i = 0; i < this.squarings; i++) value *= value;
    return value;
  }

  /** The mean of the waits, in the sense of the energy. */
  level(energy: number, robots: number): number {
    return this.scale * (energy / robots) ** (1 / 2 ** this.squarings);
  }

  judge(stops: number[], robots: number): Squad {
    const length = lapLength(this.closure, stops);
    this.work += stops.length + 30;
    if (!this.closure.hasEqualPriorities && length > 0) return this.judgeEach(stops, robots, length);
    const worst = (this.closure.priority[stops[0]] * length) / robots;
    return { stops, robots, length, worst, energy: robots * this.power(worst) };
  }

  /** With k robots on a lap of length P, a visit at time t recurs every P / k, so only t mod P / k matters. */
  private judgeEach(stops: number[], robots: number, length: number): Squad {
    const { count, distance, before, priority } = this.closure;
    const { stamp, latest, members, times, earlier } = this;
    const clock = ++this.clock;
    const period = length / robots;
    let [memberCount, visits, start] = [0, 0, 0];
    for (const stop of stops) {
      if (stamp[stop] === clock) continue;
      stamp[stop] = clock;
      latest[stop] = -1;
      members[memberCount++] = stop;
    }
    for (let i = 0, from = stops[stops.length - 1]; i < stops.length; from = stops[i++]) {
      const row = from * count;
      for (let at = stops[i]; at !== from; at = before[row + at]) {
        if (stamp[at] !== clock) continue;
        const time = start + distance[row + at];
        times[visits] = time - period * Math.floor(time / period);
        earlier[visits] = latest[at];
        latest[at] = visits++;
      }
      start += distance[row + stops[i]];
    }
    this.work += 6 * visits;
    let [worst, total] = [0, 0];
    for (let i = 0; i < memberCount; i++) {
      const wait = priority[members[i]] * this.longestGap(latest[members[i]], period);
      if (wait > worst) worst = wait;
      total += this.power(wait);
    }
    // The mean lets the search feel every late viewpoint, and the worst keeps it from hiding one among many.
    return { stops, robots, length, worst, energy: (robots * (this.power(worst) + total / memberCount)) / 2 };
  }

  private longestGap(last: number, period: number): number {
    const { times, earlier, sorted } = this;
    if (earlier[last] < 0) return period;
    let count = 0;
    for (let visit = last; visit >= 0; visit = earlier[visit]) {
      let place = count++;
      for (; place > 0 && sorted[place - 1] < times[visit]; place--) sorted[place] = sorted[place - 1];
      sorted[place] = times[visit];
    }
    let longest = period - sorted[0] + sorted[count - 1];
    for (let i = 1; i < count; i++) longest = Math.max(longest, sorted[i - 1] - sorted[i]);
    return longest;
  }
}

export const worstOf = (squads: readonly Squad[]): number =>
  squads.reduce((worst, squad) => Math.max(worst, squad.worst), 0);
