// The two classic strategies (Chevaleyre), both built on short tours.
import { maximum, range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import type { CompactGraph } from '../../../graph/compact.js';
import { terminalPaths } from '../../../graph/terminals.js';
import * as tsp from '../../tsp/index.js';
import { optimalPieces } from '../chain/partition.js';
import type { Beat } from './tracks.js';

const EXACT_UP_TO = 40;
const CUTS_TRIED = 50;

export class TourPlanner {
  private readonly distances: number[][];
  private everywhere?: number[];

  constructor(
    graph: CompactGraph,
    private readonly limits: Limits,
    private readonly seed?: number,
  ) {
    this.distances = terminalPaths(graph, range(graph.nodeCount), { onTerminal: () => limits.reached() }).distances;
  }

  /** All robots on one tour. */
  async cyclic(robots: number): Promise<Beat[]> {
    return [{ stops: (this.everywhere ??= await this.order([...this.distances.keys()])), robots }];
  }

  /** One tour for each robot: the best way to cut the tour of all nodes, from each of several starts. */
  async partition(robots: number): Promise<Beat[]> {
    const [{ stops: tour }] = await this.cyclic(robots);
    const splits = range(0, tour.length, Math.ceil(tour.length / CUTS_TRIED)).map((start) => {
      const stops = [...tour.slice(start), ...tour.slice(0, start)];
      let covered = 0;
      const along = stops.map((node, i) => (covered += i > 0 ? this.distances[stops[i - 1]][node] : 0));
      const closed = (first: number, last: number): number =>
        along[last] - along[first] + this.distances[stops[last]][stops[first]];
      const pieces = optimalPieces(stops.length, closed, robots, 3 * covered);
      const beats = pieces.map(([first, last]) => ({ stops: stops.slice(first, last + 1), robots: 1 }));
      return { beats, longest: maximum(pieces.map(([first, last]) => closed(first, last))) };
    });
    return this.shorten(splits.reduce((best, split) => (split.longest < best.longest ? split : best)).beats);
  }

  /** Puts each beat's stops in a better order, if one is found. */
  async shorten(beats: Beat[]): Promise<Beat[]> {
    const lengthOf = (stops: number[]): number =>
      stops.reduce((total, node, i) => total + this.distances[stops.at(i - 1)!][node], 0);
    const shorter: Beat[] = [];
    for (const { stops, robots } of beats) {
      const reordered = await this.order(stops);
      shorter.push({ stops: lengthOf(reordered) < lengthOf(stops) ? reordered : stops, robots });
    }
    return shorter;
  }

  private async order(stops: number[]): Promise<number[]> {
    const distances = stops.map((from) => stops.map((to) => this.distances[from][to]));
    const method = stops.length <= EXACT_UP_TO ? 'exact' : 'heuristic';
    const { tour } = await tsp.solve(
      { distances },
      { ...this.limits.forPart(), method, seed: this.seed, maxIterations: 2 * stops.length },
    );
    return tour.map((i) => stops[i]);
  }
}
