import { describe, expect, it } from 'vitest';
import { roadLikeProblem } from '../../../../datasets/roads.js';
import { InputError } from '../../../../lib/core/errors.js';
import { fromEdges } from '../../../../lib/graph/reshape.js';
import { solve } from '../../../../lib/problems/steiner/index.js';
import { allTours, checkedCounts, dot, smallProblem, weightsOf } from './enumerate.js';

describe('steiner.solve', () => {
  it.each(['exact', 'scf', 'mcf'])('%s agrees with enumeration', async (method) => {
    for (let seed = 0; seed < (method === 'exact' ? 60 : 12); seed++) {
      const problem = smallProblem(seed, 8);
      const weights = weightsOf(problem.graph);
      const solution = await solve(problem, { method });
      expect(solution.status).toBe('optimal');
      expect(solution.cost).toBeCloseTo(Math.min(...allTours(problem).map((tour) => dot(tour, weights))), 9);
      expect(dot(checkedCounts(problem, solution), weights)).toBeCloseTo(solution.cost, 9);
    }
  });

  it.each(['exact', 'scf'])('%s returns a walk and a bound at a limit', async (method) => {
    const problem = roadLikeProblem({ nodes: 40 });
    const stopped = await solve(problem, { method, timeLimit: 0 });
    checkedCounts(problem, stopped);
    expect(stopped.status).toBe('feasible');
    expect(stopped.bound).toBeLessThanOrEqual((await solve(problem)).cost);
  });

  it('names a required node that is out of reach, and refuses other bad input', async () => {
    const graph = fromEdges([
      ['depot', 'a', 1],
      ['island', 'b', 1],
    ]);
    await expect(solve({ graph, required: ['depot', 'island'] })).rejects.toThrow(/'island' cannot be reached/);
    for (const problem of [null, {}, { graph }, { graph, required: [] }, { graph, required: ['c'] }]) {
      await expect(solve(problem)).rejects.toThrow(InputError);
    }
    for (const options of [null, { method: 'x' }, { maxNodes: -1 }, { seed: NaN }]) {
      await expect(solve({ graph, required: ['a'] }, options)).rejects.toThrow(InputError);
    }
  });
});
