// Places nodes' labels where they cross no line, no node and no other label, as far as there is room.
import { part, type PlotlyObject } from '../plotly.js';
import { roughWidth } from '../text.js';
import { INK } from '../theme.js';
import type { Point } from './positions.js';
import type { Sheet } from './sheet.js';

type Box = { left: number; right: number; bottom: number; top: number };
type Segment = { from: Point; to: Point; cost: number };

export interface Label {
  at: Point;
  text: string;
}

const FONT_SIZE = 12;
/** Clockwise from the top right, which is preferred. */
const SIDES: [name: string, right: number, up: number][] = [
  ['top right', 1, 1],
  ['middle right', 1, 0],
  ['bottom right', 1, -1],
  ['bottom center', 0, -1],
  ['bottom left', -1, -1],
  ['middle left', -1, 0],
  ['top left', -1, 1],
  ['top center', 0, 1],
];
/** Plotly sets text clear of its marker, so a larger invisible marker moves the text further out. */
const MARKER_SIZES = [9, 16, 26];
/** What it costs to cover each kind of thing, and to stand one step further from the node. */
const COSTS = { label: 12, marker: 6, thickLine: 4, thinLine: 2, distance: 0.6 };
/** With more labels than this, some overlap wherever they go, and the search would be slow. */
const MAX_PLACED = 300;

function boxOf([x, y]: Point, width: number, [, right, up]: (typeof SIDES)[number], markerSize: number): Box {
  const gap = markerSize / 1.6 + 1;
  const [centreX, centreY] = [x + right * (gap + width / 2), y + up * (gap + FONT_SIZE / 2)];
  const [halfWidth, halfHeight] = [width / 2 + 2, FONT_SIZE / 2 + 1];
  return {
    left: centreX - halfWidth,
    right: centreX + halfWidth,
    bottom: centreY - halfHeight,
    top: centreY + halfHeight,
  };
}

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;

function crosses({ from: [x0, y0], to: [x1, y1] }: Segment, box: Box): boolean {
  const span = { left: Math.min(x0, x1), right: Math.max(x0, x1), bottom: Math.min(y0, y1), top: Math.max(y0, y1) };
  if (!overlap(span, box)) return false;
  const sides = [box.left, box.right].flatMap((x) =>
    [box.bottom, box.top].map((y) => (x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)),
  );
  return Math.min(...sides) <= 0 && Math.max(...sides) >= 0;
}

/** The lines and markers of the traces, in pixels. A marker is a segment of no length. */
function obstaclesOf(traces: PlotlyObject[], toPixels: (point: Point) => Point): Segment[] {
  return traces.flatMap((trace) => {
    if (!Array.isArray(trace.x) || !Array.isArray(trace.y) || trace.fill) return [];
    const [xs, ys] = [trace.x, trace.y] as (number | null)[][];
    const points = xs.map((x, i) => (x === null ? null : toPixels([x, ys[i]!])));
    if (trace.mode !== 'lines') return points.flatMap((at) => (at ? [{ from: at, to: at, cost: COSTS.marker }] : []));
    const cost = Number(part(trace, 'line').width) > 1.4 ? COSTS.thickLine : COSTS.thinLine;
    return points.slice(1).flatMap((to, i) => (to && points[i] ? [{ from: points[i], to, cost }] : []));
  });
}

/** `scale` is about the number of pixels to a unit of x. */
export function labelTrace(sheet: Sheet, labels: Label[], drawn: PlotlyObject[], scale: number): PlotlyObject {
  const toPixels = ([x, y]: Point): Point => [x * scale, y * scale * sheet.stretch];
  const obstacles = labels.length > MAX_PLACED ? [] : obstaclesOf(drawn, toPixels);
  const choices = labels.map(({ at, text }) => {
    const [anchor, width] = [toPixels(at), roughWidth(text, FONT_SIZE)];
    const reach = boxOf(anchor, 2 * (width + MARKER_SIZES.at(-1)!), ['', 0, 0], 0);
    const near = obstacles.filter((line) => crosses(line, { ...reach, bottom: anchor[1] - 40, top: anchor[1] + 40 }));
    return MARKER_SIZES.flatMap((size, step) =>
      SIDES.map((side) => {
        const box = boxOf(anchor, width, side, size);
        const cost = near.reduce((total, line) => total + (crosses(line, box) ? line.cost : 0), step * COSTS.distance);
        return { side: side[0], size, box, cost };
      }),
    );
  });
  const chosen = choices.map(([first]) => first);
  // The first pass sees only the labels before it; two more let each move away from all the others.
  for (let pass = 0; pass < (labels.length > MAX_PLACED ? 0 : 3); pass++) {
    choices.forEach((options, i) => {
      const others = chosen.filter((_, j) => j !== i && (pass > 0 || j < i));
      const costs = options.map(
        ({ box, cost }) => cost + COSTS.label * others.filter((other) => overlap(box, other.box)).length,
      );
      chosen[i] = options[costs.indexOf(Math.min(...costs))];
    });
  }
  return {
    ...{ type: 'scatter', showlegend: false, mode: 'markers+text', hoverinfo: 'skip', cliponaxis: false },
    textposition: chosen.map(({ side }) => side),
    ...sheet.columns(labels.map(({ at }) => at)),
    text: labels.map(({ text }) => text),
    marker: { size: chosen.map(({ size }) => size), opacity: 0 },
    textfont: { size: FONT_SIZE, color: INK },
  };
}
