import type { Attributes } from 'graphology-types';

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

/** Where on the segment from `a` to `b` the point nearest to `point` is, from 0 to 1. */
export function nearestShare([x, y]: Point, a: Point, b: Point): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  return Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy || 1)));
}

export function between([x0, y0]: Point, [x1, y1]: Point, share: number): Point {
  return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
}

export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const [x, y] = between(a, b, nearestShare(point, a, b));
  return Math.sqrt((x - point[0]) ** 2 + (y - point[1]) ** 2);
}

/**
 * The positions of the points that stay when a line is thinned out, by the method of Douglas and Peucker.
 * `mayJoin` says whether one segment may stand for a stretch, given the stretch's greatest distance from it and where that is.
 */
export function thinnedLine(
  points: readonly Point[],
  mayJoin: (from: number, to: number, stray: number, farthest: number) => boolean,
): number[] {
  const kept = [0];
  const ends = points.length > 1 ? [points.length - 1] : [];
  while (ends.length > 0) {
    const [from, to] = [kept[kept.length - 1], ends[ends.length - 1]];
    let [stray, farthest] = [0, (from + to) >> 1];
    for (let i = from + 1; i < to; i++) {
      const distance = distanceToSegment(points[i], points[from], points[to]);
      if (distance > stray) [stray, farthest] = [distance, i];
    }
    if (to === from + 1 || mayJoin(from, to, stray, farthest)) kept.push(ends.pop()!);
    else ends.push(farthest);
  }
  return kept;
}

const METRES_PER_DEGREE = 111_195;

/** Turns longitude and latitude into metres in a plane, which is true to scale near this latitude. */
export function flatAt(latitude: number): (point: Point) => Point {
  const squeeze = Math.cos((latitude * Math.PI) / 180);
  return ([x, y]) => [x * squeeze * METRES_PER_DEGREE, y * METRES_PER_DEGREE];
}
