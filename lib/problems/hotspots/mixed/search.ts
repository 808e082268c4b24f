// Routes for several fleets, by generating moves. A move is a drive between two hot spots at a certain time. The paper's
// fixed times are not enough here, since one car may have to relieve another at the moment when that one must leave.
//
// The bound. Put a price, of at most its gain, on presence at each hot spot and time. A moment that some car covers pays
// its gain, which is its price and a rest. So no timetable gains more than all the rests, plus each car's best route at
// the prices. That holds for any prices, and good ones make it tight.
//
// 1. ../flow.ts pools all cars. That gives a first timetable, bound and prices.
// 2. model.ts is the linear relaxation on the moves found so far. Its duals are the next prices (../profile.ts).
// 3. paths.ts finds each fleet's best routes at those prices. They give the bound, and new moves for step 2.
// 4. model.ts rounds each relaxation, and at last solves in whole cars; plan.ts improves the timetable, a car at a time.
// 5. If a gap is left, grid.ts lists every move. Those on routes near enough to the best are solved once more.
import { InputError } from '../../../core/errors.js';
import { sum } from '../../../core/numbers.js';
import { formatNumber } from '../../../core/text.js';
import type { Limits } from '../../../experiment/limits.js';
import { Model, withModel } from '../../../optimize/index.js';
import type { PooledFlow } from '../flow.js';
import { type Instance, type Move, staysOf } from '../instance.js';
import { SectionNetwork } from '../network.js';
import { unlessOutOfTime } from '../out-of-time.js';
import { blend, gainProfiles, type Profile } from '../profile.js';
import { paperNetwork } from '../sections.js';
import { allMoves, allTimes } from './grid.js';
import { FlowModel } from './model.js';
import { BestPaths } from './paths.js';
import { gainBeyond, gainOf, movesOf, pathsAt, type Plan, polish, TOLERANCE } from './plan.js';

export interface Effort {
  method: 'exact' | 'paper';
  gap: number;
  maxIterations: number;
  maxNodes: number;
  isTimed: boolean;
}

export interface Outcome {
  plan: Plan;
  /** The plan's own gain, if that is proved best. */
  bound: number;
  /** For the paper's program: whether it was solved to the end. */
  exact?: boolean;
}

/** The share of the best prices so far in those that are tried next. The duals alone swing wildly. */
const SMOOTHING = 0.8;
/** More routes in a round make for fewer rounds, each with a larger program. */
const ROUTES_PER_FLEET = 3;
/** Without a time limit the program stops growing here. Larger closes more of the gap, ever more slowly. */
const MAX_UNTIMED_ROWS = 4500;
/** Each takes about a kilobyte, here and in HiGHS. */
const MAX_PAPER_COLUMNS = 1_500_000;
/** The last step lists every move, and solves on those that can matter. Larger limits prove more, in more memory and time. */
const MAX_GRID_MOVES = 4e6;
const MAX_PROOF_MOVES = { timed: 300_000, untimed: 10_000 };

export class MixedSearch {
  private plan: Plan;
  private gain = 0;
  private bound: number;
  /** The prices with the lowest bound. */
  private centre: { prices: Profile[]; bound: number };
  /** Every optimum is a multiple of it; 0 if no such step is known. */
  private readonly step: number;

  constructor(
    private readonly instance: Instance,
    private readonly effort: Effort,
    private readonly limits: Limits,
  ) {
    this.plan = instance.fleets.map(({ cars }) => cars.map(() => []));
    const prices = gainProfiles(instance).map(({ times, rates }) => ({ times, rates: rates.map(() => 0) }));
    this.bound = gainBeyond(instance, prices);
    this.centre = { prices, bound: this.bound };
    const step = 1 / instance.ticksPerUnit / instance.gainUnit;
    const isMultiple = (gain: number): boolean =>
      Math.abs(gain / step - Math.round(gain / step)) <= (1e-13 * gain) / step;
    this.step = instance.gain.every(isMultiple) ? step : 0;
  }

  async run(pooled: PooledFlow): Promise<Outcome> {
    if (pooled.isComplete) this.bound = pooled.gain;
    let exact = this.effort.method === 'paper' ? false : undefined;
    await unlessOutOfTime(async () => {
      if (this.effort.method === 'paper') return void (exact = this.slackBelow(await this.solvePaperModel()) < 0);
      this.offer(await polish(this.instance, this.cutShort(pooled), this.limits));
      await withModel((model) => this.refine(new FlowModel(model, this.instance), pooled), { maximize: true });
      await this.closeGap();
    });
    return { plan: this.plan, bound: this.slack < 0 ? this.gain : this.bound, exact };
  }

  /** How far the bound is above the least gain that would be better than ours. */
  private get slack(): number {
    return this.slackBelow(this.bound);
  }

  private slackBelow(bound: number): number {
    const noise = TOLERANCE * Math.max(1, 1e-3 * bound);
    return bound - this.gain - Math.max(this.step - noise, noise);
  }

  private get isDone(): boolean {
    return this.limits.reached() || this.slack < 0 || this.gain >= (1 - this.effort.gap) * this.bound;
  }

