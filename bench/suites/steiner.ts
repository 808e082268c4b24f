import path from 'node:path';
import { roadCovariance, type RoadCovarianceOptions } from '../../datasets/covariances.js';
import { catalogue } from '../../datasets/public/catalogue.js';
import { load } from '../../datasets/public/load.js';
import { roadLikeProblem } from '../../datasets/roads.js';
import { gothenburg, streetTraffic } from '../../datasets/index.js';
import { sum } from '../../lib/core/numbers.js';
import { createRandom } from '../../lib/experiment/random.js';
import { fromEdges, largestComponent } from '../../lib/graph/reshape.js';
import * as read from '../../lib/io/read.js';
import * as relay from '../../lib/problems/relay/index.js';
import * as steiner from '../../lib/problems/steiner/index.js';
import { type Benchmark, type Measurement, type Peer, timed } from '../benchmark.js';
import { againstNativeHighs } from '../native-highs.js';
import { runPython } from '../peers.js';

const targetMegabytes = 1000;
const WARMED = 'warmed up';
const WARM_UP_SECONDS = 2;

/** Its time is that of the slowest instance. */
function proofs(name: string, pattern: RegExp, timeLimit: number, targetSeconds?: number): Benchmark {
  return {
    name,
    targetSeconds,
    targetMegabytes,
    needsData: true,
    run: async (): Promise<Measurement> => {
      const runs: { name: string; seconds: number; proved: boolean; excess: number }[] = [];
      for (const entry of catalogue().filter((each) => pattern.test(each.name))) {
        const problem = await load(entry.name as `steiner/${string}`);
        const { result, seconds } = await timed(() => steiner.solve(problem, { timeLimit }));
        const excess = result.cost / entry.optimum! - 1;
        runs.push({ name: entry.name, seconds, proved: result.status === 'optimal', excess });
      }
      const slowest = runs.reduce((a, b) => (b.seconds > a.seconds ? b : a));
      const [proved, matched] = [runs.filter((run) => run.proved), runs.filter((run) => run.excess <= 0)];
      const note = `${proved.length} of ${runs.length} proved, ${matched.length} at or below the published cost; slowest ${slowest.name}`;
      const met = targetSeconds === undefined ? undefined : Math.min(proved.length, matched.length) === runs.length;
      return { seconds: slowest.seconds, met, note };
    },
  };
}

function plain({ graph, required }: steiner.Problem): object {
  return { edges: graph.mapEdges((_, { weight }, from, to) => [from, to, weight as number]), required };
}

function tour(name: string, models: steiner.Method[]): Benchmark {
  return {
    name: `cheapest tour, ${name}`,
    needsData: true,
    run: async (): Promise<Measurement> => {
      const problem = await load(`steiner/${name}`);
      const warmUp = roadLikeProblem({ nodes: 100 });
      await steiner.solve(warmUp);
      const { result, seconds } = await timed(() => steiner.solve(problem));
      const networkx: Peer = {
        name: 'NetworkX Christofides',
        inexact: true,
        run: () => runPython('steiner.py', 'networkx', { ...plain(problem), warmUp: plain(warmUp) }),
      };
      const flows = models.map((method): Peer => ({
        name: `${method.toUpperCase()} on HiGHS`,
        run: async () => {
          await steiner.solve(warmUp, { method, timeLimit: WARM_UP_SECONDS });
          const peer = await timed(() => steiner.solve(problem, { method, timeLimit: 30 }));
          return { seconds: peer.seconds, answer: peer.result.cost };
        },
      }));
      return {
        seconds,
        answer: result.cost,
        note: `${result.status}, ${result.cost}; ${WARMED}`,
        peers: [networkx, ...flows],
      };
    },
  };
}

