import { checkList, checkNumber, checkObject, type Range } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Graph } from '../../core/graphology.js';
import { range } from '../../core/numbers.js';
import { type CompactGraph, compactFromEdges, compactGraph, nodeIndex } from '../../graph/compact.js';
import { arcGraph } from '../../graph/one-way.js';
import { lightestEdge, measureWalk, type Walk } from '../../graph/walk.js';

/** A checked problem. */
export interface Instance {
  /** The places to be patrolled: every node but the zones without a latency, which no route may enter. */
  graph: CompactGraph;
  /** With those zones. */
  roads: CompactGraph;
  reward: Float64Array;
  latency: Float64Array;
  maxTourTime: number;
}

/** What a planner found. Nodes are known by number. */
export interface Outcome {
  walk?: Walk;
  /** With a walk, that none is better; without, that there is none. */
  proved: boolean;
  trouble?: number[];
  reason?: string;
  iterations: number;
}

/** An attribute of every node. If no node has it and there is a value for `absent`, all take that. */
export function nodeValues(graph: Graph, attribute: string, rules: Range, absent?: number): Float64Array {
  const values = graph.mapNodes((_, attributes): unknown => attributes[attribute]);
  if (absent !== undefined && values.every((value) => value === undefined)) {
    return new Float64Array(graph.order).fill(absent);
  }
  return Float64Array.from(graph.nodes(), (key, i) =>
    checkNumber(`The ${attribute} of node '${key}'`, values[i], rules),
  );
}

/** The graph itself or, if it has zones without a latency, a copy without them. */
export function withoutClosedZones(graph: Graph): Graph {
  const closed = graph.filterNodes((_, { zone, latency }) => zone === true && latency === undefined);
  if (closed.length === 0) return graph;
  const copy = graph.copy();
  for (const zone of closed) copy.dropNode(zone);
  return copy;
}

export function toInstance(problem: { graph: Graph; maxTourTime?: number }): Instance {
  const { graph, maxTourTime = Infinity } = checkObject('problem', problem);
  const roads = compactGraph(graph);
  if (roads.nodeCount === 0) throw new InputError('graph has no nodes, but must have at least one.');
  const places = withoutClosedZones(graph);
  if (places.order === 0) throw new InputError('Every node is a zone. Give a latency to those that are to be visited.');
  return {
    // Every pass of a zone that is left is a visit to it, and so no crossing.
    graph: { ...(places === graph ? roads : compactGraph(places)), zone: undefined },
    roads,
    reward: nodeValues(places, 'reward', { min: 0 }, 0),
    latency: nodeValues(places, 'latency', { above: 0, allowInfinity: true }, Infinity),
    maxTourTime: checkNumber('maxTourTime', maxTourTime, { min: 0, allowInfinity: true }),
  };
}

/** The number of the place that a user named in the field `name`. */
export function placeIndex({ graph, roads }: Instance, name: string, key: unknown): number {
  const node = roads.keys[nodeIndex(roads, name, key)];
  const place = graph.index.get(node);
  if (place !== undefined) return place;
  throw new InputError(
    `${name} is the zone '${node}', which no route may cross. To have a patrol stop there, give the zone a latency.`,
  );
}

export function checkClosedWalk(instance: Instance, keys: unknown): Walk {
  const { graph, roads } = instance;
  if (roads.zone) checkList('walk', keys as unknown[]).forEach((key, i) => placeIndex(instance, `walk[${i}]`, key));
  const walk = measureWalk(graph, 'walk', keys);
  if (walk.nodes.length === 0) throw new InputError('walk is empty, but must have at least one node.');
  const [first, last] = [walk.nodes[0], walk.nodes.at(-1)!].map((node) => graph.keys[node]);
  if (first === last) return walk;
  throw new InputError(`walk starts at '${first}' and ends at '${last}', but must be closed: repeat its first node.`);
}

/**
 * The same nodes, with only the lightest edge from any one to another, and of those the ones whose ends are to `keep`.
 * If some edge is one-way, all become so: the lightest way back may then be another edge.
 */
export function simplified(
  mixed: CompactGraph,
  keep: (from: number, to: number) => boolean = () => true,
): CompactGraph {
  const graph = mixed.directed ? arcGraph(mixed) : mixed;
  const { source, target, weight, oneWay } = graph;
  const edges = range(graph.edgeCount).filter(
    (edge) => lightestEdge(graph, source[edge], target[edge]) === edge && keep(source[edge], target[edge]),
  );
  const of = (values: ArrayLike<number>): number[] => edges.map((edge) => values[edge]);
  const kept = { source: of(source), target: of(target), weight: of(weight), oneWay: of(oneWay) };
  return compactFromEdges(graph.nodeCount, kept, graph.keys);
}

/** One number for two nodes, in either order. */
export function pairKey({ nodeCount }: CompactGraph, a: number, b: number): number {
  return Math.min(a, b) * nodeCount + Math.max(a, b);
}

/** The walk through nodes that are known to be joined. */
export function walkThrough(graph: CompactGraph, nodes: number[]): Walk {
  const edges = nodes.slice(1).map((node, i) => lightestEdge(graph, nodes[i], node));
  return { nodes, edges, length: edges.reduce((time, edge) => time + graph.weight[edge], 0) };
}

/** A closed walk, begun at its index `position`. */
export function rotated(nodes: readonly number[], position: number): number[] {
  return [...nodes.slice(position, -1), ...nodes.slice(0, position + 1)];
}

const MAX_NAMED = 6;

/** A few nodes, for a message. */
export function nameNodes(graph: CompactGraph, nodes: readonly number[]): string {
  const names = nodes.slice(0, MAX_NAMED).map((node) => `'${graph.keys[node]}'`);
  return names.join(', ') + (nodes.length > MAX_NAMED ? ` and ${nodes.length - MAX_NAMED} more` : '');
}
