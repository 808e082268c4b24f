import { existsSync } from 'node:fs';
import { checkChoice, checkList, checkNumber, checkObject, checkText, refuse } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { assembleGraph } from '../../graph/assemble.js';
import { largestComponent } from '../../graph/reshape.js';
import { withSummary } from '../../graph/summary.js';
import { fileError, quote } from '../errors.js';
import { type Travel, TRAVELS } from '../osm/rules.js';
import { parseOsm } from '../osm/streets.js';
import { parseSheet } from '../tables/sheet.js';
import { readTabular } from '../tables/workbook.js';
import { readBytes } from '../text.js';
import { type AdjacencyOptions, parseAdjacency } from './adjacency.js';
import { formatOf, type GraphFormat } from './detect.js';
import { type DirectionOptions, DIRECTIONS, settleDirections } from './directions.js';
import { describeEnds, type Draft } from './draft.js';
import { type EdgeListOptions, parseEdgeList } from './edge-list.js';
import { addGeojsonNodes, type GeojsonOptions } from './geojson.js';
import { parseGexf } from './gexf.js';
import { parseGml } from './gml.js';
import { parseGraphml } from './graphml.js';
import { parseJson, parseJsonObject } from './json.js';
import { settleKeys } from './keys.js';
import { addDimacsNodes, parseDimacs, parseMatrixMarket, parseNetworkxEdges } from './line-formats.js';
import { addNodeTable } from './node-table.js';
import { parsePatrolMap } from './patrol-map.js';
import { settlePositions } from './positions.js';
import { addTntpNodes, parseTntp } from './tntp.js';
import { settleWeights } from './weights.js';

export interface GraphOptions extends EdgeListOptions, DirectionOptions, GeojsonOptions, AdjacencyOptions {
  /**
   * The attribute or column to use as the weight; or `'coordinates'` for lengths from the positions (in metres, if
   * they are degrees); or `'hops'` for 1. Default: `weight`, or the one of `length`, `cost`, `time` and `distance`.
   */
  weight?: string;
  /** A second file with the nodes' positions or other attributes: a table, GeoJSON points, or a TNTP or DIMACS node file. */
  nodes?: string;
  /** The sheet to read, if `nodes` is a workbook with several. */
  nodesSheet?: string;
  /** The attribute by which to name the nodes, such as `'label'`. Default: their ids. */
  nodeKey?: string;
  /** Whether `x` and `y` are longitude and latitude. Default: as the file says. */
  coordinates?: 'geographic' | 'planar';
  /** For OpenStreetMap, whose streets and one-way rules to take. Default: `'drive'`. */
  travel?: Travel;
  /** `'largest'` keeps the largest part in which all nodes reach each other. Default: that for OpenStreetMap, else `'all'`. */
  keep?: 'all' | 'largest';
  /** Default: found from the content. */
  format?: GraphFormat;
}

type Parser = (path: string, text: string, options: GraphOptions) => Draft | Promise<Draft>;

const parsers: Record<GraphFormat, Parser> = {
  graphml: parseGraphml,
  gml: parseGml,
  gexf: parseGexf,
  tntp: parseTntp,
  'patrol-map': (path, text, { directed }) => parsePatrolMap(path, text, directed === true),
  geojson: parseJson,
  json: parseJson,
  csv: parseEdgeList,
  adjacency: async (path, text, options) => parseAdjacency(await parseSheet(path, text, options), options),
  osm: parseOsm,
  dimacs: parseDimacs,
  'matrix-market': parseMatrixMarket,
  networkx: (path, text, options) => settleDirections(parseNetworkxEdges(path, text), options),
};

function checkOptions(options: GraphOptions): void {
  const { ends, snap, oneway } = checkObject('options', options);
  for (const name of ['weight', 'nodes', 'nodesSheet', 'nodeKey'] as const) {
    if (options[name] !== undefined) checkText(name, options[name]);
  }
  for (const name of ['directed', 'sizeLine'] as const) {
    if (options[name] !== undefined && typeof options[name] !== 'boolean') refuse(name, options[name], 'true or false');
  }
  const choices = {
    coordinates: ['geographic', 'planar'],
    format: Object.keys(parsers),
    travel: TRAVELS,
    keep: ['all', 'largest'],
    join: ['geometry', 'names'],
  };
  for (const name of Object.keys(choices) as (keyof typeof choices)[]) {
    if (options[name] !== undefined) checkChoice(name, options[name], choices[name]);
  }
  if (ends !== undefined) checkList('ends', ends, { length: 2 }).forEach((name, i) => checkText(`ends[${i}]`, name));
  if (snap !== undefined) checkNumber('snap', snap, { above: 0 });
  for (const [value, meaning] of Object.entries(oneway === undefined ? {} : checkObject('oneway', oneway))) {
    checkChoice(`oneway.${value}`, meaning, DIRECTIONS);
  }
}

