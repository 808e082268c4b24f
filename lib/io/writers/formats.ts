// A graph as the text of each format. Positions and weights are written in full precision.
import { InputError } from '../../core/errors.js';
import type { Graph } from '../../core/graphology.js';
import { csvField, escapeHtml } from '../../core/text.js';
import type { Attributes } from '../../graph/assemble.js';
import { quote } from '../errors.js';
import { courseOf, type Point, positionOf } from '../../graph/geometry.js';
import { attributeNames, isRecord } from '../graphs/draft.js';
import { matching } from '../names.js';

export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? String(item) : item));
  } catch {
    throw new InputError('An attribute refers to itself, so it cannot be written.');
  }
}

function textOf(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') return String(value);
  return value === undefined || value === null ? '' : (toJson(value) ?? '');
}

/** Without a byte-order mark, Excel misreads any letter outside ASCII. */
export function toCsv(rows: readonly (readonly unknown[])[]): string {
  // The readers take one apostrophe off a formula, so text that has its own needs another.
  const field = (value: unknown): string =>
    typeof value === 'number' ? String(value) : csvField(textOf(value).replace(/^'+[-=+@]/, "'$&"));
  const text = rows.map((row) => `${row.map(field).join(',')}\n`).join('');
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

export function toEdgeList(graph: Graph): string {
  const lost = graph.findNode((node) => node === '' || node !== node.trim());
  if (lost !== undefined) {
    throw new InputError(
      `Node ${quote(lost)} is blank or has outer spaces, which CSV loses. Rename it, or write GraphML.`,
    );
  }
  const all = attributeNames(graph.mapEdges((_, attributes) => attributes));
  const names = all.filter((name) => !/^(source|target|directed)$/i.test(name));
  // The reader would go by attributes such as `oneway`, which a two-way copy of a street network still has.
  const statesDirection =
    graph.directedSize > 0 ||
    ['oneway', 'junction', 'highway', 'reverse_cost'].some((name) => matching(names, name).length > 0);
  const rows = graph.mapEdges((edge, attributes, source, target): unknown[] => [
    source,
    target,
    ...names.map((name): unknown => attributes[name]),
    ...(statesDirection ? [graph.isDirected(edge)] : []),
  ]);
  return toCsv([['source', 'target', ...names, ...(statesDirection ? ['directed'] : [])], ...rows]);
}

/** A floor plan is an image, which no graph format holds. */
export function writtenAttributes(graph: Graph): Attributes {
  const { floorPlan, ...others } = graph.getAttributes();
  return isRecord(floorPlan) && 'cells' in floorPlan ? others : graph.getAttributes();
}

/** For a graph whose edges are of one kind. NetworkX looks for them under `edges` since 3.6, and under `links` before. */
export function toNodeLink(graph: Graph): string {
  const nodes = graph.mapNodes((id, attributes) => ({ ...attributes, id }));
  // NetworkX would merge parallel edges that have the same attribute `key`.
  const edges = graph.mapEdges((key, attributes, source, target) => ({
    ...attributes,
    source,
    target,
    ...(graph.multi && { key }),
  }));
  const header = { directed: graph.directedSize > 0, multigraph: graph.multi, graph: writtenAttributes(graph) };
  return `${toJson({ ...header, nodes, edges, links: edges })}\n`;
}

export function xmlText(text: string): string {
  if (/[^\P{Cc}\t\n\r\x7f-\x9f]/u.test(text)) {
    throw new InputError(`${JSON.stringify(text)} has a control character, which XML cannot hold.`);
  }
  return escapeHtml(text).replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`);
}

export function toGraphml(graph: Graph): string {
  const keys: string[] = [];
  /** Declares the keys of these records, and gives the writer of one's data. */
  const declare = (domain: string, records: Attributes[]): ((record: Attributes) => string) => {
    const ids = attributeNames(records).map((name): [string, string] => {
      const kinds = new Set(
        records.filter((record) => textOf(record[name]) !== '').map((record) => typeof record[name]),
      );
      const type =
        kinds.size !== 1 ? 'string' : kinds.has('number') ? 'double' : kinds.has('boolean') ? 'boolean' : 'string';
      const id = `d${keys.length}`;
      keys.push(`  <key id="${id}" for="${domain}" attr.name="${xmlText(name)}" attr.type="${type}"/>`);
      return [id, name];
    });
    const data = (id: string, text: string): string => text && `<data key="${id}">${xmlText(text)}</data>`;
    return (record) => ids.map(([id, name]) => data(id, textOf(record[name]))).join('');
  };
  const graphData = declare('graph', [writtenAttributes(graph)]);
  const nodeData = declare(
    'node',
    graph.mapNodes((_, attributes) => attributes),
  );
  const edgeData = declare(
    'edge',
    graph.mapEdges((_, attributes) => attributes),
  );
  const allOneWay = graph.size > 0 && graph.undirectedSize === 0;

  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keys,
    `  <graph edgedefault="${allOneWay ? 'directed' : 'undirected'}">${graphData(writtenAttributes(graph))}`,
    ...graph.mapNodes((key, attributes) => `    <node id="${xmlText(key)}">${nodeData(attributes)}</node>`),
    ...graph.mapEdges((key, attributes, source, target) => {
      const direction = !allOneWay && graph.isDirected(key) ? ' directed="true"' : '';
      const ends = `source="${xmlText(source)}" target="${xmlText(target)}"`;
      return `    <edge id="${xmlText(key)}" ${ends}${direction}>${edgeData(attributes)}</edge>`;
    }),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}

export function requirePosition(graph: Graph, node: string): Point {
  const position = positionOf(graph.getNodeAttributes(node));
  if (position) return position;
  throw new InputError(
    `Node ${quote(node)} has no numeric x and y, which this format needs. Write GraphML or CSV instead.`,
  );
}

export function feature(type: 'Point' | 'LineString', coordinates: Point | Point[], properties: Attributes): object {
  return { type: 'Feature', properties, geometry: { type, coordinates } };
}

/** Positions that are not degrees are marked by `"crs": null`, which says that they are in no known system. */
export function toFeatureCollection(graph: Graph, features: object[]): string {
  const crs = graph.getAttribute('coordinates') === 'geographic' ? '' : '"crs":null,';
  return `{"type":"FeatureCollection",${crs}"features":[\n${features.map(toJson).join(',\n')}\n]}\n`;
}

export function toGeojson(graph: Graph): string {
  const nodes = graph.mapNodes((id, attributes) =>
    feature('Point', requirePosition(graph, id), { ...attributes, id, x: undefined, y: undefined }),
  );
  const edges = graph.mapEdges((edge, attributes, source, target) => {
    const course = courseOf(attributes, requirePosition(graph, source), requirePosition(graph, target));
    return feature('LineString', course, {
      ...attributes,
      geometry: undefined,
      source,
      target,
      directed: graph.isDirected(edge),
    });
  });
  return toFeatureCollection(graph, [...nodes, ...edges]);
}
