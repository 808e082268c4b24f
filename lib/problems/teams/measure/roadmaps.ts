import { InputError } from '../../../core/errors.js';
import { firstPassing } from '../../../core/numbers.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { lightestEdge } from '../../../graph/walk.js';
import type { Roadmap } from './visits.js';

/** Places are positions; those of the viewpoints must rise. */
export function chainRoadmap(positions: Float64Array): Roadmap {
  return {
    viewpoints: positions.length,
    travel(from, to, visit) {
      const [low, high] = [Math.min(from, to), Math.max(from, to)];
      const first = firstPassing(0, positions.length, (i) => positions[i] >= low);
      const count = firstPassing(first, positions.length, (i) => positions[i] > high) - first;
      for (let k = 0; k < count; k++) {
        const viewpoint = first + (from <= to ? k : count - 1 - k);
        visit(viewpoint, from === to ? 0 : (positions[viewpoint] - from) / (to - from));
      }
      return high - low;
    },
    areInRange: (a, b) => Math.abs(a - b) <= 1,
  };
}

/** Places are the nodes' numbers. */
export function graphRoadmap(graph: CompactGraph): Roadmap {
  return {
    viewpoints: graph.nodeCount,
    travel(from, to, visit) {
      visit(from, 0);
      if (from === to) return 0;
      const edge = lightestEdge(graph, from, to);
      if (edge < 0) {
        const why = lightestEdge(graph, to, from) < 0 ? 'which no edge joins' : 'against a one-way edge';
        throw new InputError(`A track goes from '${graph.keys[from]}' to '${graph.keys[to]}', ${why}.`);
      }
      visit(to, 1);
      return graph.weight[edge];
    },
    areInRange: (a, b) =>
      a === b || lightestEdge(graph, a, b) >= 0 || (graph.directed && lightestEdge(graph, b, a) >= 0),
  };
}
