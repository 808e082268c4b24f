import { checkChoice, checkInteger, checkNumber, checkObject } from '../lib/core/check.js';
import { createGraph, type Graph } from '../lib/core/graphology.js';
import { range } from '../lib/core/numbers.js';
import { createRandom, type SeedOptions } from '../lib/experiment/random.js';
import type { DriveProblem } from '../lib/problems/steiner/index.js';

/**
 * The instance of Theorem 1 in Zhang, Tong, Xu and Lin, for `steiner.drive`: k + 1 long roads lead from the depot, and
 * an adversary blocks the first k that are tried, at their far ends. The short roads have length `epsilon`.
 */
export function blockageTrap(options: { blockages: number; epsilon?: number }): DriveProblem {
  const { blockages, epsilon = 0.001 } = checkObject('options', options);
  const k = checkInteger('blockages', blockages, { min: 0, max: 5000 });
  checkNumber('epsilon', epsilon, { min: 0 });
  const [graph, hub] = [createGraph(), `v${2 * k + 3}`];
  graph.addNode('s', { x: 0, y: 0 });
  graph.addNode(hub, { x: 9, y: 0 });
  const among = range(1, k + 2).map((i) => {
    const [near, far, y] = [`v${i}`, `v${k + 1 + i}`, (4 * (k / 2 + 1 - i)) / (k + 1)];
    graph.addNode(near, { x: 5, y });
    graph.addNode(far, { x: 7, y });
    graph.addEdge('s', near, { weight: 1 });
    graph.addEdge(near, far, { weight: epsilon });
    graph.addEdge(far, hub, { weight: epsilon });
    return [near, far];
  });
  return { graph, required: ['s', ...among.map(([, far]) => far)], blocked: { adversary: k, among } };
}

/** The tour of each case, a letter for each node. */
const REPEATED_ROAD = { a: 'suvabvues', b: 'suvauvbs', c: 'suvabvucduves' };
const PLACES: Record<string, [number, number]> = {
  s: [0, 0],
  u: [2, 1],
  v: [4, 1],
  a: [5, 2.5],
  b: [6, 0],
  c: [0.5, 2.5],
  d: [2.5, 2.5],
  e: [2.5, -1],
};

/**
 * The three cases of Figure 2 in Zhang, Tong, Xu and Lin: a `tour` that passes the blocked road from u to v more than
 * once. The last pass is (a) in the opposite direction, (b) in the same, or (c) in the same after one in the opposite.
 */
export function repeatedRoad(options: { shape: 'a' | 'b' | 'c' }): DriveProblem & { tour: string[] } {
  const tour = [
    ...REPEATED_ROAD[checkChoice('shape', checkObject('options', options).shape, ['a', 'b', 'c'] as const)],
  ];
  const [graph, required] = [createGraph(), [...new Set(tour)]];
  for (const node of required) graph.addNode(node, { x: PLACES[node][0], y: PLACES[node][1] });
  tour.slice(1).forEach((node, i) => graph.mergeEdge(tour[i], node, { weight: 1 }));
  return { graph, required, blocked: [['u', 'v']], tour };
}

/**
 * The random network of Zhang, Tong, Xu and Lin: nodes `'0'`, `'1'`, … in a square of side 100, and edges between
 * random pairs, however far apart, weighted by their length. The first edges are a random tree, so it is connected.
 */
export function randomNetwork(options: { nodes: number; edges: number } & SeedOptions): Graph {
  const { nodes, edges, seed } = checkObject('options', options);
  checkInteger('nodes', nodes, { min: 1, max: 1e6 });
  checkInteger('edges', edges, { min: nodes - 1, max: Math.min(5e6, (nodes * (nodes - 1)) / 2) });
  const random = createRandom(seed);
  const points = range(nodes).map(() => ({ x: random.uniform(0, 100), y: random.uniform(0, 100) }));
  const graph = createGraph();
  points.forEach((point, node) => graph.addNode(node, point));
  const join = (a: number, b: number): void => {
    if (a !== b) graph.mergeEdge(a, b, { weight: Math.hypot(points[a].x - points[b].x, points[a].y - points[b].y) });
  };
  const order = random.shuffle(range(nodes));
  for (let i = 1; i < nodes; i++) join(order[i], order[random.integer(0, i - 1)]);
  while (graph.size < edges) join(random.pick(order), random.pick(order));
  return graph;
}
