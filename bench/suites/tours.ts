// Heuristic tours: their quality, their reach, and the same instances by the peers on PyPI.
import { createRandom, plot, range, stats, tsp } from '../../lib/index.js';
import { type Benchmark, type Measurement, type PeerRun, timed } from '../benchmark.js';
import { runPython } from '../peers.js';
import { load, percent, publishedOptima, sizeOf } from '../tsplib.js';

type Solver = (distances: number[][], seconds: number) => Promise<PeerRun | undefined> | PeerRun | undefined;

const RACED = ['pr1002', 'pcb1173', 'rl1889', 'u2152', 'pr2392'];
const FIGURE = 'reports/tour-quality.png';

const ours: Solver = async (distances, timeLimit) => {
  const { result, seconds } = await timed(() => tsp.solve({ distances }, { method: 'heuristic', timeLimit }));
  return { seconds, answer: result.length };
};

const peer =
  (module: string): Solver =>
  (distances, seconds) =>
    runPython('tours.py', module, { module, distances, seconds });

/** The mean time and excess over the optimum; undefined if the solver is not installed. */
async function meanOf(
  solver: Solver,
  names: string[],
  limit: number,
): Promise<{ seconds: number; excess: number } | undefined> {
  const optima = await publishedOptima();
  const runs = [];
  for (const name of names) {
    const run = await solver((await load(name)).distances, limit);
    if (!run) return undefined;
    runs.push({ seconds: run.seconds, excess: run.answer / optima.get(name)! - 1 });
  }
  return stats.aggregate(runs, [], { seconds: 'seconds', excess: 'excess' })[0];
}

async function race(): Promise<Measurement> {
  const entrants: [string, Solver, number[]][] = [
    ['patrolab', ours, [0.5, 1, 2, 5]],
    ['LKH (elkai)', peer('elkai'), [0]],
    ['PyVRP', peer('pyvrp'), [1, 5]],
    ['OR-Tools', peer('ortools'), [2, 5]],
  ];
  const points = [];
  for (const [name, solver, limits] of entrants) {
    for (const limit of limits) {
      const mean = await meanOf(solver, RACED, limit);
      if (mean) points.push({ name, ...mean });
    }
  }
  const curves = plot.series(points, { x: 'seconds', y: ({ excess }) => Math.max(100 * excess, 1e-3), by: 'name' });
  const axes = { x: { label: 'Seconds for an instance', log: true }, y: { label: 'Above the optimum (%)', log: true } };
  await plot.lines(curves, { ...axes, markers: true, title: `Tours of ${RACED.join(', ')}` }).save(FIGURE);
  const last = stats.groupBy(points, ({ name }) => name).map(({ items }) => items.at(-1)!);
  const note = last
    .map(({ name, seconds, excess }) => `${name} ${percent(excess)} in ${seconds.toFixed(1)} s`)
    .join('; ');
  return { seconds: last[0].seconds, met: last.every(({ excess }) => excess >= last[0].excess), note };
}

export const benchmarks: Benchmark[] = [
  {
    name: 'TSPLIB from 1,000 to 2,392 nodes, with a limit of 5 s each',
    needsData: true,
    run: async (): Promise<Measurement> => {
      const names = [...(await publishedOptima()).keys()].filter(
        (name) => sizeOf(name) >= 1000 && sizeOf(name) <= 2392,
      );
      const { seconds, excess } = (await meanOf(ours, names, 5))!;
      return {
        seconds,
        met: excess <= 0.001,
        note: `${percent(excess)} above the optimum, the mean of ${names.length} (target 0.1%)`,
      };
    },
  },
  { name: 'five of them against the peers', needsData: true, elsewhere: true, run: race },
  {
    name: '100,000 uniform points',
    targetSeconds: 60,
    targetMegabytes: 1000,
    run: async (): Promise<Measurement> => {
      const random = createRandom();
      const points = range(100_000).map(() => [random.uniform(), random.uniform()]);
      const { result, seconds } = await timed(() => tsp.solve({ points }));
      const constant = result.length / Math.sqrt(points.length);
      return { seconds, met: constant <= 0.722, note: `${constant.toFixed(4)}·√(n·area) long (target 0.722)` };
    },
  },
];
