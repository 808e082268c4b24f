import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../lib/core/errors.js';
import { range } from '../../../../lib/core/numbers.js';
import { createRandom } from '../../../../lib/experiment/random.js';
import { fromEdges, walkLength } from '../../../../lib/graph/network.js';
import { heldKarp } from '../../../../lib/problems/tsp/held-karp.js';
import * as tsp from '../../../../lib/problems/tsp/index.js';
import { toInstance } from '../../../../lib/problems/tsp/instance.js';
import { euclidean, families, keeps, lengthOf, matrixOf, nestedClusters, shortestByEnumeration } from './oracle.js';

function expectTour({ distances, clusters = [] }, { tour, length }) {
  expect([tour[0], [...tour].sort((a, b) => a - b)]).toEqual([0, range(distances.length)]);
  expect(keeps(tour, clusters)).toBe(true);
  expect(length).toBe(lengthOf(distances, tour));
}

async function expectOptimum(problem, optimum, options = {}) {
  const solution = await tsp.solve(problem, options);
  expectTour(problem, solution);
  expect([solution.status, solution.bound]).toEqual(['optimal', solution.length]);
  expect(Math.abs(solution.length - optimum)).toBeLessThanOrEqual(1e-10 * optimum);
  return solution;
}

const scattered = (size, random) => euclidean(range(size).map(() => [random.uniform(), random.uniform()]));

describe.each(Object.entries(families))('tsp.solve on %s', (_, generate) => {
  it('agrees with enumeration', async () => {
    const random = createRandom(1);
    for (const size of [1, 2, 3, 4, 6, 7, 7, 7]) {
      const problem = { distances: generate(size, random), clusters: size > 6 ? nestedClusters(size, random) : [] };
      await expectOptimum(problem, shortestByEnumeration(problem));
    }
  });

  it('agrees with dynamic programming by branch-and-cut', async () => {
    const random = createRandom(2);
    for (let trial = 0; trial < 20; trial++) {
      const problem = { distances: generate(14, random), clusters: trial % 2 ? nestedClusters(14, random) : [] };
      await expectOptimum(problem, lengthOf(problem.distances, heldKarp(toInstance(problem))));
      expectTour(problem, await tsp.solve(problem, { method: 'heuristic', maxIterations: 10 }));
    }
  });
});

