import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createGraph } from '../../../lib/core/graphology.js';
import { compactGraph } from '../../../lib/graph/compact.js';
import { components, requireConnected } from '../../../lib/graph/components.js';
import { Dijkstra } from '../../../lib/graph/dijkstra.js';
import { eulerTour } from '../../../lib/graph/euler.js';
import * as network from '../../../lib/graph/network.js';
import { denseSpanningTree, minimumSpanningTree } from '../../../lib/graph/spanning-tree.js';
import { terminalPaths } from '../../../lib/graph/terminals.js';
import { twoWayPath } from '../../../lib/graph/two-way-search.js';

const edgeLists = fc.array(fc.tuple(fc.nat(7), fc.nat(7), fc.nat(9)), { minLength: 1, maxLength: 16 });
const forAllGraphs = (check) => fc.assert(fc.property(edgeLists, fc.boolean(), check), { seed: 1, numRuns: 150 });

function floydWarshall(graph, blocked = []) {
  const d = graph.keys.map((a) => graph.keys.map((b) => (a === b ? 0 : Infinity)));
  graph.weight.forEach((weight, edge) => {
    const [a, b] = [graph.source[edge], graph.target[edge]];
    if (blocked[edge]) return;
    d[a][b] = Math.min(d[a][b], weight);
    if (!graph.oneWay[edge]) d[b][a] = d[a][b];
  });
  for (const k of d.keys())
    for (const i of d.keys()) for (const j of d.keys()) d[i][j] = Math.min(d[i][j], d[i][k] + d[k][j]);
  return d;
}

describe('on random multigraphs', () => {
  it('finds from both ends a simple path as short as that of Floyd and Warshall', () =>
    forAllGraphs((edges) => {
      const graph = network.fromEdges(edges);
      const compact = compactGraph(graph);
      const blocked = compact.edgeKeys.map((_, edge) => Number(edge % 4 === 3));
      compact.edgeKeys.forEach((key, edge) => blocked[edge] && graph.dropEdge(key));
      floydWarshall(compact, blocked).forEach((row, from) =>
        row.forEach((distance, to) => {
          const path = twoWayPath(compact, from, to, blocked);
          if (distance === Infinity) return expect(path).toBeUndefined();
          const length = network.walkLength(
            graph,
            path.map((node) => compact.keys[node]),
          );
          expect([path[0], path.at(-1), new Set(path).size, length]).toEqual([from, to, path.length, distance]);
        }),
      );
    }));

  it('finds the distances of Floyd and Warshall, and paths that long', () =>
    forAllGraphs((edges, directed) => {
      const graph = network.fromEdges(edges, { directed });
      const compact = compactGraph(graph);
      const expected = floydWarshall(compact);
      expect(network.distances(graph)).toEqual(expected);
      compact.keys.forEach((key, node) => {
        const path = network.shortestPath(graph, edges[0][0], key);
        expect(path.length).toBe(expected[0][node]);
        if (path.length < Infinity) expect(network.walkLength(graph, path.nodes)).toBe(path.length);
      });
    }));

  it('avoids blocked edges, and leaves nothing of a search that stopped early', () =>
    forAllGraphs((edges, directed) => {
      const graph = compactGraph(network.fromEdges(edges, { directed }));
      const blocked = edges.map((_, edge) => Number(edge % 3 === 0));
      const search = new Dijkstra(graph);
      floydWarshall(graph, blocked).forEach((row, node) => {
        search.run(0, { stopAt: (_, distance) => distance > 1 });
        const near = row.map((distance) => (distance <= 6 ? distance : Infinity));
        expect([...search.run(node, { blocked, maxDistance: 6 }).distance]).toEqual(near);
      });
    }));

  it('labels nodes alike exactly when they reach each other', () =>
    forAllGraphs((edges, directed) => {
      const graph = network.fromEdges(edges, { directed });
      const d = floydWarshall(compactGraph(graph));
      const { label, sizes } = components(compactGraph(graph));
      const mutual = d.map((row, a) => row.map((there, b) => there + d[b][a] < Infinity));
      expect([...label].map((a) => [...label].map((b) => a === b))).toEqual(mutual);
      expect(network.largestComponent(graph).order).toBe(Math.max(...sizes));
    }));

  it('gets equal spanning trees from Kruskal and Prim, and tours the doubled edges', () =>
    forAllGraphs((edges) => {
      const graph = compactGraph(network.largestComponent(network.fromEdges(edges)));
      const d = floydWarshall(graph);
      const weight = minimumSpanningTree(graph).reduce((total, edge) => total + graph.weight[edge], 0);
      expect(denseSpanningTree(graph.nodeCount, (a, b) => d[a][b]).weight).toBe(weight);

      const tour = eulerTour(graph, new Array(graph.edgeCount).fill(2), 0);
      expect(tour.edges.toSorted((a, b) => a - b)).toEqual([...graph.source.keys()].flatMap((edge) => [edge, edge]));
      expect([tour.nodes[0], tour.nodes.at(-1)]).toEqual([0, 0]);
      tour.edges.forEach((edge, i) =>
        expect(tour.nodes.slice(i, i + 2).sort()).toEqual([graph.source[edge], graph.target[edge]].sort()),
      );
    }));
});

describe('a graph', () => {
  const streets = network.fromEdges(
    [
      ['a', 'b', 1],
      ['b', 'a', 1],
      ['b', 'c', 2],
      ['c', 'b', 3],
      ['c', 'd', 0],
    ],
    { directed: true },
  );

  it('loses only the twins of two-way streets when made undirected', () => {
    expect(network.undirected(streets).edges()).toEqual(['0', '2', '3', '4']);
  });

  it('joins paths between terminals into a walk', () => {
    const paths = terminalPaths(compactGraph(streets), [0, 2, 3]);
    expect(paths.walk([0, 1, 0])).toEqual({ nodes: [0, 1, 2, 1, 0], edges: [0, 2, 3, 1], length: 7 });
    expect(paths.walk([2, 0])).toBeUndefined();
  });

  it('is refused with the helper to call', () => {
    expect(() => requireConnected(compactGraph(streets), 'solve')).toThrow(/'d'.*'a'.*network.largestComponent/);
    expect(() => network.walkLength(streets, ['d', 'c'])).toThrow("from 'd' to 'c'");
    expect(() => network.shortestPath(streets, 'a', 'z')).toThrow("to is 'z'");
  });

  it.each([undefined, -1, NaN, Infinity, '3'])('may not have the weight %s', (weight) => {
    const graph = createGraph();
    graph.mergeEdge('a', 'b', { weight });
    expect(() => compactGraph(graph)).toThrow("edge from 'a' to 'b'");
  });

  it('has no Euler tour with odd degrees', () => {
    expect(() => eulerTour(compactGraph(network.fromEdges([[0, 1, 1]])), [1], 0)).toThrow('unbalanced');
  });
});
