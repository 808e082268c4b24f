import { refuse } from '../../core/check.js';
import type { Graph } from '../../core/graphology.js';
import { maximum, minimum } from '../../core/numbers.js';
import { between, courseOf, lineLength } from '../../graph/geometry.js';
import { hasCoordinates, type Point, positionsOf } from './positions.js';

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
  /** Whether any edge has a course of its own. */
  private readonly bends: boolean;

  /** `others` are points that belong to the drawing besides the nodes. */
  constructor(
    readonly graph: Graph,
    others: Point[],
  ) {
    this.positions = positionsOf(graph);
    this.bends = hasCoordinates(graph) && graph.someEdge((_, { geometry }) => typeof geometry === 'string');
    const courses = this.bends ? graph.mapEdges((edge) => this.courseOfEdge(edge)).flat() : [];
    const points = [...this.positions.values(), ...courses, ...others];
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

  /** An edge's line from its source. A `geometry` that does not join its ends, as after the nodes were moved, is ignored. */
  courseOfEdge(edge: string, from: string = this.graph.source(edge)): Point[] {
    const [start, end] = [this.at(from), this.at(this.graph.opposite(from, edge))];
    if (!this.bends) return [start, end];
    const course = courseOf(this.graph.getEdgeAttributes(edge), start, end);
    const gap = lineLength([start, course[0]], false) + lineLength([end, course[course.length - 1]], false);
    return gap <= lineLength(course, false) / 2 ? [start, ...course.slice(1, -1), end] : [start, end];
  }

  /** The line of a step: along the lightest edge that leads that way, or else straight. */
  course(from: NodeKey, to: NodeKey): Point[] {
    const straight = [this.at(from), this.at(to)];
    if (!this.bends) return straight;
    const { graph } = this;
    const [source, target] = [String(from), String(to)];
    const weightOf = (edge: string): number => Number(graph.getEdgeAttribute(edge, 'weight'));
    const edges = graph.outboundEdges(source).filter((edge) => graph.opposite(source, edge) === target);
    const [lightest] = edges.sort((a, b) => weightOf(a) - weightOf(b));
    return lightest === undefined ? straight : this.courseOfEdge(lightest, source);
  }

  lengthOf(course: Point[]): number {
    return course.reduce((total, point, i) => (i > 0 ? total + this.measure(course[i - 1], point).length : 0), 0);
  }

  /** The point at a share of a line's length, and the line's bearing there. */
  along(course: Point[], share: number): { point: Point; angle: number } {
    let left = share * this.lengthOf(course);
    for (let i = 1; ; i++) {
      const { length, angle } = this.measure(course[i - 1], course[i]);
      if (left <= length || i === course.length - 1)
        return { point: between(course[i - 1], course[i], course.length === 2 ? share : left / (length || 1)), angle };
      left -= length;
    }
  }

  /** The length of a step on the page, in units of x, and its bearing in degrees clockwise from up. */
  measure(from: Point, to: Point): { length: number; angle: number } {
    const [dx, dy] = [to[0] - from[0], (to[1] - from[1]) * this.stretch];
    return { length: Math.hypot(dx, dy), angle: Math.round((Math.atan2(dx, dy) * 180) / Math.PI) };
  }

  /** A line, moved sideways to its right by `distance`. */
  shifted(course: Point[], distance: number): Point[] {
    return course.map(([x, y], i) => {
      const [from, to] = [course[i - 1] ?? course[i], course[i + 1] ?? course[i]];
      const share = distance / (this.measure(from, to).length || Infinity);
      return [x + (to[1] - from[1]) * this.stretch * share, y + ((from[0] - to[0]) / this.stretch) * share];
    });
  }

  /** Plotly's coordinates for points, rounded to a fraction of a pixel. `null` lifts the pen. */
  columns(points: (Point | null)[]): { x: (number | null)[]; y: (number | null)[] } {
    const [x, y] = [0, 1].map((axis) => points.map((point) => point && Number(point[axis].toFixed(this.decimals))));
    return { x, y };
  }
}
