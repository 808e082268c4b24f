import { checkChoice, checkList, checkObject, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Graph } from '../../core/graphology.js';
import { range } from '../../core/numbers.js';
import { type CompactGraph, compactFromEdges, compactGraph, nodeIndices, type NodeKey } from '../../graph/compact.js';
import { Dijkstra } from '../../graph/dijkstra.js';
import type { NamedProblem } from './paths.js';

export interface Network {
  graph: Graph;
  /** The nodes that probe each other: once for each pair, or both ways if any edge is one-way. Default: all. */
  endpoints?: readonly NodeKey[];
  /** In place of `endpoints`: the `[origin, destination]` of each probe. */
  pairs?: readonly (readonly NodeKey[])[];
}

export interface RoutingOptions {
  /**
   * What a pair gives. `'single'` (the default): one shortest path. `'all'`: a test for each shortest path. `'ecmp'`:
   * one probabilistic test, in which every node splits the probes equally between its next hops of equal cost.
   */
  routing?: 'single' | 'all' | 'ecmp';
  /** What makes a path short: the edges' `weight` (the default), or their number. */
  metric?: 'weight' | 'hops';
}

export interface NetworkProblem extends NamedProblem {
  /** The key of each element's edge. */
  edges: string[];
  /** The keys of the edges on no path. They cannot be monitored, and are not elements. */
  unprobedEdges: string[];
}

const MAX_TESTS = 1e6;
const MAX_ENTRIES = 2e7;

/** An edge, and the chance that the probe crosses it. */
type Route = Map<number, number>;

/** The shortest paths from every node to one destination. */
class Routes {
  private readonly rank: Int32Array;
  private readonly hops = new Map<number, number[]>();

  /** `search` ran from the destination, against the edges. */
  constructor(
    private readonly graph: CompactGraph,
    private readonly search: Dijkstra,
  ) {
    this.rank = new Int32Array(graph.nodeCount).fill(graph.nodeCount);
    search.settled.forEach((node, place) => (this.rank[node] = place));
  }

  /** The arcs on shortest paths. They lead to lower ranks, so edges of no length cannot form a loop. */
  private nextHops(node: number): number[] {
    const { firstArc, arcHead, arcEdge, weight } = this.graph;
    const { distance } = this.search;
    const isTight = (arc: number): boolean =>
      this.rank[arcHead[arc]] < this.rank[node] &&
      distance[arcHead[arc]] + weight[arcEdge[arc]] <= distance[node] * (1 + 1e-12);
    if (!this.hops.has(node)) this.hops.set(node, range(firstArc[node], firstArc[node + 1]).filter(isTight));
    return this.hops.get(node)!;
  }

  *single(origin: number): Iterable<Route> {
    const { edges } = this.search.pathTo(origin)!;
    yield new Map(edges.reverse().map((edge) => [edge, 1]));
  }

  *all(origin: number): Iterable<Route> {
    const { arcHead, arcEdge } = this.graph;
    const open = [{ node: origin, edges: [] as number[] }];
    for (let path = open.pop(); path; path = open.pop()) {
      if (this.rank[path.node] === 0) yield new Map(path.edges.map((edge) => [edge, 1]));
      for (const arc of this.nextHops(path.node).toReversed()) {
        open.push({ node: arcHead[arc], edges: [...path.edges, arcEdge[arc]] });
      }
    }
  }

  *ecmp(origin: number): Iterable<Route> {
    const { arcHead, arcEdge } = this.graph;
    const route: Route = new Map();
    const arriving = new Map([[origin, 1]]);
    for (let place = this.rank[origin]; place > 0; place--) {
      const node = this.search.settled[place];
      if (!arriving.has(node)) continue;
      const arcs = this.nextHops(node);
      const share = Math.min(1, arriving.get(node)! / arcs.length);
      for (const arc of arcs) {
        route.set(arcEdge[arc], share);
        arriving.set(arcHead[arc], (arriving.get(arcHead[arc]) ?? 0) + share);
      }
    }
    yield route;
  }
}

