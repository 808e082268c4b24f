import { checkChoice, checkInteger, checkNumber } from '../../core/check.js';
import { maximum, minimum } from '../../core/numbers.js';
import { Limits } from '../../experiment/limits.js';
import { type Checked, checkProblem } from './check.js';
import { measure } from './evaluate.js';
import { pooledFlow } from './flow.js';
import { ceiling, fillIdleCars } from './greedy.js';
import { staysOf, type Times, timesOf, toInstance } from './instance.js';
import { type Effort, MixedSearch, type Outcome } from './mixed/search.js';
import { pollOf, unlessOutOfTime } from './out-of-time.js';
import { drivable, inUserTimes } from './timetable.js';
import type { Evaluation, Problem, RouteOptions, Solution, Visit } from './types.js';

/** With a time limit, more hot spots than this are taken in growing shares. Each share adds a quarter to the work. */
const MAX_AT_ONCE = 600;
const SMALLEST_SHARE = 150;
/** The relative gain that rounding may cost a proved optimum. */
const ROUNDING = 1e-9;

function effortOf({ timeLimit, method = 'exact', gap = 0, ...options }: RouteOptions): Effort {
  const isTimed = timeLimit !== undefined && timeLimit < Infinity;
  const { maxIterations = isTimed ? Infinity : 150, maxNodes = isTimed ? Infinity : 200 } = options;
  return {
    method: checkChoice('method', method, ['exact', 'paper']),
    gap: checkNumber('gap', gap, { min: 0, max: 1 }),
    maxIterations: checkInteger('maxIterations', maxIterations, { min: 0, allowInfinity: true }),
    maxNodes: checkInteger('maxNodes', maxNodes, { min: 0, allowInfinity: true }),
    isTimed,
  };
}

/** Cuts the windows to the span of the shifts, so that one which is open "for ever" does not set the scale of time. */
function withinShifts(checked: Checked): Checked {
  const [first, last] = [minimum(checked.cars.map(({ start }) => start)), maximum(checked.cars.map(({ end }) => end))];
  const cut = (time: number): number => (first <= last ? Math.min(Math.max(time, first), last) : time);
  return {
    ...checked,
    spots: checked.spots.map((spot) => ({ ...spot, open: cut(spot.open), close: cut(spot.close) })),
  };
}

/** The times if cars could drive through the hot spots that are zones; undefined where that is no quicker. */
function throughZones({ spots, travel }: Checked, times: Times, poll: () => void): Times | undefined {
  const zones = new Set(spots.map(({ place }) => place).filter((site) => travel.isZone(site)));
  if (zones.size === 0) return undefined;
  const quicker = times.map((row) => row.slice());
  let isQuicker = false;
  for (const zone of zones) {
    poll();
    quicker.forEach((row) =>
      quicker[zone].forEach((onward, to) => {
        if (row[zone] + onward >= row[to] * (1 - 1e-13)) return;
        row[to] = row[zone] + onward;
        isQuicker = true;
      }),
    );
  }
  return isQuicker ? quicker : undefined;
}

/** Keeps the best timetable so far, as the evaluator measures it, and the lowest bound. */
class Router {
  best!: Evaluation & { routes: Visit[][] };
  bound = Infinity;
  exact?: boolean;
  private readonly poll: () => void;

  constructor(
    private readonly problem: Problem,
    private readonly checked: Checked,
    private readonly effort: Effort,
    private readonly limits: Limits,
  ) {
    this.poll = pollOf(limits);
    this.offer(checked.cars.map(() => []));
  }

  offer(stays: Visit[][]): void {
    const routes = drivable(this.checked, stays);
    const found = { ...measure(this.problem, this.checked, routes), routes };
    if (!this.best || (found.gain > this.best.gain && found.violations.length === 0)) this.best = found;
  }

