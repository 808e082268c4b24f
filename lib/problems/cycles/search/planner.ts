// Rounds of annealing, first for a patrol and then for reward, with attempts at a proof between them.
import { maximum, range } from '../../../core/numbers.js';
import { formatNumber } from '../../../core/text.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import type { Walk } from '../../../graph/walk.js';
import * as tsp from '../../tsp/index.js';
import { type Instance, nameNodes, type Outcome, walkThrough } from '../instance.js';
import { measure, type Measures } from '../measure.js';
import { anneal } from './anneal.js';
import { hopelessCore } from './core.js';
import { throughTheRest } from './detour.js';
import { bestRate, type Keeper, searchAllWalks } from './exhaustive.js';
import { dearestNodes, type Obstacle, roundTripObstacle, shortestTour, tourObstacle } from './obstacles.js';
import { Paths } from './paths.js';
import { provesHopeless } from './survival.js';

/** A patrol is not repeated beyond this many steps a lap. */
const MAX_STEPS = 100_000;
/** More settles larger maps, and takes longer to give up on the rest. */
const MAX_PROOF_WORK = 3e8;
/** Most patrols are found in so many quick rounds. After them, three rounds in four are stubborn. */
const QUICK_ROUNDS = 4;
/** A stubborn round's work grows to so many quick rounds'. One long round finds more than as much work in short ones. */
const STUBBORN_WORK = { rounds: 8, roundsPerNode: 0.3, most: 2e8 };
/** The laps that stubborn rounds aim at, in shortest tours. A longer lap has more ways to fit, but more gaps to mend. */
const LAP_TOURS = { least: 1.3, usual: 4, most: 8 };
/** A search that persists takes up to so many rounds to find a patrol, and then at least so many to improve it. */
const PERSISTENCE = { seeking: 32, seekingPerNode: 1.2, improving: 8 };

export interface Rounds {
  count: number;
  /** Whether to go beyond `count` for a patrol that is hard to find. */
  persist: boolean;
  /** A closed walk through every node that nearly meets the limits. */
  guide?: readonly number[];
}

const proofWork = (round: number): number => Math.min(MAX_PROOF_WORK, 3e6 * (round + 1));

function repeated(ring: readonly number[], times: number): number[] {
  return range(times).flatMap(() => ring);
}

class Planner implements Keeper {
  /** The best patrol or, while there is none, the nearest miss. */
  best!: Measures & { walk: Walk };
  /** The shortest patrol, or covering tour, from which rounds start afresh. */
  private seed!: Walk;
  private tour: number[] = [];
  private readonly roundWork: number;

  constructor(
    private readonly paths: Paths,
    private readonly random: Random,
    private readonly limits: Limits,
  ) {
    this.roundWork = Math.min(1.2e8, 5e5 + 1.8e4 * paths.size ** 2);
  }

  get reward(): number {
    return this.best.feasible ? this.best.reward : -Infinity;
  }

  offer(nodes: number[]): void {
    const { instance } = this.paths;
    const walk = walkThrough(instance.graph, nodes);
    const found = { ...measure(instance, walk), walk };
    if (found.feasible && (!this.best?.feasible || walk.length < this.seed.length)) this.seed = walk;
    if (!this.best || (found.feasible ? found.reward > this.reward : found.excess < this.best.excess))
      this.best = found;
  }

  offerTour(tour: number[]): void {
    this.tour = tour;
    this.offer(this.paths.expand(tour));
  }

  /** Looks for any patrol. Unequal latencies may need a lap of several tours, each of which skips some nodes. */
  async seek(round: number): Promise<void> {
    const { paths, tour, random } = this;
    const { graph, maxTourTime } = paths.instance;
    const fitting = Math.ceil(maxTourTime / walkThrough(graph, paths.expand(tour)).length);
    const tours = 1 + (Math.floor(round / 2) % Math.max(1, Math.min(4, fitting)));
    const start = round % 4 === 3 ? this.best.walk.nodes : repeated(tour, tours);
    const schedule = { work: this.roundWork, heat: round % 2 ? 3 : 1, timeCost: round % 3 ? 0.1 : 0.5, maxTourTime };
    this.offer(await anneal(paths, start, { ...schedule, stopWhenFeasible: true }, random, this.limits));
  }

