// From a floor plan to a patrol graph.
//
// free-space.ts measures each cell's exact distance to the walls, which tells where a round robot fits and whether a
// segment is clear. regions.ts picks the part of the floor to patrol. skeleton.ts peels that part from the walls
// inwards without ever cutting it, so what is left is connected and goes around every obstacle; it then grows a branch
// back to each room and dead end. straighten.ts replaces the lines of cells by straight edges, each checked to be clear.
// If the user gives the places, viewpoints.ts joins them instead.
import { checkNumber, checkNumbers, checkObject, refuse } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Graph } from '../../core/graphology.js';
import { formatNumber } from '../../core/text.js';
import { assembleGraph, type Attributes, type EdgeRecord } from '../assemble.js';
import { lineLength, lineText, type Point } from '../geometry.js';
import { counted, withSummary } from '../summary.js';
import { UnionFind } from '../union-find.js';
import { checkFloorPlan, type FloorPlan, toCells, toMetres } from './floor-plan.js';
import { FreeSpace } from './free-space.js';
import { flood, mainRegion, regionsOf } from './regions.js';
import { skeletonOf } from './skeleton.js';
import { straighten } from './straighten.js';
import { joinViewpoints } from './viewpoints.js';

export interface FloorPlanOptions {
  /** The robot's radius with any margin, in metres: how far edges stay from all that is occupied or unknown. */
  clearance: number;
  /** A point `[x, y]` in the part of the floor to patrol. Default: the largest part, preferring one that walls enclose. */
  start?: readonly number[];
  /** The places to join, as `[x, y]` in metres: by name, or as a list. They are then the only nodes. */
  viewpoints?: Readonly<Record<string, readonly number[]>> | readonly (readonly number[])[];
}

interface Layout {
  places: Map<string, Point>;
  edges: EdgeRecord[];
  notes: string[];
}

/** From the points of `FreeSpace`, to a nanometre, which hides the noise of multiplying by the resolution. */
function inMetres(plan: FloorPlan, [x, y]: Point): Point {
  return toMetres(plan, [x - 0.5, y - 0.5]).map((value) => Number(value.toFixed(9))) as Point;
}

function locate(
  plan: FloorPlan,
  space: FreeSpace,
  name: string,
  place: readonly number[],
): { point: Point; entry: number } {
  const [x, y] = checkNumbers(name, place, { length: 2 });
  const point = toCells(plan, [x, y]).map((value) => value + 0.5) as Point;
  const entry = space.entryFrom(point);
  return entry >= 0
    ? { point, entry }
    : refuse(name, place, 'a position in metres on free floor, at least the clearance from any wall');
}

function edgeAlong(source: string, target: string, course: Point[]): EdgeRecord {
  const attributes = { weight: lineLength(course, false), ...(course.length > 2 && { geometry: lineText(course) }) };
  return { source, target, directed: false, attributes };
}

function wholeFloor(plan: FloorPlan, space: FreeSpace, { clearance, start }: FloorPlanOptions): Layout {
  const scratch = new Int32Array(space.room.length);
  const regions = regionsOf(space, scratch);
  if (regions.length === 0) {
    throw new InputError(
      `A robot with a clearance of ${clearance} m fits nowhere on this plan. Check the plan's resolution and negate.`,
    );
  }
  const inside = new Uint8Array(space.room.length);
  const { size } = flood(
    space,
    start === undefined ? mainRegion(regions).seed : locate(plan, space, 'start', start).entry,
    inside,
    scratch,
  );
  const links = straighten(space, skeletonOf(space, inside, scratch));

  const cells = [...links.keys()].sort((a, b) => a - b);
  const keys = new Map(cells.map((cell, i) => [cell, String(i)]));
  const places = new Map(cells.map((cell) => [keys.get(cell)!, inMetres(plan, space.centreOf(cell))]));
  const edges = cells.flatMap((cell) =>
    [...links.get(cell)!]
      .filter((next) => next > cell)
      .map((next) => {
        const ends = [keys.get(cell)!, keys.get(next)!];
        return edgeAlong(
          ends[0],
          ends[1],
          ends.map((key) => places.get(key)!),
        );
      }),
  );
  const area = (count: number): string => `${formatNumber(count * plan.resolution ** 2, 3)} m²`;
  const rest = regions.reduce((total, region) => total + region.size, -size);
  const notes = [`The robot's centre can reach ${area(size)}.`];
  if (rest > 0)
    notes.push(
      `Left out, since it cannot get there: ${counted(regions.length - 1, 'other part')} with ${area(rest)}. The option start picks the part.`,
    );
  return { places, edges, notes };
}

function givenPlaces(plan: FloorPlan, space: FreeSpace, { viewpoints, clearance }: FloorPlanOptions): Layout {
  const given = Object.entries(typeof viewpoints === 'object' ? (viewpoints ?? {}) : {});
  if (given.length === 0) refuse('viewpoints', viewpoints, 'one or more positions, in a list or by name');
  const located = given.map(([key, place]) => locate(plan, space, `viewpoints[${JSON.stringify(key)}]`, place));
  const passages = joinViewpoints(
    space,
    located.map(({ point }) => point),
    located.map(({ entry }) => entry),
  );
  const parts = new UnionFind(given.length);
  for (const { from, to } of passages) parts.union(from, to);
  const apart = given.find((_, i) => parts.find(i) !== parts.find(0));
  if (apart)
    throw new InputError(
      `No way with a clearance of ${clearance} m leads from viewpoint '${given[0][0]}' to '${apart[0]}'.`,
    );
  return {
    places: new Map(given.map(([key, [x, y]]) => [key, [x, y]])),
    edges: passages.map(({ from, to, course }) =>
      edgeAlong(
        given[from][0],
        given[to][0],
        course.map((point) => inMetres(plan, point)),
      ),
    ),
    notes: [],
  };
}

/**
 * A sparse, connected graph on a floor plan, with a node in every room that a round robot can enter and straight edges
 * along which it touches nothing. Positions and weights are in metres. With `viewpoints`, those are the nodes, and edges
 * bend as their `geometry` says. The graph keeps the plan as its attribute `floorPlan`, which figures draw behind it.
 * @example const graph = network.fromFloorPlan(await read.floorPlan('office.yaml'), { clearance: 0.3 });
 */
export function fromFloorPlan(plan: FloorPlan, options: FloorPlanOptions): Graph {
  checkFloorPlan('plan', plan);
  const clearance = checkNumber('clearance', checkObject('options', options).clearance, { min: 0 });
  const space = new FreeSpace(plan, clearance);
  const { places, edges, notes } = (options.viewpoints === undefined ? wholeFloor : givenPlaces)(plan, space, options);
  const nodes = Array.from(places, ([key, [x, y]]): [string, Attributes] => [key, { x, y }]);
  const weight = `The weight is the length in metres. Edges keep ${clearance} m from all that is occupied or unknown.`;
  return withSummary(assembleGraph(nodes, edges, { floorPlan: plan }), [weight, ...notes]);
}
