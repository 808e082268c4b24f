import { sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { DEPOT, type Instance, type Move, staysOf } from '../instance.js';
import { SectionNetwork } from '../network.js';
import { unlessOutOfTime } from '../out-of-time.js';
import { bestMoves, type Profile, sortedOnce } from '../profile.js';
import type { Visit } from '../types.js';
import { BestPaths } from './paths.js';

/** By fleet and car, the stays in ticks. They may overlap. */
export type Plan = Visit[][][];

export const TOLERANCE = 1e-6;

export function movesOf(stays: Visit[]): Move[] {
  if (stays.length === 0) return [];
  const depot = { hotSpot: DEPOT, start: 0, end: 0 };
  return [...stays, depot].map(({ hotSpot, start }, i) => ({
    from: (stays[i - 1] ?? depot).hotSpot,
    leave: (stays[i - 1] ?? depot).end,
    to: hotSpot,
    arrive: start,
  }));
}

/** The gain that these stays leave for another car. */
function leftBy({ open, close, gain }: Instance, stays: Visit[]): Profile[] {
  const bySpot = open.map((): Visit[] => []);
  for (const stay of stays) bySpot[stay.hotSpot].push(stay);
  return bySpot.map((here, spot) => {
    const times = sortedOnce([open[spot], close[spot], ...here.flatMap(({ start, end }) => [start, end])]);
    return {
      times,
      rates: times
        .slice(1)
        .map((_, i) => (here.some(({ start, end }) => start <= times[i] && times[i] < end) ? 0 : gain[spot])),
    };
  });
}

/** All the gain there is, less what these rates add up to. */
export function gainBeyond({ open, close, gain }: Instance, profiles: Profile[]): number {
  return sum(
    profiles.map(
      ({ times, rates }, spot) =>
        gain[spot] * (close[spot] - open[spot]) - sum(rates.map((rate, i) => rate * (times[i + 1] - times[i]))),
    ),
  );
}

export function gainOf(instance: Instance, plan: Plan): number {
  return gainBeyond(instance, leftBy(instance, plan.flat(2)));
}

/** The best routes at these rates, over all real times. */
export function pathsAt(instance: Instance, profiles: Profile[]): BestPaths {
  return new BestPaths(new SectionNetwork(instance, profiles, bestMoves(instance, profiles)));
}

/** Gives each car in turn its best route beside the others, until none gains by it. */
export async function polish(instance: Instance, start: Plan, limits: Limits): Promise<Plan> {
  const plan = start.map((routes) => [...routes]);
  for (let gain = -Infinity; gainOf(instance, plan) > gain + TOLERANCE;) {
    gain = gainOf(instance, plan);
    for (const [fleet, routes] of plan.entries()) {
      for (const car of routes.keys()) {
        if (await limits.checkpoint()) return plan;
        const others = plan.flat().filter((stays) => stays !== routes[car]);
        const paths = await unlessOutOfTime(() => pathsAt(instance, leftBy(instance, others.flat())));
        if (!paths) return plan;
        const [best = []] = paths.best(instance.fleets[fleet]).routes;
        routes[car] = staysOf(best);
      }
    }
  }
  return plan;
}
