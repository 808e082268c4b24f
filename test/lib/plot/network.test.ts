import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createGraph } from '../../../lib/core/graphology.js';
import * as plot from '../../../lib/plot/index.js';
import { bundleOf } from './shown.js';

function grid(side, placed = true) {
  const graph = createGraph();
  for (let i = 0; i < side * side; i++) {
    graph.addNode(i, placed ? { x: i % side, y: Math.floor(i / side) } : {});
    if (i % side > 0) graph.addEdge(i, i - 1);
    if (i >= side) graph.addEdge(i, i - side);
  }
  return graph;
}

test('every edge is drawn exactly once', () => {
  const node = fc.integer({ min: 0, max: 7 });
  fc.assert(
    fc.property(fc.array(fc.tuple(node, node), { maxLength: 20 }), (pairs) => {
      const graph = createGraph();
      for (let i = 0; i < 8; i++) graph.addNode(i, { x: i, y: i * i });
      for (const [from, to] of pairs) graph.mergeEdge(from, to);
      const { x } = plot.network(graph).data[0];
      const drawn = x.slice(1).flatMap((to, i) => (to === null || x[i] === null ? [] : [String([x[i], to].sort())]));
      expect(drawn.sort()).toEqual(graph.mapEdges((edge) => String(graph.extremities(edge).sort())).sort());
    }),
  );
});

test('an edge that is passed there and back has two lines with opposite arrows', () => {
  const [, path, arrows] = plot.network(grid(2), { route: [0, 1, 0] }).data;
  expect(path.x).toEqual([0, 1, 1, 0]);
  expect(path.y[0]).toBe(-path.y[2]);
  expect(path.y[0]).not.toBe(0);
  expect(arrows.marker.angle).toEqual([90, -90]);
});

test('at 60° north a degree of latitude is drawn twice as long as one of longitude', () => {
  const graph = createGraph();
  graph.setAttribute('coordinates', 'geographic');
  graph.addNode('a', { x: 10, y: 59.9 });
  graph.addNode('b', { x: 11, y: 60.1 });
  expect(plot.network(graph).layout.yaxis.scaleratio).toBeCloseTo(2);
});

test('the automatic layout is repeatable, keeps nodes apart and leaves the graph alone', () => {
  const graph = grid(5, false);
  graph.addNode('alone');
  const before = JSON.stringify(graph);
  const { x, y } = plot.network(graph).data[1];
  const gaps = x.flatMap((_, i) => x.slice(0, i).map((_, j) => Math.hypot(x[i] - x[j], y[i] - y[j])));
  expect(Math.min(...gaps)).toBeGreaterThan(0.5);
  expect(plot.network(graph).data[1].x).toEqual(x);
  expect(JSON.stringify(graph)).toBe(before);
});

test('unknown nodes and missing coordinates are named', () => {
  const graph = grid(2);
  expect(() => plot.network(graph, { route: [0, 'z'] })).toThrow(/walk\[1\] is 'z'/);
  graph.addNode('lost');
  expect(() => plot.network(graph)).toThrow(/x of node 'lost' is missing/);
});

test('5,000 edges stay small', () => {
  expect(JSON.stringify(bundleOf(plot.network(grid(51)))).length).toBeLessThan(250_000);
});
