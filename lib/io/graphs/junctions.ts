// Where the lines of a map meet.
import { sum } from '../../core/numbers.js';
import { between, flatAt, lineLength, nearestShare, type Point } from '../../graph/geometry.js';
import { fileError, quote } from '../errors.js';

/** Points closer than about a tenth of a millimetre on the globe are one. */
export const placeOf = ([x, y]: Point): string => `${Number(x.toFixed(9))},${Number(y.toFixed(9))}`;

/** Cuts each feature's lines at every vertex that is shared or marked, since streets also meet between their ends. */
export function cutAtJunctions(features: Point[][][], marked: Iterable<string>): Point[][][] {
  const junctions = new Set(marked);
  const seen = new Set<string>();
  const distinct = (line: Point[]): Point[] =>
    line.filter((point, i) => i === 0 || placeOf(point) !== placeOf(line[i - 1]));
  const cleaned = features.map((lines) => lines.map(distinct));
  for (const place of cleaned.flat(2).map(placeOf)) (seen.has(place) ? junctions : seen).add(place);
  return cleaned.map((lines) =>
    lines.flatMap((line) => {
      if (line.length === 1) return [[line[0], line[0]]];
      const cuts = [...line.keys()].filter((i) => i === 0 || i === line.length - 1 || junctions.has(placeOf(line[i])));
      return cuts.slice(1).map((end, i) => line.slice(cuts[i], end + 1));
    }),
  );
}

interface Segment {
  line: Point[];
  from: Point;
  to: Point;
  /** The ends of other lines that are put on it. */
  added: { share: number; point: Point }[];
}

const endsOf = (line: Point[]): Point[] => [line[0], line[line.length - 1]];

/** Gives the segments that may be within `reach` of a point, from a grid in the plane that `flat` maps to. */
function segmentIndex(segments: Segment[], flat: (point: Point) => Point, reach: number): (point: Point) => Segment[] {
  const lengths = segments.map(({ from, to }) => lineLength([flat(from), flat(to)], false));
  const side = Math.max(2 * reach, sum(lengths) / segments.length);
  const cellOf = (point: Point): number[] => flat(point).map((value) => Math.floor(value / side));
  const grid = new Map<string, Segment[]>();
  segments.forEach((segment, i) => {
    const steps = Math.ceil(lengths[i] / side) || 1;
    for (let step = 0; step <= steps; step++) {
      const key = cellOf(between(segment.from, segment.to, step / steps)).join();
      (grid.get(key) ?? grid.set(key, []).get(key)!).push(segment);
    }
  });
  return (point) => {
    const [column, row] = cellOf(point);
    return [-1, 0, 1].flatMap((dx) => [-1, 0, 1].flatMap((dy) => grid.get(`${column + dx},${row + dy}`) ?? []));
  };
}

/**
 * Joins each end of a line to every other line within `reach`, changing the lines in place: ends that are so near
 * each other become one, and an end near the middle of a line becomes a vertex of it. Gives the number of joins.
 */
export function snapEnds(lines: Point[][], reach: number, geographic: boolean): number {
  const flat = geographic ? flatAt(lines[0][0][1]) : (point: Point): Point => point;
  const apart = (a: Point, b: Point): number => lineLength([a, b], geographic);
  const byLine = lines.map((line) => line.slice(1).map((to, i): Segment => ({ line, from: line[i], to, added: [] })));
  const near = segmentIndex(byLine.flat(), flat, reach);
  const settled = new Set<Point>();
  let joins = 0;
  for (const line of lines) {
    for (const end of endsOf(line)) {
      if (settled.has(end)) continue;
      settled.add(end);
      const others = near(end).filter((segment) => segment.line !== line);
      const nearest = new Map<Point[], { segment: Segment; share: number; distance: number }>();
      for (const segment of others) {
        const share = nearestShare(flat(end), flat(segment.from), flat(segment.to));
        const distance = apart(end, between(segment.from, segment.to, share));
        if (distance <= (nearest.get(segment.line)?.distance ?? reach))
          nearest.set(segment.line, { segment, share, distance });
      }
      for (const [other, { segment, share }] of nearest) {
        const [close] = endsOf(other).sort((a, b) => apart(a, end) - apart(b, end));
        if (other.some((point) => placeOf(point) === placeOf(end))) {
          if (placeOf(close) === placeOf(end)) settled.add(close);
          continue;
        }
        if (apart(close, end) <= reach && !settled.has(close)) settled.add(Object.assign(close, end));
        else segment.added.push({ share, point: end });
        joins++;
      }
    }
  }
  byLine.forEach((segments, i) => {
    const line = lines[i];
    line.length = 1;
    for (const { added, to } of segments)
      line.push(...added.sort((a, b) => a.share - b.share).map(({ point }) => point), to);
  });
  return joins;
}

/** How far lines that name one end may stop from each other: a junction's width in metres, or a share of the line. */
const JUNCTION_WIDTH = 15;
const SLACK_SHARE = 0.02;

/**
 * The place of each name that lines give their ends, whichever way each line was drawn. Those in `known` are trusted.
 * If `strict`, a name at two places is refused, since it then names something else, such as a cross street.
 */
export function placeNamedEnds(
  path: string,
  lines: { names: string[]; points: Point[] }[],
  known: ReadonlyMap<string, Point>,
  { geographic, strict }: { geographic: boolean; strict: boolean },
): Map<string, Point> {
  const apart = (a: Point, b: Point): number => lineLength([a, b], geographic);
  const tipsByName = new Map<string, Point[][]>();
  for (const { names, points } of lines) {
    for (const name of names) (tipsByName.get(name) ?? tipsByName.set(name, []).get(name)!).push(endsOf(points));
  }
  const misfit = (name: string, place: Point): number =>
    known.has(name)
      ? apart(known.get(name)!, place)
      : sum(
          tipsByName
            .get(name)!
            .slice(0, 8)
            .map(([a, b]) => Math.min(apart(a, place), apart(b, place))),
        );
  const places = new Map(known);
  lines.forEach(({ names, points }, i) => {
    const cost = (tips: Point[]): number =>
      sum(
        names.map((name, side) => (places.has(name) ? apart(places.get(name)!, tips[side]) : misfit(name, tips[side]))),
      );
    const [drawn, turned] = [endsOf(points), endsOf(points).reverse()];
    const tips = cost(turned) < cost(drawn) ? turned : drawn;
    const slack = Math.max(geographic ? JUNCTION_WIDTH : 0, SLACK_SHARE * lineLength(points, geographic));
    names.forEach((name, side) => {
      if (!places.has(name)) places.set(name, tips[side]);
      if (!strict || known.has(name) || apart(places.get(name)!, tips[side]) <= slack) return;
      const cause = `line ${i + 1} of the features has the end ${quote(name)} at ${placeOf(tips[side])}, but another has it at ${placeOf(places.get(name)!)}.`;
      throw fileError(
        path,
        undefined,
        `${cause} Pass join: 'geometry' to join lines where they touch, or join: 'names' to trust the names.`,
      );
    });
  });
  return places;
}
