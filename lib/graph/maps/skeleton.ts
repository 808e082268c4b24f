import type { FreeSpace } from './free-space.js';

/** A place is a room if it is this much wider than the way to it. Less would give each niche a node; more would miss rooms with wide doors. */
const ROOM_RATIO = 1.15;
/** A dead end gets a branch if it is this many times as deep as the wall is far. At 2, each corner of a room would get one. */
const DEAD_END_RATIO = 2.25;
/** Cells are peeled in layers of this many to a cell's width. Fewer let the skeleton stray from the middle. */
const LAYERS_PER_CELL = 4;

/** Both are distances to the wall, in cells. The added cell covers the roughness of a drawn wall. */
export function isRoomBehind(widest: number, door: number): boolean {
  return widest > ROOM_RATIO * door + 1;
}

/** The cells in order of their distance from the walls, by a counting sort. */
function inLayers(room: Float32Array, inside: Uint8Array, order: Int32Array): Int32Array {
  let deepest = 0;
  for (let cell = 0; cell < room.length; cell++) if (room[cell] > deepest) deepest = room[cell];
  const starts = new Int32Array(Math.floor(deepest * LAYERS_PER_CELL) + 2);
  for (let cell = 0; cell < room.length; cell++)
    if (inside[cell]) starts[Math.floor(room[cell] * LAYERS_PER_CELL) + 1]++;
  for (let layer = 1; layer < starts.length; layer++) starts[layer] += starts[layer - 1];
  for (let cell = 0; cell < room.length; cell++)
    if (inside[cell]) order[starts[Math.floor(room[cell] * LAYERS_PER_CELL)]++] = cell;
  return order.subarray(0, starts[starts.length - 1]);
}

/** Whether taking a cell away neither cuts the shape nor opens a hole in it: Yokoi's number for four neighbours is 1. */
function isSpare(inside: Uint8Array, cell: number, width: number): boolean {
  const east = inside[cell + 1];
  const north = inside[cell + width];
  const west = inside[cell - 1];
  const south = inside[cell - width];
  const filledCorners =
    (east & inside[cell + width + 1] & north) +
    (north & inside[cell + width - 1] & west) +
    (west & inside[cell - width - 1] & south) +
    (south & inside[cell - width + 1] & east);
  return east + north + west + south - filledCorners === 1;
}

/**
 * Peels the cells marked `inside` from the walls inwards, until only loops around obstacles are left. Each peeled cell
 * hangs on its most central neighbour. Gives the step to that neighbour by cell, and the cells that need a branch.
 */
function peel(
  { room, steps, width }: FreeSpace,
  inside: Uint8Array,
  order: Int32Array,
): { hangs: Uint8Array; tips: number[] } {
  const hangs = new Uint8Array(room.length);
  const waiting = new Uint8Array(room.length);
  // Of all that hangs on a cell: the longest chain, and the cell with most room. A depth of −1 says that a tip is among it.
  const depth = new Int32Array(room.length);
  const summit = new Int32Array(room.length);
  const tips: number[] = [];
  const stack: number[] = [];
  const around = [...steps, width + 1, width - 1, -width - 1, -width + 1];
  for (let i = 0; i < order.length; i++) {
    for (let cell: number | undefined = order[i]; cell !== undefined; cell = stack.pop()) {
      if (!isSpare(inside, cell, width)) {
        waiting[cell] = 1;
        continue;
      }
      inside[cell] = 0;
      let parent = 0;
      for (let k = 0; k < 8; k++) {
        const next = cell + around[k];
        if (k < 4 && inside[next] && room[next] > room[parent]) {
          parent = next;
          hangs[cell] = k;
        }
        if (!waiting[next]) continue;
        waiting[next] = 0;
        stack.push(next);
      }
      let widest = room[summit[cell]] > room[cell] ? summit[cell] : cell;
      if (isRoomBehind(room[widest], room[cell])) {
        tips.push(widest);
        depth[cell] = -1;
        widest = cell;
      } else if (depth[cell] > DEAD_END_RATIO * room[cell] + 1) {
        tips.push(cell);
        depth[cell] = -1;
      }
      if (room[widest] >= room[summit[parent]]) summit[parent] = widest;
      depth[parent] = depth[cell] < 0 || depth[parent] < 0 ? -1 : Math.max(depth[parent], depth[cell] + 1);
    }
  }
  return { hangs, tips };
}

/** Lines of cells along the middle of a region, as each cell's neighbours: around each obstacle, and into each room and dead end. */
export function skeletonOf(space: FreeSpace, inside: Uint8Array, scratch: Int32Array): Map<number, number[]> {
  const order = inLayers(space.room, inside, scratch);
  const { hangs, tips } = peel(space, inside, order);
  const links = new Map<number, number[]>();
  for (let cell = inside.indexOf(1); cell >= 0; cell = inside.indexOf(1, cell + 1)) {
    links.set(
      cell,
      space.steps.map((step) => cell + step).filter((next) => inside[next]),
    );
  }
  for (const tip of tips) {
    const branch = [tip];
    for (let cell = tip; !links.has(cell); branch.push(cell)) {
      // A branch joins the first line that it touches, so that none runs beside another.
      cell = space.steps.map((step) => cell + step).find((next) => links.has(next)) ?? cell + space.steps[hangs[cell]];
    }
    // Its place is in plain view of the line that it would join.
    if (branch.length - 1 < space.room[tip] / 2) continue;
    for (const cell of branch.slice(0, -1)) links.set(cell, []);
    for (let i = 1; i < branch.length; i++) {
      links.get(branch[i - 1])!.push(branch[i]);
      links.get(branch[i])!.push(branch[i - 1]);
    }
  }
  return links;
}
