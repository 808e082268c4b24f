// The shortest ways between viewpoints, which are numbered here by their place in the instance's list.
import type { Limits } from '../../../experiment/limits.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { otherEnd } from '../../../graph/compact.js';
import type { Instance } from './instance.js';
import { pathFinder } from './tracks.js';

export interface Closure {
  count: number;
  priority: Float64Array;
  /** From a to b at `a * count + b`, as is `before`. */
  distance: Float64Array;
  /** The last viewpoint that the way passes before its end, or else its start. */
  before: Int32Array;
  isSymmetric: boolean;
  hasEqualPriorities: boolean;
  /** A zone may be visited once in a lap, since a second visit could serve as a short cut. */
  isZone: Uint8Array;
}

/** Undefined if a limit is reached first. */
export async function closureOf(instance: Instance, limits: Limits): Promise<Closure | undefined> {
  const { graph, viewpoints, priority, commonPriority } = instance;
  const count = viewpoints.length;
  const [distance, before] = [new Float64Array(count * count), new Int32Array(count * count)];
  const place = new Int32Array(graph.nodeCount).fill(-1);
  viewpoints.forEach((node, i) => (place[node] = i));
  const lastViewpoint = new Int32Array(graph.nodeCount);
  const search = new Dijkstra(graph);
  const roundabout = pathFinder(instance);
  for (const [from, source] of viewpoints.entries()) {
    if (from % 16 === 15 && (await limits.checkpoint())) return undefined;
    const { settled, parentEdge } = search.run(source, { targets: viewpoints });
    before.fill(from, from * count, (from + 1) * count);
    lastViewpoint[source] = from;
    for (const node of settled.slice(1)) {
      const last = lastViewpoint[otherEnd(graph, parentEdge[node], node)];
      if (place[node] >= 0) before[from * count + place[node]] = last;
      lastViewpoint[node] = place[node] >= 0 ? place[node] : last;
    }
    viewpoints.forEach((node, to) => {
      const direct = search.distance[node];
      distance[from * count + to] = direct < Infinity ? direct : roundabout(source, node).length;
    });
  }
  return {
    ...{ count, distance, before, isSymmetric: !graph.directed, hasEqualPriorities: commonPriority !== undefined },
    priority: Float64Array.from(viewpoints, (node) => priority[node]),
    isZone: Uint8Array.from(viewpoints, (node) => graph.zone?.[node] ?? 0),
  };
}

export function lapLength({ count, distance }: Closure, stops: readonly number[]): number {
  let length = 0;
  for (let i = 0, last = stops[stops.length - 1]; i < stops.length; last = stops[i++])
    length += distance[last * count + stops[i]];
  return length;
}

/** The stops with the viewpoints that are passed between them, so that a walk through these is the one that was judged. */
export function withPassed({ count, before }: Closure, stops: readonly number[]): number[] {
  return stops.flatMap((to, i) => {
    const from = stops.at(i - 1)!;
    const leg = [to];
    for (let at = before[from * count + to]; at !== from; at = before[from * count + at]) leg.unshift(at);
    return leg;
  });
}
