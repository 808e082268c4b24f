import { sum } from '../../core/numbers.js';
import type { Attributes } from '../../graph/assemble.js';
import { fileError } from '../errors.js';
import { isOnEarth, lineLength, lineText, type Point } from '../../graph/geometry.js';
import { counted } from '../../graph/summary.js';
import { findPair, listNames, matching } from '../names.js';
import { type DirectionOptions, settleDirections } from './directions.js';
import { attributeNames, Draft, END_NAMES, isName, isRecord, truthOf } from './draft.js';
import { cutAtJunctions, placeNamedEnds, placeOf, snapEnds } from './junctions.js';

export interface GeojsonOptions {
  /** Whether GeoJSON lines meet where they touch, or by the names of their ends. Default: by names, if all have them. */
  join?: 'geometry' | 'names';
  /** Joins the end of a GeoJSON line to the lines within this distance: in metres, if positions are degrees. */
  snap?: number;
}

type Options = GeojsonOptions & DirectionOptions & { ends?: readonly [string, string] };

interface Feature {
  id: unknown;
  properties: Attributes;
  lines: Point[][];
  point?: Point;
}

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

/** Nav2's route server takes only ids from an edge, which is one-way and costs its straight length unless it states a cost. */
function parseRouteGraph(draft: Draft, all: Feature[], links: Feature[]): Draft {
  for (const [key, feature] of keyedPoints(all)) addPoint(draft, key, feature);
  const someCost = links.some(({ properties }) => 'cost' in properties);
  for (const { properties } of links) {
    const { startid, endid, ...attributes } = properties;
    const [source, target] = [String(startid), String(endid)];
    const places = [source, target]
      .map((key): Attributes => draft.nodes.get(key) ?? {})
      .map(({ x, y }) => [x, y] as Point);
    if (someCost) attributes.cost ??= lineLength(places, false);
    draft.addEdge({ source, target, directed: true, attributes });
  }
  draft.notes.push(
    'Read as a Nav2 route graph: edges are one-way and straight, and one with no cost costs its length.',
  );
  return draft;
}

function endNames(path: string, features: Feature[], { ends, join, snap }: Options): [string, string] | undefined {
  if (join === 'geometry' || (snap !== undefined && join === undefined)) return undefined;
  const onEveryLine = Object.keys(features[0].properties).filter((name) =>
    features.every(({ properties }) => isName(properties[name])),
  );
  const found = findPair(onEveryLine, ends ? [ends] : END_NAMES);
  if (found ?? (!ends && !join)) return found;
  throw fileError(path, undefined, `not every line names its ends${ends ? ` by ${listNames(ends)}` : ''}.`);
}

/** Lines that all name their ends are one edge each. Others are joined where they share a vertex. */
export function parseGeojson(path: string, document: Attributes, options: Options): Draft {
  const all = featuresOf(path, document);
  const draft = new Draft(path);
  draft.fallbackWeight = 'coordinates';
  const links = all.filter(({ properties }) => isName(properties.startid) && isName(properties.endid));
  if (links.length > 0 && all.some(({ point }) => point) && options.join !== 'geometry')
    return parseRouteGraph(draft, all, links);
  const features = all.filter(({ lines }) => lines.length > 0);
  if (features.length === 0) throw fileError(path, undefined, 'this GeoJSON has no LineString or MultiLineString.');
  const geographic = isGeographic(document, all);
  if (geographic) draft.attributes.coordinates = 'geographic';
  const others = all.filter(({ lines, point }) => lines.length === 0 && !point).length;
  if (others > 0) draft.notes.push(`Left out, being neither lines nor points: ${counted(others, 'feature')}.`);

  const ends = endNames(path, features, options);
  const points = keyedPoints(all);
  const keyAt = new Map([...points].map(([key, { point }]) => [placeOf(point!), key]));
  const drawn = features.map(({ lines }) => lines);
  if (ends) draft.notes.push(`Lines meet by their properties ${listNames(ends)}.`);
  else if (options.snap === undefined)
    draft.notes.push('Lines meet only where they share a vertex; the option snap closes gaps.');
  else draft.notes.push(`Snapping made ${counted(snapEnds(drawn.flat(), options.snap, geographic), 'join')}.`);
  const pieces = ends ? drawn.map((lines) => [lines.flat()]) : cutAtJunctions(drawn, keyAt.keys());
  const onLines = new Set(pieces.flat().flatMap((piece) => [piece[0], piece.at(-1)!].map(placeOf)));
  for (const [key, feature] of points) {
    if (ends ? key !== placeOf(feature.point!) : onLines.has(placeOf(feature.point!))) addPoint(draft, key, feature);
  }
  if (points.size > draft.nodes.size)
    draft.notes.push(`Left out, being no nodes: ${counted(points.size - draft.nodes.size, 'point')}.`);
  const named = ends
    ? features.map(({ properties }, i) => ({ names: ends.map((end) => String(properties[end])), points: pieces[i][0] }))
    : [];
  const known = new Map([...points].map(([key, { point }]) => [key, point!]));
  const places = placeNamedEnds(path, named, known, { geographic, strict: options.join !== 'names' });

  features.forEach(({ properties }, i) => {
    const lengths = pieces[i].map((piece) => lineLength(piece, geographic));
    const total = sum(lengths);
    const stated = truthOf(properties.directed);
    if ('directed' in properties && stated === undefined)
      throw fileError(path, undefined, `directed of line ${i + 1} of the features must be true or false.`);
    pieces[i].forEach((piece, k) => {
      const [source, target] = [piece[0], piece.at(-1)!].map((tip, side) => {
        const key = ends ? named[i].names[side] : (keyAt.get(placeOf(tip)) ?? placeOf(tip));
        const [x, y] = places.get(key) ?? tip;
        const node = draft.node(key);
        if (node.x === undefined) Object.assign(node, { x, y });
        return key;
      });
      const attributes: Attributes = { ...properties, ...(piece.length > 2 && { geometry: lineText(piece) }) };
      for (const name of [...(ends ?? []), 'directed']) delete attributes[name];
      const share = total > 0 ? lengths[k] / total : 1 / lengths.length;
      draft.addEdge({
        source,
        target,
        directed: stated ?? ends?.[0] === 'init_node',
        stated: stated !== undefined,
        attributes,
        share,
      });
    });
  });
  return settleDirections(draft, options);
}
