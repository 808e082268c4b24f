import { checkChoice, checkObject } from '../lib/core/check.js';
import type { Graph } from '../lib/core/graphology.js';
import { range } from '../lib/core/numbers.js';
import { createRandom, type Random, type SeedOptions } from '../lib/experiment/random.js';
import { type CompactGraph, compactGraph } from '../lib/graph/compact.js';
import { gram } from '../lib/problems/steiner/covariance/algebra.js';
import { requireFewEdges } from '../lib/problems/steiner/covariance/matrix.js';

export interface RoadCovarianceOptions extends SeedOptions {
  /**
   * - `'general'`, the default: each edge is a random direction with no negative part, of length up to 10, rounded.
   * - `'rank-one'`: each edge has a deviation from 0 to 10, and all are perfectly correlated.
   * - `'adjacent'`: each edge depends on its two ends, by 1 to 10, so only edges that meet are correlated.
   */
  structure?: 'general' | 'rank-one' | 'adjacent';
}

type Recipe = (graph: CompactGraph, random: Random) => number[][];

/** Each gives the factors. */
const RECIPES: Record<Required<RoadCovarianceOptions>['structure'], Recipe> = {
  general({ edgeCount }, random) {
    const columns = range(edgeCount).map(() => {
      const direction = range(edgeCount).map(() => Math.abs(random.normal()));
      const stretch = random.uniform(0, 10) / Math.hypot(...direction);
      return direction.map((part) => Math.round(stretch * part));
    });
    return range(edgeCount).map((k) => columns.map((column) => column[k]));
  },
  'rank-one': ({ edgeCount }, random) => [range(edgeCount).map(() => random.integer(0, 10))],
  adjacent: ({ source, target }, random) =>
    [...new Set([...source, ...target])].map((node) =>
      Array.from(source, (_, edge) => (source[edge] === node || target[edge] === node ? random.integer(1, 10) : 0)),
    ),
};

/**
 * Random whole covariances for a graph's edges, in the order of `graph.edges()`, by the recipes of Section 5.1 of
 * Letchford and Nasiri, "The Steiner travelling salesman problem with correlated costs".
 */
export function roadCovariance(graph: Graph, options: RoadCovarianceOptions = {}): number[][] {
  const { structure = 'general', seed } = checkObject('options', options);
  checkChoice('structure', structure, Object.keys(RECIPES));
  const roads = compactGraph(graph, { unweighted: true });
  requireFewEdges(roads.edgeCount);
  return gram(RECIPES[structure](roads, createRandom(seed)), roads.edgeCount).map((row) => Array.from(row));
}
