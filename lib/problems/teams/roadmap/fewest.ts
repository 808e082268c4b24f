import { checkObject, refuse } from '../../../core/check.js';
import type { Graph } from '../../../core/graphology.js';
import { type LimitOptions, Limits, type Status } from '../../../experiment/limits.js';
import type { SeedOptions } from '../../../experiment/random.js';
import type { ByNode, Track } from '../types.js';
import { instanceOf, nonEmptyGraph, numbersByNode } from './instance.js';
import { BOUND_SHARE } from './patrol.js';
import { type Plan, Planner } from './planner.js';
import type { Group } from './types.js';

export interface DeadlineProblem {
  graph: Graph;
  /** The longest that each viewpoint may wait, above 0. A node that is left out is only passed through. */
  deadlines: ByNode;
}

export interface TeamOptions extends LimitOptions, SeedOptions {}

export interface Team {
  /** `'optimal'` if the bound is met, and otherwise `'feasible'`. */
  status: Status;
  robots: number;
  /** No smaller team can meet the deadlines. */
  bound: number;
  /** The largest share of its deadline that a viewpoint waits: at most 1. */
  urgency: number;
  groups: Group[];
  /** One for each robot. */
  tracks: Track<string>[];
}

const isInTime = (refreshTime: number): boolean => refreshTime <= 1 + 1e-9;

/** The least number from `low` to `high` that passes, if all larger ones do; else some number that does. `high` must. */
async function leastPassing(low: number, high: number, passes: (robots: number) => Promise<boolean>): Promise<number> {
  // Teams are mostly small, and large ones slow to plan for, so the trials grow from below.
  for (let step = 1; low < high; step *= 2) {
    const trial = Math.min(low + step - 1, Math.floor((low + high) / 2));
    if (await passes(trial)) high = trial;
    else low = trial + 1;
  }
  return high;
}

/**
 * The smallest team that the search finds for the deadlines, its periodic tracks, and a `bound` on how small a team could
 * be. A parked robot meets any deadline, so there is always an answer.
 * @example const { robots, bound, tracks } = await teams.fewestRobots({ graph, deadlines: { gate: 60, yard: 300 } });
 */
export async function fewestRobots(problem: DeadlineProblem, options: TeamOptions = {}): Promise<Team> {
  const limits = new Limits('teams.fewestRobots', options);
  const graph = nonEmptyGraph(checkObject('problem', problem).graph);
  const deadlines = numbersByNode(graph, 'deadlines', problem.deadlines, Infinity, true);
  if (deadlines.includes(0)) refuse(`deadlines['${graph.keys[deadlines.indexOf(0)]}']`, 0, 'above 0');
  if (!deadlines.some(Number.isFinite)) refuse('deadlines', problem.deadlines, 'finite for at least one node');
  const priority = deadlines.map((deadline) => 1 / deadline);
  const planner = new Planner(instanceOf(graph, priority, 'teams.fewestRobots'), limits, options.seed);
  const { length: count } = planner.instance.viewpoints;
  if (!planner.isTree)
    await planner.prepare(new Limits('teams.fewestRobots', limits.forPart(BOUND_SHARE * limits.remaining)));

  const present = Math.max(1, Math.ceil((await planner.presence?.robotsFor(1)) ?? 0));
  const bound = await leastPassing(
    present,
    count,
    async (robots) => limits.reached() || isInTime(await planner.countingBound(robots)),
  );
  let best = await planner.quick(count);
  const accept = (plan: Plan): boolean => isInTime(plan.refreshTime) && Boolean((best = plan));
  await leastPassing(bound, count, async (robots) => accept(await planner.quick(robots)));
  // Short searches narrow the size down; the longest then goes to the first size that resists.
  for (const isShort of [true, false]) {
    const reaches = async (robots: number): Promise<boolean> =>
      !limits.reached() && accept(await planner.search(await planner.quick(robots), robots, 1, isShort));
    if (isShort) await leastPassing(bound, best.tracks.length, reaches);
    else while (best.tracks.length > bound && (await reaches(best.tracks.length - 1)));
  }
  const { groups, tracks, refreshTime: urgency } = best;
  return {
    status: tracks.length === bound ? 'optimal' : 'feasible',
    robots: tracks.length,
    bound,
    urgency,
    groups,
    tracks,
  };
}
