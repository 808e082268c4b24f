import { checkList } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { assembleGraph, type EdgeRecord } from '../../graph/assemble.js';
import { compactGraph, type NodeKey } from '../../graph/compact.js';
import { keysOf, measureWalk } from '../../graph/walk.js';
import { courseOf, type Point, positionOf } from '../geometry.js';
import { writeText } from '../text.js';
import { feature, requirePosition, toCsv, toFeatureCollection } from './formats.js';
import { formatFor, graphWriters, type Options } from './graph.js';

interface Route {
  nodes: string[];
  steps: EdgeRecord[];
  /** The weight travelled on reaching each node. */
  travelled: number[];
}

function follow(graph: Graph, walk: readonly NodeKey[]): Route {
  const compact = compactGraph(graph);
  const measured = measureWalk(compact, 'walk', checkList('walk', walk, { minLength: 1 }));
  const nodes = keysOf(compact, measured.nodes);
  const travelled = [0];
  const steps = measured.edges.map((edge, i): EdgeRecord => {
    travelled.push(travelled[i] + compact.weight[edge]);
    const attributes = { ...graph.getEdgeAttributes(compact.edgeKeys[edge]), step: i + 1 };
    return { source: nodes[i], target: nodes[i + 1], directed: true, attributes };
  });
  return { nodes, steps, travelled };
}

function toLine(graph: Graph, { nodes, steps, travelled }: Route): string {
  const course: Point[] = [
    requirePosition(graph, nodes[0]),
    ...steps.flatMap(({ source, target, attributes }) =>
      courseOf(attributes, requirePosition(graph, source), requirePosition(graph, target)).slice(1),
    ),
  ];
  const properties = { nodes, length: travelled.at(-1) };
  const shape = steps.length > 0 ? feature('LineString', course, properties) : feature('Point', course[0], properties);
  return toFeatureCollection(graph, [shape]);
}

function toStops(graph: Graph, { nodes, travelled }: Route): string {
  const positions = nodes.map((node) => positionOf(graph.getNodeAttributes(node)));
  const axes = positions.some(Boolean) ? ['x', 'y'] : [];
  const rows = nodes.map((node, i) => [i, node, travelled[i], ...axes.map((_, axis) => positions[i]?.[axis])]);
  return toCsv([['step', 'node', 'travelled', ...axes], ...rows]);
}

function toSubgraph(graph: Graph, { nodes, steps }: Route): Graph {
  const visited = [...new Set(nodes)].map((node) => [node, graph.getNodeAttributes(node)] as const);
  return assembleGraph(visited, steps, graph.getAttributes());
}

/**
 * Writes a walk, atomically: in GeoJSON as one line along the streets, in CSV as a row for each stop, and in GraphML
 * or JSON as a graph with a directed edge for each step. A step takes the lightest edge between its nodes.
 */
export async function route(
  path: string,
  graph: Graph,
  walk: readonly NodeKey[],
  options: Options = {},
): Promise<void> {
  const format = formatFor(path, options);
  const followed = follow(graph, walk);
  if (format === 'geojson') return writeText(path, toLine(graph, followed));
  return writeText(
    path,
    format === 'csv' ? toStops(graph, followed) : graphWriters[format](toSubgraph(graph, followed)),
  );
}
