// The paper's Algorithm 5, rebuilt from its prose. A robot that reaches an end of its cluster waits for its neighbour
// there. Within an aggregate they then take turns to leave; between aggregates both leave, each after its timer.
import type { Waypoint } from '../types.js';
import type { Cluster } from './partition.js';
import { aggregate } from './trajectories.js';

export class Robot {
  readonly waypoints: Waypoint<number>[] = [];
  cluster?: Cluster;
  /** The end that it is bound for: 0 on the left, 1 on the right. */
  goal = 0;
  /** It stands still until then. */
  timer = 0;
  pausedUntil = 0;
  /** The error in its velocity. */
  drift = 0;
  private velocity = NaN;

  constructor(
    public at: number,
    time: number,
  ) {
    this.mark(time);
  }

  get target(): number {
    return this.cluster ? (this.goal === 0 ? this.cluster.left : this.cluster.right) : this.at;
  }

  /** Sets off, stops or keeps going. Returns the time at which that may next change by itself. */
  steer(now: number): number {
    const heldUntil = Math.max(this.timer, this.pausedUntil);
    const way = heldUntil > now ? 0 : Math.sign(this.target - this.at);
    let velocity = way && way + this.drift;
    // Noise cannot push it back out of its cluster.
    const behind = way > 0 ? this.cluster?.left : this.cluster?.right;
    if (velocity * way < 0 && this.at === behind) velocity = 0;
    if (velocity !== this.velocity) this.mark(now);
    this.velocity = velocity;
    if (heldUntil > now) return heldUntil;
    const wall = velocity * way > 0 ? this.target : behind!;
    return (wall - this.at) / velocity > 0 ? now + (wall - this.at) / velocity : Infinity;
  }

  move(duration: number, instant: number): void {
    if (this.velocity === 0) return;
    this.at += this.velocity * duration;
    const { left, right } = this.cluster!;
    const reached = [left, right].find((end) => Math.abs(this.at - end) <= instant * Math.abs(this.velocity));
    this.at = reached ?? this.at;
  }

  mark(time: number): void {
    const last = this.waypoints.at(-1);
    if (last?.time !== time || last.at !== this.at) this.waypoints.push({ time, at: this.at });
  }
}

/** The robots that share one partition, from left to right. */
export class Formation {
  /** By robot: how long it stands after being sent back from each end. */
  private readonly waits: number[][];
  /** By pair of neighbours in one aggregate: which of the two leaves when they next meet. */
  private readonly turns: (number | undefined)[];

  constructor(
    readonly robots: Robot[],
    readonly clusters: Cluster[],
  ) {
    this.waits = robots.map(() => [0, 0]);
    this.turns = robots.map(() => undefined);
    for (const { robots: members, waits } of aggregate(clusters)) {
      this.waits[members[0]][0] = waits[0];
      this.waits[members.at(-1)!][1] = waits[1];
      for (const robot of members.slice(0, -1)) this.turns[robot] = 1;
    }
    robots.forEach((robot, i) => Object.assign(robot, { cluster: clusters[i], timer: 0 }));
  }

  /** Lets all meetings of this moment happen, also those that one sets off in robots that need not move. */
  react(now: number): void {
    const { robots, turns } = this;
    if (this.clusters.every(({ left, right }) => left === right)) return;
    const isAt = (i: number, end: number): boolean => {
      const robot = robots[i];
      return robot.goal === end && robot.at === robot.target && Math.max(robot.timer, robot.pausedUntil) <= now;
    };
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      const sendBack = (i: number): void => {
        robots[i].timer = now + this.waits[i][robots[i].goal];
        robots[i].goal = 1 - robots[i].goal;
        hasChanged = true;
      };
      if (isAt(0, 0)) sendBack(0);
      if (isAt(robots.length - 1, 1)) sendBack(robots.length - 1);
      for (let i = 0; i + 1 < robots.length; i++) {
        if (!isAt(i, 1) || !isAt(i + 1, 0)) continue;
        const turn = turns[i];
        for (const side of turn === undefined ? [0, 1] : [turn]) sendBack(i + side);
        if (turn !== undefined) turns[i] = 1 - turn;
      }
    }
  }
}
