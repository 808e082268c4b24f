// A street network from OpenStreetMap: junctions and dead ends are nodes, and the bends between them geometry.
import { sum } from '../../core/numbers.js';
import { lineLength, lineText, type Point } from '../../graph/geometry.js';
import { counted } from '../../graph/summary.js';
import { fileError } from '../errors.js';
import { Draft } from '../graphs/draft.js';
import { Extract, type Way } from './extract.js';
import { readOsmXml } from './xml.js';
import { directionFor, speedLimit, speedOn, type Travel } from './rules.js';

interface Vertex {
  id: number;
  point?: Point;
  segments: Segment[];
}

/** A straight piece of a way. If it is one-way, it leads from `from`. */
interface Segment {
  from: Vertex;
  to: Vertex;
  oneWay: boolean;
  way: Way;
  used: boolean;
}

const TRAVEL_WORDS: Record<Travel, string> = { drive: 'driving', bike: 'cycling', walk: 'walking' };

function linkVertices(extract: Extract, draft: Draft): Vertex[] {
  const vertices = new Map<number, Vertex>();
  for (const { points } of extract.ways)
    for (const id of points) if (!vertices.has(id)) vertices.set(id, { id, segments: [] });
  extract.ids.forEach((id, i) => {
    const vertex = vertices.get(id);
    if (vertex) vertex.point = [extract.longitudes[i], extract.latitudes[i]];
  });
  const seen = new Set<number>();
  let [cut, unclear] = [0, 0];
  for (const way of extract.ways) {
    // Extracts that were joined hold a way twice.
    if (seen.size === seen.add(way.id).size) continue;
    const direction = directionFor(extract.travel, way.tags);
    if (!direction) {
      unclear++;
      continue;
    }
    const along = way.points.map((id) => vertices.get(id)!);
    if (direction === 'backward') along.reverse();
    if (along.some(({ point }) => !point)) cut++;
    for (let i = 1; i < along.length; i++) {
      const [from, to] = [along[i - 1], along[i]];
      if (from === to || !from.point || !to.point) continue;
      const segment = { from, to, oneWay: direction !== 'both', way, used: false };
      from.segments.push(segment);
      to.segments.push(segment);
    }
  }
  if (cut > 0) draft.notes.push(`Cut where the file lacks their nodes: ${counted(cut, 'way')}.`);
  if (unclear > 0)
    draft.notes.push(`Left out, since their direction changes or is not understood: ${counted(unclear, 'way')}.`);
  return [...vertices.values()].filter(({ segments }) => segments.length > 0);
}

/** Whether traffic only passes through, under one rule. */
function isBend(vertex: Vertex): boolean {
  if (vertex.segments.length !== 2) return false;
  const [a, b] = vertex.segments;
  return a.oneWay === b.oneWay && (!a.oneWay || (a.to === vertex) !== (b.to === vertex));
}

/** Adds the edge that starts with this segment and runs to the next vertex that is no bend. */
function addStreet(draft: Draft, travel: Travel, start: Vertex, first: Segment): void {
  const points = [start.point!];
  const lengths = new Map<Way, number>();
  let at = start;
  for (
    let segment: Segment | undefined = first;
    segment;
    segment = isBend(at) ? at.segments.find(({ used }) => !used) : undefined
  ) {
    segment.used = true;
    at = segment.from === at ? segment.to : segment.from;
    points.push(at.point!);
    lengths.set(segment.way, (lengths.get(segment.way) ?? 0) + lineLength(points.slice(-2), true));
  }
  const joined = (key: string): string =>
    [...new Set([...lengths.keys()].flatMap(({ tags }) => tags[key] ?? []))].join('; ');
  const attributes = {
    length: sum([...lengths.values()]),
    time: sum([...lengths].map(([{ tags }, length]) => (3.6 * length) / speedOn(travel, tags))),
    highway: joined('highway'),
    ...(joined('name') && { name: joined('name') }),
    ...(points.length > 2 && { geometry: lineText(points) }),
  };
  const [source, target] = [start, at].map(({ id, point }) => {
    Object.assign(draft.node(String(id)), { x: point![0], y: point![1] });
    return String(id);
  });
  draft.addEdge({ source, target, directed: first.oneWay, attributes });
}

function timeUnit({ travel, ways }: Extract): string {
  if (travel !== 'drive') return `seconds at ${speedOn(travel, {})} km/h`;
  const unsigned = ways.filter(({ tags }) => speedLimit(tags) === undefined).length;
  return `seconds at the speed limit, or at a speed by class on ${counted(unsigned, 'way')} without one`;
}

/** `content` is XML as text, or PBF as bytes. */
export async function parseOsm(
  path: string,
  content: string | Buffer,
  { travel = 'drive' }: { travel?: Travel },
): Promise<Draft> {
  const extract = new Extract(path, travel);
  if (typeof content === 'string') await readOsmXml(extract, content);
  else (await import('./pbf.js')).readOsmPbf(extract, content);

  const draft = new Draft(path);
  draft.attributes = { coordinates: 'geographic', copyright: extract.copyright };
  draft.defaultWeight = 'length';
  draft.defaultKeep = 'largest';
  draft.units = { length: 'metres', time: timeUnit(extract) };
  draft.notes.push(
    `Streets for ${TRAVEL_WORDS[travel]}; not open to it: ${counted(extract.closedWays, 'way')}. Turn restrictions and barriers are not read.`,
  );
  const vertices = linkVertices(extract, draft);
  // What is left after the junctions are rings that meet nothing.
  for (const vertex of [...vertices.filter((each) => !isBend(each)), ...vertices.filter(isBend)]) {
    for (const segment of vertex.segments) {
      if (!segment.used && (!segment.oneWay || segment.from === vertex)) addStreet(draft, travel, vertex, segment);
    }
  }
  if (draft.edges.length > 0) return draft;
  const advice =
    extract.ways.length > 0 ? 'Export the ways with their nodes.' : "The option travel is 'drive', 'bike' or 'walk'.";
  throw fileError(path, undefined, `there are no streets for ${TRAVEL_WORDS[travel]}. ${advice}`);
}
