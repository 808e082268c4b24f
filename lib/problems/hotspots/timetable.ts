// From a solver's plan in ticks to a timetable that holds in the user's own numbers.
import { type Checked, isLate } from './check.js';
import { Ledger } from './evaluate.js';
import type { Instance } from './instance.js';
import type { Plan } from './mixed/plan.js';
import type { Visit } from './types.js';

/** Each car's stays. */
export function inUserTimes({ cars }: Checked, { fleets, ticksPerUnit }: Instance, plan: Plan): Visit[][] {
  const routes = cars.map((): Visit[] => []);
  plan.forEach((fleetRoutes, fleet) =>
    fleetRoutes.forEach((stays, i) => {
      routes[fleets[fleet].cars[i]] = stays.map(({ hotSpot, start, end }) => ({
        hotSpot,
        start: start / ticksPerUnit,
        end: end / ticksPerUnit,
      }));
    }),
  );
  return routes;
}

/** The parts of these stays that are within their windows, leave time for every drive, and are paid to no earlier car. */
export function drivable({ spots, cars, travel }: Checked, routes: readonly Visit[][]): Visit[][] {
  const ledger = new Ledger();
  return cars.map((car, index) => {
    let [at, now] = [car.from, car.start];
    return routes[index].flatMap(({ hotSpot, start, end }) => {
      const { place, open, close } = spots[hotSpot];
      const [drive, home] = [
        at === car.from ? travel.from(at)[place] : travel.between(at, place),
        travel.to(car.to)[place],
      ];
      const parts = ledger.claim({
        hotSpot,
        start: Math.max(open, isLate(now, drive, start) ? now + drive : start),
        end: Math.min(close, isLate(end, home, car.end) ? car.end - home : end),
      });
      if (parts.length > 0) [at, now] = [place, parts.at(-1)!.end];
      return parts;
    });
  });
}
