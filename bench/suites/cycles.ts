import { patrolGrid } from '../../datasets/cycles.js';
import { catalogue, load } from '../../datasets/index.js';
import type { Graph } from '../../lib/core/graphology.js';
import { maximum } from '../../lib/core/numbers.js';
import { createRandom } from '../../lib/experiment/random.js';
import { cycleBasis } from '../../lib/graph/cycle-basis.js';
import * as cycles from '../../lib/problems/cycles/index.js';
import * as tsp from '../../lib/problems/tsp/index.js';
import { type Benchmark, type Measurement, type Peer, timed } from '../benchmark.js';
import { runPython } from '../peers.js';

const MEGABYTES = 1000;
const BLOCKAGES = 12;

/** Random rewards, latencies from 1.2 to 2 times a shortest covering tour, and a lap of at most two such tours. */
async function patrolOf(graph: Graph): Promise<cycles.Problem> {
  const random = createRandom();
  graph.forEachNode((node) => graph.setNodeAttribute(node, 'reward', random.integer(1, 10)));
  const { length } = await tsp.solve({ graph }, { method: 'heuristic' });
  return { graph: cycles.withLatencies(graph, { min: 1.2 * length, max: 2 * length }), maxTourTime: 2 * length };
}

const mapNamed = async (name: string): Promise<cycles.Problem> => patrolOf((await load(name)) as Graph);

function paperPlan(problem: cycles.Problem): Peer {
  return {
    name: "the paper's method (reward; 0 without a patrol)",
    inexact: true,
    run: async () => {
      const { result, seconds } = await timed(() => cycles.plan(problem, { method: 'paper', timeLimit: 10 }));
      return { seconds, answer: result.reward };
    },
  };
}

async function planning(problem: cycles.Problem, options?: cycles.PlanOptions): Promise<Measurement> {
  const { result, seconds } = await timed(() => cycles.plan(problem, options));
  const met = result.walk.length > 0 && cycles.evaluate(problem, result.walk).feasible;
  return { seconds, met, note: `${result.status}, reward ${result.reward}`, answer: result.reward };
}

/** The slowest of several blockages, the first call included. Latencies are cut to leave only the share `spare`. */
async function recovery(problem: cycles.Problem, withPaper: boolean, spare = Infinity): Promise<Measurement> {
  const { graph } = problem;
  const { walk } = await cycles.plan(problem, withPaper ? { method: 'paper' } : { maxIterations: 1 });
  for (const { node, worstGap, latency } of cycles.evaluate(problem, walk).nodes) {
    graph.setNodeAttribute(node, 'latency', Math.min(latency, (1 + spare) * worstGap));
  }
  const random = createRandom();
  const steps = walk.slice(1).map((to, i) => [walk[i], to]);
  const blockages = Array.from({ length: BLOCKAGES }, (_, i) =>
    random.shuffle(steps).slice(0, withPaper ? 1 : 1 + (i % 3)),
  );
  const slowest = async (method: cycles.RecoverMethod): Promise<{ seconds: number; answer: number }> => {
    const runs: { result: cycles.Recovery; seconds: number }[] = [];
    for (const blocked of blockages) runs.push(await timed(() => cycles.recover({ graph, walk, blocked }, { method })));
    const whole = runs.filter(({ result }) => result.late.length + result.dropped.length === 0);
    return { seconds: maximum(runs.map(({ seconds }) => seconds)), answer: whole.length };
  };
  const ours = await slowest('mend');
  const peer = { name: "the paper's method (recoveries in time)", inexact: true, run: () => slowest('paper') };
  return { ...ours, note: `${ours.answer} of ${BLOCKAGES} with no late node`, peers: withPaper ? [peer] : [] };
}

async function basis(graph: Graph): Promise<Measurement> {
  const { result, seconds } = await timed(() => cycleBasis(graph));
  const edges = graph.mapEdges((_, { weight }, source, target) => [source, target, Number(weight)]);
  const peer = { name: 'NetworkX', run: () => runPython('cycle-basis.py', 'networkx', edges) };
  return { seconds, answer: result.length, note: `${result.cycles.length} cycles`, peers: [peer] };
}

const fifteenNodes = (): cycles.Problem => ({ graph: patrolGrid(), maxTourTime: 160 });

export const benchmarks: Benchmark[] = [
  {
    name: 'plan, 15 nodes',
    targetSeconds: 2,
    targetMegabytes: MEGABYTES,
    run: async () => ({ ...(await planning(fifteenNodes())), peers: [paperPlan(fifteenNodes())] }),
  },
  ...catalogue('patrol-maps/').map(({ name }): Benchmark => ({
    name: `plan, ${name}`,
    targetSeconds: /1r5|move_base_arena/.test(name) ? 2 : 30,
    targetMegabytes: MEGABYTES,
    needsData: true,
    run: async () => {
      const problem = await mapNamed(name);
      return { ...(await planning(problem)), peers: [paperPlan(problem)] };
    },
  })),
  {
    name: 'plan, 1,640 nodes, one round',
    targetMegabytes: MEGABYTES,
    run: async () => planning(await patrolOf(patrolGrid({ rows: 40, columns: 41 })), { maxIterations: 1 }),
  },
  {
    name: 'plan, 1,640 nodes, time limit of 1 s',
    targetSeconds: 2,
    run: async () => planning(await patrolOf(patrolGrid({ rows: 40, columns: 41 })), { timeLimit: 1 }),
  },
  {
    name: 'recover, 15 nodes, slowest of 1 to 3 blocked edges',
    targetSeconds: 0.1,
    targetMegabytes: MEGABYTES,
    run: () => recovery(fifteenNodes(), false),
  },
  {
    name: "recover, 15 nodes, slowest of single edges of the paper's patrol",
    targetSeconds: 0.1,
    run: () => recovery(fifteenNodes(), true),
  },
  {
    name: 'recover, 163 nodes with 2% to spare, slowest of 1 to 3 blocked edges',
    targetSeconds: 1,
    targetMegabytes: MEGABYTES,
    needsData: true,
    run: async () => recovery(await mapNamed('patrol-maps/broughton'), false, 0.02),
  },
  {
    name: 'cycle basis, 163 nodes',
    needsData: true,
    run: async () => basis(await load('patrol-maps/broughton')),
  },
  { name: 'cycle basis, 64 nodes of a grid', run: () => basis(patrolGrid({ rows: 8, columns: 8 })) },
];
