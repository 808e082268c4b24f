import type { Attributes } from '../graph/assemble.js';

/** x and y: longitude and latitude, where it is geographic. */
export type Point = [x: number, y: number];

/** The mean radius, in metres. */
const EARTH_RADIUS = 6_371_008.8;

function greatCircle([lon1, lat1]: Point, [lon2, lat2]: Point): number {
  const radians = Math.PI / 180;
  const haversine = (degrees: number): number => Math.sin((degrees * radians) / 2) ** 2;
  const share = haversine(lat2 - lat1) + Math.cos(lat1 * radians) * Math.cos(lat2 * radians) * haversine(lon2 - lon1);
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(share)));
}

/** In metres if it is geographic. */
export function lineLength(points: readonly Point[], geographic: boolean): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]];
    length += geographic ? greatCircle(a, b) : Math.hypot(a[0] - b[0], a[1] - b[1]);
  }
  return length;
}

export function isOnEarth([x, y]: Point): boolean {
  return Math.abs(x) <= 360 && Math.abs(y) <= 90;
}

export function positionOf({ x, y }: Attributes): Point | undefined {
  return Number.isFinite(x) && Number.isFinite(y) ? [x as number, y as number] : undefined;
}

/** The form of an edge's `geometry`: well-known text, as OSMnx has it. */
export function lineText(points: readonly Point[]): string {
  return `LINESTRING (${points.map((point) => point.join(' ')).join(', ')})`;
}

/** An edge's course from one end to the other: its `geometry`, whichever way that was drawn, or a straight line. */
export function courseOf({ geometry }: Attributes, from: Point, to: Point): Point[] {
  const list = typeof geometry === 'string' ? /^LINESTRING[ Z]*\((.*)\)$/i.exec(geometry)?.[1] : undefined;
  const points = list?.split(',').map((pair) => pair.trim().split(/\s+/, 2).map(Number) as Point) ?? [];
  if (points.length < 2 || !points.every(([x, y]) => Number.isFinite(x + y))) return [from, to];
  const apart = (point: Point): number => lineLength([point, from], false);
  return apart(points[0]) <= apart(points[points.length - 1]) ? points : points.reverse();
}
