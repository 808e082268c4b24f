// Quickest times between places, found only when asked for: all of them can take longer than a time limit allows.
import { checkIndex, checkList, checkNumber, checkNumbers, checkSquareMatrix } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { compactGraph, nodeIndex } from '../../graph/compact.js';
import { Dijkstra } from '../../graph/dijkstra.js';
import { reversed } from '../../graph/one-way.js';
import type { Problem } from './types.js';

/** Told of each place and its distance, nearest first, until it returns true. */
export type Visitor = (place: number, distance: number) => boolean;

/** The places of a problem, however they were given. */
export interface Geography {
  size: number;
  indexOf: (name: string, place: unknown) => number;
  /** Searches from a place, or `backwards` for the ways to it. Missing where the direct way is always the shortest. */
  search?: (origin: number, backwards: boolean, visit: Visitor) => void;
  /** The distance between two places without a search, if there is such a thing. A way through others may be shorter. */
  direct?: (from: number, to: number) => number;
  isZone?: (place: number) => boolean;
}

/** Dijkstra's algorithm without a heap, for places that are all joined. */
function searchMatrix(rows: readonly (readonly number[])[], origin: number, backwards: boolean, visit: Visitor): void {
  const size = rows.length;
  const waiting = new Int32Array(size).map((_, place) => place);
  const distance = new Float64Array(size).fill(Infinity);
  distance[origin] = 0;
  for (let left = size - 1, nearest = origin; nearest >= 0; left--) {
    const [place, here] = [waiting[nearest], distance[nearest]];
    if (visit(place, here)) return;
    waiting[nearest] = waiting[left];
    distance[nearest] = distance[left];
    const row = rows[place];
    let least = Infinity;
    nearest = -1;
    for (let i = 0; i < left; i++) {
      const through = here + (backwards ? rows[waiting[i]][place] : row[waiting[i]]);
      if (through < distance[i]) distance[i] = through;
      if (distance[i] < least) least = distance[(nearest = i)];
    }
  }
}

function ofMatrix(given: Problem['travelTimes']): Geography {
  const rows = checkSquareMatrix('travelTimes', given, { min: 0, allowInfinity: true });
  const size = rows.length;
  return {
    size,
    indexOf: (name, place) => checkIndex(name, place, size),
    search: (origin, backwards, visit) => searchMatrix(rows, origin, backwards, visit),
    direct: (from, to) => (from === to ? 0 : rows[from][to]),
  };
}

function ofPoints(points: Problem['points']): Geography {
  const at = Array.from(checkList('points', points, { minLength: 1 }), (point, i) =>
    checkNumbers(`points[${i}]`, point, { length: 2 }),
  );
  return {
    size: at.length,
    indexOf: (name, place) => checkIndex(name, place, at.length),
    direct: (a, b) => Math.hypot(at[a][0] - at[b][0], at[a][1] - at[b][1]),
  };
}

function ofGraph(given: Problem['graph']): Geography {
  const graph = compactGraph(given);
  const [forward, backward] = [graph, reversed(graph)].map((way) => new Dijkstra(way));
  return {
    size: graph.nodeCount,
    indexOf: (name, place) => nodeIndex(graph, name, place),
    search: (origin, backwards, stopAt) => void (backwards ? backward : forward).run(origin, { stopAt }),
    isZone: (place) => graph.zone?.[place] === 1,
  };
}

export function geographyOf({ travelTimes, points, graph }: Problem): Geography {
  const given = Object.entries({ travelTimes, points, graph }).filter(([, value]) => value !== undefined);
  if (given.length !== 1) {
    const names = given.map(([name]) => name).join(' and ') || 'none';
    throw new InputError(`The problem must have one of travelTimes, points and graph, but has ${names}.`);
  }
  return graph !== undefined ? ofGraph(graph) : points !== undefined ? ofPoints(points) : ofMatrix(travelTimes);
}

/** Times between the sites: the places that have a hot spot or a depot, numbered as they are first named. */
export class Travel {
  private readonly places: number[] = [];
  private readonly siteAt: Int32Array;
  private readonly speed: number;
  private readonly pairs = new Map<number, number>();
  private readonly rows = { from: new Map<number, Float64Array>(), to: new Map<number, Float64Array>() };

  constructor(
    private readonly geography: Geography,
    speed: unknown,
  ) {
    this.speed = checkNumber('speed', speed ?? 1, { above: 0 });
    this.siteAt = new Int32Array(geography.size).fill(-1);
  }

  /** The site at the place that a user gave in the field `name`. All must be named before any time is asked for. */
  siteOf(name: string, key: unknown): number {
    const place = this.geography.indexOf(name, key);
    if (this.siteAt[place] < 0) this.siteAt[place] = this.places.push(place) - 1;
    return this.siteAt[place];
  }

  isZone(site: number): boolean {
    return this.geography.isZone?.(this.places[site]) ?? false;
  }

  /** Whether `between` is just the direct way. */
  get isStraight(): boolean {
    return !this.geography.search;
  }

  /** The time of the direct way, which needs no search and is never too short; infinite if none is known. */
  direct(from: number, to: number): number {
    return (this.geography.direct?.(this.places[from], this.places[to]) ?? Infinity) / this.speed;
  }

  /** Tells of each site that can be reached and its time: nearest first, unless the direct ways are the quickest. */
  outwards(origin: number, visit: Visitor, backwards = false): void {
    const { siteAt, speed, places } = this;
    const { search } = this.geography;
    const visitSite: Visitor = (place, distance) => siteAt[place] >= 0 && visit(siteAt[place], distance / speed);
    if (search) search(places[origin], backwards, visitSite);
    else places.some((_, site) => visit(site, this.direct(origin, site)));
  }

  /** The time to each site; infinite where there is no way. */
  from(site: number): Float64Array {
    return this.row('from', site);
  }

  /** The time from each site. */
  to(site: number): Float64Array {
    return this.row('to', site);
  }

  between(from: number, to: number): number {
    if (this.isStraight) return this.direct(from, to);
    const pair = from * this.places.length + to;
    const known = this.rows.from.get(from)?.[to] ?? this.pairs.get(pair) ?? this.rows.to.get(to)?.[from];
    if (known !== undefined) return known;
    let found = Infinity;
    this.outwards(from, (site, time) => site === to && (found = time) < Infinity);
    this.pairs.set(pair, found);
    return found;
  }

  private row(way: 'from' | 'to', origin: number): Float64Array {
    const known = this.rows[way].get(origin);
    if (known) return known;
    const times = new Float64Array(this.places.length).fill(Infinity);
    let left = times.length;
    const note: Visitor = (site, time) => {
      times[site] = time;
      return --left === 0;
    };
    this.outwards(origin, note, way === 'to');
    this.rows[way].set(origin, times);
    return times;
  }
}
