// The longest wait of each viewpoint under a team's tracks.
import { checkNumber } from '../../../core/check.js';
import { maximum, minimum } from '../../../core/numbers.js';
import type { EvaluateOptions, Track } from '../types.js';
import { isBlurred, periodOf, type Roadmap, Visits, type Window } from './visits.js';

export function windowOf(tracks: readonly Track<number>[], { from, to }: EvaluateOptions = {}): Window {
  const finite = tracks.filter(({ periodic }) => !periodic).map(({ waypoints }) => waypoints);
  const periods = tracks.map(periodOf).filter((period) => period > 0);
  const period = periods.length > 0 ? maximum(periods) : 1;
  const isShared = minimum(periods) >= period * (1 - 1e-9);
  if (finite.length === 0 && isShared && from === undefined && to === undefined) {
    return { start: 0, end: period, cyclic: true };
  }
  const start = checkNumber('from', from ?? (finite.length > 0 ? minimum(finite.map(([first]) => first.time)) : 0));
  const end =
    to ?? (finite.length > 0 ? maximum(finite.map((waypoints) => waypoints.at(-1)!.time)) : start + 3 * period);
  return { start, end: checkNumber('to', end, { min: start }), cyclic: false };
}

/** `visits` are those of the tracks. The viewpoints of a blurred track are measured again, over its own short period. */
export function longestWaits(visits: Visits, tracks: readonly Track<number>[]): Float64Array {
  const waits = visits.longestWaits();
  const quick = tracks.filter((track) => isBlurred(track, visits.window));
  if (quick.length === 0) return waits;
  const slow = new Visits(
    visits.roadmap,
    tracks.filter((track) => !quick.includes(track)),
    visits.window,
  ).longestWaits();
  return waitsUnder(visits.roadmap, quick).map((wait, viewpoint) => Math.min(wait, slow[viewpoint]));
}

export function waitsUnder(roadmap: Roadmap, tracks: readonly Track<number>[]): Float64Array {
  return longestWaits(new Visits(roadmap, tracks, windowOf(tracks)), tracks);
}

/** The largest priority × wait. Without priorities, every viewpoint has 1. */
export function refreshTimeOf(waits: Float64Array, priority?: Float64Array): number {
  return maximum(
    priority ? waits.map((wait, viewpoint) => (priority[viewpoint] > 0 ? priority[viewpoint] * wait : 0)) : waits,
  );
}
