import { maximum, range, sum } from '../../core/numbers.js';
import type { Walk } from '../../graph/walk.js';
import type { Instance } from './instance.js';

/** A limit with room for the rounding in a sum of times. */
export function lenient(limit: number): number {
  return limit + Math.max(1e-9 * Math.min(1, limit), 1e-14 * limit);
}

/** A limit with so much room that a time above it is no accident of rounding, as a proof needs. */
export function generous(limit: number): number {
  return limit * (1 + 2e-9);
}

export interface Measures {
  /** For each node, the time from each visit of a lap to the next visit. */
  gaps: number[][];
  late: number[];
  missed: number[];
  reward: number;
  overtime: number;
  /** The overtime, and each late node's worst delay, in all. */
  excess: number;
  feasible: boolean;
}

/** Runs a closed walk twice, so that the gaps across the end of a lap are seen. */
export function measure({ graph, latency, reward, maxTourTime }: Instance, walk: Walk): Measures {
  const { nodes, edges } = walk;
  const gaps = graph.keys.map((): number[] => []);
  const last = new Float64Array(graph.nodeCount).fill(NaN);
  if (edges.length === 0) gaps[nodes[0]].push(0);
  for (let step = 0, now = 0; step < 2 * edges.length; step++) {
    const node = nodes[step % edges.length];
    if (!Number.isNaN(last[node])) gaps[node].push(now - last[node]);
    last[node] = step < edges.length ? now : NaN;
    now += graph.weight[edges[step % edges.length]];
  }
  const all = range(graph.nodeCount);
  const late = all.filter((node) => maximum(gaps[node]) > lenient(latency[node]));
  const missed = all.filter((node) => gaps[node].length === 0);
  const overtime = walk.length > lenient(maxTourTime) ? walk.length - maxTourTime : 0;
  return {
    gaps,
    late,
    missed,
    reward: sum(all.map((node) => reward[node] * gaps[node].length)),
    overtime,
    excess: overtime + sum(late.map((node) => maximum(gaps[node]) - latency[node])),
    feasible: late.length + missed.length + overtime === 0,
  };
}
