import type { FreeSpace } from './free-space.js';

/** Cells between which the robot can move. */
export interface Region {
  seed: number;
  size: number;
  /** The edge of the image bounds it, as it does the ground around a building. */
  open: boolean;
}

/** An enclosed region of this share of the largest open one is taken to be the building. Less would let a shed win over a yard. */
const BUILDING_SHARE = 0.25;

/** Marks the region of `seed`, and gives its cells as the start of `queue`. */
export function flood(space: FreeSpace, seed: number, marks: Uint8Array, queue: Int32Array): Region {
  const { room, radius, steps, width, height } = space;
  const region = { seed, size: 1, open: false };
  queue[0] = seed;
  marks[seed] = 1;
  for (let head = 0; head < region.size; head++) {
    const cell = queue[head];
    for (let k = 0; k < 4; k++) {
      const next = cell + steps[k];
      if (marks[next]) continue;
      if (room[next] >= radius) {
        marks[next] = 1;
        queue[region.size++] = next;
      } else if (!region.open) {
        const [x, y] = space.centreOf(cell);
        region.open = Math.min(x, y, width - 1 - x, height - 1 - y) - 0.5 <= room[cell];
      }
    }
  }
  return region;
}

/** The largest first. */
export function regionsOf(space: FreeSpace, queue: Int32Array): Region[] {
  const { room, radius } = space;
  const marks = new Uint8Array(room.length);
  const regions: Region[] = [];
  for (let cell = 0; cell < room.length; cell++) {
    if (!marks[cell] && room[cell] >= radius) regions.push(flood(space, cell, marks, queue));
  }
  return regions.sort((a, b) => b.size - a.size);
}

export function mainRegion(regions: Region[]): Region {
  return regions.find(({ open, size }) => !open && size >= BUILDING_SHARE * regions[0].size) ?? regions[0];
}
