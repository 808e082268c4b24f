import { checkNumber, checkObject } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { maximum, minimum } from '../../core/numbers.js';
import { checkGraph } from '../../graph/compact.js';
import { nodeValues, withoutClosedZones } from './instance.js';

export interface LatencyRange {
  /** For the highest reward. Default: the paper's 80. */
  min?: number;
  /** For the lowest reward. Default: the paper's 200. */
  max?: number;
}

/**
 * A copy of the graph in which each node's `latency` falls linearly with its `reward`. Equal rewards, or none, all
 * get `max`. A zone without a latency is left so.
 * @example await cycles.plan({ graph: cycles.withLatencies(graph, { min: 100, max: 300 }) })
 */
export function withLatencies(graph: Graph, options: LatencyRange = {}): Graph {
  const places = withoutClosedZones(checkGraph('graph', graph));
  const rewards = nodeValues(places, 'reward', { min: 0 }, 0);
  const { min = 80, max = 200 } = checkObject('options', options);
  checkNumber('max', max, { min: checkNumber('min', min, { above: 0 }) });
  const lowest = minimum(rewards);
  const spread = maximum(rewards) - lowest || 1;
  const copy = graph.copy();
  places.nodes().forEach((node, i) => {
    copy.setNodeAttribute(node, 'latency', max - ((rewards[i] - lowest) / spread) * (max - min));
  });
  return copy;
}
