import { InputError } from '../core/errors.js';
import type { CompactGraph } from './compact.js';
import { Dijkstra, type SearchOptions } from './dijkstra.js';
import type { Walk } from './walk.js';

/** Their matrix takes 800 MB. */
const MAX_TERMINALS = 10_000;

/** Shortest distances and paths between chosen nodes. Both are addressed by position in `terminals`. */
export interface TerminalPaths {
  /**
   * Infinite where there is no path. Exactly symmetric in an undirected graph. No path crosses a zone, so a detour by
   * a terminal that is one can be shorter than the direct path.
   */
  distances: number[][];
  path: (from: number, to: number) => Walk | undefined;
  /** The walk through the terminals at these positions, in turn; undefined if a leg has no path. */
  walk: (positions: readonly number[]) => Walk | undefined;
}

export interface TerminalOptions extends Pick<SearchOptions, 'blocked' | 'weight'> {
  /** Called before each terminal's search, for progress and interrupts. */
  onTerminal?: (position: number) => void;
}

/** One search for each terminal. Paths are searched for again when asked for, so memory is that of the matrix. */
export function terminalPaths(
  graph: CompactGraph,
  terminals: readonly number[],
  { blocked, weight, onTerminal }: TerminalOptions = {},
): TerminalPaths {
  if (terminals.length > MAX_TERMINALS) {
    throw new InputError(`Distances between ${terminals.length} nodes are needed, but the limit is ${MAX_TERMINALS}.`);
  }
  const search = new Dijkstra(graph);
  const distances: number[][] = [];
  terminals.forEach((terminal, from) => {
    onTerminal?.(from);
    const known = graph.directed ? 0 : from;
    const { distance } = search.run(terminal, { blocked, weight, targets: terminals.slice(known) });
    distances.push(terminals.map((node, to) => (to < known ? distances[to][from] : distance[node])));
  });

  const path = (from: number, to: number): Walk | undefined =>
    search.run(terminals[from], { blocked, weight, targets: [terminals[to]] }).pathTo(terminals[to]);

  const walk = (positions: readonly number[]): Walk | undefined =>
    joinLegs(
      positions.map((position) => terminals[position]),
      (_, __, leg) => path(positions[leg], positions[leg + 1]),
    );
  return { distances, path, walk };
}

/** The walk through the stops in turn, by the paths that `pathOf` gives. */
export function joinLegs(
  stops: readonly number[],
  pathOf: (from: number, to: number, leg: number) => Walk | undefined,
): Walk | undefined {
  const whole: Walk = { nodes: stops.slice(0, 1), edges: [], length: 0 };
  for (let i = 1; i < stops.length; i++) {
    const leg = pathOf(stops[i - 1], stops[i], i - 1);
    if (!leg) return undefined;
    leg.edges.forEach((edge, step) => {
      whole.edges.push(edge);
      whole.nodes.push(leg.nodes[step + 1]);
    });
    whole.length += leg.length;
  }
  return whole;
}

/** The shortest walk through these nodes, in turn; undefined if a leg has no path. */
export function walkThrough(
  graph: CompactGraph,
  stops: readonly number[],
  blocked?: ArrayLike<number>,
): Walk | undefined {
  const search = new Dijkstra(graph);
  return joinLegs(stops, (from, to) => search.run(from, { blocked, targets: [to] }).pathTo(to));
}
