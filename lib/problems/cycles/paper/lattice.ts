import { InputError } from '../../../core/errors.js';
import { minimum, range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { type Instance, nameNodes, type Outcome } from '../instance.js';
import type { Effort } from '../options.js';
import { solveBaseline } from './baseline.js';
import { type CycleSpace, cycleSpace, type Flow, plainGraph } from './space.js';
import { verifyLatency } from './urgency.js';

/** Longer walks take too much memory to write out. */
const MAX_STEPS = 1e6;

interface Point {
  leastVisits: number[];
  /** The visits added to the first point's. */
  cost: number;
  flow: Flow;
  visits: number[];
  reward: number;
}

/** A net flow over a bridge is 0, so no connected flow reaches both its ends. */
function bridgeEnds({ graph, cycles }: CycleSpace): number[] {
  const bridges = range(graph.edgeCount).filter((edge) => cycles.every((cycle) => cycle[edge] === 0));
  return [...new Set(bridges.flatMap((edge) => [graph.source[edge], graph.target[edge]]))].sort((a, b) => a - b);
}

/** Algorithm 3. Its failure proves nothing about patrols, since it sees only those that use each edge one way. */
export async function searchLattice(problem: Instance, effort: Effort, limits: Limits): Promise<Outcome> {
  const instance = { ...problem, graph: plainGraph(problem.graph) };
  const { graph, latency, reward, maxTourTime } = instance;
  if (maxTourTime / minimum(graph.weight) > MAX_STEPS) {
    throw new InputError(`maxTourTime is ${maxTourTime}, but must leave room for at most ${MAX_STEPS} steps a lap.`);
  }
  const space = cycleSpace(graph);
  let iterations = 0;
  const failure = (reason: string, trouble: number[]): Outcome => ({ proved: false, reason, trouble, iterations });
  const cutOff = bridgeEnds(space);
  if (cutOff.length > 0) {
    return failure(
      `A net flow cannot cross the bridges at ${nameNodes(graph, cutOff)}. The default method can.`,
      cutOff,
    );
  }

  const frontier: Point[] = [];
  const seen = new Set<string>();
  let isCutShort = false;
  const push = async (leastVisits: number[], cost: number): Promise<void> => {
    if (seen.size === seen.add(leastVisits.join()).size) return;
    isCutShort ||= iterations >= effort.maxIterations || limits.reached();
    if (isCutShort) return;
    iterations++;
    const { status, flow } = await solveBaseline(space, instance, leastVisits, effort.maxNodes, limits);
    if (!flow) return void (isCutShort = status !== 'infeasible');
    const visits = leastVisits.map(() => 0);
    flow.forEach((passes, edge) => (visits[(passes > 0 ? graph.source : graph.target)[edge]] += Math.abs(passes)));
    frontier.push({ leastVisits, cost, flow, visits, reward: sum(visits.map((count, node) => count * reward[node])) });
  };

  await push(
    Array.from(latency, (limit) => Math.max(1, Math.ceil(maxTourTime / limit - 1e-9))),
    0,
  );
  if (frontier.length === 0 && !isCutShort) return failure('No net flow makes the least visits within the time.', []);
  const verified = new Set<string>();
  let nearest = { excess: Infinity, late: [] as number[] };
  while (frontier.length > 0) {
    const { leastVisits, cost, flow, visits } = frontier
      .sort((a, b) => a.cost - b.cost || b.reward - a.reward)
      .shift()!;
    if (verified.size < verified.add(flow.join()).size) {
      const circuit = await verifyLatency(instance, flow, limits);
      if (circuit?.feasible) return { walk: circuit.walk, proved: false, iterations };
      if (circuit && circuit.excess < nearest.excess) nearest = circuit;
    }
    for (const node of range(graph.nodeCount).filter((node) => visits[node] === leastVisits[node])) {
      await push(leastVisits.with(node, leastVisits[node] + 1), cost + 1);
    }
  }
  const end = isCutShort ? 'reached its limit' : 'ran out of points';
  return failure(`The lattice search ${end} after ${iterations} integer programs.`, nearest.late);
}
