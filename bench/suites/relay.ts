import { formatNumber } from '../../lib/core/text.js';
import { datasets, relay } from '../../lib/index.js';
import { type Benchmark, type Measurement, type Peer, timed } from '../benchmark.js';

const GRID: relay.Grid = { width: 60, height: 20 };
const PEER_SECONDS = 30;

async function gridProblem(robots: number, grid = GRID): Promise<relay.Problem> {
  return relay.tourGraph(grid, relay.splitTour(grid, await relay.gridTour(grid), robots));
}

async function measure(
  problem: relay.Problem,
  options: relay.ScheduleOptions,
  peers: Peer[] = [],
): Promise<Measurement> {
  const { result, seconds } = await timed(() => relay.schedule(problem, options));
  const isOptimal = result.status === 'optimal';
  const quality = isOptimal ? 'optimal' : `${formatNumber(result.worstDelay / result.bound, 3)} times the bound`;
  const note = `${problem.meetings.length} meeting points, ${quality}`;
  return { seconds, note, answer: result.worstDelay, met: isOptimal || options.method !== 'optimal', peers };
}

async function againstMilp(robots: number): Promise<Measurement> {
  const problem = relay.selectMeetings(await gridProblem(robots));
  const run: Peer['run'] = async () => {
    const { result, seconds } = await timed(() => relay.schedule(problem, { method: 'milp', timeLimit: PEER_SECONDS }));
    return { seconds, answer: result.worstDelay };
  };
  return measure(problem, { method: 'optimal' }, [{ name: 'the paper’s MILP on HiGHS', run }]);
}

const random = (tours: number, options: relay.ScheduleOptions, probability?: number): Promise<Measurement> =>
  measure(datasets.randomTourGraph({ tours, probability }), options);

export const benchmarks: Benchmark[] = [
  {
    name: 'MDTD-CG, 300 tours',
    targetSeconds: 0.2,
    targetMegabytes: 1024,
    run: () => random(300, { method: 'mdtd-cg' }),
  },
  { name: 'MDTD-CG, 3,000 tours of the same degree', run: () => random(3000, { method: 'mdtd-cg' }, 0.025) },
  {
    name: 'optimum, 18 tours of the grid',
    targetSeconds: 10,
    targetMegabytes: 1024,
    run: async () => measure(relay.selectMeetings(await gridProblem(18)), { method: 'optimal' }),
  },
  {
    name: 'search, 18 tours of the grid, all meeting points',
    run: async () => measure(await gridProblem(18), { timeLimit: 10 }),
  },
  {
    name: 'optimum, 180 tours of the grid',
    run: async () => measure(relay.selectMeetings(await gridProblem(180)), { timeLimit: 20 }),
  },
  {
    name: 'default, 40 tours of the grid, range 2',
    run: async () => measure(await gridProblem(40, { ...GRID, range: 2 }), {}),
  },
  {
    name: 'search, 200 tours of 4,800 cells, time limit of 1 s',
    targetSeconds: 2,
    run: async () => measure(await gridProblem(200, { width: 100, height: 48, range: 2 }), { timeLimit: 1 }),
  },
  { name: 'optimum, 6 tours of the grid', run: () => againstMilp(6) },
];
