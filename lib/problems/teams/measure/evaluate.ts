import { checkList, checkNumber, checkObject, refuse } from '../../../core/check.js';
import { maximum, minimum } from '../../../core/numbers.js';
import { compactGraph, nodeIndex } from '../../../graph/compact.js';
import { checkChain } from '../chain/check.js';
import type { Chain, Evaluation, Track } from '../types.js';
import { latencies } from './latency.js';
import { chainRoadmap, graphRoadmap } from './roadmaps.js';
import { type Roadmap, Visits, type Window } from './visits.js';

export interface EvaluateOptions {
  /** The time to measure. Default: for ever if all tracks share a period; else their span, or three of the longest periods. */
  from?: number;
  to?: number;
}

export function windowOf(tracks: readonly Track<number>[], { from, to }: EvaluateOptions = {}): Window {
  const spans = tracks.map(({ waypoints, periodic }) => ({
    start: waypoints[0].time,
    end: waypoints.at(-1)!.time,
    periodic,
  }));
  const finite = spans.filter(({ periodic }) => !periodic);
  const periods = spans.map(({ start, end }) => end - start).filter((period) => period > 0);
  const period = periods.length > 0 ? maximum(periods) : 1;
  const isShared = minimum(periods) >= period * (1 - 1e-9);
  if (finite.length === 0 && isShared && from === undefined && to === undefined)
    return { start: 0, end: period, cyclic: true };
  const start = checkNumber('from', from ?? (finite.length > 0 ? minimum(finite.map((span) => span.start)) : 0));
  const end = to ?? (finite.length > 0 ? maximum(finite.map((span) => span.end)) : start + 3 * period);
  return { start, end: checkNumber('to', end, { min: start }), cyclic: false };
}

export function measure(roadmap: Roadmap, tracks: readonly Track<number>[], options?: EvaluateOptions): Evaluation {
  const visits = new Visits(roadmap, tracks, windowOf(tracks, options));
  return { refreshTime: visits.refreshTime(), ...latencies(visits), topSpeed: visits.topSpeed };
}

function checkTrack(name: string, track: Track, placeOf: (name: string, at: unknown) => number): Track<number> {
  let now = -Infinity;
  const waypoints = Array.from(
    checkList(`${name}.waypoints`, checkObject(name, track).waypoints, { minLength: 1 }),
    (waypoint, i) => {
      const field = `${name}.waypoints[${i}]`;
      now = checkNumber(`${field}.time`, checkObject(field, waypoint).time, i > 0 ? { min: now } : {});
      return { time: now, at: placeOf(`${field}.at`, waypoint.at) };
    },
  );
  if (track.periodic && waypoints[0].at !== waypoints.at(-1)!.at) {
    refuse(`The last waypoint of ${name}`, track.waypoints.at(-1), 'where the first is, since the track is periodic');
  }
  return { waypoints, periodic: Boolean(track.periodic) };
}

/**
 * The refresh time and latency of any team's tracks, exactly. With `positions`, waypoints are positions on the chain;
 * with `graph`, they are nodes.
 */
export function evaluate(roadmap: Chain, tracks: readonly Track[], options: EvaluateOptions = {}): Evaluation {
  const graph = checkObject('problem', roadmap).positions === undefined ? compactGraph(roadmap.graph) : undefined;
  const placeOf = (name: string, at: unknown): number => (graph ? nodeIndex(graph, name, at) : checkNumber(name, at));
  const checked = Array.from(checkList('tracks', tracks, { minLength: 1 }), (track, i) =>
    checkTrack(`tracks[${i}]`, track, placeOf),
  );
  return measure(
    graph ? graphRoadmap(graph) : chainRoadmap(checkChain(roadmap).positions),
    checked,
    checkObject('options', options),
  );
}
