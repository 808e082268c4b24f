import type { Attributes } from '../../graph/assemble.js';
import { findPair } from '../names.js';
import { plainNumber } from '../tables/cells.js';
import { attributeNames, type Draft, isRecord } from './draft.js';

const DEGREES: [string, string][] = [
  ['longitude', 'latitude'],
  ['lon', 'lat'],
  ['lng', 'lat'],
  ['long', 'lat'],
];

const PLANAR: [string, string][] = [
  ['x', 'y'],
  ['x_coord', 'y_coord'],
];

/** Those of `names` that hold coordinates. */
export function coordinateNames(names: readonly string[]): string[] {
  return [PLANAR, DEGREES].flatMap((pairs) => findPair(names, pairs) ?? []);
}

export function toNumber(value: unknown): number {
  return typeof value === 'number' ? value : typeof value === 'string' ? plainNumber(value.trim()) : NaN;
}

/** GML's `graphics [ x … y … ]` and NetworkX's `pos`. */
function drawnAt({ graphics, pos }: Attributes): unknown[] {
  return isRecord(graphics) ? [graphics.x, graphics.y] : Array.isArray(pos) ? pos : [];
}

/** Gives numeric `x` and `y` to the nodes that have a position, and marks the graph if they are degrees. */
export function settlePositions(draft: Draft, coordinates?: 'geographic' | 'planar'): void {
  const names = attributeNames(draft.nodes.values());
  const planar = findPair(names, PLANAR);
  const degrees = findPair(names, DEGREES);
  const { crs } = draft.attributes;
  // Without a named system, x and y beside a longitude and latitude are only a drawing's layout.
  const chosen = degrees && (!planar || (crs === undefined && coordinates !== 'planar')) ? degrees : planar;
  for (const node of draft.nodes.values()) {
    const [x, y] = (chosen ? chosen.map((name) => node[name]) : drawnAt(node)).map(toNumber);
    if (Number.isFinite(x) && Number.isFinite(y)) Object.assign(node, { x, y });
    else if (chosen && chosen === degrees) for (const axis of ['x', 'y']) delete node[axis];
  }
  const inDegrees =
    (degrees !== undefined && chosen === degrees) || (typeof crs === 'string' && /epsg:+4326|CRS84|longlat/i.test(crs));
  if (coordinates === 'planar') delete draft.attributes.coordinates;
  else if (coordinates === 'geographic' || inDegrees) draft.attributes.coordinates = 'geographic';
}
