import { createRandom, network, range, teams } from '../../lib/index.js';
import { type Benchmark, type Measurement, timed } from '../benchmark.js';

async function chain(viewpoints: number): Promise<Measurement> {
  const random = createRandom();
  let along = 0;
  const positions = range(viewpoints).map(() => (along += random.exponential(1)));
  const { seconds } = await timed(() => teams.patrolChain({ positions, robots: 100 }));
  return { seconds, note: '100 robots; tracks made and measured' };
}

async function tree(nodes: number, robots: number): Promise<Measurement> {
  const random = createRandom();
  const graph = network.fromEdges(
    range(1, nodes).map((node) => [random.integer(Math.max(0, node - 20), node - 1), node, random.uniform(1, 10)]),
  );
  return { seconds: (await timed(() => teams.patrolTree({ graph, robots }))).seconds };
}

export const benchmarks: Benchmark[] = [
  { name: 'a chain of 1,000,000 viewpoints', targetSeconds: 1, targetMegabytes: 1000, run: () => chain(1e6) },
  { name: 'a chain of 10,000,000 viewpoints', run: () => chain(1e7) },
  { name: 'a tree of 1,000 nodes, 8 robots', targetSeconds: 5, targetMegabytes: 1000, run: () => tree(1000, 8) },
  { name: 'a tree of 10,000 nodes, 80 robots', run: () => tree(10_000, 80) },
];