  /** The time of a lap to aim at. Every other time it is the longest allowed, or the longest with a node seen only once. */
  private aimedLap(round: number, tourTime: number): number {
    const { maxTourTime, latency } = this.paths.instance;
    const [least, usual, most] = [LAP_TOURS.least, LAP_TOURS.usual, LAP_TOURS.most].map((tours) => tours * tourTime);
    const loosest = maximum(latency);
    if (round % 4 !== 2 && maxTourTime <= most) return maxTourTime;
    if (round % 4 !== 2 && least <= loosest && loosest <= most) return loosest;
    return Math.min(maxTourTime, this.random.uniform(least, Math.min(usual, maxTourTime)));
  }

  /** Looks for a patrol with a lap of a chosen length, now and then starting from `guide`. */
  async seekStubbornly(round: number, guide?: readonly number[]): Promise<void> {
    const { paths, tour, random } = this;
    const { graph, maxTourTime } = paths.instance;
    const tourTime = walkThrough(graph, paths.expand(tour)).length;
    const guideTime = guide ? walkThrough(graph, [...guide]).length : 0;
    const followsGuide = guide && round % 8 === 4 && guideTime >= LAP_TOURS.least * tourTime;
    const lap = followsGuide ? Math.min(maxTourTime, guideTime) : this.aimedLap(round, tourTime);
    const tours = Math.max(1, Math.round((random.uniform(0.8, 1) * lap) / tourTime));
    const schedule = {
      work: Math.min(
        STUBBORN_WORK.most,
        Math.min(STUBBORN_WORK.rounds, STUBBORN_WORK.roundsPerNode * paths.size, round - 2) * this.roundWork,
      ),
      heat: followsGuide ? 1 : 3,
      timeCost: 0.03,
      maxTourTime,
      leastTime: 0.9 * lap,
      stopWhenFeasible: true,
    };
    this.offer(await anneal(paths, followsGuide ? guide : repeated(tour, tours), schedule, random, this.limits));
  }

  /** Looks for more reward. Where a lap has room for many patrols, it improves a part and repeats that. */
  async improve(round: number): Promise<void> {
    const { paths, seed, random } = this;
    const { maxTourTime } = paths.instance;
    const fitting = Math.max(1, Math.floor(maxTourTime / seed.length));
    const goesOn = round % 2 === 1 && this.best.walk.edges.length <= 4 * seed.edges.length + 100;
    const copies = goesOn ? fitting : random.integer(1, Math.min(fitting, 3));
    const parts = goesOn ? 1 : Math.max(1, Math.floor(fitting / (copies + random.integer(0, 2))));
    const start = goesOn ? this.best.walk.nodes : repeated(seed.nodes.slice(1), copies);
    const rate = bestRate(paths.instance);
    const schedule = {
      work: this.roundWork,
      heat: random.uniform(0.05, goesOn ? 0.3 : 0.8),
      maxTourTime: maxTourTime / parts,
      rewardWorth: 1 / rate,
      timeCost: (random.uniform(0, 0.8) * this.best.reward) / this.best.walk.length / rate,
    };
    this.offerRepeated(await anneal(paths, start, schedule, random, this.limits));
  }

  /** Offers a walk, and as many rounds of it as fit in a lap. */
  offerRepeated(nodes: number[]): void {
    const { graph, maxTourTime } = this.paths.instance;
    const times = Math.floor(Math.min(maxTourTime / walkThrough(graph, nodes).length, MAX_STEPS / nodes.length));
    this.offer(nodes);
    if (times > 1) this.offer([nodes[0], ...repeated(nodes.slice(1), times)]);
  }

  /** True if the best patrol is proved optimal, or if it is proved that there is none. */
  prove(round: number): boolean {
    const work = proofWork(round);
    const accept = (nodes: number[]): boolean => {
      this.offer(nodes);
      return this.best.feasible;
    };
    if (!this.best.feasible && provesHopeless(this.paths, work, this.limits, accept)) return true;
    return searchAllWalks(this.paths, work / 2, this.limits, this);
  }
}

