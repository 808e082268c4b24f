import { checkChoice, checkNumber, checkObject } from '../../../core/check.js';
import { measure } from '../measure/evaluate.js';
import { chainRoadmap } from '../measure/roadmaps.js';
import type { Chain, Evaluation, Track } from '../types.js';
import { checkChain, checkRobots } from './check.js';
import { bisectedPieces, type Cluster, clustersOf, optimalChainPieces } from './partition.js';
import { aggregate, bothWays, downward, sweeps, upward } from './trajectories.js';

export interface ChainProblem extends Chain {
  robots: number;
}

export interface ChainOptions {
  /** What to make small besides the refresh time, which is always least. Default: `'latency'`. */
  objective?: 'refresh-time' | 'up-latency' | 'down-latency' | 'latency';
  /** `'bisection'` is the paper's Algorithm 2, whose longest cluster may be too long by `tolerance`. Default: `'exact'`. */
  method?: 'exact' | 'bisection';
  /** Default: 10⁻⁶. */
  tolerance?: number;
}

export interface ChainPatrol extends Omit<Evaluation, 'topSpeed'> {
  /** From left to right, one for each robot that is needed. */
  clusters: Cluster[];
  /** The robots of each aggregated cluster. */
  aggregates: number[][];
  tracks: Track<number>[];
  /** The robots that would not shorten the refresh time, and so have no track. */
  spareRobots: number;
  /** For a chain given as a graph: each node's position. */
  nodes?: Record<string, number>;
}

const trajectories = { 'refresh-time': sweeps, 'up-latency': upward, 'down-latency': downward, latency: bothWays };

/**
 * Tracks of least refresh time on a chain, in O(n log n) time. Among those on the same clusters, `'up-latency'` and
 * `'down-latency'` are the least possible, and `'latency'` is at most the value of the paper's Theorem 4.6.
 * @example teams.patrolChain({ positions: [0, 2, 3, 7, 9, 10], robots: 3 }).refreshTime
 */
export function patrolChain(problem: ChainProblem, options: ChainOptions = {}): ChainPatrol {
  const robots = checkRobots(problem);
  const { positions, nodes } = checkChain(problem);
  const { objective = 'latency', method = 'exact', tolerance = 1e-6 } = checkObject('options', options);
  checkChoice('objective', objective, Object.keys(trajectories));
  checkNumber('tolerance', tolerance, { min: 0 });
  const isExact = checkChoice('method', method, ['exact', 'bisection']) === 'exact';
  const clusters = clustersOf(
    positions,
    isExact ? optimalChainPieces(positions, robots) : bisectedPieces(positions, robots, tolerance),
  );
  const tracks = trajectories[objective](clusters);
  const { refreshTime, upLatency, downLatency, latency } = measure(chainRoadmap(positions), tracks);
  const aggregates = aggregate(clusters).map((group) => group.robots);
  return {
    refreshTime,
    upLatency,
    downLatency,
    latency,
    clusters,
    aggregates,
    tracks,
    spareRobots: robots - clusters.length,
    ...(nodes && { nodes }),
  };
}
