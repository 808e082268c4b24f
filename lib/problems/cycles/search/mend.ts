import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { type Instance, walkThrough } from '../instance.js';
import { measure, type Measures } from '../measure.js';
import { anneal } from './anneal.js';
import { Paths } from './paths.js';

function passesOf({ firstArc, arcHead }: CompactGraph, nodes: readonly number[]): Int32Array {
  const passes = new Int32Array(arcHead.length);
  nodes.slice(1).forEach((to, i) => {
    const offset = arcHead.subarray(firstArc[nodes[i]], firstArc[nodes[i] + 1]).indexOf(to);
    if (offset >= 0) passes[firstArc[nodes[i]] + offset]++;
  });
  return passes;
}

/**
 * A walk through the nodes of `first` that breaks the limits by less, at no more nodes, and shares much with `old`.
 * It is `first` itself if none is found.
 */
export async function mend(
  instance: Instance,
  old: readonly number[],
  first: number[],
  rounds: number,
  random: Random,
  limits: Limits,
): Promise<number[]> {
  const { graph, maxTourTime } = instance;
  const paths = new Paths(instance, limits, true);
  const oldPasses = passesOf(graph, old);
  const work = Math.min(2e7, 2e5 + 1500 * paths.size ** 2);
  const judged = (nodes: number[]): Measures & { nodes: number[] } => ({
    nodes,
    ...measure(instance, walkThrough(graph, nodes)),
  });
  let best = judged(first);
  const mostLate = best.late.length;
  for (let round = 0; round < rounds && best.excess > 0 && !(await limits.checkpoint()); round++) {
    // The first round holds on to the old walk. Later ones let go, for the sake of the limits.
    const schedule =
      round === 0
        ? { heat: 0.3, timeCost: 0.3, oldPasses }
        : { heat: round % 2 ? 1 : 2, timeCost: 0.3, stopWhenFeasible: true };
    let found = judged(await anneal(paths, best.nodes, { work, maxTourTime, ...schedule }, random, limits));
    if (round > 0 && found.excess === 0) {
      const nearer = { work, maxTourTime, heat: 0.3, timeCost: 0.5, oldPasses };
      found = judged(await anneal(paths, found.nodes, nearer, random, limits));
    }
    if (found.excess < best.excess * (1 - 1e-9) && found.late.length <= mostLate) best = found;
    limits.report({ detail: `${best.late.length} nodes late` });
  }
  return best.nodes;
}
