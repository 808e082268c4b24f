import { checkInteger, checkNumbers, checkObject } from '../lib/core/check.js';
import { InputError } from '../lib/core/errors.js';
import type { Graph } from '../lib/core/graphology.js';
import { range } from '../lib/core/numbers.js';
import { createRandom, type Random, type SeedOptions } from '../lib/experiment/random.js';
import { fromEdges } from '../lib/graph/reshape.js';
import { fromNetwork, type NetworkProblem, type Problem } from '../lib/problems/probing/index.js';

export interface FoldedClosOptions {
  /** Default: 4. */
  pods?: number;
  /** The edge switches of a pod, its aggregation switches, and the cores above each of those. Default: 4. */
  width?: number;
}

export interface BackboneOptions extends SeedOptions {
  /** From 10 to 20,000. Default: 500. */
  links?: number;
  /** From `links` to 20 times that. Default: 6 times. */
  paths?: number;
}

/**
 * A folded Clos network of three levels, and its edge switches as the endpoints for `probing.fromNetwork`. The default
 * has 128 links and 1,632 shortest paths, and gives the numbers that Cohen et al. print.
 * @example probing.fromNetwork(datasets.foldedClos(), { routing: 'all' })
 */
export function foldedClos(options: FoldedClosOptions = {}): { graph: Graph; endpoints: string[] } {
  const { pods = 4, width = 4 } = checkObject('options', options);
  const podIds = range(checkInteger('pods', pods, { min: 1, max: 64 }));
  const ids = range(checkInteger('width', width, { min: 1, max: 32 }));
  const triples = podIds.flatMap((pod) => ids.flatMap((i) => ids.map((j) => [pod, i, j])));
  return {
    graph: fromEdges([
      ...triples.map(([pod, i, j]) => [`edge ${pod}.${i}`, `aggregation ${pod}.${j}`, 1]),
      ...triples.map(([pod, i, j]) => [`aggregation ${pod}.${i}`, `core ${i}.${j}`, 1]),
    ]),
    endpoints: podIds.flatMap((pod) => ids.map((i) => `edge ${pod}.${i}`)),
  };
}

/** Routers appear one by one in the unit square and link to the nearest earlier ones, so the first form a long-haul core. */
function growBackbone(links: number, random: Random): Graph {
  const places = range(Math.ceil(links / 2.5) + 2).map(() => ({ x: random.uniform(), y: random.uniform() }));
  const candidates = places.flatMap(({ x, y }, node) => {
    const lengths = places.slice(0, node).map((other) => Math.sqrt((x - other.x) ** 2 + (y - other.y) ** 2));
    return range(Math.min(3, node)).map((rank) => {
      const weight = Math.min(...lengths);
      const target = lengths.indexOf(weight);
      lengths[target] = Infinity;
      return { rank, edge: [node, target, weight] };
    });
  });
  const edges = candidates.sort((a, b) => a.rank - b.rank).map(({ edge }) => edge);
  return fromEdges(edges.slice(0, links), { nodes: Object.fromEntries(places.entries()) });
}

/**
 * A generated stand-in for the private backbone of Cohen et al., with exactly `links` links of equal weight and `paths`
 * tests: shortest paths between random pairs of routers, and a one-hop path for each link that those miss.
 */
export function backboneProbing(options: BackboneOptions = {}): NetworkProblem & { graph: Graph } {
  const { links = 500, paths = 6 * links, seed } = checkObject('options', options);
  checkInteger('links', links, { min: 10, max: 20_000 });
  checkInteger('paths', paths, { min: links, max: 20 * links });
  const random = createRandom(seed);
  const graph = growBackbone(links, random);
  const pairs = range(paths).map(() => {
    const origin = random.integer(0, graph.order - 1);
    return [origin, (origin + random.integer(1, graph.order - 1)) % graph.order];
  });
  const oneHop = graph.mapEdges((_key, _attributes, source, target) => [source, target]);
  const { tests, testNames, ...problem } = fromNetwork({ graph, pairs: [...pairs, ...oneHop] });
  const missed = new Set(range(links));
  let drawn = 0;
  while (drawn < paths && drawn + missed.size <= paths) {
    if (drawn + missed.size === paths && tests[drawn].every((link) => !missed.has(link))) break;
    for (const link of tests[drawn++]) missed.delete(link);
  }
  const kept = [...range(drawn), ...Array.from(missed, (link) => paths + link)];
  return { ...problem, tests: kept.map((test) => tests[test]), testNames: kept.map((test) => testNames[test]), graph };
}

/** The probing problem with a test for each element alone, in which the square-root law holds. */
export function singletonProbing(weights: readonly number[]): Problem {
  const list = Array.from(checkNumbers('weights', weights, { min: 0, minLength: 1 }));
  return { weights: list, tests: list.map((_, element) => [element]) };
}

export interface SubsetProbingOptions {
  /** The paper's m. */
  tests: number;
  /** The paper's ℓ: the tests that cover each element. Default: half of them. */
  overlap?: number;
}

/**
 * The family of Lemma 4.11 of Cohen et al.: an element for every set of ℓ of the m tests. Both memoryless optima are
 * m / ℓ, but every deterministic schedule leaves some element unprobed for m − ℓ + 1 probes.
 */
export function subsetProbing(options: SubsetProbingOptions): Problem {
  const count = checkInteger('tests', checkObject('options', options).tests, { min: 1, max: 1000 });
  const overlap = checkInteger('overlap', options.overlap ?? Math.ceil(count / 2), { min: 1, max: count });
  const elements = Math.round(range(overlap).reduce((product, i) => (product * (count - i)) / (i + 1), 1));
  if (elements * overlap > 1e7) {
    throw new InputError(
      `${count} tests with overlap ${overlap} make ${elements} elements: too many. Use fewer tests.`,
    );
  }
  const tests = range(count).map((): number[] => []);
  let element = 0;
  const extend = (chosen: number[], from: number): void => {
    if (chosen.length < overlap) {
      for (let test = from; test <= count - overlap + chosen.length; test++) extend([...chosen, test], test + 1);
      return;
    }
    for (const test of chosen) tests[test].push(element);
    element++;
  };
  extend([], 0);
  return { weights: range(elements).map(() => 1), tests };
}
