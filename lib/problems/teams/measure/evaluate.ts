import { checkList, checkNumber, checkObject, refuse } from '../../../core/check.js';
import { compactGraph, nodeIndex } from '../../../graph/compact.js';
import { requireNoZoneCrossed } from '../../../graph/one-way.js';
import { checkChain } from '../chain/check.js';
import { prioritiesOf } from '../roadmap/instance.js';
import type { EvaluateOptions, Evaluation, Site, Track } from '../types.js';
import { latencies } from './latency.js';
import { chainRoadmap, graphRoadmap } from './roadmaps.js';
import { type Roadmap, Visits } from './visits.js';
import { longestWaits, refreshTimeOf, windowOf } from './waits.js';

export function measure(
  roadmap: Roadmap,
  tracks: readonly Track<number>[],
  options?: EvaluateOptions,
  priority?: Float64Array,
): Evaluation {
  const visits = new Visits(roadmap, tracks, windowOf(tracks, options));
  return {
    refreshTime: refreshTimeOf(longestWaits(visits, tracks), priority),
    ...latencies(visits),
    topSpeed: visits.topSpeed,
  };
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
 * with `graph`, they are nodes, and a step against a one-way edge is refused.
 * @example teams.evaluate({ positions: [0, 5] }, [{ waypoints: [0, 5, 0].map((at, i) => ({ time: 5 * i, at })), periodic: true }])
 */
export function evaluate(roadmap: Site, tracks: readonly Track[], options: EvaluateOptions = {}): Evaluation {
  const graph = checkObject('problem', roadmap).positions === undefined ? compactGraph(roadmap.graph) : undefined;
  const placeOf = (name: string, at: unknown): number => (graph ? nodeIndex(graph, name, at) : checkNumber(name, at));
  const checked = Array.from(checkList('tracks', tracks, { minLength: 1 }), (track, i) =>
    checkTrack(`tracks[${i}]`, track, placeOf),
  );
  checkObject('options', options);
  if (!graph) {
    if (roadmap.priorities !== undefined) refuse('priorities', roadmap.priorities, 'left out unless there is a graph');
    return measure(chainRoadmap(checkChain(roadmap).positions), checked, options);
  }
  const priority = prioritiesOf(graph, roadmap.priorities);
  const viewpoints = graph.zone ? [...priority.keys()].filter((node) => priority[node] > 0) : [];
  checked.forEach(({ waypoints }, i) => {
    const nodes = waypoints.map(({ at }) => at).filter((at, k, all) => at !== all[k - 1]);
    requireNoZoneCrossed(graph, `tracks[${i}]`, nodes, viewpoints);
  });
  return measure(graphRoadmap(graph), checked, options, priority);
}
