import { range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { type CompactGraph, compactFromEdges } from '../../../graph/compact.js';
import { terminalPaths } from '../../../graph/terminals.js';
import type { Walk } from '../../../graph/walk.js';
import { type Instance, walkThrough } from '../instance.js';
import { lenient, measure, type Measures } from '../measure.js';
import { type Exit, exits, type Flow, isEulerian } from './space.js';

/** Of the search from one source, beyond those of the circuit itself. */
const MAX_STEPS = 2000;

function distancesAlong(graph: CompactGraph, flow: Flow): number[][] {
  const source = flow.map((passes, edge) => (passes > 0 ? graph.source : graph.target)[edge]);
  const target = flow.map((passes, edge) => (passes > 0 ? graph.target : graph.source)[edge]);
  const arcs = compactFromEdges(graph.nodeCount, { source, target, weight: graph.weight, oneWay: flow.map(() => 1) });
  return terminalPaths(arcs, range(graph.nodeCount), { blocked: flow.map((passes) => Number(passes === 0)) }).distances;
}

/** The first Euler circuit from `source` on which no node is late, trying the most overdue neighbour first. */
function urgencySearch(
  { graph, latency }: Instance,
  flow: Flow,
  source: number,
  distances: number[][],
): number[] | undefined {
  const left = [...flow];
  const length = sum(flow.map(Math.abs));
  const last = new Float64Array(graph.nodeCount);
  const choices = (node: number, now: number): Exit[] => {
    if (last.some((visit, other) => now - visit + distances[node][other] > lenient(latency[other]))) return [];
    const overdue = ({ edge, next }: Exit): number => (now + graph.weight[edge] - last[next]) / latency[next];
    return exits(graph, left, node)
      .filter((exit) => overdue(exit) <= lenient(1))
      .sort((a, b) => overdue(a) - overdue(b));
  };
  const trail = [{ edge: -1, next: source, sign: 0, now: 0, before: 0, untried: choices(source, 0) }];
  for (let steps = 0; trail.length > 0 && steps < length + MAX_STEPS;) {
    const here = trail[trail.length - 1];
    const exit = here.untried.pop();
    if (!exit) {
      trail.pop();
      last[here.next] = here.before;
      if (here.edge >= 0) left[here.edge] += here.sign;
      continue;
    }
    steps++;
    const [now, before] = [here.now + graph.weight[exit.edge], last[exit.next]];
    left[exit.edge] -= exit.sign;
    last[exit.next] = now;
    if (trail.push({ ...exit, now, before, untried: choices(exit.next, now) }) > length)
      return trail.map(({ next }) => next);
  }
  return undefined;
}

/** Algorithm 2: a circuit of the flow that passes the two-cycle verification, or else the nearest miss, if any. */
export async function verifyLatency(
  instance: Instance,
  flow: Flow,
  limits: Limits,
): Promise<(Measures & { walk: Walk }) | undefined> {
  const { graph } = instance;
  if (!isEulerian(graph, flow)) return undefined;
  const distances = distancesAlong(graph, flow);
  let best: (Measures & { walk: Walk }) | undefined;
  for (let source = 0; source < graph.nodeCount && !best?.feasible; source++) {
    if (source > 0 && (await limits.checkpoint())) break;
    const nodes = urgencySearch(instance, flow, source, distances);
    if (!nodes) continue;
    const walk = walkThrough(graph, nodes);
    const found = { ...measure(instance, walk), walk };
    if (!best || found.excess < best.excess) best = found;
  }
  return best;
}
