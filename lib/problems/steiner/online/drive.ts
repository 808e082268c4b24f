import { checkChoice, refuse } from '../../../core/check.js';
import { InputError } from '../../../core/errors.js';
import { Limits } from '../../../experiment/limits.js';
import { roundTripNodes } from '../../../graph/components.js';
import { isTwoWay, requireTwoWay } from '../../../graph/one-way.js';
import { keysOf, measureWalk } from '../../../graph/walk.js';
import { toInstance } from '../instance.js';
import { cheapestTour, solve } from '../solve.js';
import type { Problem, Solution, SolveOptions } from '../types.js';
import { blockagesOf, edgesOfRoad, markRoads, roadsOf } from './blockages.js';
import { discover, discoverRound } from './discover.js';
import { driverOf } from './own-policy.js';
import { piecemeal } from './piecemeal.js';
import { replan } from './replan.js';
import type { Drive, DriveOptions, DriveProblem, Road } from './types.js';
import { Vehicle } from './vehicle.js';

const policies: Record<string, (vehicle: Vehicle) => void | Promise<void>> = { replan, discover, piecemeal };

function checkFirstTour({ roads, depot, terminals }: Vehicle, { policy, firstTour }: DriveOptions): number[] {
  if (policy !== 'discover') refuse('firstTour', firstTour, "left out unless the policy is 'discover'");
  const { nodes } = measureWalk(roads, 'firstTour', firstTour);
  if (nodes[0] === depot && nodes.at(-1) === depot && terminals.every((node) => nodes.includes(node))) return nodes;
  return refuse('firstTour', firstTour, 'a walk from the depot through every required node and back');
}

function checkFinished(vehicle: Vehicle): void {
  const { keys } = vehicle.roads;
  const [missed] = keysOf(vehicle.roads, vehicle.remaining());
  if (missed !== undefined)
    throw new InputError(`The policy ended without visiting '${missed}', which it did not know to be cut off.`);
  if (vehicle.at !== vehicle.depot && !vehicle.isStranded) {
    throw new InputError(`The policy ended at '${keys[vehicle.at]}', not at the depot '${keys[vehicle.depot]}'.`);
  }
}

/**
 * Drives a policy through a network whose blockages show only on arrival, and measures it. The drive visits every
 * required node that the blockages leave within reach, and ends at the depot, unless a blocked one-way street leaves
 * it `stranded`. An illegal move is an `InputError`.
 * @example
 * const { cost, blocked } = await steiner.drive({ graph, required, blocked: { random: 5 } }, { policy: 'piecemeal' });
 */
export async function drive(problem: DriveProblem, options: DriveOptions = {}): Promise<Drive> {
  const limits = new Limits('steiner.drive', options);
  const { graph, terminals } = toInstance(problem, 'steiner.drive');
  const roads = roadsOf(graph);
  const truth = blockagesOf(graph, roads, problem.blocked);
  const vehicle = new Vehicle(roads, terminals, truth, limits, isTwoWay(graph) ? roads : graph);
  const { policy = 'replan' } = options;
  if (policy === 'discover' || policy === 'piecemeal') {
    requireTwoWay(
      graph,
      `steiner.drive's policy '${policy}', which drives back the way it came,`,
      "the default policy, 'replan'",
    );
  }
  // Refuses stops that no legal round joins even when nothing is blocked.
  if (graph.zone)
    await cheapestTour({ graph, terminals }, limits, { method: 'heuristic', maxIterations: terminals.length });
  if (options.firstTour !== undefined) vehicle.endRound(discoverRound(vehicle, checkFirstTour(vehicle, options)));
  if (typeof policy === 'function') await policy(driverOf(vehicle, problem.graph));
  else await policies[checkChoice('policy', policy, Object.keys(policies))](vehicle);
  checkFinished(vehicle);

  const { keys, source, target } = roads;
  const visited = new Set(vehicle.walk);
  return {
    cost: vehicle.cost,
    walk: keysOf(roads, vehicle.walk),
    blocked: [...source.keys()]
      .filter((road) => truth.blocked[road])
      .map((road) => [keys[source[road]], keys[target[road]]]),
    discoveries: vehicle.discoveries.map((found) => ({ road: vehicle.endsOf(found), step: found.step })),
    unreachable: keysOf(
      roads,
      terminals.filter((node) => !visited.has(node)),
    ),
    rounds: vehicle.rounds,
    ...(vehicle.at !== vehicle.depot && { stranded: true }),
    ...(vehicle.hurried && { hurried: true }),
  };
}

/**
 * The cheapest tour for a driver who knows the blocked roads in advance, through the required nodes that they leave
 * within reach. Pass a drive's `blocked` to get the optimum that it competes with.
 * @example const { cost } = await steiner.offlineOptimum({ graph, required: ['a', 'c'], blocked: [['a', 'b']] });
 */
export async function offlineOptimum(
  problem: Problem & { blocked: readonly Road[] },
  options?: SolveOptions,
): Promise<Solution> {
  const { graph: compact, terminals } = toInstance(problem, 'steiner.offlineOptimum');
  const roads = roadsOf(compact);
  const closed = new Uint8Array(compact.edgeCount);
  markRoads(roads, 'blocked', problem.blocked).forEach((isBlocked, road) => {
    if (isBlocked) for (const edge of edgesOfRoad(compact, roads, road)) closed[edge] = 1;
  });
  const graph = problem.graph.copy();
  compact.edgeKeys.forEach((key, edge) => closed[edge] && graph.dropEdge(key));
  const within = new Set(roundTripNodes(compact, terminals[0], terminals, closed));
  return solve(
    {
      graph,
      required: keysOf(
        compact,
        terminals.filter((node) => within.has(node)),
      ),
    },
    options,
  );
}
