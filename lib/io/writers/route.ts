import { extname } from 'node:path';
import { checkList } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { assembleGraph } from '../../graph/assemble.js';
import { compactGraph, type NodeKey } from '../../graph/compact.js';
import { positionOf } from '../../graph/geometry.js';
import type { Track } from '../../problems/teams/types.js';
import { writeText } from '../text.js';
import { feature, toCsv, toFeatureCollection } from './formats.js';
import { type Format, formatFor, GRAPH_EXTENSIONS, graphWriters } from './graph.js';
import { followTrack, followWalk, type Journey, marksOf } from './journey.js';
import { type ClockOptions, toGpx, toNav2 } from './navigation.js';

/** `'nav2'` is the waypoint file of Nav2's panel in RViz, and the format of a `.yaml` path. */
export type RouteFormat = Format | 'gpx' | 'nav2';

export interface RouteOptions extends ClockOptions {
  /** Default: the path's extension. */
  format?: RouteFormat;
}

const FORMATS: Record<string, RouteFormat> = { ...GRAPH_EXTENSIONS, gpx: 'gpx', yaml: 'nav2', yml: 'nav2' };

function toLines(graph: Graph, journeys: Journey[]): string {
  const lines = journeys.map((journey) => {
    const { stops, robot, periodic } = journey;
    const marks = marksOf(graph, journey);
    const course = marks.map(({ point }) => point);
    const timing = robot === undefined ? {} : { robot, periodic, times: marks.map(({ time }) => time) };
    const properties = { nodes: stops.map(({ node }) => node), length: stops.at(-1)!.travelled, ...timing };
    return course.length > 1 ? feature('LineString', course, properties) : feature('Point', course[0], properties);
  });
  return toFeatureCollection(graph, lines);
}

function toStops(graph: Graph, journeys: Journey[]): string {
  const placeOf = (node: string): number[] | undefined => positionOf(graph.getNodeAttributes(node));
  const axes = journeys.some(({ stops }) => stops.some(({ node }) => placeOf(node))) ? ['x', 'y'] : [];
  const timed = journeys[0].robot !== undefined;
  const rows = journeys.flatMap(({ stops, robot }) =>
    stops.map(({ node, travelled, time }, i) => [
      ...(timed ? [robot, time] : []),
      i,
      node,
      travelled,
      ...axes.map((_, axis) => placeOf(node)?.[axis]),
    ]),
  );
  return toCsv([[...(timed ? ['robot', 'time'] : []), 'step', 'node', 'travelled', ...axes], ...rows]);
}

function toSubgraph(graph: Graph, journeys: Journey[]): Graph {
  const visited = new Set(journeys.flatMap(({ stops }) => stops.map(({ node }) => node)));
  const steps = journeys.flatMap(({ stops, robot }) =>
    stops.flatMap(({ node, edge, time }, step) => {
      if (!edge) return [];
      const timing = robot === undefined ? {} : { robot, departure: stops[step - 1].time, arrival: time };
      return [{ source: stops[step - 1].node, target: node, directed: true, attributes: { ...edge, step, ...timing } }];
    }),
  );
  return assembleGraph(
    Array.from(visited, (node) => [node, graph.getNodeAttributes(node)] as const),
    steps,
    graph.getAttributes(),
  );
}

function textFor(format: RouteFormat, graph: Graph, journeys: Journey[], options: RouteOptions): string {
  if (format === 'geojson') return toLines(graph, journeys);
  if (format === 'csv') return toStops(graph, journeys);
  if (format === 'gpx') return toGpx(graph, journeys, options);
  return format === 'nav2' ? toNav2(graph, journeys[0]) : graphWriters[format](toSubgraph(graph, journeys));
}

/**
 * Writes a walk, or a team's tracks with their times, atomically: in GPX or GeoJSON along the streets, in YAML as Nav2
 * waypoints, in CSV as a row for each stop, and in GraphML or JSON as a graph with a directed edge for each step.
 * A step takes the lightest edge between its nodes. A Nav2 file holds one route, so the tracks of several robots go to
 * `name-0.yaml`, `name-1.yaml` and so on.
 * @example await write.route('round.gpx', streets, round.walk);
 */
export async function route(
  path: string,
  graph: Graph,
  walk: readonly NodeKey[] | readonly Track[],
  options: RouteOptions = {},
): Promise<void> {
  const format = formatFor(path, options, FORMATS);
  const compact = compactGraph(graph);
  const [first] = checkList<unknown>('walk', walk, { minLength: 1 });
  const journeys =
    typeof first === 'object' && first !== null && 'waypoints' in first
      ? Array.from(walk as readonly Track[], (track, robot) => followTrack(graph, compact, track, robot))
      : [followWalk(graph, compact, walk as readonly NodeKey[])];
  if (format !== 'nav2' || journeys.length === 1) return writeText(path, textFor(format, graph, journeys, options));
  const extension = extname(path);
  const texts = journeys.map((journey) => toNav2(graph, journey));
  for (const [robot, text] of texts.entries())
    await writeText(`${path.slice(0, path.length - extension.length)}-${robot}${extension}`, text);
}
