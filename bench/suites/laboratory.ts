import { createRandom, datasets, range, teams } from '../../lib/index.js';
import { type Benchmark, type Measurement, timed } from '../benchmark.js';

const REACTIVE: teams.StrategyName[] = ['rand', 'cr', 'hcr', 'gbs', 'sebs'];

/** About two million visits, in a first call, with tracks kept and messages delivered. */
async function visitRate(strategy: teams.StrategyName): Promise<Measurement> {
  const graph = datasets.patrolGrid({ rows: 6, columns: 7 });
  const mission = { graph, starts: graph.nodes().slice(0, 8), duration: 1.3e6 };
  const { result, seconds } = await timed(() => teams.simulate(mission, { strategy }));
  const millions = result.visits / seconds / 1e6;
  return { seconds, note: `${millions.toFixed(1)} million visits a second`, met: millions >= 1 };
}

async function nineMaps(): Promise<Measurement> {
  const maps: Record<string, teams.Arena> = {};
  for (const { name } of datasets.catalogue('patrol-maps/'))
    maps[name] = { graph: await datasets.load(name as `patrol-maps/${string}`, { weight: 'length' }) };
  const contest = { maps, robots: [2, 4, 8, 12], duration: 1800, warmUp: 300 };
  const { result, seconds } = await timed(() => teams.leaderboard(contest, { cache: false }));
  return { seconds, note: `${10 * result.standings.length} runs, with plans and bounds` };
}

async function largeMap(strategy: teams.StrategyName): Promise<Measurement> {
  const graph = datasets.patrolGrid({ rows: 100, columns: 100 });
  const [nodes, random] = [graph.nodes(), createRandom()];
  const mission = { graph, starts: range(100).map(() => random.pick(nodes)), duration: 1800 };
  const { result, seconds } = await timed(() => teams.simulate(mission, { strategy }));
  return { seconds, note: `${result.visits} visits in 1,800 s` };
}

export const benchmarks: Benchmark[] = [
  ...REACTIVE.map((strategy) => ({
    name: `a million visits a second: '${strategy}', 8 robots`,
    run: () => visitRate(strategy),
  })),
  { name: '12 strategies, 9 maps, 4 team sizes, 10 seeds', targetSeconds: 60, needsData: true, run: nineMaps },
  ...(['sebs', 'cbls', 'planned'] as const).map((strategy) => ({
    name: `10,000 nodes, 100 robots: '${strategy}'`,
    targetMegabytes: 1000,
    run: () => largeMap(strategy),
  })),
];
