import { availableParallelism } from 'node:os';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { datasets, steiner } from '../../../../lib/index.js';
import { ThreadLane } from '../../../../lib/problems/steiner/frontier/lane.js';

function roads(nodes) {
  const problem = datasets.roadLikeProblem({ nodes });
  return { ...problem, covariance: datasets.roadCovariance(problem.graph) };
}
const pairs = ({ points }) => points.map(({ mean, variance }) => [mean, variance]);

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe('a long frontier search', () => {
  const problem = roads(70);

  it('gives the same result on one core and on two, and the points of one lane', { timeout: 120_000 }, async (test) => {
    const run = vi.spyOn(ThreadLane.prototype, 'run');
    vi.stubEnv('PATROLAB_WORKERS', '2');
    const two = await steiner.frontier(problem);
    test.skip(availableParallelism() < 2, 'one core');
    expect(run).toHaveBeenCalled();
    run.mockClear();
    vi.stubEnv('PATROLAB_WORKERS', '1');
    expect(await steiner.frontier(problem)).toEqual({ ...two, seconds: expect.any(Number) });
    expect(run).not.toHaveBeenCalled();
    expect(pairs(await steiner.frontier(problem, { maxNodes: 1e9 }))).toEqual(pairs(two));

    vi.stubEnv('PATROLAB_WORKERS', '2');
    const stop = new AbortController();
    const onProgress = () => run.mock.calls.length > 0 && stop.abort();
    const part = await steiner.frontier(problem, { signal: stop.signal, onProgress });
    expect(part.status).toBe('feasible');
    const proved = pairs({ points: part.points.filter((point) => point.proved) });
    expect(proved).toEqual(pairs(two).slice(0, proved.length));
  });

  it('throws what the other thread throws', { timeout: 60_000 }, async (test) => {
    test.skip(availableParallelism() < 2, 'one core');
    vi.stubEnv('PATROLAB_WORKERS', '2');
    vi.spyOn(ThreadLane.prototype, 'run').mockRejectedValue(new Error('out of memory'));
    await expect(steiner.frontier(problem)).rejects.toThrow('out of memory');
  });

  it('starts no thread for a small problem', async () => {
    const run = vi.spyOn(ThreadLane.prototype, 'run');
    await steiner.frontier(roads(30));
    expect(run).not.toHaveBeenCalled();
  });
});
