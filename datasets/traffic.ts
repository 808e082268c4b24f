import { checkObject } from '../lib/core/check.js';
import type { Graph } from '../lib/core/graphology.js';
import { createRandom, type SeedOptions } from '../lib/experiment/random.js';
import { compactGraph } from '../lib/graph/compact.js';
import type { FactorCovariance } from '../lib/problems/steiner/index.js';

/** A street of so many metres in all is a main street. */
const MAIN_STREET = 500;
/** Metres a second, and deviations as shares of the mean time: with the whole city, and with its own street. */
const MAIN = { speed: 30 / 3.6, city: 0.25, street: 0.5 };
const SIDE = { speed: 18 / 3.6, city: 0.05, street: 0.15 };

/**
 * Made-up travel times, in seconds, for streets whose weights are metres. Edges with the same `name` are one street,
 * which jams as a whole, and all streets share a rush hour. Streets of 500 m or more are faster but less reliable.
 */
export function streetTraffic(
  streets: Graph,
  options: SeedOptions = {},
): { graph: Graph; covariance: FactorCovariance } {
  const random = createRandom(checkObject('options', options).seed);
  const { weight: metres, edgeKeys } = compactGraph(streets);
  const graph = streets.copy();
  const byName = new Map<unknown, number[]>();
  edgeKeys.forEach((key, edge) => {
    const name: unknown = graph.getEdgeAttribute(key, 'name') || edge;
    byName.set(name, [...(byName.get(name) ?? []), edge]);
  });
  const city = edgeKeys.map(() => 0);
  const factors = [...byName.values()].map((edges) => {
    const kind = edges.reduce((total, edge) => total + metres[edge], 0) >= MAIN_STREET ? MAIN : SIDE;
    const jams = kind.street * random.uniform(0.5, 1.5);
    const factor = edgeKeys.map(() => 0);
    for (const edge of edges) {
      const seconds = metres[edge] / kind.speed;
      graph.setEdgeAttribute(edgeKeys[edge], 'weight', seconds);
      city[edge] = kind.city * seconds;
      factor[edge] = jams * seconds;
    }
    return factor;
  });
  return { graph, covariance: { factors: [city, ...factors] } };
}