describe('tsp.solve', () => {
  it("agrees with the paper's integer program", async () => {
    const random = createRandom(3);
    for (const generate of [families.plane, families.asymmetric, families['tiny units']]) {
      for (const clusters of [[], nestedClusters(16, random)]) {
        const problem = { distances: generate(16, random), clusters };
        await expectOptimum(problem, (await tsp.solve(problem)).length, { method: 'integer-program' });
      }
    }
  });

  it('is not misled by forbidden arcs of enormous length, in either exact method', async () => {
    const random = createRandom(8);
    for (const forbidden of [1e8, 1e9, 1e15, 1e30]) {
      for (const isSymmetric of [true, false]) {
        const drawn = matrixOf(14, (i, j) =>
          Math.abs(i - j) % 12 > 1 && random.uniform() < 0.6 ? forbidden : random.integer(1, 99),
        );
        const problem = { distances: matrixOf(14, (i, j) => (isSymmetric && i > j ? drawn[j][i] : drawn[i][j])) };
        const optimum = lengthOf(problem.distances, heldKarp(toInstance(problem)));
        for (const method of ['exact', 'integer-program']) await expectOptimum(problem, optimum, { method });
      }
    }
  });

  it("gives a fair tour and a true bound when the paper's program is cut short", async () => {
    const problem = { distances: scattered(30, createRandom(5)), clusters: [[1, 2, 3]] };
    const { length } = await tsp.solve(problem);
    const stopped = await tsp.solve(problem, { method: 'integer-program', maxNodes: 1 });
    expectTour(problem, stopped);
    expect([stopped.status, stopped.bound <= length, stopped.length < 1.5 * length]).toEqual(['feasible', true, true]);
  });

  it('proves by branching that the generalised Petersen graph G(11, 2) has no Hamiltonian cycle', async () => {
    const joined = (i, j) => (j < 11 ? [1, 10].includes(j - i) : i < 11 ? j === i + 11 : [2, 9].includes(j - i));
    const { nodes } = await expectOptimum({ distances: matrixOf(22, (i, j) => (joined(i, j) ? 1 : 2)) }, 23);
    expect(nodes).toBeGreaterThan(1);
  });

  it('proves the same length from any seed, which no heuristic tour beats and no early bound exceeds', async () => {
    for (const seed of [1, 2, 3]) {
      const problem = { distances: scattered(90, createRandom(seed)) };
      const { length } = await tsp.solve(problem);
      await expectOptimum(problem, length, { seed: 9, maxIterations: 0 });
      const rough = await tsp.solve(problem, { method: 'heuristic' });
      expect(rough.length / length).toBeGreaterThan(1 - 1e-10);
      expect(rough.length / length).toBeLessThan(1.01);
      const { bound } = await tsp.solve(problem, { maxNodes: 0 });
      expect(bound / length).toBeLessThan(1 + 1e-10);
      expect(bound / length).toBeGreaterThan(0.98);
    }
  });

  it('gives a tour at a deadline and on a signal, and the same one for the same seed', async () => {
    const problem = { distances: scattered(450, createRandom(4)), clusters: [[5, 50, 400]] };
    for (const limit of [{ timeLimit: 0 }, { signal: AbortSignal.timeout(200) }]) {
      const solution = await tsp.solve(problem, limit);
      expectTour(problem, solution);
      expect(solution.status).toBe('feasible');
    }
    const options = { method: 'heuristic', maxIterations: 50 };
    expect(await tsp.solve(problem, options)).toEqual(await tsp.solve(problem, options));
  });

  it('takes points, fixed edges and graphs', async () => {
    const points = [[0, 0], { x: 3, y: 4 }, [0, 4], [3, 0]];
    expect((await tsp.solve({ points })).length).toBe(14);
    expect((await tsp.solve({ points, fixedEdges: [[0, 1]] })).length).toBe(16);
    expect((await tsp.solve({ points: range(20).map(() => [1, 1]) })).status).toBe('optimal');
    const graph = fromEdges(['a', 'b', 'c'].map((leaf, k) => ['hub', leaf, k + 1]));
    const { walk, length } = await tsp.solve({ graph, required: ['c', 'a'] });
    expect([walk.join(), length, walkLength(graph, walk)]).toEqual(['c,hub,a,hub,c', 8, 8]);
  });

  const distances = matrixOf(4, () => 1);
  it.each([
    [null, {}, /problem is null/],
    [{}, {}, /distances, points or a graph/],
    [{ distances: [] }, {}, /at least 1/],
    [{ distances: [[0, 1], [1]] }, {}, /distances\[1\] has 1 item/],
    [{ distances: matrixOf(2, () => NaN) }, {}, /distances\[0\]\[1\] is NaN/],
    [{ distances: matrixOf(2, () => -1) }, {}, /at least 0/],
    [{ distances: matrixOf(2, () => Infinity) }, {}, /finite/],
    [{ points: [[0, 0], null] }, {}, /points\[1\] is null/],
    [{ points: new Array(9000), clusters: [[0, 1]] }, {}, /limit is 8000/],
    [{ points: range(9000).map((x) => [x]) }, { method: 'exact' }, /takes 8000 places/],
    [{ distances, clusters: [[0, 4]] }, {}, /clusters\[0\]\[1\] is 4/],
    [{ distances, clusters: [[0, 1]], fixedEdges: [[1, 2]] }, {}, /clusters\[0\] and fixedEdges\[0\] overlap/],
    [{ distances }, { method: 'fast' }, /method is 'fast'/],
    [{ distances }, { maxNodes: -1 }, /maxNodes is -1/],
    [{ distances }, null, /options is null/],
  ])('refuses bad input %#', async (problem, options, message) => {
    await expect(tsp.solve(problem, options)).rejects.toThrow(InputError);
    await expect(tsp.solve(problem, options)).rejects.toThrow(message);
  });
});
