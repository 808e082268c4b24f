import type { Limits } from '../../../experiment/limits.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { Dijkstra } from '../../../graph/dijkstra.js';
import { reversed } from '../../../graph/one-way.js';
import { lightestEdge } from '../../../graph/walk.js';

/** Up to so many nodes, the cheapest excursions are found even after a time limit. */
const ALWAYS_CHEAPEST = 500;

/** Extends a closed walk by going to the nearest node that it lacks, until there is none, and home. Quick, but long. */
export function throughTheRest(graph: CompactGraph, walk: readonly number[]): number[] {
  const search = new Dijkstra(graph);
  const [nodes, visited] = [[...walk], new Set(walk)];
  const goToNearest = (isWanted: (node: number) => boolean): boolean => {
    const found = search.run(nodes.at(-1)!, { stopAt: isWanted }).settled.at(-1)!;
    if (!isWanted(found)) return false;
    for (const node of search.pathTo(found)!.nodes.slice(1)) nodes.push(node);
    visited.add(found);
    return true;
  };
  while (goToNearest((node) => !visited.has(node)));
  goToNearest((node) => node === walk[0]);
  return nodes;
}

/**
 * A closed walk from `start` over the edges of `open`, whose ends can all reach each other. It keeps every step of `old` that is still
 * possible, in order, and joins them by shortest paths. Each node that this leaves out gets the cheapest excursion.
 */
export function detour(open: CompactGraph, old: readonly number[], start: number, limits: Limits): number[] {
  const [search, backwards] = [open, reversed(open)].map((way) => new Dijkstra(way));
  const pathAfter = (from: number, to: number): number[] =>
    search
      .run(from, { targets: [to] })
      .pathTo(to)!
      .nodes.slice(1);

  // Joins are the stretches that are new, each known by its two ends. An excursion may go in one of them.
  const stops = [start];
  const isKept: boolean[] = [];
  const goTo = (node: number, kept: boolean): void => {
    stops.push(node);
    isKept.push(kept);
  };
  const steps = old.slice(1).flatMap((to, i) => (lightestEdge(open, old[i], to) >= 0 ? [i] : []));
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
    if (open.nodeCount > ALWAYS_CHEAPEST && limits.reached()) return throughTheRest(open, [stops[0], ...legs.flat()]);
    const back = search.run(node).distance;
    const there = open.directed ? backwards.run(node).distance : back;
    let best = { cost: there[stops[0]] + back[stops[0]], leg: 0, replaced: 0 };
    legs.forEach((_, leg) => {
      const [from, to] = [stops[leg], stops[leg + 1]];
      if (there[from] + back[from] < best.cost) best = { cost: there[from] + back[from], leg, replaced: 0 };
      if (isKept[leg]) return;
      const cost = there[from] + back[to] - lengthOf(open, from, legs[leg]);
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
