// Simulated annealing over waypoints. Limits are soft: each has a price, which rises for as long as it is broken.
import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import { lenient } from '../measure.js';
import type { Paths } from './paths.js';
import { Waypoints } from './waypoints.js';

export interface Schedule {
  /** Roughly the steps to be looked at. */
  work: number;
  /** The first temperature, in mean edge times. */
  heat: number;
  maxTourTime: number;
  /** The cost of a unit of time. */
  timeCost: number;
  /** The worth of a unit of reward, in time. If it is above 0, the walk of most reward is kept. */
  rewardWorth?: number;
  /** An old walk's passes over each arc. The time of those that are kept is taken off the cost, twice. */
  oldPasses?: Int32Array;
  /**
   * Asks for a lap of at least this time, and makes the search more stubborn. Tight latencies may need a long lap of
   * unlike tours, but a walk left to itself shrinks to one tour that is a little late, and stays there.
   */
  leastTime?: number;
  /** End at the first walk that meets every limit. */
  stopWhenFeasible?: boolean;
}

/** More often follows the walk's lateness more closely, and leaves less time for moves. */
const MOVES_BETWEEN_PRICINGS = 64;
const WORK_BETWEEN_CHECKS = 1e6;
/** The work of drafting a move, apart from its steps. */
const MOVE_WORK = 40;
/** The last temperature, as a share of the first. Lower polishes more and explores less. */
const COOLING = 0.05;
/** Of a unit of time too much. A quick rise mends an easy fault sooner; a slow one remembers the hard ones. */
const PRICE = { least: 1, most: 40, quick: { rise: 1.1, fall: 0.95 }, slow: { rise: 1.02, fall: 0.995 } };
/**
 * With `leastTime`: the cost of a unit of time too little; what being late at all adds, in mean edge times, so that a
 * few very late nodes are preferred to many a little late; and the share of moves that trade stretches between tours.
 */
const STUBBORN = { shortfall: 3, fine: 1, trades: 0.08 };

class Annealer {
  work = 0;
  best = { excess: Infinity, score: Infinity, waypoints: [] as number[] };
  private readonly ring: Waypoints;
  private cost = 0;
  /** A node that is late in the accepted ring, or −1. */
  private wanted = -1;
  private readonly fine: number;
  private overtimePrice = 2 * PRICE.least;
  private readonly price: Float64Array;
  private readonly limit: Float64Array;
  private readonly arcTime: Float64Array;
  // What `costOfDraft` last measured.
  private overtime = 0;
  private readonly lateness: Float64Array;
  private readonly first: Float64Array;
  private readonly last: Float64Array;
  private readonly passes: Int32Array;

  constructor(
    private readonly paths: Paths,
    start: readonly number[],
    private readonly schedule: Schedule,
    private readonly random: Random,
  ) {
    const { graph, latency } = paths.instance;
    this.ring = new Waypoints(paths, start, random);
    this.fine = schedule.leastTime === undefined ? 0 : STUBBORN.fine * paths.usualStep;
    this.limit = latency.map(lenient);
    this.arcTime = Float64Array.from(graph.arcEdge, (edge) => graph.weight[edge]);
    this.price = new Float64Array(paths.size).fill(PRICE.least);
    this.lateness = new Float64Array(paths.size);
    this.first = new Float64Array(paths.size);
    this.last = new Float64Array(paths.size);
    this.passes = new Int32Array(graph.arcEdge.length);
    this.cost = this.costOfDraft(Infinity);
  }

  move(temperature: number): void {
    const mayTrade = this.schedule.leastTime !== undefined && this.random.uniform() < STUBBORN.trades;
    if (mayTrade) this.ring.proposeTrade();
    else this.ring.propose(this.wanted);
    const ceiling = this.cost - temperature * Math.log(1 - this.random.uniform());
    const cost = this.costOfDraft(ceiling);
    if (cost > ceiling) return;
    this.cost = cost;
    this.ring.accept();
  }

