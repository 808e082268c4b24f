// Piecemeal's queue: the pieces of its first tour that still hold unvisited destinations.
import { type CompactGraph, compactFromEdges, otherEnd } from '../../../graph/compact.js';
import { Dijkstra, tracePath } from '../../../graph/dijkstra.js';
import { minimumSpanningTree } from '../../../graph/spanning-tree.js';

/** One pass of the tour through a node. A destination is queued at its first pass only, and the depot at the last. */
export interface Stop {
  node: number;
  queued: boolean;
}

export type Segment = Stop[];

/**
 * The neighbours of each node in the Steiner tree that a minimum spanning tree of the destinations' distances gives.
 * Mehlhorn's way needs one search, not one for each destination, and its paths never close a cycle.
 */
function steinerTree(roads: CompactGraph, terminals: readonly number[]): number[][] {
  const { distance, parentEdge, settled } = new Dijkstra(roads).run(terminals);
  const { source, target } = roads;
  const nearest = new Int32Array(roads.nodeCount);
  for (const node of settled)
    nearest[node] = parentEdge[node] < 0 ? node : nearest[otherEnd(roads, parentEdge[node], node)];
  const links = compactFromEdges(
    roads.nodeCount,
    {
      source: source.map((node) => nearest[node]),
      target: target.map((node) => nearest[node]),
      weight: roads.weight.map((weight, road) => distance[source[road]] + weight + distance[target[road]]),
    },
    roads.keys,
    roads.edgeKeys,
  );
  const used = minimumSpanningTree(links).flatMap((road) => {
    const [out, back] = [source[road], target[road]].map((end) => tracePath(roads, parentEdge, end, 0).edges);
    return [road, ...out, ...back];
  });
  const neighbours = Array.from(roads.keys, (): number[] => []);
  for (const road of new Set(used)) {
    neighbours[source[road]].push(target[road]);
    neighbours[target[road]].push(source[road]);
  }
  return neighbours;
}

/** The walk around the Steiner tree, from the depot back to it. */
export function firstSegment(roads: CompactGraph, terminals: readonly number[]): Segment {
  const neighbours = steinerTree(roads, terminals);
  const destinations = new Set(terminals);
  const stops: Segment = [{ node: terminals[0], queued: true }];
  const path = [terminals[0]];
  while (path.length > 0) {
    const next = neighbours[path.at(-1)!].shift();
    if (next === undefined) {
      path.pop();
      if (path.length > 0) stops.push({ node: path.at(-1)!, queued: false });
    } else if (next !== path.at(-2)) {
      path.push(next);
      stops.push({ node: next, queued: destinations.has(next) });
    }
  }
  stops.at(-1)!.queued = true;
  return stops;
}

/** Where a segment passes `from` and then `to`, reading it forwards (1) or backwards (−1). */
export function findPass(
  segments: Segment[],
  from: number,
  to: number,
  direction: number,
): { index: number; place: number } | undefined {
  for (const [index, segment] of segments.entries()) {
    const place = segment.findIndex(({ node }, i) => node === from && segment[i + direction]?.node === to);
    if (place >= 0) return { index, place };
  }
  return undefined;
}

/** Breaks the segments at both passes over a road. */
export function breakAt(segments: Segment[], u: number, v: number): void {
  for (const pass of [
    [u, v],
    [v, u],
  ]) {
    const found = findPass(segments, pass[0], pass[1], 1);
    if (found) segments.splice(found.index + 1, 0, segments[found.index].splice(found.place + 1));
  }
}

/** Shortens each segment to its queued destinations, and drops those without any. */
export function trimmed(segments: Segment[]): Segment[] {
  const isQueued = ({ queued }: Stop): boolean => queued;
  return segments
    .filter((segment) => segment.some(isQueued))
    .map((segment) => segment.slice(segment.findIndex(isQueued), segment.findLastIndex(isQueued) + 1));
}
