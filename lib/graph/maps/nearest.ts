import { checkNumber, checkNumbers, checkObject, describeValue } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Graph } from '../../core/graphology.js';
import { formatNumber } from '../../core/text.js';
import { checkGraph } from '../compact.js';
import { lineLength, type Point, positionOf } from '../geometry.js';

/** `[x, y]`, which on a street map is longitude first; or an object, such as a row of a table. */
export type Position =
  readonly number[] | { x: number; y: number } | { lon: number; lat: number } | { longitude: number; latitude: number };

export interface NearestOptions {
  /** Refuses a position with no node this near: in metres, if positions are degrees. Default: 1,000 m then, and else no limit. */
  within?: number;
}

/** In metres. Farther than this from every junction, a place is off the map, or its two numbers are swapped. */
const USUAL_REACH = 1000;

function pointOf(position: Position, geographic: boolean): Point {
  if (Array.isArray(position)) return [...checkNumbers('position', position, { length: 2 })] as Point;
  const fields = checkObject('position', position) as Record<string, unknown>;
  const degrees = [
    ['lon', 'lat'],
    ['longitude', 'latitude'],
  ].find(([name]) => name in fields);
  if (degrees && !geographic && !('x' in fields)) {
    throw new InputError(
      "position is in degrees, but the graph is not. If it is, read it with coordinates: 'geographic'.",
    );
  }
  return ((geographic && degrees) || ['x', 'y']).map((name) => checkNumber(`position.${name}`, fields[name])) as Point;
}

/**
 * The key of the node nearest to a position, as the crow flies.
 * @example const depot = network.nearestNode(streets, { lon: 11.967, lat: 57.707 });
 */
export function nearestNode(graph: Graph, position: Position, options: NearestOptions = {}): string {
  const geographic = checkGraph('graph', graph).getAttribute('coordinates') === 'geographic';
  const { within = geographic ? USUAL_REACH : Infinity } = checkObject('options', options);
  checkNumber('within', within, { min: 0, allowInfinity: true });
  const nearestTo = (point: Point): { node?: string; distance: number } =>
    graph.reduceNodes<{ node?: string; distance: number }>(
      (best, node, attributes) => {
        const place = positionOf(attributes);
        const distance = place ? lineLength([point, place], geographic) : Infinity;
        return distance < best.distance ? { node, distance } : best;
      },
      { distance: Infinity },
    );
  const [x, y] = pointOf(position, geographic);
  const { node, distance } = nearestTo([x, y]);
  if (node === undefined) throw new InputError('No node of the graph has a position, as numbers x and y.');
  if (distance <= within) return node;
  const swapped = geographic && nearestTo([y, x]).distance <= within;
  const advice = swapped
    ? 'Give the longitude first, and then the latitude.'
    : 'To allow that, raise the option within.';
  throw new InputError(
    `The node nearest to ${describeValue([x, y])} is ${formatNumber(distance, 3)}${geographic ? ' m' : ''} away. ${advice}`,
  );
}