  reprice(): void {
    const { rise, fall } = this.schedule.leastTime === undefined ? PRICE.quick : PRICE.slow;
    const adjusted = (price: number, excess: number): number =>
      excess > 0 ? Math.min(PRICE.most, price * rise) : Math.max(PRICE.least, price * fall);
    const { price, lateness } = this;
    this.ring.revert();
    this.costOfDraft(Infinity);
    this.overtimePrice = adjusted(this.overtimePrice, this.overtime);
    const late: number[] = [];
    for (let node = 0; node < price.length; node++) {
      price[node] = adjusted(price[node], lateness[node]);
      if (lateness[node] > 0) late.push(node);
    }
    this.wanted = late.length > 0 ? this.random.pick(late) : -1;
    this.cost = this.costOfDraft(Infinity);
  }

  /** The draft's cost, or infinity as soon as that is sure to be above `ceiling`. Notes the best draft so far. */
  private costOfDraft(ceiling: number): number {
    const { draft, draftSize } = this.ring;
    const { size, time: times, reward: rewards } = this.paths;
    const { timeCost, rewardWorth = 0, maxTourTime, leastTime = 0, oldPasses } = this.schedule;
    let time = 0;
    let reward = 0;
    for (let i = 0, from = draft[draftSize - 1]; i < draftSize; from = draft[i++]) {
      time += times[draft[i] * size + from];
      reward += rewards[draft[i] * size + from];
    }
    this.work += MOVE_WORK + draftSize;
    this.overtime = Math.max(0, time - lenient(maxTourTime));
    let cost = timeCost * time - rewardWorth * reward + this.overtimePrice * this.overtime;
    if (time < leastTime) cost += STUBBORN.shortfall * (leastTime - time);
    if (!oldPasses && cost > ceiling) return Infinity;

    const kept = this.followDraft();
    const { first, last, lateness, limit, price } = this;
    let excess = this.overtime;
    cost -= 2 * timeCost * kept;
    for (let node = 0; node < size; node++) {
      if (last[node] < 0) continue;
      const over = time - last[node] + first[node] - limit[node];
      if (over > 0) lateness[node] += over;
      if (lateness[node] === 0) continue;
      excess += lateness[node];
      cost += price[node] * (lateness[node] + this.fine);
    }
    const score = rewardWorth > 0 ? -reward : time - 2 * kept;
    if (excess < this.best.excess || (excess === this.best.excess && score < this.best.score)) {
      this.best = { excess, score, waypoints: Array.from(draft.subarray(0, draftSize)) };
    }
    return cost;
  }

  /** Fills in the visits and the lateness within one lap. Gives the time that the lap shares with the old walk. */
  private followDraft(): number {
    const { draft, draftSize } = this.ring;
    const { size, arc: arcs } = this.paths;
    const { arcHead } = this.paths.instance.graph;
    const { oldPasses } = this.schedule;
    const { first, last, lateness, limit, arcTime, passes } = this;
    last.fill(-1);
    lateness.fill(0);
    if (oldPasses) passes.set(oldPasses);
    let now = 0;
    let kept = 0;
    let steps = 0;
    for (let i = 0, node = draft[draftSize - 1]; i < draftSize; i++) {
      for (const to = draft[i]; node !== to; steps++) {
        const arc = arcs[to * size + node];
        node = arcHead[arc];
        now += arcTime[arc];
        if (oldPasses && passes[arc]-- > 0) kept += arcTime[arc];
        if (last[node] < 0) first[node] = now;
        else if (now - last[node] > limit[node]) lateness[node] += now - last[node] - limit[node];
        last[node] = now;
      }
    }
    this.work += steps + size;
    return kept;
  }
}

/** The closed walk that breaks the limits least, of those met on the way from the waypoints `start`. */
export async function anneal(
  paths: Paths,
  start: readonly number[],
  schedule: Schedule,
  random: Random,
  limits: Limits,
): Promise<number[]> {
  const heat = schedule.heat * paths.usualStep;
  const annealer = new Annealer(paths, start, schedule, random);
  for (let nextCheck = 0; annealer.work < schedule.work; annealer.reprice()) {
    if (schedule.stopWhenFeasible && annealer.best.excess === 0) break;
    if (annealer.work >= nextCheck) {
      if (await limits.checkpoint()) break;
      nextCheck += WORK_BETWEEN_CHECKS;
    }
    const temperature = heat * COOLING ** (annealer.work / schedule.work);
    for (let move = 0; move < MOVES_BETWEEN_PRICINGS; move++) annealer.move(temperature);
  }
  return paths.expand(annealer.best.waypoints);
}
