// The paper's open-loop trajectories, rebuilt from its prose. Each has the least refresh time, 2D.
import { maximum, sum } from '../../../core/numbers.js';
import type { Track } from '../types.js';
import { type Cluster, lengthOf } from './partition.js';

/** Leaves the left end at `out` and the right end at `back`, and waits otherwise. */
function shuttle(cluster: Cluster, out: number, back: number, period: number): Track<number> {
  const { left, right } = cluster;
  if (left === right) return { waypoints: [{ time: 0, at: left }], periodic: true };
  const length = lengthOf(cluster);
  // Rounding must not make a wait negative.
  const leave = Math.max(back, out + length);
  const home = Math.min(leave + length, out + period);
  const waypoints = [
    [out, left],
    [out + length, right],
    [leave, right],
    [home, left],
    [out + period, left],
  ];
  return { waypoints: waypoints.map(([time, at]) => ({ time, at })), periodic: true };
}

const longestOf = (clusters: Cluster[]): number => maximum(clusters.map(lengthOf));

/** Trajectory 1: each robot sweeps its cluster, and waits out the rest of the period. */
export function sweeps(clusters: Cluster[]): Track<number>[] {
  const longest = longestOf(clusters);
  return clusters.map((cluster) => shuttle(cluster, 0, longest, 2 * longest));
}

/** Trajectory 3: each robot sets out just as its left neighbour arrives, so that a message never waits. */
export function upward(clusters: Cluster[]): Track<number>[] {
  const period = 2 * longestOf(clusters);
  let time = 0;
  return clusters.map((cluster, robot) => {
    const [out, length] = [time, lengthOf(cluster)];
    time = (time + length) % (period || 1);
    return shuttle(cluster, out, robot === 0 ? out + length : out + period - length, period);
  });
}

export function downward(clusters: Cluster[]): Track<number>[] {
  const mirrored = upward(clusters.map(({ left, right }) => ({ left: -right, right: -left })).reverse());
  return mirrored
    .reverse()
    .map(({ waypoints }) => ({ waypoints: waypoints.map(({ time, at }) => ({ time, at: -at })), periodic: true }));
}

/** Neighbouring robots that pass a token, and so move as one robot whose cluster is at most D long. */
export interface Aggregate {
  robots: number[];
  /** How long it stands at its left and its right end, to fill the period. The outer ones stand at the chain's ends. */
  waits: [number, number];
}

export function aggregate(clusters: Cluster[]): Aggregate[] {
  const longest = longestOf(clusters);
  const groups: number[][] = [];
  let total = Infinity;
  clusters.forEach((cluster, robot) => {
    total += lengthOf(cluster);
    if (total <= longest) return void groups.at(-1)!.push(robot);
    groups.push([robot]);
    total = lengthOf(cluster);
  });
  return groups.map((robots, i) => {
    const slack = longest - sum(robots.map((robot) => lengthOf(clusters[robot])));
    return { robots, waits: i === 0 ? [2 * slack, 0] : i === groups.length - 1 ? [0, 2 * slack] : [slack, slack] };
  });
}

/** Trajectory 4: neighbouring aggregates swing in opposite phase, and meet once in each period. */
export function bothWays(clusters: Cluster[]): Track<number>[] {
  const longest = longestOf(clusters);
  return aggregate(clusters).flatMap(({ robots, waits }, i) => {
    const total = sum(robots.map((robot) => lengthOf(clusters[robot])));
    const out = (i % 2) * longest + (i === 0 ? longest - total : waits[0]);
    let before = 0;
    return robots.map((robot) => {
      const track = shuttle(
        clusters[robot],
        out + before,
        out + 2 * total + waits[1] - before - lengthOf(clusters[robot]),
        2 * longest,
      );
      before += lengthOf(clusters[robot]);
      return track;
    });
  });
}
