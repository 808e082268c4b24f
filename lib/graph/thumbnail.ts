import type { Graph } from '../core/graphology.js';
import { maximum, minimum } from '../core/numbers.js';
import { courseOf, type Point, positionOf } from './geometry.js';

const SIZE = 120;
const MARGIN = 4;
/** More strokes than this only darken the picture and lengthen the notebook. */
const MAX_STROKES = 4000;
/** Nodes without positions stand on a circle, which shows nothing of a larger graph. */
const MAX_DOTS = 60;

/** A small picture as an HTML image, with one-way edges in orange; empty if there is nothing to show. */
export function thumbnail(graph: Graph): string {
  const placed = graph.everyNode((_, attributes) => positionOf(attributes) !== undefined);
  if (graph.order === 0 || (!placed && graph.order > MAX_DOTS)) return '';
  const places = new Map<string, Point>();
  graph.forEachNode((node, attributes) => {
    const angle = (2 * Math.PI * places.size) / graph.order;
    places.set(node, placed ? positionOf(attributes)! : [Math.sin(angle), Math.cos(angle)]);
  });
  const [xs, ys] = [0, 1].map((axis) => Array.from(places.values(), (point) => point[axis]));
  const [left, right, bottom, top] = [minimum(xs), maximum(xs), minimum(ys), maximum(ys)];
  const geographic = placed && graph.getAttribute('coordinates') === 'geographic';
  const squeeze = geographic ? Math.cos(((bottom + top) * Math.PI) / 360) : 1;
  const scale = (SIZE - 2 * MARGIN) / (Math.max((right - left) * squeeze, top - bottom) || 1);
  const pixel = ([x, y]: Point): string =>
    `${Math.round(SIZE / 2 + (x - (left + right) / 2) * squeeze * scale)} ${Math.round(SIZE / 2 - (y - (bottom + top) / 2) * scale)}`;

  const [twoWay, oneWay] = [new Set<string>(), new Set<string>()];
  graph.forEachEdge((_edge, attributes, from, to, _from, _to, undirected) => {
    const course = courseOf(placed ? attributes : {}, places.get(from)!, places.get(to)!);
    const pixels = course.map(pixel).filter((at, i, all) => at !== all[i - 1]);
    if (pixels.length > 1) (undirected || graph.areOutboundNeighbors(to, from) ? twoWay : oneWay).add(pixels.join(' '));
  });
  const stride = Math.ceil((twoWay.size + oneWay.size) / MAX_STROKES) || 1;
  const path = (strokes: Iterable<string>, color: string, width: number): string => {
    const kept = [...strokes].filter((_, i) => i % stride === 0);
    return kept.length > 0 ? `<path d="M${kept.join('M')}" stroke="${color}" stroke-width="${width}"/>` : '';
  };
  const dots = graph.order > MAX_DOTS ? [] : Array.from(places.values(), (point) => `${pixel(point)}h0`);
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SIZE} ${SIZE}" fill="none" stroke-linecap="round">` +
    `${path(twoWay, '#888', 0.8)}${path(oneWay, '#d55e00', 0.8)}${path(dots, '#0072b2', 3)}</svg>`;
  const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
  return `<img alt="A sketch of the network" width="${SIZE}" height="${SIZE}" src="${source}">`;
}
