// A floor plan behind a network, as filled outlines: they stay sharp in a PDF, and move with the axes in panels and animations.
import { type Point, thinnedLine } from '../../graph/geometry.js';
import { checkFloorPlan, type FloorPlan, FREE, OCCUPIED, toMetres, UNKNOWN } from '../../graph/maps/floor-plan.js';
import type { PlotlyObject } from '../plotly.js';
import type { Sheet } from './sheet.js';

/** A larger plan is drawn in blocks of cells. More would add detail below a pixel, and bytes to the notebook. */
const MAX_BLOCKS = 800;
/** In blocks: just enough to turn a staircase into a slope. */
const SMOOTHING = 0.75;
const WALL_COLOR = '#6b6b6b';
const UNKNOWN_COLOR = '#ececec';

export interface Floor {
  corners: Point[];
  layers: { color: string; rings: Point[][] }[];
}

/** The box, in cells, of all that is known. A robot's map is often a speck in a field of unknown cells. */
function knownBox({ width, height, cells }: FloorPlan): number[] {
  let [left, bottom, right, top] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (cells[y * width + x] === UNKNOWN) continue;
      if (x < left) left = x;
      if (x >= right) right = x + 1;
      if (y < bottom) bottom = y;
      top = y + 1;
    }
  }
  return right > 0 ? [left, bottom, right, top] : [0, 0, width, height];
}

/** The borders of the blocks that have a value, each with those on its left, so that holes stay empty. The grid has an empty rim. */
function outlines(blocks: Uint8Array, width: number, value: number): Point[][] {
  const steps = [1, width, -1, -width];
  // From the lower left corner of a block, the block to the left of a step in each direction.
  const onLeft = [0, -1, -1 - width, -width];
  const isBorder = (corner: number, way: number): boolean =>
    blocks[corner + onLeft[way]] === value && blocks[corner + onLeft[(way + 3) % 4]] !== value;
  const done = new Uint8Array(blocks.length);
  const rings: Point[][] = [];
  for (let start = width; start < blocks.length; start++) {
    if (done[start] || !isBorder(start, 0)) continue;
    const ring: Point[] = [[start % width, Math.floor(start / width)]];
    let [corner, way] = [start, 0];
    do {
      if (way === 0) done[corner] = 1;
      corner += steps[way];
      const next = [(way + 3) % 4, way, (way + 1) % 4].find((turn) => isBorder(corner, turn))!;
      if (next !== way || corner === start) ring.push([corner % width, Math.floor(corner / width)]);
      way = next;
    } while (corner !== start || way !== 0);
    rings.push(thinnedLine(ring, (_from, _to, stray) => stray < SMOOTHING && ring.length > 20).map((i) => ring[i]));
  }
  return rings;
}

export function floorOf(plan: FloorPlan): Floor {
  const [left, bottom, right, top] = knownBox(checkFloorPlan('floorPlan', plan));
  const side = Math.ceil(Math.max(right - left, top - bottom) / MAX_BLOCKS);
  const [width, height] = [right - left, top - bottom].map((cells) => Math.ceil(cells / side) + 2);
  const blocks = new Uint8Array(width * height);
  for (let y = bottom; y < top; y++) {
    for (let x = left; x < right; x++) {
      const cell = plan.cells[y * plan.width + x];
      if (cell === FREE) continue;
      const block = (Math.floor((y - bottom) / side) + 1) * width + Math.floor((x - left) / side) + 1;
      if (blocks[block] !== OCCUPIED) blocks[block] = cell;
    }
  }
  const place = ([x, y]: Point): Point => toMetres(plan, [left + (x - 1) * side, bottom + (y - 1) * side]);
  const layer = (value: number, color: string): Floor['layers'][number] => ({
    color,
    rings: outlines(blocks, width, value).map((ring) => ring.map(place)),
  });
  return {
    corners: [left, right].flatMap((x) => [bottom, top].map((y) => toMetres(plan, [x, y]))),
    layers: [layer(UNKNOWN, UNKNOWN_COLOR), layer(OCCUPIED, WALL_COLOR)].filter(({ rings }) => rings.length > 0),
  };
}

export function floorTraces(sheet: Sheet, { layers }: Floor): PlotlyObject[] {
  return layers.map(({ color, rings }) => ({
    ...{ type: 'scatter', mode: 'lines', hoverinfo: 'skip', showlegend: false, fill: 'toself', fillcolor: color },
    ...sheet.columns(rings.flatMap((ring) => [...ring, null])),
    line: { color, width: 0.4, simplify: false },
  }));
}
