import { gridChain } from '../../datasets/tracking.js';
import { sum } from '../../lib/core/numbers.js';
import { errorCurve } from '../../lib/problems/tracking/index.js';
import { type Benchmark, type Measurement, timed } from '../benchmark.js';
import { runPython } from '../peers.js';

async function allBudgets(side: number, withPeers: boolean): Promise<Measurement> {
  const problem = gridChain({ side, horizon: 100, moves: 'random' });
  const { result, seconds } = await timed(() => errorCurve(problem));
  const peers = [
    { name: 'NumPy', run: () => runPython('tracking.py', 'numpy', { ...problem, sparse: false }) },
    { name: 'NumPy with SciPy sparse', run: () => runPython('tracking.py', 'scipy', { ...problem, sparse: true }) },
  ];
  return { seconds, answer: sum(result.optimal), peers: withPeers ? peers : [] };
}

export const benchmarks: Benchmark[] = [
  {
    name: '400-state grid, 100 slots, all budgets',
    targetSeconds: 3,
    targetMegabytes: 512,
    run: () => allBudgets(20, true),
  },
  { name: '3,969-state grid, 100 slots, all budgets', run: () => allBudgets(63, false) },
];
