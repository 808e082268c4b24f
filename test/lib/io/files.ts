import path from 'node:path';
import { temporaryFolder } from '../../folders.js';

/** The path of a temporary file with this content. */
export function file(name, content) {
  return path.join(temporaryFolder({ [name]: content }), name);
}

/** Each edge as `a-b 3`, or `a>b 3` if it is one-way. */
export function edgesOf(graph) {
  return graph.mapEdges((edge, { weight }, from, to) => `${from}${graph.isDirected(edge) ? '>' : '-'}${to} ${weight}`);
}
