// Branch and bound over all closed walks.
//
// Let an edge earn half the rewards of its ends, and ρ be the most that any edge earns in a unit of time. An edge's
// loss is ρ τ less what it earns. A lap earns ρ times its time, less the losses of its steps.
import { maximum, minimum, range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Instance } from '../instance.js';
import { generous } from '../measure.js';
import type { Paths } from './paths.js';

/** Deeper would decide on longer walks, and risk the call stack. */
const MAX_DEPTH = 2000;
const STEPS_BETWEEN_CHECKS = 1024;

function earnings({ graph, reward }: Instance): number[] {
  return range(graph.edgeCount).map((edge) => (reward[graph.source[edge]] + reward[graph.target[edge]]) / 2);
}

/** ρ. */
export function bestRate(instance: Instance): number {
  return Math.max(0, maximum(earnings(instance).map((earned, edge) => earned && earned / instance.graph.weight[edge])));
}

function losses(instance: Instance): number[] {
  const rate = bestRate(instance);
  return earnings(instance).map((earned, edge) => Math.max(0, rate * instance.graph.weight[edge] - earned));
}

/** For each node, the least value of an edge that enters it. */
function cheapestEntries({ graph }: Instance, values: ArrayLike<number>): number[] {
  const least = graph.keys.map(() => Infinity);
  graph.arcHead.forEach((node, arc) => (least[node] = Math.min(least[node], values[graph.arcEdge[arc]])));
  return least;
}

/** No patrol earns more than this in a lap. */
export function rewardBound(instance: Instance): number {
  const standing = instance.graph.nodeCount === 1 ? instance.reward[0] : 0;
  const rate = bestRate(instance);
  return rate === 0
    ? standing
    : Math.max(standing, rate * instance.maxTourTime - sum(cheapestEntries(instance, losses(instance))));
}

/** Holds the best patrol so far. */
export interface Keeper {
  /** −∞ without one. */
  readonly reward: number;
  offer(walk: number[]): void;
}

/** Offers every patrol that may beat the keeper's. True if it got to the end within `work`. */
export function searchAllWalks(paths: Paths, work: number, limits: Limits, keeper: Keeper): boolean {
  const { instance, size, time } = paths;
  const { graph, latency } = instance;
  const [rate, loss] = [bestRate(instance), losses(instance)];
  const [entryLoss, entryTime] = [cheapestEntries(instance, loss), cheapestEntries(instance, graph.weight)];
  const limit = latency.map(generous);
  const maxTime = generous(instance.maxTourTime);
  const most = rate > 0 ? rate * maxTime : 0;
  const home = latency.indexOf(minimum(latency));
  const first = new Float64Array(size).fill(-1);
  const last = new Float64Array(size);
  const trail: number[] = [];
  let steps = 0;
  let isComplete = true;

  /** Whether every node can still be reached in time, and the lap closed. */
  const isViable = (node: number, now: number): boolean => {
    for (let other = 0; other < size; other++) {
      const there = now + time[other * size + node];
      const back = there + time[home * size + other];
      if (first[other] < 0 ? back > limit[other] || back > maxTime : there - last[other] > limit[other]) return false;
    }
    return now + time[home * size + node] <= maxTime;
  };
  const closes = (now: number): boolean =>
    first.every((visit, node) => visit >= 0 && now - last[node] + visit <= limit[node]);

  // `lost` and `needed` include the cheapest entries of the nodes that are still to be visited.
  const visit = (node: number, now: number, lost: number, needed: number): void => {
    work -= 2 * size + 10;
    if (++steps % STEPS_BETWEEN_CHECKS === 0 && limits.reached()) work = 0;
    if (work <= 0 || trail.length > MAX_DEPTH) {
      [work, isComplete] = [0, false];
      return;
    }
    if (most - lost <= keeper.reward || now + needed > maxTime || !isViable(node, now)) return;
    const [wasFirst, wasLast] = [first[node], last[node]];
    if (wasFirst < 0) first[node] = now;
    last[node] = now;
    trail.push(node);
    if (node === home && rate * now - lost > keeper.reward && closes(now)) {
      work -= 20 * (trail.length + size);
      keeper.offer([...trail]);
    }
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      const next = graph.arcHead[arc];
      const edge = graph.arcEdge[arc];
      const fresh = first[next] < 0 ? 1 : 0;
      visit(
        next,
        now + graph.weight[edge],
        lost + loss[edge] - fresh * entryLoss[next],
        needed - fresh * entryTime[next],
      );
    }
    trail.pop();
    [first[node], last[node]] = [wasFirst, wasLast];
  };
  const ofOthers = (values: number[]): number => sum(values.filter((_, node) => node !== home));
  visit(home, 0, ofOthers(entryLoss), ofOthers(entryTime));
  return isComplete;
}
