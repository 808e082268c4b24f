import { backboneProbing, foldedClos } from '../../datasets/probing.js';
import { range } from '../../lib/core/numbers.js';
import { Limits } from '../../lib/experiment/limits.js';
import { Model } from '../../lib/optimize/index.js';
import * as probing from '../../lib/problems/probing/index.js';
import { instanceOf, itemsOf } from '../../lib/problems/probing/problem.js';
import { type Benchmark, type Measurement, type Peer, type PeerRun, timed } from '../benchmark.js';
import { runPython } from '../peers.js';

const GAP = 1e-4;

/** Program (7) as printed: maximise z subject to Q_e ≥ p_e z and Σq = 1. */
async function papersProgram(problem: probing.Problem): Promise<PeerRun> {
  const { result, seconds } = await timed(() => {
    const { testCount, byElement, weights } = instanceOf(problem);
    const model = new Model({ maximize: true });
    model.addRow({ columns: range(testCount).map(() => model.addColumn()), lower: 1, upper: 1 });
    const rows = Array.from(weights.max, (_, e) => model.addRow({ columns: itemsOf(byElement, e), lower: 0 }));
    model.addColumn({ cost: 1, rows, values: weights.max.map((weight) => -weight) });
    return model.solve(new Limits('Program (7)'));
  });
  return { seconds, answer: 1 / result.objective };
}

async function optimum(links: number, objective: probing.Family, weighting: probing.Weighting): Promise<Measurement> {
  const draw = (options: { links: number; seed?: number }): probing.Problem => {
    const { weights, tests } = probing.withWeights(backboneProbing(options), weighting);
    return { weights, tests };
  };
  const [{ weights, tests }, warmUp] = [draw({ links }), draw({ links: 500, seed: 2 })];
  await probing.memoryless(warmUp, { objective, gap: GAP });
  const { result, seconds } = await timed(() => probing.memoryless({ weights, tests }, { objective, gap: GAP }));
  // SciPy's default, the simplex method, is the slower choice on the large program with equal weights.
  const methods = objective === 'sum' ? ['L-BFGS-B'] : links > 500 ? ['highs-ipm'] : ['highs', 'highs-ipm'];
  const peers: Peer[] = methods.map((method) => ({
    name: `SciPy ${method}`,
    run: () => runPython('probing.py', 'scipy', { weights, tests, objective, method, gap: GAP, warmUp }),
    tolerance: GAP,
  }));
  if (objective === 'max' && links <= 500) {
    peers.push({
      name: "The paper's LP on HiGHS",
      run: () => papersProgram(warmUp).then(() => papersProgram({ weights, tests })),
      tolerance: GAP,
    });
  }
  const note = `gap ${result.gap.toExponential(1)}; warmed up`;
  return { seconds, note, met: result.status === 'optimal', answer: result.value, peers };
}

async function kuhnTuckerSteps(): Promise<Measurement> {
  const problem = backboneProbing();
  const { seconds } = await timed(() => {
    const scheduler = probing.kuhnTucker(problem);
    for (let step = 0; step < 100_000; step++) scheduler.next();
  });
  return { seconds };
}

async function bothTables(improve: boolean): Promise<Measurement> {
  const backbone = backboneProbing();
  const problems = [
    ...(['uniform', 'popularity', 'zipf'] as const).map((weighting) => probing.withWeights(backbone, weighting)),
    probing.fromNetwork(foldedClos(), { routing: 'all' }),
  ];
  let met = true;
  const { seconds } = await timed(async () => {
    for (const problem of problems) met &&= (await probing.d2mTable(problem, { improve })).status === 'optimal';
  });
  return { seconds, met };
}

const small = (objective: probing.Family, weighting: probing.Weighting): Benchmark => ({
  name: `${objective.toUpperCase()} optimum, 500 links, 3,000 paths, ${weighting} weights`,
  targetSeconds: 2,
  run: () => optimum(500, objective, weighting),
});

const large = (objective: probing.Family): Benchmark => ({
  name: `${objective.toUpperCase()} optimum, 5,000 links, 30,000 paths, uniform weights`,
  targetSeconds: 120,
  targetMegabytes: 1024,
  run: () => optimum(5000, objective, 'uniform'),
});

export const benchmarks: Benchmark[] = [
  small('sum', 'uniform'),
  small('sum', 'zipf'),
  small('max', 'uniform'),
  small('max', 'zipf'),
  { name: '100,000 Kuhn-Tucker steps, 3,000 paths', targetSeconds: 3, run: kuhnTuckerSteps },
  { name: 'Tables 2 and 3, all four instances', targetSeconds: 15, run: () => bothTables(false) },
  { name: 'Tables 2 and 3 with local search on every objective', targetSeconds: 15, run: () => bothTables(true) },
  large('sum'),
  large('max'),
];
