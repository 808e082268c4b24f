import { describe, expect, it } from 'vitest';
import { range } from '../../../../lib/core/numbers.js';
import { createRandom } from '../../../../lib/experiment/random.js';
import * as tsp from '../../../../lib/problems/tsp/index.js';
import { clumpedPoints, euclidean, families, keeps, lengthOf, matrixOf, permutations } from './oracle.js';

function clustersByDefinition(distances, gamma) {
  const places = range(distances.length);
  return range(2 ** places.length - 1)
    .map((mask) => places.filter((place) => (mask >> place) & 1))
    .filter((set) => {
      const rest = places.filter((place) => !set.includes(place));
      const alpha = Math.min(...set.flatMap((i) => rest.flatMap((j) => [distances[i][j], distances[j][i]])));
      const beta = Math.max(...set.flatMap((i) => set.map((j) => distances[i][j])));
      return set.length > 1 && alpha > 0 && alpha >= gamma * beta;
    });
}

describe('tsp.gammaClusters', () => {
  it('finds exactly the sets of the definition, with ties, coincident places and directions', () => {
    const random = createRandom(1);
    for (let trial = 0; trial < 60; trial++) {
      const plane = families.plane(8, random);
      const distances = [
        plane,
        matrixOf(8, (i, j) => Math.floor(plane[i][j] / 2)),
        matrixOf(8, (i, j) => plane[i][j] * random.uniform(1, 1.5), false),
      ][trial % 3];
      const gamma = random.pick([1.000001, 1.5, 2]);
      expect(tsp.gammaClusters({ distances }, { gamma }).clusters.sort()).toEqual(
        clustersByDefinition(distances, gamma).sort(),
      );
    }
  });

  it('gives separations, and refuses a Γ of 1', () => {
    const points = [[0], [2], [8]];
    expect(tsp.gammaClusters({ points })).toEqual({ clusters: [[0, 1]], separations: [3] });
    expect(() => tsp.gammaClusters({ points }, { gamma: 1 })).toThrow(/above 1/);
  });
});

describe("the paper's bound", () => {
  it('holds for the best clustered tour, and for any tour that is deformed', async () => {
    const random = createRandom(2);
    for (let trial = 0; trial < 100; trial++) {
      const distances = families.plane(10, random);
      const gamma = random.pick([1.000001, 1.5, 3]);
      const problem = { distances, clusters: tsp.gammaClusters({ distances }, { gamma }).clusters };
      const [plain, clustered] = [await tsp.solve({ distances }), await tsp.solve(problem)];
      expect(clustered.length).toBeLessThanOrEqual(tsp.gammaBound(gamma) * plain.length);
      for (const tour of [plain.tour, random.shuffle(range(10))]) {
        const deformed = tsp.deform(problem, tour);
        expect(keeps(deformed.tour, problem.clusters)).toBe(true);
        expect(deformed.length).toBeLessThanOrEqual((1 + 1.5 / gamma) * lengthOf(distances, tour));
      }
      expect(tsp.deform(problem, clustered.tour).tour).toEqual(clustered.tour);
      expect(tsp.spanningTreeTour({ distances }).length).toBeLessThanOrEqual(2 * plain.length);
      expect(keeps(tsp.spanningTreeTour(problem).tour, problem.clusters)).toBe(true);
    }
  });

  it('is not proved by the walk around a spanning tree, which can split a Γ-cluster', () => {
    const corners = [0, 2, 4].map((angle) => [Math.cos(angle), Math.sin(angle)]);
    const points = [[0, 0], ...corners, ...corners.map(([x, y]) => [9 * x, 9 * y])];
    const { clusters } = tsp.gammaClusters({ points });
    expect(tsp.evaluate({ points, clusters }, tsp.spanningTreeTour({ points }).tour).splitClusters).toEqual([
      [0, 1, 2, 3],
    ]);
  });
});

describe('tsp.searchSpace', () => {
  it('counts the orders in which nested clusters are consecutive', () => {
    const clusters = [range(2), range(4), range(5, 7)];
    const orders = permutations(range(7)).filter((order) => keeps([...order, -1], clusters));
    const { plain, clustered } = tsp.searchSpace({ size: 7, clusters });
    expect([plain, clustered].map((exponent) => Math.round(10 ** exponent))).toEqual([5040, orders.length]);
  });
});

describe('tsp.evaluate', () => {
  it('measures a tour, and refuses what is none', () => {
    const points = clumpedPoints(4, createRandom(3));
    expect(tsp.evaluate({ points }, [2, 0, 3, 1]).length).toBeCloseTo(lengthOf(euclidean(points), [2, 0, 3, 1]), 10);
    expect(() => tsp.evaluate({ points }, [0, 1, 2])).toThrow(/must have 4/);
    expect(() => tsp.evaluate({ points }, [0, 1, 2, 2])).toThrow(/listed once/);
  });
});

it('every lightest spanning tree of 0, 10, 11 and 21 on a line leaves the middle cluster twice', () => {
  const at = [0, 10, 11, 21];
  const edges = at.flatMap((a) => at.filter((b) => a < b).map((b) => [a, b]));
  // Three edges that touch all four places are a tree.
  const trees = edges
    .flatMap((e, i) => edges.slice(0, i).flatMap((f, j) => edges.slice(0, j).map((g) => [e, f, g])))
    .filter((tree) => new Set(tree.flat()).size === 4);
  const weight = (tree) => tree.reduce((total, [a, b]) => total + b - a, 0);
  const lightest = trees.filter((tree) => weight(tree) === Math.min(...trees.map(weight)));
  const isInside = (place) => place === 10 || place === 11;
  expect([trees.length, lightest.map((tree) => tree.filter(([a, b]) => isInside(a) !== isInside(b)).length)]).toEqual([
    16,
    [2],
  ]);
  expect(tsp.spanningTreeTour({ points: at.map((x) => [x]) }).tree).toEqual([
    [0, 1],
    [1, 2],
    [2, 3],
  ]);
});
