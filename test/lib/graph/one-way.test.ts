import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compactFromEdges, compactGraph } from '../../../lib/graph/compact.js';
import { requireConnected, roundTripNodes } from '../../../lib/graph/components.js';
import { Dijkstra } from '../../../lib/graph/dijkstra.js';
import { eulerTour } from '../../../lib/graph/euler.js';
import * as network from '../../../lib/graph/network.js';
import { arcGraph, fromArcs, requireNoZoneCrossed, requireTwoWay, reversed } from '../../../lib/graph/one-way.js';

const oneWay = (text) =>
  network.fromEdges(
    text.split(' ').map(([a, b]) => [a, b, 1]),
    { directed: true },
  );
const zoned = (...more) => network.fromEdges([['z', 'a', 0], ['z', 'b', 0], ...more], { nodes: { z: { zone: true } } });

describe('one-way streets and zones', () => {
  it('gives the distances of Floyd and Warshall without zones in between, forwards, backwards and by arcs', () => {
    const node = fc.nat(5);
    const edges = fc.array(fc.tuple(node, node, fc.nat(9), fc.nat(1)), { maxLength: 14, size: 'max' });
    const property = fc.property(edges, fc.uniqueArray(node, { maxLength: 2 }), (list, zones) => {
      const nodes = [0, 1, 2, 3, 4, 5];
      const wanted = nodes.map((a) => nodes.map((b) => (a === b ? 0 : Infinity)));
      for (const [a, b, weight, directed] of list) {
        wanted[a][b] = Math.min(wanted[a][b], weight);
        if (!directed) wanted[b][a] = Math.min(wanted[b][a], weight);
      }
      for (const via of nodes.filter((each) => !zones.includes(each))) {
        for (const a of nodes)
          for (const b of nodes) wanted[a][b] = Math.min(wanted[a][b], wanted[a][via] + wanted[via][b]);
      }
      const [source, target, weight, directed] = [0, 1, 2, 3].map((field) => list.map((edge) => edge[field]));
      const zone = Uint8Array.from(nodes, (each) => Number(zones.includes(each)));
      const graph = compactFromEdges(6, { source, target, weight, oneWay: directed, zone });
      for (const a of nodes) {
        expect([...new Dijkstra(graph).run(a).distance]).toEqual(wanted[a]);
        expect([...new Dijkstra(arcGraph(graph)).run(a).distance]).toEqual(wanted[a]);
        expect([...new Dijkstra(reversed(graph)).run(a).distance]).toEqual(wanted.map((row) => row[a]));
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('lets a path start or end at a zone, but not cross it', () => {
    const graph = zoned(['a', 'b', 50]);
    expect(network.distances(graph, ['z', 'a', 'b'])).toEqual([
      [0, 0, 0],
      [0, 0, 50],
      [0, 50, 0],
    ]);
    expect(network.cycleBasis(graph).length).toBe(50);
    expect(() => requireNoZoneCrossed(compactGraph(graph), 'walk', [1, 0, 2], [])).toThrow("crosses the zone 'z'");
    requireNoZoneCrossed(compactGraph(graph), 'walk', [1, 0, 2], [0]);
    expect(roundTripNodes(compactGraph(zoned()), 1, [2])).toEqual([1]);
  });

  it('keeps in the largest component only what needs no way through a zone', () => {
    const graph = zoned(['a', 'b', 50], ['z', 'behind', 1]);
    expect(network.largestComponent(graph).nodes()).toEqual(['z', 'a', 'b']);
  });

  it('names the place that is apart, and why', () => {
    const check = (graph, stops?) => () => requireConnected(compactGraph(graph), 'solve', stops);
    expect(check(oneWay('ab ba bc'))).toThrow("'c' can be reached from 'a', but not left");
    expect(check(oneWay('ca ab ba'))).toThrow("'c' can be left, but not reached from 'a'");
    expect(check(oneWay('ab ba cd'))).toThrow("'c', 'd' cannot be reached from 'a'");
    expect(check(zoned(), [1, 2])).toThrow(/'b'.*crossing a zone/);
    check(oneWay('ab ba bc'), [0, 1])();
  });

  it('refuses on behalf of a method that needs two-way roads', () => {
    expect(() => requireTwoWay(compactGraph(oneWay('ab')), 'This', 'that')).toThrow(/'a' to 'b'.*Use that/);
    expect(() => requireTwoWay(compactGraph(zoned()), 'This', 'that')).toThrow("'z' is a zone");
  });

  it('walks counts of arcs on a mixed graph', () => {
    const graph = compactFromEdges(2, { source: [0, 0], target: [1, 1], weight: [1, 5], oneWay: [1, 0] });
    const tour = fromArcs(graph, eulerTour(arcGraph(graph), [2, 1, 3], 0));
    expect([tour.length, tour.edges]).toEqual([22, [0, 1, 0, 1, 1, 1]]);
  });
});
