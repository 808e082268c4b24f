import { checkChoice, checkInteger, checkList, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { Limits } from '../../experiment/limits.js';
import { fewestHandoversTree, shortestPathsTree } from './converted.js';
import { measure } from './evaluate.js';
import { DIRECTIONS, FREE, Instance, meetingOf, type Way } from './instance.js';
import { chooseMeetings } from './meetings.js';
import { solveMilp } from './milp.js';
import { branchAndBound, lowerBound, type Outcome, RELATIVE_GAP } from './search.js';
import { direct, type RatedTree, timetable, type Tree } from './tree.js';
import type { Method, Problem, Schedule, ScheduleOptions } from './types.js';

const METHODS: readonly Method[] = ['optimal', 'tree', 'mdtd-sp', 'mdtd-cg', 'milp'];
/** Nodes times ports: a few seconds. */
const DEFAULT_WORK = 3e7;
const WARM_START_NODES = 2000;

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
  if (method === 'milp') return solveMilp(instance, ways, start, limits, maxNodes);
  if (isTree) return { tree: start, bound: start.delay, nodes: 0 };
  if (meetings.length === meetingCount) return branchAndBound(instance, ways, start, limits, maxNodes);

  // The optimum on the chosen meeting points is found far sooner, and is a good start.
  const fewer = new Instance({ ...problem, meetings: meetings.map((meeting) => problem.meetings[meeting]) });
  const fewerStart = direct(fewer, { exits: fewer.breadthFirst.exits, ways });
  const warm = await branchAndBound(fewer, ways, fewerStart, limits, Math.min(maxNodes, WARM_START_NODES));
  const exits = warm.tree.exits.map((exit) =>
    exit === fewer.basePort ? instance.basePort : 2 * meetings[meetingOf(exit)] + (exit % 2),
  );
  const better = warm.tree.delay < start.delay ? { ...warm.tree, exits } : start;
  const outcome = await branchAndBound(instance, ways, better, limits, maxNodes - warm.nodes);
  return { ...outcome, nodes: warm.nodes + outcome.nodes };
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
  const { worstDelay, worstIdleness } = measure(instance, plan);
  const isProved = bound >= tree.delay * (1 - RELATIVE_GAP);
  return {
    status: isProved ? 'optimal' : 'feasible',
    worstDelay,
    worstIdleness,
    bound: isProved ? worstDelay : Math.max(0, bound),
    method,
    nodes,
    ...plan,
  };
}
