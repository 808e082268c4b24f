import { expect, it } from 'vitest';
import { range, sum } from '../../../../lib/core/numbers.js';
import { createRandom } from '../../../../lib/experiment/random.js';
import { fromEdges, shortestPath, walkLength } from '../../../../lib/graph/network.js';
import { evaluate, optimalPolicy, optimalRoute } from '../../../../lib/problems/stations/index.js';
import { permutations } from '../tsp/oracle.js';

it.each([false, true])('has the least worst delay of all orders (one-way streets: %s)', async (directed) => {
  const random = createRandom(1);
  for (let trial = 0; trial < 5; trial++) {
    const edges = range(9).flatMap((node) => [1, 4].map((hop) => [node, (node + hop) % 9, random.uniform(0.1, 1)]));
    const graph = fromEdges(edges, { directed });
    const rates = Object.fromEntries([0, 2, 3, 6, 7].map((node) => [node, random.uniform(0.5, 3)]));
    const worstDelays = permutations(Object.keys(rates)).map((order) => {
      const travelTimes = order.map((node, k) => shortestPath(graph, node, order[(k + 1) % 5]).length);
      return Math.max(...optimalPolicy({ rates: order.map((node) => rates[node]), travelTimes }).expectedDelays);
    });
    const route = await optimalRoute({ graph, rates });
    expect(Math.max(...evaluate(route, route).expectedDelays)).toBeCloseTo(Math.min(...worstDelays), 9);
    expect(route.rates).toEqual(route.stations.map((node) => rates[node]));
    expect(walkLength(graph, route.walk)).toBeCloseTo(sum(route.travelTimes), 9);
  }
});

it('takes rates from the nodes, and names what is wrong', async () => {
  const graph = fromEdges(['ab', 'bc', 'xy'].map(([from, to]) => [from, to, 1]));
  await expect(optimalRoute({ graph })).rejects.toThrow(/needs two stations/);
  for (const node of 'ac') graph.setNodeAttribute(node, 'rate', 2);
  expect((await optimalRoute({ graph })).walk.join('')).toBe('abcba');
  await expect(optimalRoute({ graph, rates: { a: 1, q: 1 } })).rejects.toThrow(/'q'/);
  await expect(optimalRoute({ graph, rates: { a: 1, b: -1 } })).rejects.toThrow(/rate of 'b' is -1/);
  await expect(optimalRoute({ graph, rates: { a: 1, x: 1 } })).rejects.toThrow(/largestComponent/);
});
