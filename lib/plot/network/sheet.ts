import { refuse } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { maximum, minimum } from '../../core/numbers.js';
import { type Point, positionsOf } from './positions.js';

/** A node's key. A number stands for its decimal form. */
export type NodeKey = string | number;

/** The plane that a network is drawn in: where its nodes are, and how its units relate to the page. */
export class Sheet {
  /** How much longer a unit of y is on the page than a unit of x. */
  readonly stretch: number;
  /** The extent of the drawing, both in units of x. */
  readonly width: number;
  readonly height: number;
  private readonly positions: Map<string, Point>;
  private readonly decimals: number;

  /** `others` are points that belong to the drawing besides the nodes. */
  constructor(
    readonly graph: Graph,
    others: Point[],
  ) {
    this.positions = positionsOf(graph);
    const points = [...this.positions.values(), ...others];
    const [xs, ys] = [0, 1].map((axis) => (points.length > 0 ? points.map((point) => point[axis]) : [0]));
    const latitude = Math.min(85, Math.abs(minimum(ys) + maximum(ys)) / 2);
    this.stretch = graph.getAttribute('coordinates') === 'geographic' ? 1 / Math.cos((latitude * Math.PI) / 180) : 1;
    this.width = maximum(xs) - minimum(xs);
    this.height = (maximum(ys) - minimum(ys)) * this.stretch;
    this.decimals = Math.min(100, Math.max(0, Math.ceil(3.5 - Math.log10(this.size))));
  }

  get size(): number {
    return Math.max(this.width, this.height) || 1;
  }

  /** The place of a node; `name` says where its key came from. */
  at(node: NodeKey, name = 'node'): Point {
    return this.positions.get(String(node)) ?? refuse(name, node, 'a node of the graph');
  }

  /** The length of a step on the page, in units of x, and its bearing in degrees clockwise from up. */
  measure(from: Point, to: Point): { length: number; angle: number } {
    const [dx, dy] = [to[0] - from[0], (to[1] - from[1]) * this.stretch];
    return { length: Math.hypot(dx, dy), angle: Math.round((Math.atan2(dx, dy) * 180) / Math.PI) };
  }

  /** A step, moved sideways to its right by `distance`. */
  shifted(from: Point, to: Point, distance: number): [Point, Point] {
    const share = distance / (this.measure(from, to).length || Infinity);
    const [dx, dy] = [(to[1] - from[1]) * this.stretch * share, ((from[0] - to[0]) / this.stretch) * share];
    return [from, to].map(([x, y]) => [x + dx, y + dy]) as [Point, Point];
  }

  /** Plotly's coordinates for points, rounded to a fraction of a pixel. `null` lifts the pen. */
  columns(points: (Point | null)[]): { x: (number | null)[]; y: (number | null)[] } {
    const [x, y] = [0, 1].map((axis) => points.map((point) => point && Number(point[axis].toFixed(this.decimals))));
    return { x, y };
  }
}

export function between([x0, y0]: Point, [x1, y1]: Point, share: number): Point {
  return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
}
