import { checkList, checkObject, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { type NodeKey, nodeIndices } from '../../graph/compact.js';
import { requireNoZoneCrossed } from '../../graph/one-way.js';
import { keysOf, measureWalk } from '../../graph/walk.js';
import { dot, varianceOf } from './covariance/algebra.js';
import { checkCovariance, type Covariance } from './covariance/matrix.js';
import { type Instance, toInstance } from './instance.js';
import type { Problem } from './types.js';

export interface Tour {
  /** Every node passed, the first repeated at the end. */
  walk: readonly NodeKey[];
  /** The key of each step's edge. Default: the lightest, where there are parallel ones. */
  edges?: readonly string[];
}

export interface Evaluation {
  mean: number;
  /** 0 without a covariance. An edge costs the same each time that it is used. */
  variance: number;
  /** The required nodes that the walk does not pass. */
  missed: string[];
}

function stepsOf({ graph }: Instance, nodes: number[], { walk, edges }: Tour): number[] {
  if (edges === undefined) return measureWalk(graph, 'walk', walk).edges;
  const positions = new Map(graph.edgeKeys.map((key, edge) => [key, edge]));
  return Array.from(checkList('edges', edges, { length: nodes.length - 1 }), (key, i) => {
    const edge = positions.get(key);
    const [from, to] = [nodes[i], nodes[i + 1]];
    const joins = (a: number, b: number): boolean => graph.source[edge!] === a && graph.target[edge!] === b;
    if (edge !== undefined && (joins(from, to) || (joins(to, from) && !graph.oneWay[edge]))) return edge;
    return refuse(`edges[${i}]`, key, `the key of an edge from '${graph.keys[from]}' to '${graph.keys[to]}'`);
  });
}

/** A tour stops once at a required zone. To come again would be to cross it. */
function requireSingleStops({ graph, terminals }: Instance, nodes: number[]): void {
  requireNoZoneCrossed(graph, 'walk', nodes, terminals);
  const again = nodes.findIndex((node, i) => graph.zone?.[node] && i < nodes.length - 1 && nodes.indexOf(node) < i);
  if (again < 0) return;
  throw new InputError(
    `walk crosses the zone '${graph.keys[nodes[again]]}' at position ${again}, having stopped there before.`,
  );
}

/**
 * The mean and the variance of any closed walk's cost, measured without a solver.
 * @example const { mean, missed } = steiner.evaluate({ graph, required: ['a', 'c'] }, ['a', 'b', 'c', 'a']);
 */
export function evaluate(problem: Problem & { covariance?: Covariance }, walk: readonly NodeKey[] | Tour): Evaluation {
  const tour = Array.isArray(walk) ? { walk: walk as NodeKey[] } : (walk as Tour);
  const instance = toInstance(problem, 'steiner.evaluate');
  const { graph, terminals } = instance;
  const nodes = nodeIndices(graph, 'walk', checkList('walk', checkObject('tour', tour).walk, { minLength: 1 }));
  if (nodes[0] !== nodes.at(-1)) throw new InputError(`walk must end where it starts, at '${graph.keys[nodes[0]]}'.`);
  requireSingleStops(instance, nodes);
  const counts = new Float64Array(graph.edgeCount);
  for (const edge of stepsOf(instance, nodes, tour)) counts[edge]++;
  const { covariance } = problem;
  const passed = new Set(nodes);
  return {
    mean: dot(graph.weight, counts),
    variance: covariance === undefined ? 0 : varianceOf(checkCovariance(covariance, graph.edgeCount), counts),
    missed: keysOf(
      graph,
      terminals.filter((node) => !passed.has(node)),
    ),
  };
}
