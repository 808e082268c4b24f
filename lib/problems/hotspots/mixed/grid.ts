// Networks with every move between given times.
import type { Instance, Move } from '../instance.js';
import { sortedOnce } from '../profile.js';

/**
 * From each time, a move to each other hot spot that arrives at the first of its times that can be made. Undefined if
 * there are more than `limit`.
 */
export function allMoves({ travel, poll }: Instance, times: number[][], limit: number): Move[] | undefined {
  const moves: Move[] = [];
  for (const [from, leaves] of times.entries()) {
    poll();
    if (moves.length > limit) return undefined;
    times.forEach((arrivals, to) => {
      if (from === to) return;
      for (let i = 1, j = 0; i < leaves.length; i++) {
        while (arrivals[j] < leaves[i] + travel[from][to]) j++;
        // Staying one section longer is as good if it arrives no later.
        const canStay = leaves[i + 1] + travel[from][to] <= arrivals[j];
        if (j < arrivals.length - 1 && !canStay) moves.push({ from, leave: leaves[i], to, arrive: arrivals[j] });
      }
    });
  }
  return moves;
}

/**
 * Every time that an optimum may need, or undefined if there are more than `limit`. A car may arrive just as one of
 * another fleet leaves, having left its own hot spot just as a third arrived, and so on from any fixed time.
 */
export function allTimes({ open, close, travel, fleets }: Instance, limit: number): number[][] | undefined {
  const times = open.map(() => new Set<number>());
  const queue: [number, number][] = [];
  const add = (spot: number, time: number): void => {
    if (time < open[spot] || time > close[spot] || times[spot].has(time)) return;
    times[spot].add(time);
    if (open[spot] < close[spot]) queue.push([spot, time]);
  };
  open.forEach((_, spot) =>
    [open, close, ...fleets.flatMap(({ entry, exit }) => [entry, exit])].forEach((fixed) => add(spot, fixed[spot])),
  );
  for (const [spot, time] of queue) {
    if (queue.length > limit) return undefined;
    for (const other of open.keys()) {
      add(other, time + travel[spot][other]);
      add(other, time - travel[other][spot]);
    }
  }
  return times.map(sortedOnce);
}
