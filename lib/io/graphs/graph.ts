import { existsSync } from 'node:fs';
import { checkChoice, checkList, checkObject, checkText, refuse } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { assembleGraph } from '../../graph/assemble.js';
import { fileError, quote } from '../errors.js';
import { readText } from '../text.js';
import { describeEnds, type Draft } from './draft.js';
import { addNodeTable, type EdgeListOptions, parseEdgeList } from './edge-list.js';
import { addGeojsonNodes } from './geojson.js';
import { parseGml } from './gml.js';
import { parseGraphml } from './graphml.js';
import { parseJson, parseJsonObject } from './json.js';
import { parsePatrolMap } from './patrol-map.js';
import { settlePositions } from './positions.js';
import { addTntpNodes, parseTntp } from './tntp.js';
import { settleWeights } from './weights.js';

/** `'json'` is graphology's or NetworkX's, and `'patrol-map'` is a `.graph` file of patrolling_sim. */
export type GraphFormat = 'graphml' | 'gml' | 'tntp' | 'patrol-map' | 'geojson' | 'json' | 'csv';

export interface GraphOptions extends EdgeListOptions {
  /**
   * The attribute or column to use as the weight; or `'coordinates'` for lengths from the positions (in metres, if
   * they are degrees); or `'hops'` for 1. Default: `weight`, or the one of `length`, `cost`, `time` and `distance`.
   */
  weight?: string;
  /** Makes every edge one-way from its source, or every edge two-way. Default: as the file says; CSV is two-way. */
  directed?: boolean;
  /** A second file with the nodes' positions or other attributes: a table, GeoJSON points or a TNTP node file. */
  nodes?: string;
  /** Whether `x` and `y` are longitude and latitude. Default: as the file says. */
  coordinates?: 'geographic' | 'planar';
  /** Default: found from the content. */
  format?: GraphFormat;
}

type Parser = (path: string, text: string, options: GraphOptions) => Draft | Promise<Draft>;

const parsers: Record<GraphFormat, Parser> = {
  graphml: parseGraphml,
  gml: parseGml,
  tntp: parseTntp,
  'patrol-map': (path, text, { directed }) => parsePatrolMap(path, text, directed === true),
  geojson: parseJson,
  json: parseJson,
  csv: parseEdgeList,
};

/** The content outranks the name: OSMnx networks are often saved as `.gml`. */
function formatOf(path: string, text: string): GraphFormat {
  const start = text.slice(0, 20_000).trimStart();
  if (start === '') throw fileError(path, undefined, 'the file is empty.');
  if (/^[ \t]*<(NUMBER OF|FIRST THRU|END OF METADATA)/im.test(start) || /\.tntp$/i.test(path)) return 'tntp';
  if (/^<[?!a-z]/i.test(start) && !/\.[ct]sv$/i.test(path)) return 'graphml';
  if (start.startsWith('{') || /json$/i.test(path)) return 'json';
  if (/(^|["\n])[ \t]*graph\s*\[/i.test(start) || /\.gml$/i.test(path)) return 'gml';
  if (/^[ \t]*(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION/im.test(start)) {
    throw fileError(path, undefined, 'this is a TSPLIB file. Use read.tsplib.');
  }
  const startsAsMap = /^\d+\s+(\S+\s+){8}\d+\s+\d+\s+([NS][EW]?|[EW])\s/.test(start);
  return /\.graph$/i.test(path) || (startsAsMap && !/\.[ct]sv$/i.test(path)) ? 'patrol-map' : 'csv';
}

function checkOptions(options: GraphOptions): void {
  const { weight, directed, nodes, coordinates, format, ends } = checkObject('options', options);
  if (weight !== undefined) checkText('weight', weight);
  if (nodes !== undefined) checkText('nodes', nodes);
  if (directed !== undefined && typeof directed !== 'boolean') refuse('directed', directed, 'true or false');
  if (coordinates !== undefined) checkChoice('coordinates', coordinates, ['geographic', 'planar']);
  if (format !== undefined) checkChoice('format', format, Object.keys(parsers));
  if (ends !== undefined) checkList('ends', ends, { length: 2 }).forEach((name, i) => checkText(`ends[${i}]`, name));
}

async function addNodeFile(draft: Draft, path: string, options: GraphOptions): Promise<void> {
  const text = await readText(path, options);
  if (/\.tntp$/i.test(path)) addTntpNodes(draft, path, text);
  else if (/^\s*\{/.test(text)) addGeojsonNodes(draft, path, parseJsonObject(path, text));
  else await addNodeTable(draft, path, text, options);
}

function tntpNodeFile(path: string): string | undefined {
  const sibling = path.replace(/_net\.tntp$/i, '_node.tntp');
  return sibling !== path && existsSync(sibling) ? sibling : undefined;
}

function checkEnds({ path, nodes, edges }: Draft): void {
  for (const edge of edges) {
    const unknown = [edge.source, edge.target].find((key) => !nodes.has(key));
    if (unknown === undefined) continue;
    throw fileError(path, edge.line, `${describeEnds(edge)} ends at ${quote(unknown)}, which is not among the nodes.`);
  }
}

/**
 * The network in a GraphML, GML, TNTP, patrolling_sim, GeoJSON, graphology JSON or CSV file, with a numeric `weight` on
 * every edge. Node names stay as written and edges in the file's order; parallel edges and loops are kept. Nodes with a
 * position get `x` and `y`; if those are degrees, the graph's attribute `coordinates` is `'geographic'`.
 * @example const graph = await read.graph('streets.graphml', { weight: 'length' });
 */
export async function graph(path: string, options: GraphOptions = {}): Promise<Graph> {
  checkOptions(options);
  const text = await readText(path, options);
  const draft = await parsers[options.format ?? formatOf(path, text)](path, text, options);
  checkEnds(draft);
  const nodeFile = options.nodes ?? tntpNodeFile(path);
  if (nodeFile !== undefined) await addNodeFile(draft, nodeFile, options);
  settlePositions(draft, options.coordinates);
  settleWeights(draft, options.weight);

  const keys = new Set(draft.edges.map((edge) => edge.key));
  const keysAreUsable = keys.size === draft.edges.length && !keys.has(undefined);
  for (const edge of draft.edges) {
    if (!keysAreUsable) edge.key = undefined;
    edge.directed = options.directed ?? edge.directed;
  }
  return assembleGraph(draft.nodes, draft.edges, draft.attributes);
}