/** What can be had without the tables of paths. */
function inHaste(instance: Instance): Outcome {
  const walk = walkThrough(instance.graph, throughTheRest(instance.graph, [0]));
  const { feasible, late } = measure(instance, walk);
  if (feasible) return { walk, proved: false, iterations: 0 };
  return { proved: false, trouble: late, reason: 'The search was stopped before its first round.', iterations: 0 };
}

/** The default planner, for a graph without parallel edges whose nodes can all reach each other. */
export async function searchWalks(
  instance: Instance,
  { count, persist, guide }: Rounds,
  random: Random,
  limits: Limits,
): Promise<Outcome> {
  const paths = new Paths(instance, limits);
  if (!paths.isComplete) return inHaste(instance);
  const paysNothing = bestRate(instance) === 0;
  if (paysNothing && instance.latency.every((latency) => latency === Infinity)) {
    const { tour, status } = await shortestTour(paths, range(paths.size), limits);
    const walk = walkThrough(instance.graph, paths.expand(tour));
    if (measure(instance, walk).feasible) return { walk, proved: status === 'optimal', iterations: 0 };
  }
  let obstacle: Obstacle | undefined = roundTripObstacle(paths);
  if (obstacle) return { proved: true, ...obstacle, iterations: 0 };
  const planner = new Planner(paths, random, limits);
  const distances = paths.matrix();
  // Without a count of kicks, the tour would take all the time that there is.
  const effort = { method: 'heuristic', maxIterations: 10 * distances.length } as const;
  const { tour } = await tsp.solve({ distances }, { ...limits.forPart(), ...effort });
  planner.offerTour(tour);

  let proved = paths.size === 1 && planner.prove(0);
  let round = 0;
  const seeking = Math.min(PERSISTENCE.seeking, Math.ceil(PERSISTENCE.seekingPerNode * paths.size));
  for (let end = count; round < end && paths.size > 1 && !proved && !(await limits.checkpoint()); round++) {
    if (!planner.best.feasible) {
      const isQuick = round < QUICK_ROUNDS || round % 4 === 3;
      await (isQuick ? planner.seek(round) : planner.seekStubbornly(round, guide));
      if (persist) end = Math.max(count, planner.best.feasible ? round + 1 + PERSISTENCE.improving : seeking);
    } else if (!paysNothing) await planner.improve(round);
    if (!planner.best.feasible && round === 0) {
      obstacle = await tourObstacle(paths, limits, (shortest) => planner.offerTour(shortest));
      if (obstacle) return { proved: true, ...obstacle, iterations: 1 };
    }
    const isDue = Number.isInteger(Math.log2(round + 1));
    proved = (paysNothing && planner.best.feasible) || (isDue && planner.prove(round));
    if (isDue && !proved && !planner.best.feasible) {
      obstacle = hopelessCore(paths, proofWork(round), limits, (walk) => planner.offer(walk));
      if (obstacle) return { proved: true, ...obstacle, iterations: round + 1 };
    }
    const { feasible, reward, late } = planner.best;
    limits.report({ detail: feasible ? `reward ${formatNumber(reward, 6)}` : `${late.length} nodes late` });
  }

  const { feasible, walk, late, overtime } = planner.best;
  if (feasible) {
    if (!proved && walk.length > 0) planner.offerRepeated(walk.nodes);
    return { walk: planner.best.walk, proved, iterations: round };
  }
  const faults = [
    late.length > 0 && `is late at ${nameNodes(instance.graph, late)}`,
    overtime > 0 && `takes ${formatNumber(overtime)} too long`,
  ];
  const verdict = proved ? 'A search of all walks shows that none meets the limits' : 'No patrol was found';
  const reason = `${verdict}. The nearest miss ${faults.filter(Boolean).join(' and ')}.`;
  // A lap that is only too long is so for the sake of the nodes that a plain tour leaves late, or as a tour.
  const lateOnTour = measure(instance, walkThrough(instance.graph, paths.expand(tour))).late;
  const trouble = [late, lateOnTour].find((nodes) => nodes.length > 0) ?? dearestNodes(paths, tour);
  return { proved, trouble, reason, iterations: round };
}
