// Trying every tour. Where covariances cancel, a fractional tour can have no variance at all, so the relaxation bounds
// nothing, and the tree spends a linear program on each tour that is measured here in a few additions.
import { range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { withoutRules } from '../../../graph/one-way.js';
import { type Instance, maxPasses } from '../instance.js';
import { tourOf } from '../tours.js';
import { type Archive, keepsTo } from './archive.js';
import type { RiskInstance } from './reduce.js';

/** Fewer answer a limit sooner, and spend more of the time on looking at the clock. */
const STEPS_BETWEEN_CHECKS = 50_000;

/**
 * About how many choices of passes there are to try. Each node rules out those that do not leave it as often as enter.
 */
export function enumerationSize(instance: Instance): number {
  const { nodeCount, edgeCount, source, target, oneWay } = instance.graph;
  const choices = maxPasses(instance) + 1;
  const divisors = new Float64Array(nodeCount).fill(choices);
  oneWay.forEach((isOneWay, edge) => isOneWay || (divisors[source[edge]] = divisors[target[edge]] = 2));
  return Math.exp(divisors.slice(1).reduce((log, divisor) => log - Math.log(divisor), edgeCount * Math.log(choices)));
}

/** The edges of one node after those of another, breadth first, so that nodes are soon complete and can be checked. */
function edgeOrder({ graph }: Instance): number[] {
  const { firstArc, arcHead, arcEdge } = withoutRules(graph);
  const [nodes, edges] = [new Set([0]), new Set<number>()];
  for (const node of nodes) {
    for (const arc of range(firstArc[node], firstArc[node + 1])) {
      nodes.add(arcHead[arc]);
      edges.add(arcEdge[arc]);
    }
  }
  return [...edges];
}

/** Offers the archive every tour of a reduced problem. False if a limit came first. */
export async function enumerateTours(instance: RiskInstance, archive: Archive, limits: Limits): Promise<boolean> {
  const { graph, covariance, terminals } = instance;
  const { source, target, weight, oneWay, edgeCount, nodeCount } = graph;
  const order = edgeOrder(instance);
  const most = maxPasses(instance);
  const lastDepth = new Int32Array(nodeCount);
  order.forEach((edge, depth) => (lastDepth[source[edge]] = lastDepth[target[edge]] = depth));
  const counts = new Uint16Array(edgeCount);
  // At each node: the passes of two-way edges, those of all edges, and the one-way passes out less those in.
  const [twoWay, degree, surplus] = range(3).map(() => new Int32Array(nodeCount));
  const add = (edge: number, passes: number): void => {
    counts[edge] += passes;
    degree[source[edge]] += passes;
    degree[target[edge]] += passes;
    (oneWay[edge] ? surplus : twoWay)[source[edge]] += passes;
    (oneWay[edge] ? surplus : twoWay)[target[edge]] += oneWay[edge] ? -passes : passes;
  };
  const fits = (node: number, depth: number): boolean =>
    lastDepth[node] > depth ||
    (degree[node] % 2 === 0 &&
      Math.abs(surplus[node]) <= twoWay[node] &&
      (degree[node] > 0 || node >= terminals.length));
  // By depth, for the edges before it. Nothing is ever subtracted from them, so rounding errors do not pile up.
  const [means, variances, crossTerms] = range(3).map(() => new Float64Array(edgeCount + 1));
  const tried = new Int32Array(edgeCount + 1);

  for (let depth = 0, steps = 0; depth >= 0; steps++) {
    if (steps % STEPS_BETWEEN_CHECKS === 0 && (await limits.checkpoint())) return false;
    const edge = order[depth];
    const passes = tried[depth]++;
    if (passes > most) {
      add(edge, -most);
      depth--;
      continue;
    }
    const row = covariance[edge];
    if (passes > 0) add(edge, 1);
    else {
      crossTerms[depth] = 0;
      for (let k = 0; k < depth; k++) crossTerms[depth] += row[order[k]] * counts[order[k]];
    }
    const mean = means[depth] + passes * weight[edge];
    if (!fits(source[edge], depth) || !fits(target[edge], depth) || !keepsTo(mean, archive.epsilon)) continue;
    const variance = variances[depth] + passes * (2 * crossTerms[depth] + passes * row[edge]);
    if (depth + 1 < edgeCount) {
      tried[++depth] = 0;
      means[depth] = mean;
      variances[depth] = variance;
      continue;
    }
    const rival = archive.bestWithin(mean);
    const isBeaten = rival && (variance >= rival.variance - rival.slack / 2 || rival.variance <= rival.slack);
    if (!isBeaten && tourOf(instance, counts)) archive.offer(counts.slice());
  }
  return true;
}
