import { checkChoice, checkInteger, checkNumber } from '../../core/check.js';
import { Limits } from '../../experiment/limits.js';
import { type Checked, checkProblem } from './check.js';
import { Ledger, measure } from './evaluate.js';
import { pooledFlow } from './flow.js';
import { type Instance, staysOf, toInstance } from './instance.js';
import { type Effort, MixedSearch, type Outcome } from './mixed/search.js';
import type { Problem, RouteOptions, Solution, Visit } from './types.js';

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

/** Each car's stays in the user's times, without what an earlier car is paid for. */
function paidVisits({ spots, cars }: Checked, { fleets, ticksPerUnit }: Instance, { plan }: Outcome): Visit[][] {
  const ledger = new Ledger();
  const routes = cars.map((): Visit[] => []);
  plan.forEach((fleetRoutes, fleet) =>
    fleetRoutes.forEach((stays, i) => {
      routes[fleets[fleet].cars[i]] = stays.flatMap(({ hotSpot, start, end }) => {
        const { open, close } = spots[hotSpot];
        return ledger.claim({
          hotSpot,
          start: Math.max(open, start / ticksPerUnit),
          end: Math.min(close, end / ticksPerUnit),
        });
      });
    }),
  );
  return routes;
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
  const checked = checkProblem(problem, limits);
  const instance = toInstance(checked);
  const pooled = await pooledFlow(instance, limits);
  const outcome =
    instance.fleets.length <= 1 && pooled.isComplete
      ? { plan: pooled.routes.map((routes) => routes.map(staysOf)), bound: pooled.gain, proved: true }
      : await new MixedSearch(instance, effort, limits).run(pooled);
  const routes = paidVisits(checked, instance, outcome);
  const { gain, coverage, travelTime, deadTime, timetable } = measure(problem, checked, routes);
  const bound = outcome.proved ? gain : Math.max(gain, outcome.bound * instance.gainUnit);
  return {
    status: outcome.proved ? 'optimal' : 'feasible',
    gain,
    bound,
    coverage,
    travelTime,
    deadTime,
    routes,
    timetable,
  };
}
