import { datasets, steiner } from '../../lib/index.js';
import { type Benchmark, firstAndLater, type Measurement, timed } from '../benchmark.js';

async function piecemeal(nodes: number, seed: number): Promise<Measurement> {
  const graph = datasets.randomNetwork({ nodes, edges: 6 * nodes, seed });
  const problem = { graph, required: graph.nodes().slice(0, nodes / 2), blocked: { random: nodes / 2 } };
  const { result, seconds } = await timed(() => steiner.drive(problem, { policy: 'piecemeal' }));
  return {
    seconds,
    met: result.blocked.length === nodes / 2,
    note: `${result.blocked.length} blockages met`,
  };
}

export const benchmarks: Benchmark[] = [
  {
    name: 'Piecemeal, 200 nodes, 100 blockages',
    targetMegabytes: 1000,
    run: () => firstAndLater((seed) => piecemeal(200, seed)),
  },
  { name: 'Piecemeal, 2,000 nodes, 1,000 blockages', targetMegabytes: 1000, run: () => piecemeal(2000, 1) },
];