async function measureFrontier(
  roads: steiner.Problem,
  options: steiner.FrontierOptions,
  structure?: RoadCovarianceOptions['structure'],
  formulations: steiner.Formulation[] = [],
): Promise<Measurement> {
  const problem = { ...roads, covariance: roadCovariance(roads.graph, { structure }) };
  const answerOf = ({ points }: steiner.Frontier): number => sum(points.map(({ variance }) => variance));
  const other = roadLikeProblem({ nodes: 25, seed: 2 });
  const warmUp = { ...other, covariance: roadCovariance(other.graph, { structure }) };
  await steiner.frontier(warmUp, { ...options, timeLimit: WARM_UP_SECONDS });
  const result = await steiner.frontier(problem, options);
  const { status, points, seconds, gap } = result;
  const peers = formulations.map((formulation): Peer => ({
    name: `${formulation.toUpperCase()}-ε on HiGHS`,
    run: async () => {
      await steiner.frontier(warmUp, { ...options, formulation, timeLimit: WARM_UP_SECONDS });
      const peer = await steiner.frontier(problem, { ...options, formulation, timeLimit: 30 });
      return { seconds: peer.seconds, answer: answerOf(peer) };
    },
  }));
  const within = gap ? `, all tours within ${(100 * gap).toFixed(1)}%` : '';
  const note = `${points.length} points, ${points.filter(({ proved }) => proved).length} proved${within}; ${WARMED}`;
  return { seconds, note, met: options.timeLimit ? undefined : status === 'optimal', answer: answerOf(result), peers };
}

function frontier(name: string, options: steiner.FrontierOptions, targetSeconds?: number): Benchmark {
  const whole = options.gap ? `frontier to a gap of ${100 * options.gap}%` : 'complete frontier';
  const kind = options.steps ? '21-step frontier' : whole;
  return {
    name: `${kind}, general covariances, ${name}`,
    targetSeconds,
    targetMegabytes,
    needsData: true,
    run: async () => measureFrontier(await load(`steiner/${name}`), options),
  };
}

/** The target is a proved gap of 5% after 30 s, whether that gap was asked for or not. */
function inGothenburg(name: string, options: steiner.FrontierOptions): Benchmark {
  const [timeLimit, target] = [30, 0.05];
  return {
    name: `frontier of 20 stops in all of Gothenburg, ${name}`,
    targetSeconds: options.gap && timeLimit,
    targetMegabytes,
    run: async (): Promise<Measurement> => {
      const city = await gothenburg();
      const problem = { ...streetTraffic(city), required: createRandom(1).shuffle(city.nodes()).slice(0, 20) };
      const { seconds, points, gap = Infinity } = await steiner.frontier(problem, { ...options, timeLimit });
      return { seconds, met: gap <= target, note: `${points.length} points, within ${(100 * gap).toFixed(1)}%` };
    },
  };
}

function leastVariance(formulation: steiner.Formulation): Promise<steiner.Frontier> {
  const roads = roadLikeProblem({ nodes: 25 });
  const covariance = roadCovariance(roads.graph, { structure: 'adjacent' });
  return steiner.frontier({ ...roads, covariance }, { epsilon: Infinity, formulation });
}

async function amongStreets(file: string, stops: number): Promise<steiner.Problem> {
  const graph = largestComponent(
    await read.graph(path.join(process.env.PATROLAB_DATA ?? '', 'roads', file), { weight: 'length' }),
  );
  return { graph, required: createRandom(1).shuffle(graph.nodes()).slice(0, stops) };
}

/** Each gets one second, at ten times its usual size. */
function inTime(name: string, prepare: () => () => Promise<{ status?: string }>): Benchmark {
  return {
    name: `${name}, limit of 1 s`,
    targetSeconds: 2,
    run: async (): Promise<Measurement> => {
      const { result, seconds } = await timed(prepare());
      return { seconds, met: result.status === 'feasible' || result.status === 'optimal' };
    },
  };
}

