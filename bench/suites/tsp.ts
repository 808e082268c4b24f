import { readdir } from 'node:fs/promises';
import { clumpedPoints } from '../../datasets/tsp.js';
import { range, sum } from '../../lib/core/numbers.js';
import { tsplib, type TsplibTour } from '../../lib/io/tsplib/read.js';
import { evaluate, gammaClusters, solve } from '../../lib/problems/tsp/index.js';
import { type Benchmark, type Measurement, timed } from '../benchmark.js';
import { dataPath, load, percent, publishedOptima, sizeOf } from '../tsplib.js';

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
        const { result, seconds } = await timed(() => solve(problem, { timeLimit: targetSeconds ?? 30 }));
        runs.push({ name: instance, seconds, proved: result.status === 'optimal' && result.length === optimum });
      }
      const slowest = runs.reduce((a, b) => (b.seconds > a.seconds ? b : a));
      const proved = runs.filter((run) => run.proved).length;
      const total = sum(runs.map((run) => run.seconds)).toFixed(1);
      const note = `${proved} of ${runs.length} proved, ${total} s in all; slowest ${slowest.name}`;
      const open = runs.filter((run) => !run.proved).map((run) => run.name);
      return {
        seconds: slowest.seconds,
        met: open.length === 0,
        note: open.length > 0 ? `${note}; not ${open.join(', ')}` : note,
      };
    },
  };
}

function growth(method: 'exact', size: number): Benchmark {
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
  proofs('proof, each of TSPLIB up to 150 nodes', (name) => sizeOf(name) <= 150, '', 30),
  // The published figure of linhp318 leaves its fixed edge out.
  proofs(
    'proof, each from 151 to 500 nodes',
    (name) => sizeOf(name) > 150 && sizeOf(name) <= 500 && name !== 'linhp318',
    '',
    60,
  ),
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
