import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { clumpedPoints } from '../../datasets/tsp.js';
import { range, sum } from '../../lib/core/numbers.js';
import { tsplib, type TsplibInstance, type TsplibTour } from '../../lib/io/tsplib/read.js';
import { evaluate, gammaClusters, solve } from '../../lib/problems/tsp/index.js';
import { type Benchmark, type Measurement, timed } from '../benchmark.js';

const dataPath = (...parts: string[]): string => path.join(process.env.PATROLAB_DATA ?? '', 'tsplib', ...parts);
const load = (name: string): Promise<TsplibInstance> => tsplib(dataPath(`${name}.tsp`));
const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

async function publishedOptima(folder = ''): Promise<Map<string, number>> {
  const lines = (await readFile(dataPath(folder, 'optima.csv'), 'utf8')).trim().split('\n').slice(1);
  return new Map(lines.map((line) => line.split(',')).map(([name, optimum]) => [name, Number(optimum)]));
}

/** Its time is that of the slowest instance. */
function proofs(name: string, isChosen: (name: string) => boolean, folder = '', targetSeconds?: number): Benchmark {
  return {
    name,
    targetSeconds,
    needsData: true,
    run: async (): Promise<Measurement> => {
      const runs: { name: string; seconds: number; proved: boolean }[] = [];
      for (const [instance, optimum] of await publishedOptima(folder)) {
        if (!isChosen(instance)) continue;
        const problem = await tsplib(dataPath(folder, `${instance}.${folder || 'tsp'}`));
        const { result, seconds } = await timed(() => solve(problem, { timeLimit: 30 }));
        runs.push({ name: instance, seconds, proved: result.status === 'optimal' && result.length === optimum });
      }
      const slowest = runs.reduce((a, b) => (b.seconds > a.seconds ? b : a));
      const proved = runs.filter((run) => run.proved).length;
      const total = sum(runs.map((run) => run.seconds)).toFixed(1);
      const note = `${proved} of ${runs.length} proved, ${total} s in all; slowest ${slowest.name}`;
      return { seconds: slowest.seconds, met: proved === runs.length, note };
    },
  };
}

function heuristic(name: string, targetSeconds: number): Benchmark {
  return {
    name: `heuristic within 1%, ${name}`,
    targetSeconds,
    needsData: true,
    run: async (): Promise<Measurement> => {
      const problem = await load(name);
      const { result, seconds } = await timed(() => solve(problem, { method: 'heuristic' }));
      const excess = result.length / (await publishedOptima()).get(name)! - 1;
      return { seconds, met: excess <= 0.01, note: `${percent(excess)} above the optimum` };
    },
  };
}

function growth(method: 'exact' | 'heuristic', size: number): Benchmark {
  return {
    name: `${method}, ${size.toLocaleString('en')} uniform points`,
    run: async (): Promise<Measurement> => {
      const problem = clumpedPoints({ points: size, clumping: 0 });
      const { result, seconds } = await timed(() => solve(problem, { method, timeLimit: 20 }));
      const gap = result.bound > 0 && result.status !== 'optimal' && `gap ${percent(result.length / result.bound - 1)}`;
      return { seconds, note: gap || result.status };
    },
  };
}

export const benchmarks: Benchmark[] = [
  {
    name: 'optimal tours of TSPLIB measure their published length',
    needsData: true,
    run: async (): Promise<Measurement> => {
      const optima = await publishedOptima();
      const files = (await readdir(dataPath())).filter((file) => file.endsWith('.opt.tour'));
      const { result: right, seconds } = await timed(async () => {
        let count = 0;
        for (const file of files) {
          const [name, { tour }] = [file.split('.')[0], await tsplib<TsplibTour>(dataPath(file))];
          if (evaluate(await load(name), tour).length === optima.get(name)) count++;
        }
        return count;
      });
      return { seconds, met: right === files.length && right > 0, note: `${right} of ${files.length}` };
    },
  },
  proofs('proof, each of TSPLIB up to 150 nodes', (name) => Number(/\d+/.exec(name)) <= 150, '', 30),
  proofs('proof, kroA200', (name) => name === 'kroA200', '', 30),
  proofs('proof, each asymmetric instance', () => true, 'atsp'),
  {
    name: 'proof, 80 uniform points',
    run: async (): Promise<Measurement> => {
      const [small, problem] = [30, 80].map((size) => clumpedPoints({ points: size, clumping: 0 }));
      const measure = async (method: 'exact' | 'integer-program'): Promise<{ seconds: number; answer: number }> => {
        await solve(small, { method }); // Loading HiGHS is left out of both times.
        const { result, seconds } = await timed(() => solve(problem, { method, timeLimit: 30 }));
        return { seconds, answer: result.length };
      };
      return {
        ...(await measure('exact')),
        peers: [{ name: "the paper's program", run: () => measure('integer-program') }],
      };
    },
  },
  {
    name: 'proofs, 1,000 instances of 30 points',
    run: async (): Promise<Measurement> => {
      const { seconds } = await timed(async () => {
        for (const seed of range(1000)) await solve(clumpedPoints({ points: 30, seed }));
      });
      return { seconds };
    },
  },
  growth('exact', 100),
  growth('exact', 1000),
  heuristic('pr1002', 5),
  heuristic('pr2392', 20),
  growth('heuristic', 400),
  growth('heuristic', 4000),
  {
    name: 'Γ-clusters, pr2392',
    targetSeconds: 1,
    needsData: true,
    run: async (): Promise<Measurement> => {
      const problem = await load('pr2392');
      const { result, seconds } = await timed(() => gammaClusters(problem));
      return { seconds, note: `${result.clusters.length} clusters` };
    },
  },
];