export const benchmarks: Benchmark[] = [
  proofs('all 20 STSP instances proved', /^steiner\/STSP_/, 30, 30),
  proofs('euroroad, rome99 and tech-routers, 2 s each', /^steiner\/(?!STSP_)/, 2),
  tour('STSP_50-2over3', ['scf', 'mcf']),
  tour('STSP_300-2over3', []),
  tour('euroroad_10percent', []),
  {
    name: "proof, 200 stops among Sydney's one-way streets",
    needsData: true,
    run: async (): Promise<Measurement> => {
      const problem = await amongStreets('tntp/Sydney_net.tntp', 200);
      const { result, seconds } = await timed(() => steiner.solve(problem, { timeLimit: 30 }));
      return {
        seconds,
        note: `${result.status}, within ${(100 * (result.cost / result.bound - 1)).toFixed(2)}% of the bound`,
      };
    },
  },
  {
    name: "drive, 300 customers among Maisons-Laffitte's one-way streets",
    targetSeconds: 5,
    needsData: true,
    run: async (): Promise<Measurement> => {
      const problem = await amongStreets('osmnx/maisons_laffitte.graphml', 300);
      const { result, seconds } = await timed(() => steiner.drive({ ...problem, blocked: [] }, { timeLimit: 20 }));
      return { seconds, met: !result.hurried };
    },
  },
  inTime('cheapest tour, 2,000 nodes', () => {
    const problem = roadLikeProblem({ nodes: 2000 });
    return () => steiner.solve(problem, { timeLimit: 1 });
  }),
  inTime('frontier, 1,000 nodes', () => {
    const problem = roadLikeProblem({ nodes: 1000 });
    const covariance = roadCovariance(problem.graph, { structure: 'adjacent' });
    return () => steiner.frontier({ ...problem, covariance }, { timeLimit: 1 });
  }),
  {
    name: 'complete frontier, 6 nodes and 11 edges whose covariances cancel',
    targetSeconds: 1,
    run: async (): Promise<Measurement> => {
      const weights = [3819, 2196, 2178, 3713, 2510, 1251, 3752, 172, 4879, 2657, 826];
      const loads = [
        109.551, 292.946, -116.578, 200.379, -190.02, -108.669, -203.865, 181.873, -83.46, 241.997, 203.012,
      ];
      const graph = fromEdges(
        '01 02 23 04 45 52 43 41 20 53 53'.split(' ').map(([a, b], edge) => [a, b, weights[edge]]),
      );
      const { seconds, points, status } = await steiner.frontier({
        graph,
        required: [0, 5, 2],
        covariance: { factors: [loads] },
      });
      return { seconds, met: status === 'optimal' && points.length === 7 };
    },
  },
  frontier('STSP_50-2over3', {}, 30),
  frontier('STSP_100-2over3', { steps: 20 }, 600),
  frontier('STSP_100-2over3', {}),
  frontier('STSP_150-2over3', {}, 15),
  frontier('STSP_200-2over3', { timeLimit: 60 }, 60),
  frontier('STSP_200-2over3', { gap: 0.02 }),
  inGothenburg('to a gap of 5%', { gap: 0.05 }),
  inGothenburg('stopped at 30 s', {}),
  ...(['scf', 'mcf'] as const).map((method) =>
    againstNativeHighs(
      `${method.toUpperCase()} on STSP_50-2over3`,
      async () => steiner.solve(await load('steiner/STSP_50-2over3'), { method }),
      true,
    ),
  ),
  againstNativeHighs('RLT-SCF-ε on 25 nodes', () => leastVariance('rlt-scf')),
  againstNativeHighs('RLT-MCF-ε on 25 nodes', () => leastVariance('rlt-mcf')),
  againstNativeHighs('the relay paper’s MILP on 8 tours', async () => {
    const grid = { width: 60, height: 20 };
    const tours = relay.tourGraph(grid, relay.splitTour(grid, await relay.gridTour(grid), 8));
    return relay.schedule(relay.selectMeetings(tours), { method: 'milp' });
  }),
  {
    name: '6-step frontier, general covariances, 25 nodes',
    run: () => measureFrontier(roadLikeProblem({ nodes: 25 }), { steps: 5 }, 'general', ['scf', 'mcf']),
  },
  {
    name: 'least variance, adjacent covariances, 25 nodes',
    run: () =>
      measureFrontier(roadLikeProblem({ nodes: 25 }), { epsilon: Infinity }, 'adjacent', ['rlt-scf', 'rlt-mcf']),
  },
  {
    name: 'complete frontier, general covariances, 500 nodes, stopped at 10 s',
    targetMegabytes,
    run: () => measureFrontier(roadLikeProblem({ nodes: 500 }), { timeLimit: 10 }),
  },
];