async function parseFile(path: string, given: GraphOptions): Promise<Draft> {
  const bytes = await readBytes(path);
  if (bytes.toString('latin1', 4, 15) === '\n\tOSMHeader') return parseOsm(path, bytes, given);
  const [text, options] = await readTabular(path, given, bytes);
  const isWorkbook = options !== given;
  return parsers[options.format ?? (isWorkbook ? 'csv' : formatOf(path, text))](path, text, options);
}

async function addNodeFile(draft: Draft, path: string, given: GraphOptions): Promise<void> {
  const [text, options] = await readTabular(
    path,
    { encoding: given.encoding, decimal: given.decimal, sheet: given.nodesSheet },
    undefined,
    'nodesSheet',
  );
  if (/\.tntp$/i.test(path)) addTntpNodes(draft, path, text);
  else if (/\.co$/i.test(path)) addDimacsNodes(draft, path, text, given.coordinates === 'geographic');
  else if (/^\s*\{/.test(text)) addGeojsonNodes(draft, path, parseJsonObject(path, text));
  else await addNodeTable(draft, path, text, options);
}

function tntpNodeFile(path: string): string | undefined {
  const sibling = path.replace(/_net\.tntp$/i, '_node.tntp');
  return sibling !== path && existsSync(sibling) ? sibling : undefined;
}

function checkEnds({ path, nodes, edges }: Draft): void {
  for (const edge of edges) {
    if (nodes.has(edge.source) && nodes.has(edge.target)) continue;
    const unknown = nodes.has(edge.source) ? edge.target : edge.source;
    throw fileError(path, edge.line, `${describeEnds(edge)} ends at ${quote(unknown)}, which is not among the nodes.`);
  }
}

/**
 * The network in a file, with a numeric `weight` on every edge: OpenStreetMap, GeoJSON, GraphML, GML, GEXF, TNTP,
 * DIMACS, JSON, a patrolling_sim map, or a list of edges or a matrix in CSV or Excel. Node names stay as written and
 * edges in the file's order; parallel edges and loops are kept. Nodes with a position get `x` and `y`; if those are
 * degrees, the graph's attribute `coordinates` is `'geographic'`. `network.summary` tells what was assumed.
 * @example const graph = await read.graph('town.osm', { travel: 'bike', weight: 'time' });
 */
export async function graph(path: string, options: GraphOptions = {}): Promise<Graph> {
  checkOptions(options);
  const draft = await parseFile(path, options);
  if (!draft.endsAreNodes) checkEnds(draft);
  settleKeys(draft, options.nodeKey);
  const nodeFile = options.nodes ?? tntpNodeFile(path);
  if (nodeFile !== undefined) await addNodeFile(draft, nodeFile, options);
  settlePositions(draft, options.coordinates);
  settleWeights(draft, options.weight);

  const keysAreUsable =
    draft.edges.every(({ key }) => key !== undefined) &&
    new Set(draft.edges.map(({ key }) => key)).size === draft.edges.length;
  for (const edge of draft.edges) {
    if (!keysAreUsable) edge.key &&= undefined;
    edge.directed = options.directed ?? edge.directed;
  }
  if (options.directed !== undefined)
    draft.notes.push(`Every edge was made ${options.directed ? 'one' : 'two'}-way, as asked.`);
  for (const warning of draft.warnings) console.warn(`${path}: ${warning}`);
  const whole = withSummary(assembleGraph(draft.nodes, draft.edges, draft.attributes), [
    ...draft.notes,
    ...draft.warnings,
  ]);
  return (options.keep ?? draft.defaultKeep) === 'largest' ? largestComponent(whole) : whole;
}
