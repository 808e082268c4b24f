// The converted graph of Section 5, and the two heuristic trees.
import { maximum, minimum, range } from '../../core/numbers.js';
import { type CompactGraph, compactFromEdges, otherEnd } from '../../graph/compact.js';
import { Dijkstra } from '../../graph/dijkstra.js';
import { FREE, Instance, mateOf, meetingOf } from './instance.js';
import type { Tree } from './tree.js';
import type { Problem } from './types.js';

/** Its vertices are the indices of the meetings and, after them, the base station. */
export interface ConvertedGraph {
  /** The stretches of tour between neighbouring vertices, running forward. */
  edges: { from: number; to: number; tour: number; length: number }[];
  /** From each vertex to the base station. */
  distances: number[];
}

/** What one pass of Algorithm 3's main loop adds to the tree. */
export interface Branch {
  /** The tours that join, from the leaf inwards. */
  tours: number[];
  /** The leaf's whole shortest path in the converted graph, to the base station. */
  path: number[];
  /** How many of its vertices the tree takes; the rest is left to the branches before. */
  taken: number;
}

interface Conversion {
  edges: Record<'source' | 'target' | 'weight' | 'tour', number[]>;
  graph: CompactGraph;
  base: number;
  search: Dijkstra;
}

/** The converted graph on some of the meetings, searched from the base. */
function convert(instance: Instance, meetings: readonly number[]): Conversion {
  const base = meetingOf(instance.basePort);
  const isKept = new Uint8Array(base + 1);
  for (const vertex of [...meetings, base]) isKept[vertex] = 1;
  const edges: Conversion['edges'] = { source: [], target: [], weight: [], tour: [] };
  instance.ports.forEach((all, tour) => {
    const ports = all.filter((port) => isKept[meetingOf(port)]);
    for (let i = 0; i < ports.length && ports.length > 1; i++) {
      const next = ports[(i + 1) % ports.length];
      edges.source.push(meetingOf(ports[i]));
      edges.target.push(meetingOf(next));
      edges.weight.push(instance.ride(ports[i], next, 0));
      edges.tour.push(tour);
    }
  });
  const graph = compactFromEdges(base + 1, edges);
  return { edges, graph, base, search: new Dijkstra(graph).run(base) };
}

/**
 * The graph whose vertices are the meeting points. No datum gets home from one sooner than its distance there.
 * @example relay.convertedGraph(problem).edges
 */
export function convertedGraph(problem: Problem): ConvertedGraph {
  const { edges, search } = convert(new Instance(problem), range(problem.meetings.length));
  const { source, target, weight } = edges;
  return {
    edges: edges.tour.map((tour, edge) => ({ from: source[edge], to: target[edge], tour, length: weight[edge] })),
    distances: Array.from(search.distance),
  };
}

/** MDTD-SP: the breadth-first tree, on `meetings`, which hold one for each pair of neighbours. */
export function fewestHandoversTree(instance: Instance, meetings: readonly number[]): Tree {
  const exits = [...instance.breadthFirst.exits];
  for (const port of meetings.flatMap((meeting) => [2 * meeting, 2 * meeting + 1])) {
    const tour = instance.tourOf[port];
    if (tour !== instance.root && instance.across(exits[tour]) === instance.across(port)) exits[tour] = port;
  }
  return { exits, ways: exits.map(() => FREE) };
}

/**
 * MDTD-CG: adds each tour's shortest path, the latest data first, as far as the tree so far.
 * The paths also give a lower bound, which holds for the whole problem if `meetings` are all that it has.
 */
export function shortestPathsTree(
  instance: Instance,
  meetings: readonly number[],
): Tree & { bound: number; branches: () => Branch[] } {
  const { size, tourOf, basePort } = instance;
  const { edges, graph, base, search } = convert(instance, meetings);
  const portOn = (tour: number, vertex: number): number =>
    tourOf[2 * vertex] === tour ? 2 * vertex : mateOf(2 * vertex);

  const nearest = new Int32Array(size).fill(-1);
  for (const vertex of search.settled) {
    for (const port of vertex === base ? [basePort] : [2 * vertex, 2 * vertex + 1]) {
      if (nearest[tourOf[port]] < 0) nearest[tourOf[port]] = port;
    }
  }
  const delayVia = (port: number): number =>
    search.distance[meetingOf(port)] + Math.min(instance.ownDelay(port, 0), instance.ownDelay(port, 1));
  const latest = Array.from(nearest, (port) => Math.max(-1, delayVia(port)));
  const bound = maximum(instance.ports.map((ports) => minimum(ports.map(delayVia))));

  const exits = latest.map(() => -1);
  const ways = latest.map(() => FREE);
  const added: { start: number; end: number; tours: number[] }[] = [];
  for (const first of range(size).sort((a, b) => latest[b] - latest[a])) {
    // A path may come back to a tour. Keeping only its last exit leaves a tree.
    const branch = new Map<number, number>();
    let [tour, vertex] = [first, meetingOf(nearest[first])];
    while (exits[tour] < 0) {
      branch.set(tour, portOn(tour, vertex));
      if (vertex === base) break;
      const edge = search.parentEdge[vertex];
      tour = edges.tour[edge];
      if (exits[tour] < 0 && edges.weight[edge] > 0) ways[tour] = edges.source[edge] === vertex ? 0 : 1;
      vertex = otherEnd(graph, edge, vertex);
    }
    for (const [member, exit] of branch) exits[member] = exit;
    const tours = [...branch.keys()];
    if (tours.length > 0) added.push({ start: meetingOf(nearest[first]), end: meetingOf(exits[tours.at(-1)!]), tours });
  }
  const branches = (): Branch[] =>
    added.map(({ start, end, tours }) => {
      const path = search.pathTo(start)!.nodes.reverse();
      return { tours, path, taken: path.indexOf(end) + 1 };
    });
  return { exits, ways, bound, branches };
}

/**
 * The steps in which MDTD-CG (Algorithm 3) grows its tree, on all the meetings of the problem.
 * @example relay.branches(problem)
 */
export function branches(problem: Problem): Branch[] {
  return shortestPathsTree(new Instance(problem), range(problem.meetings.length)).branches();
}
