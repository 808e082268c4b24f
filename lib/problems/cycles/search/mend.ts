import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import { type CompactGraph, compactFromEdges } from '../../../graph/compact.js';
import { type Instance, walkThrough } from '../instance.js';
import { measure, type Measures } from '../measure.js';
import { anneal } from './anneal.js';
import { Paths } from './paths.js';
import { type Rounds, searchWalks } from './planner.js';

/** Rounds that keep near the old walk, before the planner is asked for any patrol. */
const MENDING_ROUNDS = 4;

function passesOf({ firstArc, arcHead }: CompactGraph, nodes: readonly number[]): Int32Array {
  const passes = new Int32Array(arcHead.length);
  nodes.slice(1).forEach((to, i) => {
    const offset = arcHead.subarray(firstArc[nodes[i]], firstArc[nodes[i] + 1]).indexOf(to);
    if (offset >= 0) passes[firstArc[nodes[i]] + offset]++;
  });
  return passes;
}

/** A patrol of the nodes of `guide`, which has every node with an edge, if the planner finds one. */
async function anyPatrol(
  instance: Instance,
  guide: readonly number[],
  rounds: Rounds,
  random: Random,
  limits: Limits,
): Promise<number[] | undefined> {
  const nodes = [...new Set(guide)].sort((a, b) => a - b);
  const numberOf = new Int32Array(instance.graph.nodeCount);
  nodes.forEach((node, number) => (numberOf[node] = number));
  const [source, target] = [instance.graph.source, instance.graph.target].map((ends) =>
    ends.map((end) => numberOf[end]),
  );
  const part = {
    ...instance,
    graph: compactFromEdges(nodes.length, { ...instance.graph, source, target }),
    reward: new Float64Array(nodes.length),
    latency: Float64Array.from(nodes, (node) => instance.latency[node]),
  };
  const { walk } = await searchWalks(part, { ...rounds, guide: guide.map((node) => numberOf[node]) }, random, limits);
  return walk?.nodes.map((number) => nodes[number]);
}

/**
 * A walk through the nodes of `first` that breaks the limits by less, at no more nodes, and shares much with `old`.
 * It is `first` itself if none is found.
 */
export async function mend(
  instance: Instance,
  old: readonly number[],
  first: number[],
  { count, persist }: Rounds,
  random: Random,
  limits: Limits,
): Promise<number[]> {
  const { graph, maxTourTime } = instance;
  const paths = new Paths(instance, limits);
  if (!paths.isComplete) return first;
  const oldPasses = passesOf(graph, old);
  const work = Math.min(2e7, 2e5 + 1500 * paths.size ** 2);
  const judged = (nodes: number[]): Measures & { nodes: number[] } => ({
    nodes,
    ...measure(instance, walkThrough(graph, nodes)),
  });
  const nearer = (nodes: number[]): Promise<number[]> =>
    anneal(paths, nodes, { work, maxTourTime, heat: 0.3, timeCost: 0.5, oldPasses }, random, limits);
  let best = judged(first);
  const mostLate = best.late.length;
  for (
    let round = 0;
    round < Math.min(count, MENDING_ROUNDS) && best.excess > 0 && !(await limits.checkpoint());
    round++
  ) {
    // The first round holds on to the old walk. Later ones let go, for the sake of the limits.
    const schedule =
      round === 0
        ? { heat: 0.3, timeCost: 0.3, oldPasses }
        : { heat: round % 2 ? 1 : 2, timeCost: 0.3, stopWhenFeasible: true };
    let found = judged(await anneal(paths, best.nodes, { work, maxTourTime, ...schedule }, random, limits));
    if (round > 0 && found.excess === 0) found = judged(await nearer(found.nodes));
    if (found.excess < best.excess * (1 - 1e-9) && found.late.length <= mostLate) best = found;
    limits.report({ detail: `${best.late.length} nodes late` });
  }
  if (best.excess === 0 || count <= MENDING_ROUNDS || limits.reached()) return best.nodes;
  const rounds = { count: persist ? count : count - MENDING_ROUNDS, persist };
  const planned = await anyPatrol(instance, first, rounds, random, limits);
  if (!planned) return best.nodes;
  const adapted = await nearer(planned);
  return judged(adapted).excess === 0 ? adapted : planned;
}
