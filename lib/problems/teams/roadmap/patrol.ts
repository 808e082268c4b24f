import { checkChoice, refuse } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { Limits } from '../../../experiment/limits.js';
import { requireConnected } from '../../../graph/components.js';
import { requireTwoWay } from '../../../graph/one-way.js';
import { minimumSpanningTree } from '../../../graph/spanning-tree.js';
import { checkRobots } from '../chain/check.js';
import { checkRoadmap, requireTree } from './check.js';
import { instanceOf, nonEmptyGraph, prioritiesOf } from './instance.js';
import { type Plan, Planner, TOURS_UP_TO } from './planner.js';
import { subtreeCollection } from './subtrees.js';
import { deploy } from './tracks.js';
import type { Method, Patrol, PatrolOptions, Problem } from './types.js';

const OF_THE_PAPER: Method[] = ['path-cover', 'chain', 'subtrees'];
const METHODS: Method[] = ['search', 'cyclic', 'partition', 'alamdari', ...OF_THE_PAPER];
/** The share of a time limit by which the bound must be done; the search has the rest. */
export const BOUND_SHARE = 0.35;

function patrolOf({ refreshTime, groups, tracks, method }: Plan, bound: number, robots: number): Patrol {
  const status = refreshTime <= bound * (1 + 1e-9) ? 'optimal' : 'feasible';
  const spareRobots = robots - tracks.length;
  return { status, refreshTime, bound: Math.min(bound, refreshTime), method, groups, tracks, spareRobots };
}

/**
 * Tracks of least refresh time on a tree (Lemma 7.3): the best subtrees, each with its robots spaced along a
 * depth-first tour. It takes about 45 passes over the tree, for any number of robots.
 * @example teams.patrolTree({ graph: network.fromEdges([['a', 'b', 1], ['b', 'c', 4]]), robots: 2 }).refreshTime // 2
 */
export function patrolTree(problem: Problem): Patrol {
  const robots = checkRobots(problem);
  const graph = checkRoadmap(problem.graph, 'teams.patrolTree');
  requireTree(graph, 'tree');
  if (problem.priorities !== undefined) refuse('priorities', problem.priorities, 'left out: teams.patrol takes them');
  const instance = instanceOf(graph, prioritiesOf(graph, undefined), 'teams.patrolTree');
  const deployment = deploy(instance, subtreeCollection(graph, minimumSpanningTree(graph), robots));
  return patrolOf({ ...deployment, method: 'subtrees' }, deployment.refreshTime, robots);
}

/**
 * Periodic tracks that keep the largest priority × wait small, and a `bound` that no tracks can beat. With equal
 * priorities they are proved optimal for one robot, and on a tree. In general the problem is NP-hard.
 * @example const { refreshTime, bound, tracks } = await teams.patrol({ graph, robots: 3, priorities: { gate: 2, yard: 1 } });
 */
export async function patrol(problem: Problem, options: PatrolOptions = {}): Promise<Patrol> {
  const limits = new Limits('teams.patrol', options);
  const robots = checkRobots(problem);
  const method = checkChoice('method', options.method ?? 'search', METHODS);
  const graph = nonEmptyGraph(problem.graph);
  const instance = instanceOf(graph, prioritiesOf(graph, problem.priorities), 'teams.patrol');
  const { length: count } = instance.viewpoints;
  if (OF_THE_PAPER.includes(method)) {
    requireTwoWay(graph, `teams.patrol's method '${method}'`, 'the default method');
    requireConnected(graph, `teams.patrol's method '${method}'`);
  } else if (method !== 'search' && count > TOURS_UP_TO) {
    throw new InputError(
      `The method '${method}' takes ${TOURS_UP_TO} viewpoints, but there are ${count}. Use the default method.`,
    );
  }
  const planner = new Planner(instance, limits, options.seed);
  const useful = Math.min(robots, count);
  const needsDistances =
    method === 'search' ? !planner.isTree && robots < count : method !== 'path-cover' && method !== 'chain';
  if (needsDistances) await planner.prepare(new Limits('teams.patrol', limits.forPart(BOUND_SHARE * limits.remaining)));
  if (method !== 'search')
    return patrolOf(await planner.byName(method, useful), await planner.countingBound(robots), robots);

  const lone = robots === 1 ? await planner.loneTour() : undefined;
  if (lone)
    return patrolOf(lone.plan, Math.max(lone.bound, planner.isPlain ? await planner.countingBound(1) : 0), robots);
  const quick = await planner.quick(useful);
  const counted = await planner.countingBound(robots);
  const bound = (await planner.presence?.refreshTime(robots, counted, quick.refreshTime)) ?? counted;
  return patrolOf(await planner.search(quick, robots, bound), bound, robots);
}
