import type { Graph } from '../../core/graphology.js';
import { maximum } from '../../core/numbers.js';
import type { NodeKey } from '../../graph/compact.js';
import { netFlow } from '../../graph/cycle-basis.js';
import { keysOf, measureWalk } from '../../graph/walk.js';
import { checkClosedWalk, toInstance } from './instance.js';
import { measure } from './measure.js';

export interface NodeVisits {
  node: string;
  latency: number;
  /** From each visit of a lap to the next visit. */
  gaps: number[];
  /** Infinite if the node is never visited. */
  worstGap: number;
}

export interface Evaluation {
  /** Whether every node is visited within its latency, and a lap is within `maxTourTime`. */
  feasible: boolean;
  /** Of one lap. */
  time: number;
  /** Of one lap. */
  reward: number;
  /** The nodes that are visited, but not within their latency. */
  late: string[];
  /** The nodes that are never visited. */
  missed: string[];
  /** In the order of `graph.nodes()`, less the zones without a latency. */
  nodes: NodeVisits[];
  /** In the order of `graph.edges()`: the passes from source to target, less those back. */
  flow: number[];
}

/**
 * Measures any closed walk that is repeated for ever, without a solver's help. A step takes the lightest edge that
 * leads its way. A graph without latencies sets no limits, and one without rewards pays nothing.
 * @example const { feasible, late } = cycles.evaluate({ graph }, ['a', 'b', 'c', 'a']);
 */
export function evaluate(problem: { graph: Graph; maxTourTime?: number }, walk: readonly NodeKey[]): Evaluation {
  const instance = toInstance(problem);
  const { graph, roads, latency } = instance;
  const steps = checkClosedWalk(instance, walk);
  const { feasible, reward, late, missed, gaps } = measure(instance, steps);
  return {
    feasible,
    time: steps.length,
    reward,
    late: keysOf(graph, late),
    missed: keysOf(graph, missed),
    nodes: gaps.map((list, node) => ({
      node: graph.keys[node],
      latency: latency[node],
      gaps: list,
      worstGap: list.length > 0 ? maximum(list) : Infinity,
    })),
    flow: netFlow(roads, measureWalk(roads, 'walk', walk)),
  };
}