  /** Solves for the richest hot spots, twice as many each time. Gives the seconds that all of them should take. */
  async growShares(): Promise<number> {
    const { spots } = this.checked;
    const worth = spots.map(({ open, close, gain }) => gain * (close - open));
    const richestFirst = [...spots.keys()].sort((a, b) => worth[b] - worth[a]);
    this.offer(fillIdleCars(this.checked, this.best.routes));
    let expected = 0;
    for (let halvings = Math.floor(Math.log2(spots.length / SMALLEST_SHARE)); halvings > 0; halvings--) {
      const chosen = richestFirst.slice(0, spots.length >> halvings);
      const share = { ...this.checked, spots: chosen.map((spot) => spots[spot]) };
      const times = timesOf(share, this.poll);
      if (expected > this.limits.remaining) break;
      const started = this.limits.elapsed;
      const instance = toInstance(withinShifts(share), times, this.poll);
      const plan = (await pooledFlow(instance, this.limits)).routes.map((routes) => routes.map(staysOf));
      expected = 4 * (this.limits.elapsed - started);
      this.offer(
        inUserTimes(share, instance, plan).map((stays) =>
          stays.map((stay) => ({ ...stay, hotSpot: chosen[stay.hotSpot] })),
        ),
      );
    }
    return expected;
  }

  /** Offers the best timetable at these times, and gives a bound on any. */
  private async solveAt(times: Times): Promise<number> {
    const instance = toInstance(withinShifts(this.checked), times, this.poll);
    const pooled = await pooledFlow(instance, this.limits);
    const { plan, bound, exact }: Outcome =
      instance.fleets.length <= 1
        ? {
            plan: pooled.routes.map((routes) => routes.map(staysOf)),
            bound: pooled.isComplete ? pooled.gain : Infinity,
          }
        : await new MixedSearch(instance, this.effort, this.limits).run(pooled);
    this.offer(inUserTimes(this.checked, instance, plan));
    this.exact = exact;
    return bound * instance.gainUnit;
  }

  async solve(): Promise<void> {
    const { checked, limits, poll } = this;
    // A large network is built in steps that cannot be stopped, so it is begun only if it should fit.
    const expected = this.effort.isTimed && checked.spots.length > MAX_AT_ONCE ? await this.growShares() : 0;
    if (expected > limits.remaining) return;
    const times = timesOf(checked, poll);
    if (expected > limits.remaining) return;
    // The bounds need the triangle inequality, which a stop at a zone can break. Quicker times still give a bound.
    const quicker = throughZones(checked, times, poll);
    this.bound = await this.solveAt(quicker ?? times);
    if (quicker && !this.isProved) await this.solveAt(times);
  }

  get isProved(): boolean {
    return this.best.gain >= this.bound * (1 - ROUNDING);
  }
}

/**
 * The timetable of greatest gain. For cars that are all alike it is exact, in polynomial time. With their own depots
 * and shifts the problem is NP-hard: `'optimal'` is then proved over all real times, and otherwise `bound` says how
 * much more could be gained.
 * @example
 * const { gain, routes } = await hotspots.route({ hotSpots, travelTimes, cars: [{ from: 0, to: 0, shift: [0, 480] }] });
 */
export async function route(problem: Problem, options: RouteOptions = {}): Promise<Solution> {
  const limits = new Limits('hotspots.route', options);
  const effort = effortOf(options);
  const checked = checkProblem(problem);
  const router = new Router(problem, checked, effort, limits);
  await unlessOutOfTime(() => router.solve());
  if (!router.isProved && (router.bound === Infinity || limits.reached())) {
    router.bound = Math.min(router.bound, ceiling(checked));
    router.offer(fillIdleCars(checked, router.best.routes));
  }
  const { gain, coverage, travelTime, deadTime, routes, timetable } = router.best;
  const { exact } = router;
  const [status, bound] = router.isProved ? (['optimal', gain] as const) : (['feasible', router.bound] as const);
  return {
    status,
    gain,
    bound,
    coverage,
    travelTime,
    deadTime,
    routes,
    timetable,
    ...(exact !== undefined && { exact }),
  };
}
