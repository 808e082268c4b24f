import type { Graph } from '../../core/graphology.js';
import { range } from '../../core/numbers.js';
import { assembleGraph, type Attributes } from '../../graph/assemble.js';
import { readText, type TextOptions } from '../text.js';
import { TsplibDocument } from './document.js';
import { computedWeights, decimalDegrees, explicitWeights, METRICS } from './weights.js';

export interface TsplibHeader {
  name: string;
  comment: string;
}

/** A problem for `tsp.solve`. The file's node 1 has index 0. */
export interface TsplibInstance extends TsplibHeader {
  type: 'TSP' | 'ATSP';
  distances: number[][];
  /** For drawing, if the file has coordinates. Those of GEO files are longitude and latitude, in degrees. */
  points?: [number, number][];
  fixedEdges?: [number, number][];
}

/** A problem for `steiner.solve`. Nodes are named `'1'`, `'2'`, … and edges keep the file's order. */
export interface TsplibSteinerInstance extends TsplibHeader {
  type: 'STTSP';
  graph: Graph;
  required: string[];
}

export interface TsplibTour extends TsplibHeader {
  type: 'TOUR';
  /** Each index once, from 0. */
  tour: number[];
  /** All of them, if the file has several. `tour` is the first. */
  tours?: number[][];
}

export type TsplibFile = TsplibInstance | TsplibSteinerInstance | TsplibTour;

/** The matrix then takes 512 MB. */
const MAX_MATRIX_NODES = 8000;
const MAX_NODES = 2_000_000;
const DRAWING_SECTIONS = ['DISPLAY_DATA_SECTION', 'NODE_COORD_SECTION'];

function coordinatesOf(document: TsplibDocument, key: string, size: number, axes: number): number[][] {
  const section = document.section(key);
  const data = section.data.filter(({ numbers }) => numbers.length > 1 || numbers[0] !== -1);
  if (data.length !== size) {
    throw document.error(section.line, `${key} has ${data.length} nodes, but DIMENSION is ${size}.`);
  }
  const coordinates = new Array<number[]>(size);
  for (const { line, numbers } of data) {
    if (numbers.length !== axes + 1) {
      throw document.error(line, `there are ${numbers.length} numbers, but a node has its id and ${axes} coordinates.`);
    }
    const node = document.node(line, numbers[0], size);
    if (coordinates[node]) throw document.error(line, `node ${numbers[0]} is listed twice.`);
    coordinates[node] = numbers.slice(1);
  }
  return coordinates;
}

function pointsOf(document: TsplibDocument, size: number, weightType = ''): [number, number][] | undefined {
  const key = DRAWING_SECTIONS.find((each) => document.sections.has(each));
  if (!key) return undefined;
  const axes = document.section(key).data[0]?.numbers.length === 4 ? 3 : 2;
  const isGeographic = weightType === 'GEO' && key === 'NODE_COORD_SECTION';
  return coordinatesOf(document, key, size, axes).map(([a, b]) =>
    isGeographic ? [decimalDegrees(b), decimalDegrees(a)] : [a, b],
  );
}

function fixedEdgesOf(document: TsplibDocument, size: number): [number, number][] | undefined {
  const section = document.sections.get('FIXED_EDGES_SECTION');
  if (!section) return undefined;
  const ends = document.nodeList('FIXED_EDGES_SECTION', size);
  if (ends.length % 2 === 1) throw document.error(section.line, 'the last of the fixed edges has only one end.');
  return range(0, ends.length, 2).map((k) => [ends[k], ends[k + 1]]);
}

function instanceOf(document: TsplibDocument, type: string): Omit<TsplibInstance, keyof TsplibHeader | 'type'> {
  const size = document.dimension(MAX_MATRIX_NODES);
  const implied = document.sections.has('EDGE_WEIGHT_SECTION') ? 'EXPLICIT' : undefined;
  const weightType = document.choice('EDGE_WEIGHT_TYPE', ['EXPLICIT', ...Object.keys(METRICS)], implied);
  const isExplicit = weightType === 'EXPLICIT';
  document.allowOnly(`${type} with ${weightType} weights`, [
    ...DRAWING_SECTIONS,
    ...(isExplicit ? ['EDGE_WEIGHT_SECTION'] : []),
    'FIXED_EDGES_SECTION',
  ]);
  const axes = weightType.endsWith('3D') ? 3 : 2;
  const distances = isExplicit
    ? explicitWeights(document, size)
    : computedWeights(coordinatesOf(document, 'NODE_COORD_SECTION', size, axes), METRICS[weightType]);
  const [points, fixedEdges] = [pointsOf(document, size, weightType), fixedEdgesOf(document, size)];
  return { distances, ...(points && { points }), ...(fixedEdges && { fixedEdges }) };
}

