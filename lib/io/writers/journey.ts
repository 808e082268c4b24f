// A walk or a track, followed along a graph's edges.
import { checkList, checkNumber, checkObject } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Graph } from '../../core/graphology.js';
import type { Attributes } from '../../graph/assemble.js';
import type { CompactGraph, NodeKey } from '../../graph/compact.js';
import { courseOf, lineLength, type Point } from '../../graph/geometry.js';
import { measureWalk } from '../../graph/walk.js';
import type { Track } from '../../problems/teams/types.js';
import { requirePosition } from './formats.js';

export interface Stop {
  node: string;
  /** The weight travelled on reaching it. */
  travelled: number;
  time?: number;
  /** The attributes of the edge that leads to it. Missing at the start, and at the end of a wait. */
  edge?: Attributes;
}

export interface Journey {
  stops: Stop[];
  /** Set for the tracks of a team. */
  robot?: number;
  periodic?: boolean;
}

/** A stop, or a bend of a street. */
export interface Mark {
  point: Point;
  node?: string;
  time?: number;
}

export function followWalk(graph: Graph, compact: CompactGraph, walk: readonly NodeKey[], name = 'walk'): Journey {
  const { nodes, edges } = measureWalk(compact, name, checkList(name, walk, { minLength: 1 }));
  const stops: Stop[] = [{ node: compact.keys[nodes[0]], travelled: 0 }];
  edges.forEach((edge, i) => {
    const travelled = stops[i].travelled + compact.weight[edge];
    stops.push({ node: compact.keys[nodes[i + 1]], travelled, edge: graph.getEdgeAttributes(compact.edgeKeys[edge]) });
  });
  return { stops };
}

export function followTrack(graph: Graph, compact: CompactGraph, track: Track, robot: number): Journey {
  const name = `tracks[${robot}].waypoints`;
  const waypoints = Array.from(
    checkList(name, checkObject(`tracks[${robot}]`, track).waypoints, { minLength: 1 }),
    (waypoint, i) => checkObject(`${name}[${i}]`, waypoint),
  );
  const moves = (i: number): boolean => i === 0 || String(waypoints[i].at) !== String(waypoints[i - 1].at);
  const visits = followWalk(
    graph,
    compact,
    waypoints.filter((_, i) => moves(i)).map(({ at }) => at),
    name,
  ).stops;
  let visit = -1;
  const stops = waypoints.map(({ time }, i): Stop => {
    checkNumber(`${name}[${i}].time`, time, { min: waypoints[i - 1]?.time });
    return moves(i) ? { ...visits[++visit], time } : { ...visits[visit], time, edge: undefined };
  });
  return { stops, robot, periodic: track.periodic === true };
}

/** The stops with the bends between them, which are passed at a steady speed. */
export function marksOf(graph: Graph, { stops }: Journey): Mark[] {
  const geographic = graph.getAttribute('coordinates') === 'geographic';
  return stops.flatMap(({ node, time, edge }, i): Mark[] => {
    const point = requirePosition(graph, node);
    if (!edge) return [{ point, node, time }];
    const course = courseOf(edge, requirePosition(graph, stops[i - 1].node), point);
    const [start, length] = [stops[i - 1].time!, lineLength(course, geographic) || 1];
    let along = 0;
    const bends = course.slice(1, -1).map((bend, k): Mark => {
      along += lineLength([course[k], bend], geographic);
      return { point: bend, time: time === undefined ? undefined : start + ((time - start) * along) / length };
    });
    return [...bends, { point, node, time }];
  });
}

export function requireCoordinates(graph: Graph, geographic: boolean, format: string): void {
  if ((graph.getAttribute('coordinates') === 'geographic') === geographic) return;
  throw new InputError(
    geographic
      ? `${format} needs longitude and latitude, but this graph's positions are not marked as such. Write GeoJSON, CSV or Nav2 waypoints.`
      : `${format} are in metres, but this graph's positions are longitude and latitude. Write GPX or GeoJSON.`,
  );
}
