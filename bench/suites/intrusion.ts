import { datasets, intrusion, range } from '../../lib/index.js';
import { type Benchmark, type Measurement, timed } from '../benchmark.js';

const STEPS = 100;

async function whittleStep(count: number): Promise<Measurement> {
  const running = intrusion.scheduler({
    components: datasets.randomComponents({ components: count }),
    probes: count / 100,
  });
  const { seconds } = await timed(() =>
    range(STEPS).forEach(() => running.step(running.probes.filter((_, k) => k % 3 === 0))),
  );
  return { seconds: seconds / STEPS, note: `mean of ${STEPS} steps, probing 1%` };
}

export const benchmarks: Benchmark[] = [
  { name: 'a Whittle step, 100,000 components', targetSeconds: 0.01, run: () => whittleStep(100_000) },
  { name: 'a Whittle step, 1,000,000 components', run: () => whittleStep(1_000_000) },
];
