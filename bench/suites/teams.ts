import { createRandom, datasets, type Graph, network, range, stats, teams } from '../../lib/index.js';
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

/** Refresh times that a few seconds of plain annealing reach, by map and team size. */
const TO_MATCH: Record<string, Record<number, number>> = {
  'patrol-maps/example': { 4: 456.7, 8: 214.3, 12: 142 },
  'patrol-maps/cumberland': { 4: 1290.3, 8: 614, 12: 402 },
  'patrol-maps/DIAG_floor1': { 4: 1945.5, 8: 905, 12: 629 },
  'patrol-maps/broughton': { 4: 2716.5, 8: 1354.3, 12: 905.5 },
  'm2bench/SFcrimemap': { 3: 43.31 },
  'm2bench/mapA': { 6: 50.57 },
  'm2bench/mapB': { 6: 69.99 },
  'm2bench/cumberland': { 6: 62.85 },
  'm2bench/grid': { 6: 17 },
  'm2bench/island': { 6: 47.21 },
  'm2bench/marostica': { 6: 15.83 },
  'm2bench/milwaukee': { 6: 97.88 },
};

async function problemOn(name: string, robots: number): Promise<teams.Problem> {
  const graph = (await datasets.load(name)) as Graph;
  return {
    graph,
    robots,
    priorities: new Map(graph.mapNodes((node, { priority = 1 }) => [node, Number(priority)] as const)),
  };
}

async function plansToMatch(): Promise<Measurement> {
  const runs: { seconds: number; ratio: number }[] = [];
  for (const [name, values] of Object.entries(TO_MATCH)) {
    for (const [robots, value] of Object.entries(values)) {
      const problem = await problemOn(name, Number(robots));
      const { result, seconds } = await timed(() => teams.patrol(problem));
      runs.push({ seconds, ratio: result.refreshTime / value });
    }
  }
  const { min, max } = stats.summarize(runs.map(({ ratio }) => ratio));
  const note = `the slowest of ${runs.length}; ${min.toFixed(4)} to ${max.toFixed(4)} times the value to match (target 1.005)`;
  return { seconds: Math.max(...runs.map(({ seconds }) => seconds)), met: max <= 1.005, note };
}

async function overTheBound(): Promise<Measurement> {
  const ratios: number[] = [];
  const { seconds } = await timed(async () => {
    for (const { name } of datasets.catalogue('patrol-maps/')) {
      for (const robots of [2, 4, 8, 12]) {
        const { refreshTime, bound } = await teams.patrol(await problemOn(name, robots));
        ratios.push(refreshTime === bound ? 1 : refreshTime / bound);
      }
    }
  });
  const [median, worst] = [stats.median(ratios), Math.max(...ratios)];
  const note = `${median.toFixed(2)} times the bound in the median (target 1.35), ${worst.toFixed(2)} at worst (1.7)`;
  return { seconds, met: median <= 1.35 && worst <= 1.7, note };
}

export const benchmarks: Benchmark[] = [
  { name: 'a chain of 1,000,000 viewpoints', targetSeconds: 1, targetMegabytes: 1000, run: () => chain(1e6) },
  { name: 'a chain of 10,000,000 viewpoints', run: () => chain(1e7) },
  { name: 'a tree of 1,000 nodes, 8 robots', targetSeconds: 5, targetMegabytes: 1000, run: () => tree(1000, 8) },
  { name: 'a tree of 10,000 nodes, 80 robots', run: () => tree(10_000, 80) },
  { name: 'plans for the public maps, against annealing', targetSeconds: 10, needsData: true, run: plansToMatch },
  { name: 'plans for nine maps and four team sizes, against their bounds', needsData: true, run: overTheBound },
];
