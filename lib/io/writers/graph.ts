import { extname } from 'node:path';
import { checkChoice, checkObject, checkText } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { checkGraph } from '../../graph/compact.js';
import { fileError } from '../errors.js';
import { writeText } from '../text.js';
import { toEdgeList, toGeojson, toGraphml, toJson } from './formats.js';

/** `'json'` is graphology's. */
export type Format = 'graphml' | 'geojson' | 'csv' | 'json';

export interface Options {
  /** Default: the path's extension. */
  format?: Format;
}

export const graphWriters: Record<Format, (graph: Graph) => string> = {
  graphml: toGraphml,
  geojson: toGeojson,
  csv: toEdgeList,
  json: (graph) => `${toJson(graph.export())}\n`,
};

export function formatFor(path: string, options: Options): Format {
  const formats = Object.keys(graphWriters) as Format[];
  const extension = extname(checkText('path', path)).slice(1).toLowerCase() as Format;
  const { format } = checkObject('options', options);
  if (format !== undefined) return checkChoice('format', format, formats);
  if (formats.includes(extension)) return extension;
  throw fileError(path, undefined, `the name must end in one of .${formats.join(', .')}, unless a format is given.`);
}

/**
 * Writes a graph, atomically, so that `read.graph` gives its edges, weights and directions back.
 * GeoJSON needs `x` and `y` on every node; CSV holds only the edges.
 */
export async function graph(path: string, network: Graph, options: Options = {}): Promise<void> {
  await writeText(path, graphWriters[formatFor(path, options)](checkGraph('graph', network)));
}
