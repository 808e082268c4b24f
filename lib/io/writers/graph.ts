import { extname } from 'node:path';
import { checkChoice, checkObject, checkText, refuse } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { assembleGraph } from '../../graph/assemble.js';
import { checkGraph } from '../../graph/compact.js';
import { fileError } from '../errors.js';
import { writeText } from '../text.js';
import { toEdgeList, toGeojson, toGraphml, toJson, toNodeLink, writtenAttributes } from './formats.js';

/** `'json'` is graphology's, and `'node-link'` is the JSON of NetworkX. */
export type Format = 'graphml' | 'geojson' | 'csv' | 'json' | 'node-link';

export interface Options {
  /** Default: the path's extension. */
  format?: Format;
  /** Writes each two-way edge as two one-way edges. NetworkX needs that for GraphML with both kinds. Default: false. */
  directed?: boolean;
}

function asArcs(graph: Graph): Graph {
  const arcs = graph.mapEdges((_, attributes, source, target, _from, _to, twoWay) => {
    const forth = { source, target, directed: true, attributes };
    return twoWay && source !== target ? [forth, { ...forth, source: target, target: source }] : [forth];
  });
  return assembleGraph(
    graph.mapNodes((key, attributes) => [key, attributes] as const),
    arcs.flat(),
    graph.getAttributes(),
  );
}

export const graphWriters: Record<Format, (graph: Graph) => string> = {
  graphml: toGraphml,
  geojson: toGeojson,
  csv: toEdgeList,
  json: (graph) => `${toJson({ ...graph.export(), attributes: writtenAttributes(graph) })}\n`,
  'node-link': (graph) => toNodeLink(graph.directedSize > 0 ? asArcs(graph) : graph),
};

export function formatFor<Name extends string>(
  path: string,
  options: { format?: Name },
  byExtension: Record<string, Name>,
): Name {
  const extension = extname(checkText('path', path)).slice(1).toLowerCase();
  const { format } = checkObject('options', options);
  if (format !== undefined)
    return checkChoice('format', format, [...new Set([...Object.values(byExtension), 'node-link' as Name])]);
  if (Object.hasOwn(byExtension, extension)) return byExtension[extension];
  throw fileError(
    path,
    undefined,
    `the name must end in one of .${Object.keys(byExtension).join(', .')}, unless a format is given.`,
  );
}

export const GRAPH_EXTENSIONS: Record<string, Format> = {
  graphml: 'graphml',
  geojson: 'geojson',
  csv: 'csv',
  json: 'json',
};

/**
 * Writes a graph, atomically, so that `read.graph` gives its edges, weights and directions back.
 * GeoJSON needs `x` and `y` on every node; CSV holds only the edges. A floor plan is not written.
 * @example await write.graph('for-networkx.json', streets, { format: 'node-link' });
 */
export async function graph(path: string, network: Graph, options: Options = {}): Promise<void> {
  const write = graphWriters[formatFor(path, options, GRAPH_EXTENSIONS)];
  const { directed = false } = options;
  if (typeof directed !== 'boolean') refuse('directed', directed, 'true or false');
  checkGraph('graph', network);
  await writeText(path, write(directed ? asArcs(network) : network));
}
