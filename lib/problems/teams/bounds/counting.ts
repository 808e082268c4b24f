// Lower bounds on the refresh time that need no linear program.
import { maximum, range, sum } from '../../../core/numbers.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import type { Closure } from '../roadmap/closure.js';
import type { TourPlanner } from '../roadmap/tours.js';

/** More thresholds of priority can raise the bound a little; each costs a spanning tree. */
const MOST_THRESHOLDS = 12;
/** A tour is proved for each threshold up to this many viewpoints. */
const TOUR_UP_TO = 60;

/**
 * For a two-way graph whose nodes are all viewpoints of priority 1. Within one refresh time the m robots' ways make a
 * forest of at most m trees that spans the graph; and of any m + 1 viewpoints, one robot visits two. `treeEdges` are
 * those of a minimum spanning tree, lightest first.
 */
export function forestBound(graph: CompactGraph, treeEdges: number[], robots: number): number {
  if (robots >= graph.nodeCount) return 0;
  const forest = sum(treeEdges.slice(0, graph.nodeCount - robots).map((edge) => graph.weight[edge]));
  const search = new Dijkstra(graph);
  const spread = [0];
  // Spreading them out takes a search for each robot.
  if (robots > 200) return forest / robots;
  while (spread.length <= robots) spread.push(search.run(spread).settled.at(-1)!);
  return Math.max(forest / robots, search.distance[spread[robots]]);
}

/** Adds the stops one by one, each the nearest to those before or else the furthest, and gives those distances. */
function growth({ count, distance }: Closure, stops: number[], steps: number, sign: 1 | -1): number[] {
  const apart = (a: number, b: number): number => Math.min(distance[a * count + b], distance[b * count + a]);
  const left = stops.slice(1).map((stop) => ({ stop, gap: apart(stops[0], stop) }));
  return range(steps).map(() => {
    const next = left.reduce((found, { gap }, i) => (sign * gap < sign * left[found].gap ? i : found), 0);
    const [{ stop, gap }] = left.splice(next, 1);
    for (const other of left) other.gap = Math.min(other.gap, apart(stop, other.stop));
    return gap;
  });
}

/** For each of several priorities, the viewpoints that have at least that. */
function thresholdsOf({ count, priority }: Closure): { least: number; stops: number[] }[] {
  const levels = [...new Set(priority)].sort((a, b) => a - b);
  return range(0, levels.length, Math.ceil(levels.length / MOST_THRESHOLDS)).map((i) => ({
    least: levels[i],
    stops: range(count).filter((stop) => priority[stop] >= levels[i]),
  }));
}

/** The same two arguments on any roadmap, for the viewpoints of each priority and above. */
export function thresholdBound(closure: Closure, robots: number): number {
  const bounds = thresholdsOf(closure).map(({ least, stops }) => {
    if (stops.length <= robots) return 0;
    const tree = growth(closure, stops, stops.length - 1, 1).sort((a, b) => a - b);
    return (
      least *
      Math.max(sum(tree.slice(0, stops.length - robots)) / robots, growth(closure, stops, robots, -1)[robots - 1])
    );
  });
  return maximum(bounds);
}

/** A lone robot leaves each viewpoint to fetch the furthest one, and tours the urgent ones between two visits to one of them. */
export async function loneRobotBound(tours: TourPlanner): Promise<number> {
  const { count, distance, priority } = tours.closure;
  const roundTrip = (a: number, b: number): number => distance[a * count + b] + distance[b * count + a];
  const bounds = range(count).map((a) => priority[a] * maximum(range(count).map((b) => roundTrip(a, b))));
  for (const { least, stops } of thresholdsOf(tours.closure)) {
    if (stops.length <= TOUR_UP_TO) bounds.push(least * (await tours.solve(stops, true)).bound);
  }
  return maximum(bounds);
}
