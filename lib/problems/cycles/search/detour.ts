import type { CompactGraph } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { lightestEdge } from '../../../graph/walk.js';

/**
 * A closed walk from `start` through the nodes that `open` lets it reach. It keeps every step of `old` that is still
 * possible, in order, and joins them by shortest paths. Each node that this leaves out gets the cheapest excursion.
 */
export function detour(open: CompactGraph, old: readonly number[], start: number, reachable: number[]): number[] {
  const search = new Dijkstra(open);
  const pathAfter = (from: number, to: number): number[] =>
    search
      .run(from, { targets: [to] })
      .pathTo(to)!
      .nodes.slice(1);
  const canReach = new Set(reachable);

  // Joins are the stretches that are new, each known by its two ends. An excursion may go in one of them.
  const stops = [start];
  const isKept: boolean[] = [];
  const goTo = (node: number, kept: boolean): void => {
    stops.push(node);
    isKept.push(kept);
  };
  const steps = old.slice(1).flatMap((to, i) => (canReach.has(to) && lightestEdge(open, old[i], to) >= 0 ? [i] : []));
  const isOnWalk = old[0] === start;
  if (!isOnWalk && steps.length > 0) stops[0] = old[steps[0]];
  for (const i of steps) {
    if (stops.at(-1) !== old[i]) goTo(old[i], false);
    goTo(old[i + 1], true);
  }
  if (stops.at(-1) !== stops[0]) goTo(stops[0], false);

  const legs = isKept.map((kept, i) => (kept ? [stops[i + 1]] : pathAfter(stops[i], stops[i + 1])));
  let visited = new Set([stops[0], ...legs.flat()]);
  // The farthest first, since the way to them passes the others.
  const farthestFirst = [...search.run([...visited]).settled].reverse();
  for (const node of farthestFirst) {
    if (visited.has(node)) continue;
    const { distance } = search.run(node);
    let best = { cost: 2 * distance[stops[0]], leg: 0, replaced: 0 };
    legs.forEach((_, leg) => {
      const [from, to] = [stops[leg], stops[leg + 1]];
      if (2 * distance[from] < best.cost) best = { cost: 2 * distance[from], leg, replaced: 0 };
      if (isKept[leg]) return;
      const cost = distance[from] + distance[to] - lengthOf(open, from, legs[leg]);
      if (cost < best.cost) best = { cost, leg, replaced: 1 };
    });
    const { leg, replaced } = best;
    const [from, to] = [stops[leg], stops[leg + replaced]];
    const lost = legs.splice(leg, replaced, pathAfter(from, node), pathAfter(node, to)).flat();
    isKept.splice(leg, replaced, false, false);
    stops.splice(leg + 1, replaced, node, to);
    visited = new Set([stops[0], ...legs.flat()]);
    // A node that only the replaced join passed needs a place of its own. It then becomes a stop, so this ends.
    farthestFirst.push(...lost);
  }
  return [stops[0], ...legs.flat()];
}

function lengthOf(graph: CompactGraph, from: number, rest: readonly number[]): number {
  return rest.reduce((time, node, i) => time + graph.weight[lightestEdge(graph, i ? rest[i - 1] : from, node)], 0);
}
