import { checkChoice, checkInteger, checkList, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { Limits } from '../../experiment/limits.js';
import { fewestHandoversTree, shortestPathsTree } from './converted.js';
import { measure } from './evaluate.js';
import { DIRECTIONS, FREE, Instance, meetingOf, type Way } from './instance.js';
import { chooseMeetings } from './meetings.js';
import { solveMilp } from './milp.js';
import { rehang } from './rehang.js';
import { branchAndBound, lowerBound, type Outcome, RELATIVE_GAP } from './search.js';
import { direct, type RatedTree, timetable, type Tree } from './tree.js';
import type { Method, Problem, Schedule, ScheduleOptions } from './types.js';

const METHODS: readonly Method[] = ['optimal', 'tree', 'mdtd-sp', 'mdtd-cg', 'milp'];
/** Nodes times ports: a few seconds. */
const DEFAULT_WORK = 3e7;
/** The most that the search on one meeting point for each pair may take from the search on all. */
const WARM_START = { nodes: 2000, work: 4e6, shareOfTime: 0.25 };

function givenWays({ lengths, size }: Instance, { directions = 'best' }: ScheduleOptions): Way[] {
  if (directions === 'best' || directions === 'paper') return lengths.map(() => FREE);
  if (!Array.isArray(directions)) refuse('directions', directions, `'best', 'paper' or a list with one for each tour`);
  return Array.from(checkList('directions', directions, { length: size }), (direction, tour) =>
    DIRECTIONS.indexOf(checkChoice(`directions[${tour}]`, direction, DIRECTIONS)),
  );
}

async function findTree(
  problem: Problem,
  instance: Instance,
  method: Method,
  options: ScheduleOptions,
  limits: Limits,
): Promise<Outcome> {
  const isChosen = options.method !== undefined || options.timeLimit !== undefined;
  const { maxNodes = isChosen ? Infinity : Math.ceil(DEFAULT_WORK / instance.tourOf.length) } = options;
  checkInteger('maxNodes', maxNodes, { min: 0, allowInfinity: true });
  const ways = givenWays(instance, options);
  const meetingCount = meetingOf(instance.basePort);
  const isTree = meetingCount === instance.size - 1;
  if (method === 'tree' && !isTree) {
    throw new InputError(
      `The tour graph is not a tree: it has ${meetingCount} meetings, but a tree of ${instance.size} tours has ` +
        `${instance.size - 1}. Choose another method.`,
    );
  }

  const meetings = chooseMeetings(instance);
  const rate = (tree: Tree, asPrinted = false): RatedTree =>
    direct(instance, asPrinted ? tree : { ...tree, ways }, asPrinted);
  const bySp = fewestHandoversTree(instance, meetings);
  const byCg = shortestPathsTree(instance, meetings);
  if (method !== 'optimal' && method !== 'milp') {
    const tree = rate(method === 'mdtd-cg' ? byCg : bySp, options.directions === 'paper');
    if (isTree) return { tree, bound: rate(bySp).delay, nodes: 0 };
    return { tree, bound: meetings.length === meetingCount ? byCg.bound : lowerBound(instance, ways), nodes: 0 };
  }
  const [first, second] = [rate(byCg), rate(bySp)];
  const start = first.delay <= second.delay ? first : second;
  if (method === 'milp')
    return confirmed(instance, ways, await solveMilp(instance, ways, start, limits, maxNodes), limits);
  if (isTree) return { tree: start, bound: start.delay, nodes: 0 };
  const polished = async (tree: RatedTree): Promise<RatedTree> =>
    maxNodes > 0 ? rehang(instance, ways, tree, limits) : tree;
  const quick = await polished(start);
  if (meetings.length === meetingCount || limits.reached())
    return branchAndBound(instance, ways, quick, limits, maxNodes);

  // The optimum on the chosen meeting points is found far sooner, and is a good start. Its nodes are cheap, so only a
  // user's own limit counts them, and they get at most half of that.
  const isCounted = options.maxNodes !== undefined;
  const fewer = new Instance({ ...problem, meetings: meetings.map((meeting) => problem.meetings[meeting]) });
  const warmNodes = Math.min(
    WARM_START.nodes,
    Math.ceil(isCounted ? maxNodes / 2 : WARM_START.work / fewer.tourOf.length),
  );
  const fewerStart = direct(fewer, { exits: fewer.breadthFirst.exits, ways });
  const warmLimits = new Limits('relay.schedule', limits.forPart(limits.remaining * WARM_START.shareOfTime));
  const warm = await branchAndBound(fewer, ways, fewerStart, warmLimits, warmNodes);
  const exits = warm.tree.exits.map((exit) =>
    exit === fewer.basePort ? instance.basePort : 2 * meetings[meetingOf(exit)] + (exit % 2),
  );
  const warmed = await polished({ ...warm.tree, exits });
  const better = warmed.delay < quick.delay ? warmed : quick;
  const outcome = await branchAndBound(instance, ways, better, limits, maxNodes - (isCounted ? warm.nodes : 0));
  return { ...outcome, nodes: warm.nodes + outcome.nodes };
}

/**
 * HiGHS cannot tell delays apart that differ by less than a millionth of the longest tour. So its tree counts as optimal
 * only if our search, which has no such tolerance, finds none better.
 */
async function confirmed(instance: Instance, ways: Way[], outcome: Outcome, limits: Limits): Promise<Outcome> {
  const nodes = Math.ceil(DEFAULT_WORK / instance.tourOf.length);
  const check = await branchAndBound(instance, ways, outcome.tree, limits, nodes);
  return { ...outcome, bound: Math.min(outcome.bound, check.bound) };
}

/**
 * A repeating schedule whose idleness is the longest tour's length. With status `'optimal'`, no tree of meeting points
 * and no directions give a smaller worst delay, to one part in 10⁹. Both figures are measured from the robots' motion.
 * @example
 * const tours = [{ length: 10 }, { length: 8 }];
 * await relay.schedule({ tours, meetings: [{ tours: [0, 1], at: [4, 0] }], base: { tour: 0, at: 0 } });
 */
export async function schedule(problem: Problem, options: ScheduleOptions = {}): Promise<Schedule> {
  const limits = new Limits('relay.schedule', options);
  const instance = new Instance(problem);
  const { method = 'optimal' } = options;
  const { tree, bound, nodes } = await findTree(
    problem,
    instance,
    checkChoice('method', method, METHODS),
    options,
    limits,
  );
  const plan = timetable(instance, tree);
  const { worstDelay: measured, worstIdleness } = measure(instance, plan);
  // Beside a vastly longer tour, rounding in the departures can hide a part of the planned delay, or add to it.
  const worstDelay = measured < tree.delay * (1 - RELATIVE_GAP) ? tree.delay : measured;
  const isProved = bound >= tree.delay * (1 - RELATIVE_GAP) && worstDelay <= tree.delay * (1 + RELATIVE_GAP);
  return {
    status: isProved ? 'optimal' : 'feasible',
    worstDelay,
    worstIdleness,
    bound: isProved ? worstDelay : Math.max(0, Math.min(bound, worstDelay)),
    method,
    nodes,
    ...plan,
  };
}
