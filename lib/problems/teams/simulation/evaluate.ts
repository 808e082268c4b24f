// Idleness from tracks alone. It checks the simulator, whose own account is in `ledger.ts`, and measures real robots' logs.
import { checkNumber, checkObject } from '../../../core/check.js';
import type { Graph } from '../../../core/graphology.js';
import { maximum, minimum, range, sum } from '../../../core/numbers.js';
import { type CompactGraph, nodeIndex } from '../../../graph/compact.js';
import { evaluate } from '../measure/evaluate.js';
import { graphRoadmap } from '../measure/roadmaps.js';
import { nonEmptyGraph, prioritiesOf } from '../roadmap/instance.js';
import type { ByNode, Track } from '../types.js';
import { spanOf } from './scenario.js';
import type { Gaps, Idleness, MeasureOptions } from './types.js';

export interface Watch {
  graph: Graph;
  duration: number;
  priorities?: ByNode;
}

type Interval = [start: number, end: number];

interface Leg {
  from: number;
  to: number;
  start: number;
  end: number;
}

const MAX_LEGS = 2e7;

/** The legs between waypoints, with a periodic track repeated to cover the duration. */
function* legsOf(graph: CompactGraph, { waypoints, periodic }: Track, duration: number): Generator<Leg> {
  const nodes = waypoints.map(({ at }) => nodeIndex(graph, 'A waypoint', at));
  const first = waypoints[0].time;
  const period = waypoints.at(-1)!.time - first;
  if (periodic && period === 0) for (const node of nodes) yield { from: node, to: node, start: 0, end: duration };
  const repeats = periodic && period > 0;
  if (repeats) checkNumber('The number of legs to measure', (nodes.length * duration) / period, { max: MAX_LEGS });
  const laps = repeats ? range(Math.floor(-first / period), Math.floor((duration - first) / period) + 1) : [0];
  for (const lap of laps) {
    for (const [i, to] of nodes.entries()) {
      const last = Math.max(0, i - 1);
      const [start, end] = [waypoints[last].time + lap * period, waypoints[i].time + lap * period];
      if (i > 0 || lap === laps[0]) yield { from: nodes[last], to, start, end };
    }
  }
}

/** A stretch of time without a robot. It is a gap if there is a visit at both ends. */
interface Absence {
  start: number;
  end: number;
  follows: boolean;
  isOpen: boolean;
}

function absencesOf(presences: Interval[], duration: number): Absence[] {
  const absences: Absence[] = [];
  let [start, follows] = [0, false];
  for (const [arrival, departure] of presences.sort((a, b) => a[0] - b[0])) {
    if (departure < 0 || arrival > duration) continue;
    if (arrival > start) absences.push({ start, end: arrival, follows, isOpen: false });
    [start, follows] = [Math.max(start, departure), true];
  }
  if (start < duration) absences.push({ start, end: duration, follows, isOpen: true });
  return absences;
}

const meanOf = (values: number[]): number => sum(values) / (values.length || 1);

function gapsOf(absences: Absence[][], warmUp: number): Gaps {
  const lengthOf = ({ start, end }: Absence): number => end - start;
  const byViewpoint = absences.map((list) =>
    list.filter(({ follows, isOpen, end }) => follows && !isOpen && end > warmUp).map(lengthOf),
  );
  const [all, means] = [byViewpoint.flat(), byViewpoint.map(meanOf)];
  const mean = meanOf(all);
  return {
    count: all.length,
    min: all.length > 0 ? minimum(all) : 0,
    mean,
    deviation: Math.sqrt(meanOf(all.map((gap) => (gap - mean) ** 2))),
    max: Math.max(0, maximum(all)),
    meanOfMeans: meanOf(means),
    worstMean: maximum(means),
    cycles: minimum(byViewpoint.map(({ length }) => length)),
    neglected: byViewpoint.filter(({ length }) => length === 0).length,
    longestOpen: Math.max(0, maximum(absences.flatMap((list) => list.filter(({ isOpen }) => isOpen).map(lengthOf)))),
  };
}

/**
 * The figures of `teams.simulate`, measured from any tracks: a simulation's, a plan's, or those of real robots.
 * @example teams.evaluateIdleness({ graph, duration: 1800 }, tracks, { warmUp: 300, intrusionTime: 60 }).catchChance
 */
export function evaluateIdleness(watch: Watch, tracks: readonly Track[], options: MeasureOptions = {}): Idleness {
  const graph = nonEmptyGraph(checkObject('problem', watch).graph);
  const priority = prioritiesOf(graph, watch.priorities);
  const { warmUp, duration, intrusionTime } = spanOf(watch.duration, checkObject('options', options));
  // For its checks of the tracks' form, and of zones.
  evaluate({ graph: watch.graph, priorities: watch.priorities }, tracks, { from: 0, to: 0 });

  const roadmap = graphRoadmap(graph);
  const presences = graph.keys.map((): Interval[] => []);
  let distance = 0;
  for (const track of tracks) {
    for (const { from, to, start, end } of legsOf(graph, track, duration)) {
      presences[to].push([from === to ? start : end, end]);
      const length = roadmap.travel(from, to, () => {});
      const inside = Math.min(end, duration) - Math.max(start, warmUp);
      if (inside > 0) distance += (length * inside) / (end - start);
    }
  }

  const viewpoints = [...priority.keys()].filter((node) => priority[node] > 0);
  const absences = viewpoints.map((node) => absencesOf(presences[node], duration));
  let [refreshTime, area, missed] = [0, 0, 0];
  viewpoints.forEach((node, i) => {
    for (const { start, end } of absences[i].filter(({ end }) => end >= warmUp)) {
      const [atFirst, atLast] = [Math.max(0, warmUp - start), end - start];
      refreshTime = Math.max(refreshTime, priority[node] * atLast);
      area += (priority[node] * (atLast ** 2 - atFirst ** 2)) / 2;
      missed += Math.max(0, atLast - atFirst - (intrusionTime ?? 0));
    }
  });
  const measured = duration - warmUp;
  return {
    refreshTime,
    meanIdleness: area / (measured * viewpoints.length),
    gaps: gapsOf(absences, warmUp),
    distance,
    ...(intrusionTime !== undefined && {
      catchChance: Math.max(0, 1 - missed / ((measured - intrusionTime) * viewpoints.length)),
    }),
  };
}
