import { checkChoice } from '../../../core/check.js';
import type { Graph } from '../../../core/graphology.js';
import { type LimitOptions, Limits, type Status } from '../../../experiment/limits.js';
import type { SeedOptions } from '../../../experiment/random.js';
import { minimumSpanningTree } from '../../../graph/spanning-tree.js';
import { checkRobots } from '../chain/check.js';
import type { Track } from '../types.js';
import { chainApproximation, pathCover, refreshTimeBound } from './approximations.js';
import { checkRoadmap, requireTree } from './check.js';
import { subtreeCollection } from './subtrees.js';
import { TourPlanner } from './tours.js';
import { type Beat, deploy, type Deployment, type Group } from './tracks.js';

export interface Problem {
  /** Undirected and connected. Every node is a viewpoint. */
  graph: Graph;
  robots: number;
}

/**
 * - `'path-cover'`: within 8 times the optimum (Lemma 7.7).
 * - `'chain'`: an open tour taken for a chain (Theorem 7.5).
 * - `'subtrees'`: the optimal subtree collection of a minimum spanning tree, with each tour then shortened.
 * - `'cyclic'`: all robots on one tour.
 * - `'partition'`: a tour of its own for each robot.
 */
export type Method = 'path-cover' | 'chain' | 'subtrees' | 'cyclic' | 'partition';

export interface PatrolOptions extends LimitOptions, SeedOptions {
  /** Default: the best of them all; above 3,000 nodes, of the first three. */
  method?: Method;
}

export interface Patrol {
  /** `'optimal'` if the bound is met, and otherwise `'feasible'`. */
  status: Status;
  refreshTime: number;
  /** No tracks have a shorter refresh time. */
  bound: number;
  method: Method;
  groups: Group[];
  /** The robots of the first group, then those of the second, and so on. */
  tracks: Track<string>[];
  /** The robots that have no track. */
  spareRobots: number;
}

const METHODS: Method[] = ['path-cover', 'chain', 'subtrees', 'cyclic', 'partition'];
const TOURS_UP_TO = 3000;

function patrolOf({ refreshTime, groups, tracks }: Deployment, method: Method, bound: number, robots: number): Patrol {
  const status = refreshTime <= bound * (1 + 1e-9) ? 'optimal' : 'feasible';
  return {
    status,
    refreshTime,
    bound: Math.min(bound, refreshTime),
    method,
    groups,
    tracks,
    spareRobots: robots - tracks.length,
  };
}

/**
 * Tracks of least refresh time on a tree (Lemma 7.3): the best subtrees, each with its robots spaced along a
 * depth-first tour. It takes about 45 passes over the tree, for any number of robots.
 */
export function patrolTree(problem: Problem): Patrol {
  const robots = checkRobots(problem);
  const graph = checkRoadmap(problem.graph, 'teams.patrolTree');
  requireTree(graph, 'tree');
  const deployment = deploy(graph, subtreeCollection(graph, minimumSpanningTree(graph), robots));
  return patrolOf(deployment, 'subtrees', deployment.refreshTime, robots);
}

/**
 * Tracks for any roadmap, where the least refresh time is NP-hard. By default it is within 8 times the optimum, and
 * `bound` tells how much closer.
 * @example const { refreshTime, bound, tracks } = await teams.patrol({ graph, robots: 7 });
 */
export async function patrol(problem: Problem, options: PatrolOptions = {}): Promise<Patrol> {
  const limits = new Limits('teams.patrol', options);
  const robots = checkRobots(problem);
  const graph = checkRoadmap(problem.graph, 'teams.patrol');
  const isSmall = graph.nodeCount <= TOURS_UP_TO;
  const methods =
    options.method === undefined ? METHODS.slice(0, isSmall ? 5 : 3) : [checkChoice('method', options.method, METHODS)];
  const tree = minimumSpanningTree(graph);
  let planner: TourPlanner | undefined;
  const tours = (): TourPlanner => (planner ??= new TourPlanner(graph, limits, options.seed));
  const useful = Math.min(robots, graph.nodeCount);
  const plans: Record<Method, () => Beat[] | Promise<Beat[]>> = {
    'path-cover': () => pathCover(graph, tree, useful),
    chain: () => chainApproximation(graph, tree, useful),
    subtrees: () =>
      isSmall ? tours().shorten(subtreeCollection(graph, tree, useful)) : subtreeCollection(graph, tree, useful),
    cyclic: () => tours().cyclic(useful),
    partition: () => tours().partition(useful),
  };
  const bound = refreshTimeBound(graph, tree, robots);
  const found: Patrol[] = [];
  for (const method of methods) {
    found.push(patrolOf(deploy(graph, await plans[method]()), method, bound, robots));
    if (found.at(-1)!.status === 'optimal' || (await limits.checkpoint())) break;
  }
  return found.reduce((best, other) => (other.refreshTime < best.refreshTime * (1 - 1e-9) ? other : best));
}
