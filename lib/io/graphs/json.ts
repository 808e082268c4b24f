import { messageOf } from '../../core/errors.js';
import type { Attributes } from '../../graph/assemble.js';
import { fileError, lineAt } from '../errors.js';
import { Draft, isName, isRecord } from './draft.js';
import type { DirectionOptions } from './directions.js';
import { type GeojsonOptions, parseGeojson } from './geojson.js';
import { isM2Bench, parseM2Bench } from './m2bench.js';

const STRING_OR_PYTHON_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|Infinity|(?<![\d.])-?\d{16,}(?![\d.e])/g;

/** Python writes NaN and Infinity, which JSON lacks, and whole numbers that JavaScript would round. */
function standardJson(text: string): string {
  if (!/NaN|Infinity|[^\d.]\d{16}/.test(text)) return text;
  return text.replace(STRING_OR_PYTHON_NUMBER, (token) => {
    if (token === 'NaN') return 'null';
    if (token === 'Infinity') return '1e999';
    return token.startsWith('"') || Number.isSafeInteger(Number(token)) ? token : `"${token}"`;
  });
}

const MAX_DEPTH = 100;

function isNestedBeyond(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return (
    depth === 0 || (Array.isArray(value) ? value : Object.values(value)).some((item) => isNestedBeyond(item, depth - 1))
  );
}

export function parseJsonObject(path: string, content: string): Attributes {
  const text = standardJson(content);
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    const offset = message.includes('end of JSON') ? text.length : Number(/position (\d+)/.exec(message)?.[1]);
    const cause = message.replace(/ in JSON at position.*/, '').replace(/\s+/g, ' ');
    throw fileError(path, Number.isNaN(offset) ? undefined : lineAt(text, offset), `the JSON is broken: ${cause}.`);
  }
  if (!isRecord(document))
    throw fileError(path, undefined, 'this JSON is not an object with features, or nodes and edges.');
  if (isNestedBeyond(document, MAX_DEPTH))
    throw fileError(path, undefined, `the JSON is nested deeper than the limit of ${MAX_DEPTH}.`);
  return document;
}

/** graphology's export, and the node-link form of NetworkX and D3, which has no `attributes` level. */
function parseNodesAndEdges(path: string, document: Attributes): Draft {
  const fail = (cause: string): never => {
    throw fileError(path, undefined, `${cause}.`);
  };
  const recordsIn = (name: string): Attributes[] => {
    const list = document[name] ?? [];
    return Array.isArray(list) && list.every(isRecord) ? list : fail(`"${name}" must be a list of objects`);
  };
  const keyOf = (value: unknown, what: string): string => {
    // A tuple, such as a node of a grid, gets the name that NetworkX gives it in GraphML.
    if (Array.isArray(value) && value.every(isName)) return `(${value.join(', ')})`;
    return isName(value) ? String(value) : fail(`${what} must be a string or a number`);
  };
  const attributesOf = ({ attributes, ...rest }: Attributes): Attributes => (isRecord(attributes) ? attributes : rest);

  const draft = new Draft(path);
  draft.attributes = [document.attributes, document.graph].find(isRecord) ?? {};
  const nodes = recordsIn('nodes');
  const isGraphology = isRecord(document.options) || nodes.some((node) => 'key' in node && !('id' in node));
  nodes.forEach((node, i) => {
    const field = isGraphology && 'key' in node ? 'key' : 'id';
    const { [field]: key, ...rest } = node;
    draft.addNode(keyOf(key, `the ${field} of nodes[${i}]`), attributesOf(rest));
  });

  const allUndirected = isGraphology
    ? isRecord(document.options) && document.options.type === 'undirected'
    : !document.directed;
  const name = 'links' in document ? 'links' : 'edges';
  if (!(name in document)) fail('there are nodes, but no "edges" or "links". From NetworkX, save node_link_data');
  recordsIn(name).forEach(({ key, source, target, undirected, ...rest }, i) => {
    const [from, to] = [keyOf(source, `the source of ${name}[${i}]`), keyOf(target, `the target of ${name}[${i}]`)];
    if (nodes.length === 0) for (const end of [from, to]) draft.node(end);
    const edgeKey = typeof key === 'string' ? key : undefined;
    draft.addEdge({
      key: edgeKey,
      source: from,
      target: to,
      directed: !allUndirected && !undirected,
      attributes: attributesOf(rest),
    });
  });
  return draft;
}

export function parseJson(path: string, text: string, options: GeojsonOptions & DirectionOptions): Draft {
  const document = parseJsonObject(path, text);
  if (isM2Bench(document)) return parseM2Bench(path, document, options.directed === true);
  if (['nodes', 'edges', 'links'].some((name) => name in document) && !('features' in document)) {
    return parseNodesAndEdges(path, document);
  }
  if ('type' in document) return parseGeojson(path, document, options);
  throw fileError(path, undefined, 'this JSON is neither GeoJSON nor a graph with "nodes" and "edges".');
}
