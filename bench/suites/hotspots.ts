import { spawnSync } from 'node:child_process';
import { packagePath } from '../../lib/core/package.js';
import { formatNumber } from '../../lib/core/text.js';
import { type FlowNetwork, MinCostFlow } from '../../lib/graph/min-cost-flow.js';
import { datasets, hotspots, range } from '../../lib/index.js';
import { checkProblem } from '../../lib/problems/hotspots/check.js';
import { flowNetworkOf } from '../../lib/problems/hotspots/flow.js';
import { toInstance } from '../../lib/problems/hotspots/instance.js';
import { type Benchmark, firstAndLater, type Measurement, type Peer, type PeerRun, timed } from '../benchmark.js';
import { runPeer } from '../peers.js';

const generate = (hotSpots: number, cars: number, shifts?: 'overlapping', seed = 1): hotspots.Problem =>
  datasets.randomHotSpots({ hotSpots, cars, shifts, seed, maxGain: 5 });

async function measure(
  problem: hotspots.Problem,
  options: hotspots.RouteOptions = {},
  peers: Peer[] = [],
): Promise<Measurement> {
  const { result, seconds } = await timed(() => hotspots.route(problem, options));
  const gap = 1 - result.gain / result.bound;
  const note = result.status === 'optimal' ? 'optimal' : `gap ${formatNumber(100 * gap, 2)}%`;
  return { seconds, note, answer: result.gain, met: result.status === 'optimal' || gap <= (options.gap ?? 0), peers };
}

/** Useful means three quarters of the bound. */
async function inASecond(problem: hotspots.Problem): Promise<Measurement> {
  const { result, seconds } = await timed(() => hotspots.route(problem, { timeLimit: 1 }));
  const share = result.gain / result.bound;
  return { seconds, note: `${formatNumber(100 * share, 3)}% of the bound`, answer: result.gain, met: share >= 0.75 };
}

function lemon({ nodeCount, tail, head, capacity, cost }: FlowNetwork, cars: number): PeerRun | undefined {
  const program = packagePath('dist/bench/network-simplex');
  const compile = ['-O2', '-std=c++17', packagePath('bench/drivers/network-simplex.cpp'), '-o', program];
  if (spawnSync('g++', compile).status !== 0) return undefined;
  const arcs = tail.map((from, arc) => `${from} ${head[arc]} ${capacity[arc]} ${cost[arc]}`);
  return runPeer(program, [], [`${nodeCount} ${tail.length} ${cars}`, ...arcs].join('\n'));
}

/** Both get our sparse network, ready made. */
async function flowAlone(count: number, cars: number): Promise<Measurement> {
  const instance = toInstance(checkProblem(generate(count, cars)));
  const { network } = flowNetworkOf(instance);
  network.cost = network.cost.map((cost) => Math.round(cost * instance.gainUnit));
  const { result, seconds } = await timed(() => {
    const solver = new MinCostFlow(network);
    for (let sent = 0; sent < cars;) sent += solver.augment(network.nodeCount - 2, network.nodeCount - 1);
    return solver.flow.reduce((gain, amount, arc) => gain - amount * network.cost[arc], 0);
  });
  return {
    seconds,
    answer: result,
    note: `${network.tail.length} arcs`,
    peers: [{ name: 'LEMON', run: () => lemon(network, cars) }],
  };
}

function paperModel(problem: hotspots.Problem): Peer {
  const run = async (): Promise<PeerRun> => {
    const { result, seconds } = await timed(() => hotspots.route(problem, { method: 'paper', timeLimit: 60 }));
    return { seconds, answer: result.gain };
  };
  return { name: "the paper's integer program", run, inexact: true };
}

async function slowestOfFive(): Promise<Measurement> {
  const runs: Measurement[] = [];
  for (const seed of range(1, 6)) runs.push(await measure(generate(40, 8, 'overlapping', seed)));
  return { ...runs.sort((a, b) => b.seconds - a.seconds)[0], met: runs.every(({ met }) => met) };
}

const targetMegabytes = 1000;

export const benchmarks: Benchmark[] = [
  {
    name: '40 hot spots, 8 cars',
    targetMegabytes,
    run: () => firstAndLater((seed) => measure(generate(40, 8, undefined, seed))),
  },
  { name: '500 hot spots, 30 cars', targetSeconds: 5, targetMegabytes, run: () => measure(generate(500, 30)) },
  { name: '500 hot spots, 30 cars: the flow alone', run: () => flowAlone(500, 30) },
  { name: '1,600 hot spots, 30 cars: ten times the arcs', run: () => measure(generate(1600, 30)) },
  { name: '1,500 hot spots, 30 cars, time limit of 1 s', targetSeconds: 2, run: () => inASecond(generate(1500, 30)) },
  {
    name: 'shifts, 1,000 hot spots, 24 cars, time limit of 1 s',
    targetSeconds: 2,
    run: () => inASecond(generate(1000, 24, 'overlapping')),
  },
  { name: 'shifts, 40 hot spots, 8 cars, slowest of five', targetSeconds: 10, targetMegabytes, run: slowestOfFive },
  {
    name: 'shifts, 40 hot spots, 8 cars, the first',
    run: () => measure(generate(40, 8, 'overlapping'), {}, [paperModel(generate(40, 8, 'overlapping'))]),
  },
  {
    name: 'shifts, 100 hot spots, 24 cars, to 0.5%',
    targetSeconds: 60,
    targetMegabytes,
    run: () => measure(generate(100, 24, 'overlapping'), { gap: 0.005, timeLimit: 60 }),
  },
];
