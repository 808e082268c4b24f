// Joins given places: each cell goes to the place that is fewest steps away, and places whose cells touch get an edge.
import type { Point } from '../geometry.js';
import type { FreeSpace } from './free-space.js';

export interface Passage {
  from: number;
  to: number;
  course: Point[];
}

/** Cuts corners for as long as the way stays clear, in strides that halve. */
function pulledTight(space: FreeSpace, points: Point[]): Point[] {
  const kept = [points[0]];
  for (let from = 0; from < points.length - 1;) {
    let to = space.isClear(points[from], points[points.length - 1]) ? points.length - 1 : from + 1;
    for (let stride = 2 ** Math.floor(Math.log2(points.length - from)); stride >= 1; stride /= 2) {
      while (to + stride < points.length && space.isClear(points[from], points[to + stride])) to += stride;
    }
    kept.push(points[(from = to)]);
  }
  return kept;
}

/** `entries` are the cells by which the `places` are left. */
export function joinViewpoints(space: FreeSpace, places: Point[], entries: number[]): Passage[] {
  const { room, radius, steps } = space;
  const owner = new Int32Array(room.length).fill(-1);
  const stepsAway = new Int32Array(room.length);
  const queue = new Int32Array(room.length);
  const passages: Passage[] = [];
  let size = 0;
  entries.forEach((cell, place) => {
    if (owner[cell] < 0) owner[(queue[size++] = cell)] = place;
    else
      passages.push({
        from: owner[cell],
        to: place,
        course: pulledTight(space, [places[owner[cell]], space.centreOf(cell), places[place]]),
      });
  });
  // The search meets each border first where the way across it is shortest.
  const crossings = new Map<number, [number, number]>();
  for (let head = 0; head < size; head++) {
    const cell = queue[head];
    for (let k = 0; k < 4; k++) {
      const next = cell + steps[k];
      if (room[next] < radius || owner[next] === owner[cell]) continue;
      if (owner[next] < 0) {
        owner[(queue[size++] = next)] = owner[cell];
        stepsAway[next] = stepsAway[cell] + 1;
      } else {
        const [low, high] = owner[cell] < owner[next] ? [cell, next] : [next, cell];
        const pair = owner[low] * places.length + owner[high];
        if (!crossings.has(pair)) crossings.set(pair, [low, high]);
      }
    }
  }
  const wayHome = (start: number): Point[] => {
    const way = [start];
    for (let cell = start; stepsAway[cell] > 0; way.push(cell)) {
      const nearer = steps
        .map((step) => cell + step)
        .filter((next) => owner[next] === owner[start] && stepsAway[next] === stepsAway[cell] - 1);
      // Hugging the walls keeps the way near the corners around which it will be pulled.
      cell = nearer.reduce((best, next) => (room[next] < room[best] ? next : best));
    }
    return [...way.map((cell) => space.centreOf(cell)), places[owner[start]]];
  };
  for (const [low, high] of crossings.values()) {
    const course = pulledTight(space, [...wayHome(low).reverse(), ...wayHome(high)]);
    passages.push({ from: owner[low], to: owner[high], course: pulledTight(space, course.reverse()).reverse() });
  }
  return passages.sort((a, b) => a.from - b.from || a.to - b.to);
}
