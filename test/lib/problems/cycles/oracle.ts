// Small maps, and answers that share no code with the solvers.
import { MultiGraph } from 'graphology';
import type { Graph } from '../../../../lib/core/graphology.js';
import { range, sum } from '../../../../lib/core/numbers.js';
import type { Random } from '../../../../lib/experiment/random.js';
import { fromEdges } from '../../../../lib/graph/network.js';

export function mapOf(edges: (string | number)[][], attributes: (node: string) => object): Graph {
  const graph = fromEdges(edges);
  graph.forEachNode((node) => graph.mergeNodeAttributes(node, attributes(node)));
  return graph;
}

/** A tree and some more edges, which may be parallel or loops. */
export function randomMap(random: Random, size: number, extra: number, latency: () => number): Graph {
  const tree = range(1, size).map((node) => [node, random.integer(0, node - 1)]);
  const more = range(extra).map(() => [random.integer(0, size - 1), random.integer(0, size - 1)]);
  const edges = [...tree, ...more].map((ends) => [...ends, random.integer(10, 25) / 10]);
  return mapOf(edges, () => ({ reward: random.integer(0, 9), latency: latency() }));
}

/** A ring and some more edges, most of them one-way. */
export function randomStreets(random: Random, size: number, extra: number, latency: () => number): Graph {
  const graph = new MultiGraph();
  for (const node of range(size)) graph.addNode(node, { reward: random.integer(0, 9), latency: latency() });
  const more = range(extra).map(() => [random.integer(0, size - 1), random.integer(0, size - 1)]);
  for (const [from, to] of [...range(size).map((node) => [node, (node + 1) % size]), ...more]) {
    const attributes = { weight: random.integer(10, 30) / 10 };
    if (random.uniform() < 0.7) graph.addDirectedEdge(from, to, attributes);
    else graph.addUndirectedEdge(from, to, attributes);
  }
  return graph;
}

export const stepTime = (graph: Graph, a: string, b: string): number =>
  Math.min(...graph.outboundEdges(a, b).map((edge) => graph.getEdgeAttribute(edge, 'weight') as number));

export function simulate(graph: Graph, walk: string[]) {
  const times = walk.slice(1).map((to, i) => stepTime(graph, walk[i], to));
  const worst = new Map<string, number>();
  times.forEach((time, i) => {
    for (let j = (i + 1) % times.length; walk[j] !== walk[i]; j = (j + 1) % times.length) time += times[j];
    worst.set(walk[i], Math.max(time, worst.get(walk[i]) ?? 0));
  });
  const late = graph.filterNodes((node, { latency }) => (worst.get(node) ?? 0) > latency + 1e-9);
  const reward = sum(walk.slice(1).map((node) => graph.getNodeAttribute(node, 'reward') as number));
  return { time: sum(times), worst, late, reward, isPatrol: late.length === 0 && worst.size === graph.order };
}

/** Over all closed walks; −∞ if none is a patrol. */
export function bestReward(graph: Graph, timeLeft: number, walk = [graph.nodes()[0]]): number {
  if (timeLeft < -1e-9) return -Infinity;
  const here = walk.at(-1)!;
  const lap = here === walk[0] && new Set(walk).size === graph.order ? simulate(graph, walk) : undefined;
  const longer = graph
    .outboundNeighbors(here)
    .map((next) => bestReward(graph, timeLeft - stepTime(graph, here, next), [...walk, next]));
  return Math.max(lap?.isPatrol ? lap.reward : -Infinity, ...longer);
}
