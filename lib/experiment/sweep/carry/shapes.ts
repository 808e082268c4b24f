// The kinds of object that can be copied: how each is taken apart, made, and filled again.
import { isDeepStrictEqual, types } from 'node:util';
import { createGraph, type Graph, isGraph } from '../../../core/graphology.js';
import type { Shape } from './parcel.js';

interface Handler<T> {
  is(value: object): boolean;
  /** What it holds besides its properties. */
  content?(value: T): unknown[];
  /** An empty one, from the first `needs` items of the content. */
  make(start: unknown[], bytes?: Uint8Array): T;
  needs?: number;
  fill?(value: T, content: unknown[]): void;
  /** The properties to copy. Default: all. */
  keys?(value: T): (string | symbol)[];
}

const handler = <T>(definition: Handler<T>): Handler<object> => definition as unknown as Handler<object>;
const isDense = (list: unknown[]): boolean => Object.keys(list).length === list.length && list.length - 1 in list;
const viewName = (view: object): string =>
  types.isDataView(view) ? 'DataView' : (view as Uint8Array)[Symbol.toStringTag];

const GRAPH_KEYS = new Set(Object.keys(createGraph()));

type View = new (buffer: unknown, offset: unknown, length: unknown) => ArrayBufferView;

type AnyView = ArrayBufferView & { length?: number };

const viewContent = (view: AnyView): unknown[] => [
  viewName(view),
  view.buffer,
  view.byteOffset,
  view.length ?? view.byteLength,
];
const makeView = ([name, buffer, offset, length]: unknown[]): AnyView =>
  new (globalThis as unknown as Record<string, View>)[name as string](buffer, offset, length);

/** Such as a matrix's `rows`. Listing the keys is slow, so a bare view of the same bytes first shows if there are any. */
function viewKeys(view: AnyView): (string | symbol)[] {
  return isDeepStrictEqual(view, makeView(viewContent(view))) ? [] : Reflect.ownKeys(view).slice(view.length ?? 0);
}

function graphContent(graph: Graph): unknown[] {
  const content: unknown[] = [graph.type, graph.multi, graph.allowSelfLoops, graph.getAttributes(), graph.order];
  graph.forEachNode((node, attributes) => void content.push(node, attributes));
  graph.forEachEdge((edge, attributes, from, to, _, __, undirected) => {
    content.push(edge, from, to, undirected, attributes);
  });
  return content;
}

function fillGraph(graph: Graph, [, , , attributes, order, ...rest]: unknown[]): void {
  graph.replaceAttributes(attributes as object);
  const edgesStart = 2 * (order as number);
  for (let i = 0; i < edgesStart; i += 2) graph.addNode(rest[i], rest[i + 1] as object);
  for (let i = edgesStart; i < rest.length; i += 5) {
    const add = rest[i + 3] ? 'addUndirectedEdgeWithKey' : 'addDirectedEdgeWithKey';
    graph[add](rest[i], rest[i + 1], rest[i + 2], rest[i + 4] as object);
  }
}

/** In the order in which they are tried. */
export const SHAPES: Record<Shape, Handler<object>> = {
  array: handler<unknown[]>({
    is: Array.isArray,
    content: (list) => Array.from(list),
    make: () => [],
    fill: (list, content) => content.forEach((item) => Array.prototype.push.call(list, item)),
    keys: (list) => (isDense(list) ? [] : Reflect.ownKeys(list)),
  }),
  map: handler<Map<unknown, unknown>>({
    is: types.isMap,
    content: (map) => [...Map.prototype.entries.call(map)].flat() as unknown[],
    make: () => new Map(),
    fill(map, content) {
      for (let i = 0; i < content.length; i += 2) Map.prototype.set.call(map, content[i], content[i + 1]);
    },
  }),
  set: handler<Set<unknown>>({
    is: types.isSet,
    content: (set) => [...Set.prototype.values.call(set)] as unknown[],
    make: () => new Set(),
    fill: (set, content) => content.forEach((item) => Set.prototype.add.call(set, item)),
  }),
  date: handler<Date>({
    is: types.isDate,
    content: (date) => [date.getTime()],
    needs: 1,
    make: ([time]) => new Date(time as number),
  }),
  regexp: handler<RegExp>({
    is: types.isRegExp,
    content: ({ source, flags }) => [source, flags],
    needs: 2,
    make: ([source, flags]) => new RegExp(source as string, flags as string),
  }),
  error: handler<Error>({ is: types.isNativeError, make: () => new Error() }),
  url: handler<URL>({
    is: (value) => value instanceof URL,
    content: ({ href }) => [href],
    needs: 1,
    make: ([href]) => new URL(href as string),
    keys: () => [],
  }),
  // A Buffer is a slice of a pool that holds other data too, so it goes without that pool.
  bytes: handler<ArrayBuffer | Buffer>({
    is: (value) => types.isArrayBuffer(value) || Buffer.isBuffer(value),
    content: (value) => [Buffer.isBuffer(value)],
    needs: 1,
    make: ([isBuffer], bytes) => (isBuffer ? Buffer.from(bytes!) : bytes!.slice().buffer),
    keys: () => [],
  }),
  view: handler<AnyView>({
    is: (value) => ArrayBuffer.isView(value),
    content: viewContent,
    needs: 4,
    make: makeView,
    keys: viewKeys,
  }),
  graph: handler<Graph>({
    is: (value) => Object.hasOwn(value, '_nodes') && isGraph(value),
    content: graphContent,
    needs: 3,
    make: ([type, multi, allowSelfLoops]) => createGraph({ type, multi, allowSelfLoops } as object),
    fill: fillGraph,
    keys: (graph) => Object.keys(graph).filter((key) => !GRAPH_KEYS.has(key)),
  }),
  plain: handler<object>({ is: () => true, make: () => ({}) }),
};

const ORDER = Object.keys(SHAPES) as Shape[];

export function shapeOf(value: object): Shape {
  return ORDER.find((shape) => SHAPES[shape].is(value))!;
}

export function bytesOf(value: object): Uint8Array {
  return Buffer.isBuffer(value) ? value : new Uint8Array(value as ArrayBuffer);
}
