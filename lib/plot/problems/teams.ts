import { checkInteger, checkList, checkNumber, checkObject } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { firstPassing, maximum, range } from '../../core/numbers.js';
import { formatNumber } from '../../core/text.js';
import type { Patrol, Track, Waypoint } from '../../problems/teams/index.js';
import { lines, type SeriesOptions } from '../charts/series.js';
import { type Figure, figure } from '../figure.js';
import { itemsOf } from '../layout.js';
import { network, type NetworkOptions } from '../network/network.js';
import type { Point } from '../network/positions.js';
import { Sheet } from '../network/sheet.js';
import { colorOf, INK } from '../theme.js';

export interface TracksOptions extends SeriesOptions {
  /** The last time to draw. Default: the tracks' end, or two periods. */
  until?: number;
}

export interface AnimationOptions extends NetworkOptions {
  /** Default: one refresh time. */
  duration?: number;
  /** Default: 60. */
  frames?: number;
}

export function checkTracks<Place>(list: readonly Track<Place>[]): Track<Place>[] {
  return itemsOf('tracks', checkList('tracks', list)).map(([{ waypoints, periodic }, name]) => {
    for (const [{ time }, field] of itemsOf(
      `${name}.waypoints`,
      checkList(`${name}.waypoints`, waypoints, { minLength: 1 }),
    )) {
      checkNumber(`${field}.time`, time);
    }
    return { waypoints, periodic };
  });
}

/** The waypoints from before time 0 until after `until`, with a periodic track repeated. */
function unrolled<Place>({ waypoints, periodic }: Track<Place>, until: number): Waypoint<Place>[] {
  const [{ time: start, at }] = waypoints;
  const period = waypoints.at(-1)!.time - start;
  if (!periodic) return waypoints;
  if (period <= 0) return [0, until].map((time) => ({ time, at }));
  checkNumber('The number of periods to draw', until / period, { max: 10_000 });
  const laps = range(Math.floor(-start / period), Math.floor((until - start) / period) + 1);
  return laps.flatMap((lap) => waypoints.map((waypoint) => ({ ...waypoint, time: waypoint.time + lap * period })));
}

/** Where a robot is drawn at a time. Outside its waypoints' times it is at the nearer end. */
export function placeAt(sheet: Sheet, path: readonly Waypoint<string>[], time: number): Point {
  const last = Math.max(0, firstPassing(0, path.length, (i) => path[i].time > time) - 1);
  const [from, to] = [path[last], path[last + 1] ?? path[last]];
  const share = to.time > from.time ? Math.max(0, time - from.time) / (to.time - from.time) : 0;
  return sheet.along(sheet.course(from.at, to.at), share).point;
}

/** Each robot's position on a chain against time. */
export function tracks(list: readonly Track<number>[], options: TracksOptions = {}): Figure {
  const checked = checkTracks(list);
  const ends = checked.map(({ waypoints, periodic }) =>
    periodic ? 2 * (waypoints.at(-1)!.time - waypoints[0].time) : waypoints.at(-1)!.time,
  );
  const { until = maximum([0, ...ends]) || 1, x = 'Time', ...rest } = checkObject('options', options);
  checkNumber('until', until, { above: 0 });
  const series = checked.map((track, robot) => {
    const waypoints = unrolled(track, until);
    return {
      name: `robot ${robot}`,
      dash: 'solid' as const,
      x: waypoints.map(({ time }) => time),
      y: waypoints.map(({ at }) => at),
    };
  });
  return lines(series, {
    y: 'Position',
    x: { range: [0, until], ...(typeof x === 'string' ? { label: x } : x) },
    ...rest,
  });
}

/** A team's walks on its roadmap, with the robots moving along them. The still picture is their start. */
export function patrolAnimation(graph: Graph, patrol: Patrol, options: AnimationOptions = {}): Figure {
  const {
    duration = checkObject('patrol', patrol).refreshTime || 1,
    frames = 60,
    ...rest
  } = checkObject('options', options);
  checkNumber('duration', duration, { above: 0 });
  const groups = itemsOf('groups', checkObject('patrol', patrol).groups).map(([group]) => group);
  const edges = groups.map(({ walk, robots }, i) => ({
    name: `${robots} ${robots === 1 ? 'robot' : 'robots'} on walk ${i}`,
    edges: checkList(`groups[${i}].walk`, walk)
      .slice(1)
      .map((to, step) => [walk[step], to]),
    color: i,
    dash: 'solid' as const,
    width: 2,
  }));
  const map = network(graph, { edges, ...rest });
  const sheet = new Sheet(graph, []);
  const paths = checkTracks(patrol.tracks).map((track) => unrolled(track, duration));
  const placesAt = (time: number): object => sheet.columns(paths.map((path) => placeAt(sheet, path, time)));
  const color = groups.flatMap(({ robots }, i) =>
    range(checkInteger('robots', robots, { max: paths.length })).map(() => colorOf(i)),
  );
  const robots = {
    type: 'scatter',
    mode: 'markers',
    showlegend: false,
    hoverinfo: 'skip',
    marker: { size: 14, color, line: { width: 2, color: INK } },
  };
  const times = range(checkInteger('frames', frames, { min: 1, max: 2000 })).map(
    (frame) => (frame * duration) / frames,
  );
  return figure({
    data: [...map.data, robots],
    layout: map.layout,
    frames: times.map((time) => ({ name: formatNumber(time), traces: [map.data.length], data: [placesAt(time)] })),
  });
}

/**
 * The refresh time of plans against the size of their team, with the bound. No team can get below the dashed line.
 * @example plot.teamSize(await Promise.all([1, 2, 4, 8].map((robots) => teams.patrol({ graph, robots }))));
 */
export function teamSize(patrols: readonly Patrol[], options: SeriesOptions = {}): Figure {
  const points = itemsOf('patrols', checkList('patrols', patrols, { minLength: 1 }))
    .map(([patrol, name]) => ({
      robots:
        checkList(`${name}.tracks`, patrol.tracks).length + checkInteger(`${name}.spareRobots`, patrol.spareRobots),
      plan: checkNumber(`${name}.refreshTime`, patrol.refreshTime),
      bound: checkNumber(`${name}.bound`, patrol.bound),
    }))
    .sort((a, b) => a.robots - b.robots);
  const x = points.map(({ robots }) => robots);
  const series = [
    { name: 'plan', x, y: points.map(({ plan }) => plan), markers: true },
    { name: 'lower bound', x, y: points.map(({ bound }) => bound), markers: true, dash: 'dash' as const },
  ];
  const ticks = x.length <= 16 ? x : undefined;
  return lines(series, { x: { label: 'Robots', ticks }, y: 'Refresh time', ...checkObject('options', options) });
}
