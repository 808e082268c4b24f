// Plans for the search to start from. In each, every viewpoint has one beat and every robot is at work.
import { maximum, range, sum } from '../../../core/numbers.js';
import { groupBy } from '../../../experiment/rows.js';
import type { Closure } from '../roadmap/closure.js';
import type { TourPlanner } from '../roadmap/tours.js';
import type { Beat } from '../roadmap/tracks.js';
import { Judge } from './squads.js';

/** The tour is cut from this many starts; each takes time quadratic in the viewpoints, so large roadmaps get none. */
const ROTATIONS = 4;
const CUT_UP_TO = 400;
const ROUNDS = [2, 3, 5];
/** More places to part the urgent viewpoints from the rest give more starts, at the cost of their tours. */
const SPLITS_BY_PRIORITY = 3;

/** Gives each spare robot to the beat that is then the worst. */
export function withAllRobots(closure: Closure, beats: Beat[], robots: number): Beat[] {
  const judge = new Judge(closure);
  const squads = beats.map((beat) => judge.judge(beat.stops, beat.robots));
  for (let spare = robots - sum(beats.map((beat) => beat.robots)); spare > 0; spare--) {
    const worst = squads.reduce((found, squad, i) => (squad.worst > squads[found].worst ? i : found), 0);
    squads[worst] = judge.judge(squads[worst].stops, squads[worst].robots + 1);
  }
  return squads;
}

/** The stretches of `stops`, each closed into a lap, that need the fewest robots for this refresh time. */
function cheapestCut({ count, distance, priority }: Closure, stops: number[], refreshTime: number): Beat[] {
  const needed = [0, ...stops.map(() => Infinity)];
  const first: number[] = [];
  for (let from = 0; from < stops.length; from++) {
    for (let to = from, along = 0, top = 0; to < stops.length; to++) {
      along += to > from ? distance[stops[to - 1] * count + stops[to]] : 0;
      top = Math.max(top, priority[stops[to]]);
      const lap = along + distance[stops[to] * count + stops[from]];
      const total = needed[from] + Math.max(1, Math.ceil((top * lap) / refreshTime));
      if (total < needed[to + 1]) [needed[to + 1], first[to + 1]] = [total, from];
    }
  }
  const beats: Beat[] = [];
  for (let end = stops.length; end > 0; end = first[end]) {
    beats.push({ stops: stops.slice(first[end], end), robots: needed[end] - needed[first[end]] });
  }
  return beats;
}

function bestCut(closure: Closure, stops: number[], robots: number): Beat[] {
  let best = [{ stops, robots }];
  let [low, high] = [0, maximum(closure.priority) * new Judge(closure).judge(stops, 1).length];
  for (let step = 0; step < 24 && high > 0; step++) {
    const beats = cheapestCut(closure, stops, (low + high) / 2);
    if (sum(beats.map((beat) => beat.robots)) > robots) low = (low + high) / 2;
    else [best, high] = [beats, (low + high) / 2];
  }
  return best;
}

/**
 * A lap of several rounds along the tour, each viewpoint in a share of them by its priority. `rounds` is a prime that does
 * not divide `robots`, so a viewpoint sees the team pass in rounds 0, 1, 2, … in the order of round × robots mod rounds.
 */
function inRounds({ priority, isZone }: Closure, tour: number[], rounds: number, robots: number): number[] {
  const top = maximum(priority);
  return range(rounds).flatMap((round) =>
    tour.filter((stop, i) => {
      const visits = isZone[stop] ? 1 : Math.ceil((rounds * priority[stop]) / top - 1e-9);
      const turns = range(visits).map((visit) => Math.floor(((visit + i / tour.length) * rounds) / visits));
      return turns.includes((round * robots) % rounds);
    }),
  );
}

export async function startsFor(tours: TourPlanner, robots: number): Promise<Beat[][]> {
  const { closure } = tours;
  const tour = await tours.tour();
  const plans = [await tours.cyclic(robots)];
  if (robots > 1) plans.push(await tours.partition(robots));
  for (const turn of robots > 1 && closure.count <= CUT_UP_TO ? range(ROTATIONS) : []) {
    const start = Math.floor((turn * tour.length) / ROTATIONS);
    plans.push(bestCut(closure, [...tour.slice(start), ...tour.slice(0, start)], robots));
  }
  for (const rounds of closure.hasEqualPriorities ? [] : ROUNDS.filter((each) => robots % each !== 0)) {
    plans.push([{ stops: inRounds(closure, tour, rounds, robots), robots }]);
  }
  if (!closure.hasEqualPriorities && robots === 1) plans.push(await tours.alamdari(robots));
  // The urgent viewpoints, or the least urgent, may be best served by robots of their own.
  const levels = robots > 1 ? [...new Set(closure.priority)].sort((a, b) => a - b) : [];
  for (const i of range(1, levels.length, Math.ceil(levels.length / SPLITS_BY_PRIORITY))) {
    const parts = [true, false].map((isUrgent) =>
      tour.filter((stop) => closure.priority[stop] >= levels[i] === isUrgent),
    );
    plans.push(await tours.shorten(parts.map((stops) => ({ stops, robots: 1 }))));
  }
  const full = plans.map((beats) => withAllRobots(closure, beats, robots));
  const shapeOf = (beats: Beat[]): string =>
    String(beats.map((beat) => [beat.robots, ...beat.stops.toSorted()].join(' ')).sort());
  return groupBy(full, shapeOf).map(({ items }) => items[0]);
}