function pairsOf(graph: CompactGraph, { endpoints, pairs }: Network): number[][] {
  if (pairs !== undefined) {
    if (endpoints !== undefined) refuse('endpoints', endpoints, 'left out when pairs are given');
    return Array.from(checkList('pairs', pairs, { minLength: 1 }), (pair, i) => {
      const ends = nodeIndices(graph, `pairs[${i}]`, checkList(`pairs[${i}]`, pair, { length: 2 }));
      return ends[0] === ends[1] ? refuse(`pairs[${i}]`, pair, 'two different nodes') : ends;
    });
  }
  const nodes = [...new Set(nodeIndices(graph, 'endpoints', endpoints === undefined ? graph.keys : endpoints))];
  if (nodes.length < 2) refuse('endpoints', endpoints ?? graph.keys, 'at least two different nodes');
  const count = (nodes.length * (nodes.length - 1)) / (graph.directed ? 1 : 2);
  if (count > MAX_TESTS) {
    throw new InputError(`${nodes.length} endpoints make ${count} pairs; the limit is ${MAX_TESTS}. Choose fewer.`);
  }
  return nodes.flatMap((a, i) => nodes.filter((_, j) => (graph.directed ? j !== i : j > i)).map((b) => [a, b]));
}

/**
 * The problem whose tests are shortest paths between endpoints, and whose elements are the links on them, of equal
 * weight (see `withWeights`). Links on no path are listed in `unprobedEdges`. A pair without a path is an error.
 * @example probing.fromNetwork({ graph, endpoints: ['JFK', 'LAX', 'ORD'] }, { routing: 'ecmp', metric: 'hops' })
 */
export function fromNetwork(network: Network, options: RoutingOptions = {}): NetworkProblem {
  const { routing = 'single', metric = 'weight' } = checkObject('options', options);
  checkChoice('routing', routing, ['single', 'all', 'ecmp']);
  const unweighted = checkChoice('metric', metric, ['weight', 'hops']) === 'hops';
  const graph = compactGraph(checkObject('network', network).graph, { unweighted });
  const { keys, source, target, edgeKeys } = graph;
  const pairs = pairsOf(graph, network);
  const search = new Dijkstra(compactFromEdges(graph.nodeCount, { ...graph, source: target, target: source }));
  const pairsTo = keys.map((): number[] => []);
  pairs.forEach(([, destination], pair) => pairsTo[destination].push(pair));

  const byPair = pairs.map((): { name: string; edges: number[]; chances?: number[] }[] => []);
  const used = new Uint8Array(graph.edgeCount);
  let [testCount, entries] = [0, 0];
  pairsTo.forEach((arrivals, destination) => {
    if (arrivals.length === 0) return;
    const routes = new Routes(graph, search.run(destination, { targets: arrivals.map((pair) => pairs[pair][0]) }));
    for (const pair of arrivals) {
      const [origin] = pairs[pair];
      if (search.distance[origin] === Infinity) {
        const ends = `from '${keys[origin]}' to '${keys[destination]}'`;
        throw new InputError(`No path leads ${ends}. Choose other endpoints, or call network.largestComponent(graph).`);
      }
      for (const route of routes[routing](origin)) {
        if (++testCount > MAX_TESTS || (entries += route.size) > MAX_ENTRIES) {
          const limit = `${MAX_TESTS} paths or ${MAX_ENTRIES} links on them`;
          throw new InputError(`There are more than ${limit}. Choose fewer endpoints, or the routing 'ecmp'.`);
        }
        for (const edge of route.keys()) used[edge] = 1;
        const name = `${keys[origin]} → ${keys[destination]}${routing === 'all' ? ` #${byPair[pair].length + 1}` : ''}`;
        byPair[pair].push({
          name,
          edges: [...route.keys()],
          chances: routing === 'ecmp' ? [...route.values()] : undefined,
        });
      }
    }
  });

  const tests = byPair.flat();
  const links = range(graph.edgeCount).filter((edge) => used[edge]);
  const elementOf = new Map(links.map((edge, element) => [edge, element]));
  return {
    weights: links.map(() => 1),
    tests: tests.map(({ edges }) => edges.map((edge) => elementOf.get(edge)!)),
    ...(routing === 'ecmp' && { probabilities: tests.map(({ chances }) => chances!) }),
    elementNames: links.map((edge) => `${keys[source[edge]]} ${graph.oneWay[edge] ? '→' : '–'} ${keys[target[edge]]}`),
    testNames: tests.map(({ name }) => name),
    edges: links.map((edge) => edgeKeys[edge]),
    unprobedEdges: edgeKeys.filter((_, edge) => !used[edge]),
  };
}
