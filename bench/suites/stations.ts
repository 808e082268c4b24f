import { sixStations } from '../../datasets/stations.js';
import { range } from '../../lib/core/numbers.js';
import { createRandom } from '../../lib/experiment/random.js';
import { optimalPolicy, simulate } from '../../lib/problems/stations/index.js';
import { type Benchmark, timed } from '../benchmark.js';

function policyFor(count: number): Benchmark {
  return {
    name: `optimal policy, ${count.toLocaleString('en')} stations`,
    run: async () => {
      const random = createRandom();
      const draw = (): number[] => range(count).map(() => random.uniform(0.1, 10));
      const problem = { rates: draw(), travelTimes: draw() };
      return { seconds: (await timed(() => optimalPolicy(problem))).seconds };
    },
  };
}

export const benchmarks: Benchmark[] = [
  policyFor(10_000),
  policyFor(100_000),
  {
    name: 'simulation of Table III, 100,000 periods',
    run: async () => ({ seconds: (await timed(() => simulate(sixStations(), optimalPolicy(sixStations())))).seconds }),
  },
];