  private offer(plan: Plan): void {
    const gain = gainOf(this.instance, plan);
    if (gain > this.gain) [this.plan, this.gain] = [plan, gain];
    const [ours, bound] = [this.gain, this.bound].map((value) => formatNumber(value * this.instance.gainUnit, 6));
    this.limits.report({ detail: `gain ${ours}, bound ${bound}` });
  }

  /** The pooled routes, each ended in time for the depot of its own fleet. */
  private cutShort({ routes }: PooledFlow): Plan {
    return this.instance.fleets.map(({ cars, exit }, fleet) =>
      cars.map((_, car) => {
        const stays = staysOf(routes[fleet][car] ?? []).filter(({ hotSpot, start }) => start < exit[hotSpot]);
        return stays.map((stay, i) => (i === stays.length - 1 ? { ...stay, end: exit[stay.hotSpot] } : stay));
      }),
    );
  }

  /** Notes the bound of these prices, and returns the moves of the best routes at them. */
  private tryPrices(prices: Profile[]): Move[][] {
    const { instance } = this;
    const paths = pathsAt(instance, prices);
    const found = instance.fleets.map((fleet) => paths.best(fleet, ROUTES_PER_FLEET));
    const bound =
      gainBeyond(instance, prices) + sum(found.map(({ reward }, fleet) => reward * instance.fleets[fleet].cars.length));
    if (bound < this.centre.bound) this.centre = { prices, bound };
    this.bound = Math.min(this.bound, bound);
    return found.map(({ routes }) => routes.flat());
  }

  private planMoves(): Move[][] {
    return this.plan.map((routes) => routes.flatMap(movesOf));
  }

  private async refine(flows: FlowModel, pooled: PooledFlow): Promise<void> {
    const { instance, limits } = this;
    if (this.isDone) return;
    flows.add(this.planMoves());
    flows.add(this.tryPrices(pooled.prices()));
    // With a time limit, the last quarter is kept for the integer search.
    const hasRoom = (): boolean =>
      this.effort.isTimed ? 3 * limits.remaining > limits.elapsed : flows.model.rowCount < MAX_UNTIMED_ROWS;
    for (let round = 0; round < this.effort.maxIterations && hasRoom() && !this.isDone; round++) {
      const { status, values, duals, objective } = await flows.model.relax(limits);
      if (status !== 'optimal') break;
      const rounded = flows.planOf(values);
      this.offer(round % 5 === 0 ? await polish(instance, rounded, limits) : rounded);
      if (this.bound - objective < Math.max(TOLERANCE, this.step / 10, (this.effort.gap * this.bound) / 2)) break;
      const prices = flows.prices(duals);
      const tryShare = (share: number): boolean =>
        flows.add(this.tryPrices(prices.map((profile, spot) => blend(this.centre.prices[spot], profile, share)))) > 0;
      if (![SMOOTHING, SMOOTHING / 2, 0].some(tryShare)) break;
      flows.add(this.planMoves());
    }
    await this.solveWhole(flows);
  }

  /** Returns the bound of the integer program. */
  private async solveWhole(flows: FlowModel): Promise<number> {
    if (this.isDone) return Infinity;
    const { values, bound } = await flows.model.solve(this.limits, {
      maxNodes: this.effort.maxNodes,
      gap: this.effort.gap / 4,
    });
    if (values.length === 0) return bound;
    const plan = flows.planOf(values);
    this.offer(this.effort.method === 'paper' ? plan : await polish(this.instance, plan, this.limits));
    return bound;
  }

  private solveOn(moves: Move[][]): Promise<number> {
    const flows = new FlowModel(new Model({ maximize: true }), this.instance);
    flows.add(moves);
    return this.solveWhole(flows);
  }

  /** A better timetable can use only routes that are nearly best at the centre's prices. Searches all of those. */
  private async closeGap(): Promise<void> {
    const { instance } = this;
    const times = this.isDone ? undefined : allTimes(instance, MAX_GRID_MOVES / instance.open.length);
    const grid = times && allMoves(instance, times, MAX_GRID_MOVES);
    if (!grid) return;
    const paths = new BestPaths(new SectionNetwork(instance, this.centre.prices, grid));
    const moves = instance.fleets.map((fleet) => paths.movesWithin(fleet, this.slackBelow(this.centre.bound)));
    if (moves.flat().length > MAX_PROOF_MOVES[this.effort.isTimed ? 'timed' : 'untimed']) return;
    const bound = await this.solveOn(moves);
    this.bound = Math.min(this.bound, Math.max(this.gain, bound));
  }

  /** Returns the bound of the program. */
  private async solvePaperModel(): Promise<number> {
    const { instance } = this;
    const moves = allMoves(instance, paperNetwork(instance).times, MAX_PAPER_COLUMNS / instance.fleets.length);
    if (!moves) {
      throw new InputError(
        `With ${instance.open.length} hot spots and ${instance.fleets.length} kinds of car, the paper's integer program ` +
          `has over ${MAX_PAPER_COLUMNS} drives, more than its memory holds. Leave method out: the default has no such limit.`,
      );
    }
    const paths = new BestPaths(new SectionNetwork(instance, gainProfiles(instance), moves));
    return this.solveOn(instance.fleets.map((fleet) => paths.movesWithin(fleet, Number.MAX_VALUE)));
  }
}
