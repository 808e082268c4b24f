import { distanceToSegment, type Point } from '../geometry.js';
import { type FloorPlan, FREE } from './floor-plan.js';

/** In cells. It lets a robot fit that just touches a wall, whatever the rounding. */
const TOLERANCE = 1e-4;

/**
 * The distance from each cell's centre to the nearest blocked square, in cells: first within columns, and then by the
 * lower envelope of parabolas (Felzenszwalb and Huttenlocher), which here stand on the borders between cells.
 */
function distanceField(blocked: Uint8Array, width: number): Float32Array {
  const field = new Float32Array(blocked.length);
  for (let i = width; i < field.length; i++) field[i] = blocked[i] ? 0 : field[i - width] + 1;
  for (let i = field.length - width - 1; i >= 0; i--) field[i] = Math.min(field[i], field[i + width] + 1);
  const [squares, feet, lifts, starts] = [0, 1, 2, 3].map(() => new Float64Array(width + 1));
  for (let row = 0; row < field.length; row += width) {
    for (let x = 0; x < width; x++) squares[x] = Math.max(0, field[row + x] - 0.5) ** 2;
    let top = -1;
    for (let x = 0; x < width - 1; x++) {
      const foot = x + 0.5;
      const lift = Math.min(squares[x], squares[x + 1]);
      let start = -Infinity;
      for (; top >= 0; top--) {
        start = (lift + foot * foot - lifts[top] - feet[top] * feet[top]) / (2 * (foot - feet[top]));
        if (start > starts[top]) break;
      }
      feet[++top] = foot;
      lifts[top] = lift;
      starts[top] = start;
    }
    for (let x = 0, k = 0; x < width; x++) {
      while (k < top && starts[k + 1] < x) k++;
      field[row + x] = Math.sqrt(Math.min(squares[x], lifts[k] + (x - feet[k]) ** 2));
    }
  }
  return field;
}

function distanceToSquare(x: number, y: number, from: Point, to: Point): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const crosses =
    Math.abs(from[0] + dx / 2 - x) <= 0.5 + Math.abs(dx) / 2 &&
    Math.abs(from[1] + dy / 2 - y) <= 0.5 + Math.abs(dy) / 2 &&
    Math.abs(dx * (y - from[1]) - dy * (x - from[0])) <= (Math.abs(dx) + Math.abs(dy)) / 2;
  if (crosses) return 0;
  const toEnd = ([px, py]: Point): number =>
    Math.hypot(Math.max(0, Math.abs(px - x) - 0.5), Math.max(0, Math.abs(py - y) - 0.5));
  const toCorner = (right: number, up: number): number => distanceToSegment([x + right, y + up], from, to);
  return Math.min(
    toEnd(from),
    toEnd(to),
    toCorner(0.5, 0.5),
    toCorner(0.5, -0.5),
    toCorner(-0.5, 0.5),
    toCorner(-0.5, -0.5),
  );
}

/** Where a round robot can be. The plan gets a rim of blocked cells; points are in cells, with whole numbers at their centres. */
export class FreeSpace {
  readonly width: number;
  readonly height: number;
  /** By cell: the distance from its centre to what is not free. */
  readonly room: Float32Array;
  /** The least room in which the robot fits. */
  readonly radius: number;
  /** The steps to a cell's four neighbours, anticlockwise. A step between two cells in which the robot fits is clear. */
  readonly steps: number[];

  constructor(plan: FloorPlan, clearance: number) {
    const width = (this.width = plan.width + 2);
    this.height = plan.height + 2;
    const blocked = new Uint8Array(width * this.height).fill(1);
    for (let y = 0; y < plan.height; y++) {
      for (let x = 0; x < plan.width; x++)
        blocked[(y + 1) * width + x + 1] = plan.cells[y * plan.width + x] === FREE ? 0 : 1;
    }
    this.room = distanceField(blocked, width);
    this.radius = Math.max(TOLERANCE, clearance / plan.resolution - TOLERANCE);
    this.steps = [1, width, -1, -width];
  }

  centreOf(cell: number): Point {
    return [cell % this.width, Math.floor(cell / this.width)];
  }

  cellAt([x, y]: Point): number {
    return Math.round(y) * this.width + Math.round(x);
  }

  /** A cell in which the robot fits, and to which it can go straight from a point beside it; or −1. */
  entryFrom(point: Point): number {
    const [x, y] = point;
    if (!(x > 0.5 && y > 0.5 && x < this.width - 1.5 && y < this.height - 1.5)) return -1;
    const around = [0, -1, 1].flatMap((dx) => [0, -1, 1].map((dy) => this.cellAt([x + dx, y + dy])));
    return around.find((cell) => this.room[cell] >= this.radius && this.isClear(point, this.centreOf(cell))) ?? -1;
  }

  /** Whether the robot fits all along a segment. It strides where there is room, and looks at each square where there is little. */
  isClear(from: Point, to: Point): boolean {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const length = Math.hypot(dx, dy) || 1;
    for (let along = 0; along <= length;) {
      const point: Point = [from[0] + (dx * along) / length, from[1] + (dy * along) / length];
      const offCentre = Math.hypot(point[0] - Math.round(point[0]), point[1] - Math.round(point[1]));
      const room = this.room[this.cellAt(point)];
      const slack = room - offCentre - this.radius;
      if (room + offCentre < this.radius || (slack < 1 && this.hitsNear(point, from, to))) return false;
      along += Math.max(1, slack);
    }
    return true;
  }

  private hitsNear([px, py]: Point, from: Point, to: Point): boolean {
    const { width, height, room, radius } = this;
    const reach = radius + 1.5;
    for (let y = Math.max(0, Math.ceil(py - reach)); y <= Math.min(height - 1, py + reach); y++) {
      for (let x = Math.max(0, Math.ceil(px - reach)); x <= Math.min(width - 1, px + reach); x++) {
        if (room[y * width + x] > 0 || distanceToSegment([x, y], from, to) > radius + Math.SQRT1_2) continue;
        if (distanceToSquare(x, y, from, to) < radius) return true;
      }
    }
    return false;
  }
}
