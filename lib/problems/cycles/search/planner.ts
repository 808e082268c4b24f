// Rounds of annealing, first for a patrol and then for reward, with attempts at a proof between them.
import { range } from '../../../core/numbers.js';
import { formatNumber } from '../../../core/text.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import type { Walk } from '../../../graph/walk.js';
import * as tsp from '../../tsp/index.js';
import { type Instance, nameNodes, type Outcome, walkThrough } from '../instance.js';
import { measure, type Measures } from '../measure.js';
import { anneal } from './anneal.js';
import { bestRate, type Keeper, searchAllWalks } from './exhaustive.js';
import { dearestNodes, type Obstacle, roundTripObstacle, tourObstacle } from './obstacles.js';
import { Paths } from './paths.js';
import { provesHopeless } from './survival.js';

/** A patrol is not repeated beyond this many steps a lap. */
const MAX_STEPS = 100_000;
const MAX_PROOF_WORK = 3e8;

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
    const work = Math.min(MAX_PROOF_WORK, 3e6 * (round + 1));
    const accept = (nodes: number[]): boolean => {
      this.offer(nodes);
      return this.best.feasible;
    };
    if (!this.best.feasible && provesHopeless(this.paths, work, this.limits, accept)) return true;
    return searchAllWalks(this.paths, work / 2, this.limits, this);
  }
}

/** The default planner, for a connected graph without parallel edges. */
export async function searchWalks(
  instance: Instance,
  rounds: number,
  random: Random,
  limits: Limits,
): Promise<Outcome> {
  const paths = new Paths(instance, limits);
  let obstacle: Obstacle | undefined = roundTripObstacle(paths);
  if (obstacle) return { proved: true, ...obstacle, iterations: 0 };
  const planner = new Planner(paths, random, limits);
  const { tour } = await tsp.solve({ distances: paths.matrix() }, { ...limits.forPart(), method: 'heuristic' });
  planner.offerTour(tour);

  const paysNothing = bestRate(instance) === 0;
  let proved = paths.size === 1 && planner.prove(0);
  let round = 0;
  for (; round < rounds && paths.size > 1 && !proved && !(await limits.checkpoint()); round++) {
    if (!planner.best.feasible) await planner.seek(round);
    else if (!paysNothing) await planner.improve(round);
    if (!planner.best.feasible && round === 0) {
      obstacle = await tourObstacle(paths, limits, (shortest) => planner.offerTour(shortest));
      if (obstacle) return { proved: true, ...obstacle, iterations: 1 };
    }
    const isDue = Number.isInteger(Math.log2(round + 1));
    proved = (paysNothing && planner.best.feasible) || (isDue && planner.prove(round));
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
