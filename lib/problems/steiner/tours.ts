// From how often each edge is used to the tour that does so.
import { range, sum } from '../../core/numbers.js';
import { type CompactGraph, compactFromEdges } from '../../graph/compact.js';
import { eulerTour } from '../../graph/euler.js';
import { MaxFlow } from '../../graph/min-cut.js';
import { arcGraph, fromArcs } from '../../graph/one-way.js';
import type { Walk } from '../../graph/walk.js';
import type { Instance } from './instance.js';

/**
 * The passes of each arc, such that every node is left as often as it is entered; undefined if no choice of directions
 * on the two-way edges does that. All start from their sources, and a flow says which to turn (Ford and Fulkerson).
 */
function orient(graph: CompactGraph, counts: ArrayLike<number>, surplus: Int32Array): number[] | undefined {
  const { nodeCount, source, target, oneWay, arcEdge, arcHead } = graph;
  const turnable = range(graph.edgeCount).filter((e) => counts[e] > 0 && !oneWay[e] && source[e] !== target[e]);
  const uneven = range(nodeCount).filter((node) => surplus[node] !== 0);
  const [supply, demand] = [nodeCount, nodeCount + 1];
  const weight = [...turnable.map((e) => counts[e]), ...uneven.map((node) => Math.abs(surplus[node]) / 2)];
  const flows = new MaxFlow(
    compactFromEdges(nodeCount + 2, {
      source: [...turnable.map((e) => source[e]), ...uneven.map((node) => (surplus[node] > 0 ? supply : node))],
      target: [...turnable.map((e) => target[e]), ...uneven.map((node) => (surplus[node] > 0 ? node : demand))],
      weight,
      oneWay: weight.map(() => 1),
    }),
  );
  if (2 * flows.cut(supply, demand).capacity < sum(weight.slice(turnable.length))) return undefined;
  const turned = new Int32Array(graph.edgeCount);
  turnable.forEach((e, k) => (turned[e] = flows.flow[k]));
  return Array.from(arcEdge, (e, arc) => (arcHead[arc] === target[e] ? counts[e] - turned[e] : turned[e]));
}

/**
 * A tour that uses each edge exactly so often; undefined if there is none. It is worked out in whole numbers, so it
 * is also the check of what a solver claims to be a tour.
 */
export function tourOf({ graph, terminals }: Instance, counts: ArrayLike<number>): Walk | undefined {
  const { nodeCount, edgeCount, source, target, zone } = graph;
  const [degree, surplus] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
  let passes = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    passes += counts[edge];
    degree[source[edge]] += counts[edge];
    degree[target[edge]] += counts[edge];
    surplus[source[edge]] += counts[edge];
    surplus[target[edge]] -= counts[edge];
  }
  if (terminals.length > 1 && terminals.some((node) => degree[node] === 0)) return undefined;
  const isCrossed = (node: number): boolean => zone?.[node] === 1 && degree[node] > (terminals.includes(node) ? 2 : 0);
  if (degree.some((ends, node) => ends % 2 === 1 || isCrossed(node))) return undefined;
  const arcs = graph.directed ? orient(graph, counts, surplus) : undefined;
  if (graph.directed && !arcs) return undefined;
  const tour = arcs
    ? fromArcs(graph, eulerTour(arcGraph(graph), arcs, terminals[0]))
    : eulerTour(graph, counts, terminals[0]);
  return tour.edges.length === passes ? tour : undefined;
}
