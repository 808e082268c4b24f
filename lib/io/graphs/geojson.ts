import { sum } from '../../core/numbers.js';
import type { Attributes } from '../../graph/assemble.js';
import { fileError } from '../errors.js';
import { isOnEarth, lineLength, lineText, type Point } from '../geometry.js';
import { findPair, matching } from '../names.js';
import { attributeNames, Draft, END_NAMES, isName, isRecord, oneWayOf, truthOf } from './draft.js';

interface Feature {
  id: unknown;
  properties: Attributes;
  lines: Point[][];
  point?: Point;
}

/** Points closer than about a tenth of a millimetre on the globe are one. */
const placeOf = ([x, y]: Point): string => `${Number(x.toFixed(9))},${Number(y.toFixed(9))}`;

function featuresOf(path: string, document: Attributes): Feature[] {
  const items: unknown[] = Array.isArray(document.features) ? document.features : [document];
  return items.map((item, i): Feature => {
    const fail = (cause: string): never => {
      throw fileError(path, undefined, `feature ${i + 1} ${cause}.`);
    };
    const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : fail('has broken coordinates'));
    const pointOf = (value: unknown): Point => {
      const [x, y] = listOf(value);
      return Number.isFinite(x) && Number.isFinite(y)
        ? ([x, y] as Point)
        : fail('has a position that is not two numbers');
    };
    const linesOf = (shape: unknown): unknown[] => {
      if (!isRecord(shape)) return [];
      if (shape.type === 'GeometryCollection') return listOf(shape.geometries).flatMap(linesOf);
      if (shape.type === 'MultiLineString') return listOf(shape.coordinates);
      return shape.type === 'LineString' ? [shape.coordinates] : [];
    };
    const record = isRecord(item) ? item : fail('is not an object');
    const shape = 'geometry' in record ? record.geometry : record;
    const lines = linesOf(shape).map((line) => listOf(line).map(pointOf));
    if (lines.some((line) => line.length === 1)) fail('has a line of one point');
    const given = Object.entries(isRecord(record.properties) ? record.properties : {});
    return {
      id: record.id,
      properties: Object.fromEntries(given.filter(([, value]) => value !== null)),
      lines: lines.filter((line) => line.length > 0),
      point: isRecord(shape) && shape.type === 'Point' ? pointOf(shape.coordinates) : undefined,
    };
  });
}

/** The points by their id or name, if each has its own; otherwise by their place. */
function keyedPoints(features: Feature[]): Map<string, Feature> {
  const points = features.filter(({ point }) => point);
  const names = attributeNames(points.map(({ properties }) => properties));
  const named = (wanted: string): unknown[] => points.map(({ properties }) => properties[matching(names, wanted)[0]]);
  const choices = [named('id'), named('osmid'), named('name'), points.map(({ id }) => id)];
  const keys = choices.find((list) => list.every(isName) && new Set(list.map(String)).size === list.length);
  return new Map(points.map((feature, i) => [keys ? String(keys[i]) : placeOf(feature.point!), feature]));
}

function addPoint(draft: Draft, key: string, { properties, point }: Feature): void {
  const node = Object.assign(draft.node(key), properties, { x: point![0], y: point![1] });
  if (String(node.id) === key) delete node.id;
}

export function addGeojsonNodes(draft: Draft, path: string, document: Attributes): void {
  const features = featuresOf(path, document);
  for (const [key, feature] of keyedPoints(features)) addPoint(draft, key, feature);
  if (isGeographic(document, features)) draft.attributes.coordinates = 'geographic';
}

/** The standard says degrees, but GIS programs name other systems, and `"crs": null` says that there is none. */
function isGeographic({ crs }: Attributes, features: Feature[]): boolean {
  if (crs !== undefined && !/CRS:?84|\b(4326|4269|4258)\b/i.test(JSON.stringify(crs))) return false;
  return features.every(({ lines, point }) => (!point || isOnEarth(point)) && lines.flat().every(isOnEarth));
}

/** Cuts lines at every vertex that is shared or marked, since streets also meet between their ends. */
function cutAtJunctions(features: Feature[], marked: Iterable<string>): Point[][][] {
  const junctions = new Set(marked);
  const seen = new Set<string>();
  const distinct = (line: Point[]): Point[] =>
    line.filter((point, i) => i === 0 || placeOf(point) !== placeOf(line[i - 1]));
  const cleaned = features.map(({ lines }) => lines.map(distinct));
  for (const place of cleaned.flat(2).map(placeOf)) (seen.has(place) ? junctions : seen).add(place);
  return cleaned.map((lines) =>
    lines.flatMap((line) => {
      if (line.length === 1) return [[line[0], line[0]]];
      const cuts = [...line.keys()].filter((i) => i === 0 || i === line.length - 1 || junctions.has(placeOf(line[i])));
      return cuts.slice(1).map((end, i) => line.slice(cuts[i], end + 1));
    }),
  );
}

/** Lines that all name their ends are one edge each. Others are joined where they share a vertex. */
export function parseGeojson(path: string, document: Attributes): Draft {
  const all = featuresOf(path, document);
  const features = all.filter(({ lines }) => lines.length > 0);
  if (features.length === 0) throw fileError(path, undefined, 'this GeoJSON has no LineString or MultiLineString.');
  const draft = new Draft(path);
  const geographic = isGeographic(document, all);
  if (geographic) draft.attributes.coordinates = 'geographic';
  draft.fallbackWeight = 'coordinates';

  const onEveryLine = Object.keys(features[0].properties).filter((name) =>
    features.every(({ properties }) => isName(properties[name])),
  );
  const ends = findPair(onEveryLine, END_NAMES);
  const points = keyedPoints(all);
  const keyAt = new Map([...points].map(([key, { point }]) => [placeOf(point!), key]));
  const pieces = ends ? features.map(({ lines }) => [lines.flat()]) : cutAtJunctions(features, keyAt.keys());
  const onLines = new Set(pieces.flat().flatMap((piece) => [piece[0], piece.at(-1)!].map(placeOf)));
  for (const [key, feature] of points) {
    if (ends ? key !== placeOf(feature.point!) : onLines.has(placeOf(feature.point!))) addPoint(draft, key, feature);
  }

  features.forEach(({ properties }, i) => {
    const lengths = pieces[i].map((piece) => lineLength(piece, geographic));
    const total = sum(lengths);
    const oneWay = oneWayOf(properties.oneway);
    const directed = truthOf(properties.directed) ?? oneWay.directed ?? ends?.[0] === 'init_node';
    pieces[i].forEach((piece, k) => {
      const keys = [piece[0], piece.at(-1)!].map(([x, y], side) => {
        const key = ends ? String(properties[ends[side]]) : (keyAt.get(placeOf([x, y])) ?? placeOf([x, y]));
        const node = draft.node(key);
        if (node.x === undefined) Object.assign(node, { x, y });
        return key;
      });
      const [source, target] = oneWay.backwards && !('directed' in properties) ? keys.reverse() : keys;
      const attributes: Attributes = { ...properties, ...(piece.length > 2 && { geometry: lineText(piece) }) };
      for (const name of [...(ends ?? []), 'directed']) delete attributes[name];
      draft.addEdge({
        source,
        target,
        directed,
        attributes,
        share: total > 0 ? lengths[k] / total : 1 / lengths.length,
      });
    });
  });
  return draft;
}
