import { checkIndex, checkList, checkNumber, checkObject } from '../../core/check.js';
import { sum } from '../../core/numbers.js';
import { formatNumber } from '../../core/text.js';
import { type Checked, checkProblem, isLate } from './check.js';
import type { Evaluation, Problem, TimetableRow, Visit } from './types.js';

/** Hands out each moment of a hot spot once. */
export class Ledger {
  private readonly paid = new Map<number, Visit[]>();

  /** The parts of a stay that nobody has been paid for yet, in order. */
  unpaid(stay: Visit): Visit[] {
    let parts = stay.start < stay.end ? [stay] : [];
    for (const { start, end } of this.paid.get(stay.hotSpot) ?? []) {
      const around = (part: Visit): Visit[] => [
        { ...part, end: Math.min(part.end, start) },
        { ...part, start: Math.max(part.start, end) },
      ];
      parts = parts.flatMap(around).filter((part) => part.start < part.end);
    }
    return parts;
  }

  /** Pays for those parts, and gives them. */
  claim(stay: Visit): Visit[] {
    const parts = this.unpaid(stay);
    this.paid.set(stay.hotSpot, [...(this.paid.get(stay.hotSpot) ?? []), ...parts]);
    return parts;
  }
}

export function measure(
  problem: Problem,
  { spots, cars, travel }: Checked,
  routes: readonly (readonly Visit[])[],
): Evaluation {
  const ledger = new Ledger();
  const timetable: TimetableRow[] = [];
  const violations: string[] = [];
  let [travelTime, paidTime] = [0, 0];
  cars.forEach(({ from, to, start, end }, car) => {
    let [at, now] = [from, start];
    const driveTo = (place: number, deadline: number, goal: string): number => {
      const time = travel.between(at, place);
      if (isLate(now, time, deadline)) {
        violations.push(
          `Car ${car} reaches ${goal} at ${formatNumber(now + time, 8)}, but is due at ${formatNumber(deadline, 8)}.`,
        );
      }
      at = place;
      travelTime += time;
      return time;
    };
    for (const { hotSpot, start: arrival, end: departure } of routes[car]) {
      const { place, open, close, gain } = spots[hotSpot];
      const drive = driveTo(place, arrival, `hot spot ${hotSpot}`);
      const parts = ledger.claim({ hotSpot, start: Math.max(open, arrival), end: Math.min(close, departure) });
      const paid = sum(parts.map((part) => part.end - part.start));
      const visit = { hotSpot, place: problem.hotSpots[hotSpot].place, start: arrival, end: departure };
      timetable.push({ car, ...visit, travelTime: drive, gain: gain * paid });
      paidTime += paid;
      now = departure;
    }
    driveTo(to, end, 'its depot');
  });
  return {
    gain: sum(timetable.map(({ gain }) => gain)),
    coverage: paidTime / (sum(spots.map(({ open, close }) => close - open)) || 1),
    travelTime,
    deadTime: Math.max(0, sum(cars.map(({ start, end }) => end - start)) - travelTime - paidTime),
    timetable,
    violations,
  };
}

/**
 * Scores any timetable: a list of visits for each car. Time outside a window, or beside another car, earns nothing.
 * @example const { gain, violations } = hotspots.evaluate(problem, routes);
 */
export function evaluate(problem: Problem, routes: readonly (readonly Visit[])[]): Evaluation {
  const checked = checkProblem(problem);
  for (const [car, visits] of checkList('routes', routes, { length: checked.cars.length }).entries()) {
    for (const [i, visit] of checkList(`routes[${car}]`, visits).entries()) {
      const name = `routes[${car}][${i}]`;
      checkIndex(`${name}.hotSpot`, checkObject(name, visit).hotSpot, checked.spots.length);
      checkNumber(`${name}.end`, visit.end, { min: checkNumber(`${name}.start`, visit.start) });
    }
  }
  return measure(problem, checked, routes);
}