function steinerInstanceOf(document: TsplibDocument): { graph: Graph; required: string[] } {
  document.allowOnly('STTSP', [...DRAWING_SECTIONS, 'EDGE_DATA_SECTION', 'REQUIRED_NODES_SECTION']);
  document.choice('EDGE_DATA_FORMAT', ['EDGE_LIST'], 'EDGE_LIST');
  document.checkFinished('REQUIRED_NODES_SECTION');
  const size = document.dimension(MAX_NODES);
  const keyOf = (node: number): string => String(node + 1);
  const { data } = document.section('EDGE_DATA_SECTION');
  const edges = (data.at(-1)?.numbers.join() === '-1' ? data.slice(0, -1) : data).map(({ line, numbers }) => {
    if (numbers.length !== 3) throw document.error(line, 'an edge must have three numbers: from, to and weight.');
    const [source, target] = numbers.slice(0, 2).map((id) => keyOf(document.node(line, id, size)));
    if (numbers[2] < 0) throw document.error(line, `the weight ${numbers[2]} is negative.`);
    return { source, target, directed: false, attributes: { weight: numbers[2] } };
  });
  const points = pointsOf(document, size);
  const nodes = range(size).map((node): [string, Attributes] => [
    keyOf(node),
    points ? { x: points[node][0], y: points[node][1] } : {},
  ]);
  return { graph: assembleGraph(nodes, edges), required: document.nodeList('REQUIRED_NODES_SECTION', size).map(keyOf) };
}

function toursOf(document: TsplibDocument): Pick<TsplibTour, 'tour' | 'tours'> {
  document.allowOnly('TOUR', ['TOUR_SECTION']);
  const declared = document.headers.has('DIMENSION') ? document.dimension(MAX_NODES) : undefined;
  const tours = document
    .nodeLists('TOUR_SECTION', declared ?? MAX_NODES)
    .map((tour) => checkedTour(document, tour, declared));
  return { tour: tours[0], ...(tours.length > 1 && { tours }) };
}

function checkedTour(document: TsplibDocument, tour: number[], declared: number | undefined): number[] {
  if (tour.length > 1 && tour[0] === tour.at(-1)) tour.pop();
  const size = declared ?? Math.max(1, tour.length);
  const visited = new Set(tour);
  const missed = range(size).find((node) => !visited.has(node));
  if (missed === undefined && tour.length === size) return tour;
  const fault = missed === undefined ? 'repeats a node' : `misses node ${missed + 1}`;
  throw document.error(document.section('TOUR_SECTION').line, `the tour ${fault}.`);
}

/**
 * Reads a TSPLIB file: a symmetric or asymmetric instance of up to 8,000 nodes, with distances rounded as TSPLIB
 * prescribes, a Steiner instance, or a tour. The content decides which; the extension only guides the type checker.
 * Other kinds of problem and unknown sections are refused by name.
 * @example
 * const best = await tsp.solve(await read.tsplib('berlin52.tsp'));
 */
export function tsplib(path: `${string}.sttsp`, options?: TextOptions): Promise<TsplibSteinerInstance>;
export function tsplib(path: `${string}.tour`, options?: TextOptions): Promise<TsplibTour>;
export function tsplib(path: string, options?: TextOptions): Promise<TsplibInstance>;
export function tsplib<T extends TsplibFile>(path: string, options?: TextOptions): Promise<T>;
export async function tsplib(path: string, options?: TextOptions): Promise<TsplibFile> {
  const document = new TsplibDocument(path, await readText(path, options));
  const { headers, sections } = document;
  if (/^A?CVRP/i.test(headers.get('TYPE')?.value ?? '')) {
    throw document.error(
      headers.get('TYPE')!.line,
      "TYPE 'CVRP' is not supported: this is a CVRPLIB file, for vehicles with capacities.",
    );
  }
  const header = { name: headers.get('NAME')?.value ?? '', comment: headers.get('COMMENT')?.value ?? '' };
  const implied = sections.has('TOUR_SECTION') ? 'TOUR' : sections.has('REQUIRED_NODES_SECTION') ? 'STTSP' : 'TSP';
  const type = document.choice('TYPE', ['TSP', 'ATSP', 'STTSP', 'TOUR'], implied);
  if (type === 'TOUR') return { ...header, type, ...toursOf(document) };
  if (type === 'STTSP') return { ...header, type, ...steinerInstanceOf(document) };
  const instance = instanceOf(document, type);
  if (type === 'ATSP' && instance.fixedEdges) {
    console.warn(
      `${path}: tsp.solve keeps the ends of each fixed edge next to each other, but may take them in either order.`,
    );
  }
  return { ...header, type, ...instance };
}
