// A timetable and a bound for when time has run out. Neither needs the times between all hot spots.
import type { Checked } from './check.js';
import { Ledger } from './evaluate.js';
import { sortedOnce } from './profile.js';
import type { Visit } from './types.js';

/** On roads, a car chooses among so many of the nearest hot spots with gain left. More add little, and slowly. */
const CHOICES = 48;
/** This comes after the time limit. Cars that it does not get to stay at their depots. */
const MAX_MS = 350;

/** Sends each car without a route, again and again, to the nearby stay that earns most for the time that it takes. */
export function fillIdleCars({ spots, cars, travel }: Checked, routes: readonly Visit[][]): Visit[][] {
  const deadline = performance.now() + MAX_MS;
  const ledger = new Ledger();
  for (const stay of routes.flat()) ledger.claim(stay);
  const spotsAt: number[][] = [];
  spots.forEach(({ place, gain }, hotSpot) => gain > 0 && (spotsAt[place] ??= []).push(hotSpot));

  const nextStay = (at: number, now: number, car: Checked['cars'][number]): Visit | undefined => {
    const home = travel.to(car.to);
    let best: { stay?: Visit; rate: number } = { rate: 0 };
    let choices = 0;
    const consider = (site: number, drive: number): boolean => {
      for (const hotSpot of spotsAt[site] ?? []) {
        const { open, close, gain } = spots[hotSpot];
        const start = Math.max(open, now + drive);
        const end = Math.min(close, car.end - home[site]);
        if (start >= end) continue;
        const [stay] = ledger.unpaid({ hotSpot, start, end });
        if (!stay) continue;
        // One that opens much later is no real choice yet.
        if (stay.start - now <= drive + stay.end - stay.start) choices++;
        const rate = (gain * (stay.end - stay.start)) / (stay.end - now);
        if (rate > best.rate) best = { stay, rate };
      }
      return choices >= CHOICES || now + drive >= car.end;
    };
    // Looking at every direct way is quicker than a search for the nearest.
    spotsAt.forEach((_, site) => consider(site, travel.direct(at, site)));
    if (!best.stay && !travel.isStraight) travel.outwards(at, consider);
    return best.stay;
  };

  return cars.map((car, index) => {
    if (routes[index].length > 0) return routes[index];
    const stays: Visit[] = [];
    for (let [at, now] = [car.from, car.start]; performance.now() < deadline;) {
      const stay = nextStay(at, now, car);
      if (!stay) break;
      stays.push(...ledger.claim(stay));
      [at, now] = [spots[stay.hotSpot].place, stay.end];
    }
    return stays;
  });
}

/** The gain if driving took no time: at each moment, the cars on shift are at the richest hot spots that are open. */
export function ceiling({ spots, cars }: Checked): number {
  const richestFirst = spots.toSorted((a, b) => b.gain - a.gain);
  const change = new Map<number, number>();
  for (const { start, end } of cars) {
    change.set(start, (change.get(start) ?? 0) + 1);
    change.set(end, (change.get(end) ?? 0) - 1);
  }
  const moments = sortedOnce([...change.keys(), ...spots.flatMap(({ open, close }) => [open, close])]);
  let [total, onShift] = [0, 0];
  moments.slice(1).forEach((end, i) => {
    let free = (onShift += change.get(moments[i]) ?? 0);
    for (let spot = 0; spot < richestFirst.length && free > 0; spot++) {
      const { open, close, gain } = richestFirst[spot];
      if (open > moments[i] || close < end) continue;
      total += gain * (end - moments[i]);
      free--;
    }
  });
  return total;
}
