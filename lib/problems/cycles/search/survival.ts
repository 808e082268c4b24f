// Can a robot go on for ever without a late node, even from the best of starts? A state is its node and every node's
// age. If it cannot from one state, it cannot from an older one; and a walk that ends no older than it began can be
// repeated. Unlike a search of all walks, this does not grow with the time allowed for a lap.
import { minimum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { generous } from '../measure.js';
import { Deadlines, MAX_TABLED_NODES } from './deadlines.js';
import type { Paths } from './paths.js';

/** Deeper would decide on longer walks, and risk the call stack. */
const MAX_DEPTH = 2000;

function noOlder(ages: readonly number[], others: readonly number[]): boolean {
  for (let node = 0; node < ages.length; node++) if (ages[node] > others[node]) return false;
  return true;
}

/** True if it proves that no walk meets the latencies. Walks that do go to `accept`, until that returns true. */
export function provesHopeless(
  paths: Paths,
  work: number,
  limits: Limits,
  accept: (walk: number[]) => boolean,
): boolean {
  const { graph, latency, maxTourTime } = paths.instance;
  const limit = Array.from(latency, (value) => generous(Math.min(value, maxTourTime)));
  const explored = limit.map((): number[][] => []);
  const trail: { node: number; ages: number[] }[] = [];
  const deadlines = paths.size <= MAX_TABLED_NODES ? new Deadlines(paths) : undefined;
  const slack = new Float64Array(paths.size);
  const mayBeMet = (node: number, ages: number[]): boolean => {
    if (!deadlines) return true;
    for (let other = 0; other < slack.length; other++) slack[other] = limit[other] - ages[other];
    return deadlines.mayBeMet(node, slack);
  };
  let isProof = true;

  const explore = (node: number, ages: number[]): void => {
    work -= 4 * (paths.size + explored[node].length + trail.length);
    if (work < 0 || trail.length > MAX_DEPTH || limits.reached()) {
      [work, isProof] = [0, false];
      return;
    }
    if (explored[node].some((earlier) => noOlder(earlier, ages))) return;
    const loop = trail.findLastIndex((earlier) => earlier.node === node && noOlder(ages, earlier.ages));
    if (loop >= 0) {
      isProof = false;
      if (accept([...trail.slice(loop).map((state) => state.node), node])) work = 0;
      return;
    }
    trail.push({ node, ages });
    const steps: { next: number; later: number[] }[] = [];
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      const next = graph.arcHead[arc];
      const later = ages.map((age) => age + graph.weight[graph.arcEdge[arc]]);
      work -= 8 * paths.size;
      if (next === node || later.some((age, other) => age + paths.between(next, other) > limit[other])) continue;
      later[next] = 0;
      if (mayBeMet(next, later)) steps.push({ next, later });
    }
    steps.sort((a, b) => ages[b.next] - ages[a.next]);
    for (const { next, later } of steps) explore(next, later);
    trail.pop();
    explored[node] = [ages, ...explored[node].filter((earlier) => !noOlder(ages, earlier))];
  };
  // Each node was left at least as long ago as the way from it takes.
  const start = limit.indexOf(minimum(limit));
  explore(
    start,
    limit.map((_, node) => paths.between(node, start)),
  );
  return isProof;
}
