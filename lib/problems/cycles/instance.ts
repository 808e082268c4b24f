import { checkNumber, checkObject, type Range } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Graph } from '../../core/graphology.js';
import { range } from '../../core/numbers.js';
import { type CompactGraph, compactFromEdges, compactGraph } from '../../graph/compact.js';
import { lightestEdge, measureWalk, type Walk } from '../../graph/walk.js';

/** A checked problem. */
export interface Instance {
  graph: CompactGraph;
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

export function toInstance(problem: { graph: Graph; maxTourTime?: number }): Instance {
  const { graph, maxTourTime = Infinity } = checkObject('problem', problem);
  const compact = compactGraph(graph);
  if (compact.nodeCount === 0) throw new InputError('graph has no nodes, but must have at least one.');
  return {
    graph: compact,
    reward: nodeValues(graph, 'reward', { min: 0 }, 0),
    latency: nodeValues(graph, 'latency', { above: 0, allowInfinity: true }, Infinity),
    maxTourTime: checkNumber('maxTourTime', maxTourTime, { min: 0, allowInfinity: true }),
  };
}

export function checkClosedWalk(graph: CompactGraph, keys: unknown): Walk {
  const walk = measureWalk(graph, 'walk', keys);
  if (walk.nodes.length === 0) throw new InputError('walk is empty, but must have at least one node.');
  const [first, last] = [walk.nodes[0], walk.nodes.at(-1)!].map((node) => graph.keys[node]);
  if (first === last) return walk;
  throw new InputError(`walk starts at '${first}' and ends at '${last}', but must be closed: repeat its first node.`);
}

/** The same nodes, with only the lightest edge between any two, and of those the ones to `keep`. */
export function simplified(graph: CompactGraph, keep: (edge: number) => boolean = () => true): CompactGraph {
  const { source, target, weight } = graph;
  const edges = range(graph.edgeCount).filter((e) => lightestEdge(graph, source[e], target[e]) === e && keep(e));
  const of = (values: ArrayLike<number>): number[] => edges.map((edge) => values[edge]);
  return compactFromEdges(graph.nodeCount, { source: of(source), target: of(target), weight: of(weight) }, graph.keys);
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
