// Plans built on short tours: the two classic strategies (Chevaleyre), and that of Alamdari, Fata and Smith.
import { maximum, range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { groupBy } from '../../../experiment/rows.js';
import * as tsp from '../../tsp/index.js';
import { optimalPieces } from '../chain/partition.js';
import { type Closure, lapLength } from './closure.js';
import type { Beat } from './tracks.js';

/** Up to here a proof costs no more than the heuristic. */
const EXACT_UP_TO = 40;
/** More starts find slightly better cuts of a tour, at a cost in proportion. */
const CUTS_TRIED = 50;
/** Each further class of priorities doubles the length of a lap. */
const MOST_CLASSES = 8;

/** Its beats' stops are places in the closure. */
export class TourPlanner {
  private everywhere?: number[];

  constructor(
    readonly closure: Closure,
    private readonly limits: Limits,
    private readonly seed?: number,
  ) {}

  private between(from: number, to: number): number {
    return this.closure.distance[from * this.closure.count + to];
  }

  async tour(): Promise<number[]> {
    return (this.everywhere ??= (await this.solve(range(this.closure.count))).stops);
  }

  /** All robots on one tour. */
  async cyclic(robots: number): Promise<Beat[]> {
    return [{ stops: await this.tour(), robots }];
  }

  /** One tour for each robot: the best way to cut the tour of all viewpoints, from each of several starts. */
  async partition(robots: number): Promise<Beat[]> {
    const tour = await this.tour();
    const splits = range(0, tour.length, Math.ceil(tour.length / CUTS_TRIED)).map((start) => {
      const stops = [...tour.slice(start), ...tour.slice(0, start)];
      let covered = 0;
      const along = stops.map((node, i) => (covered += i > 0 ? this.between(stops[i - 1], node) : 0));
      const closed = (first: number, last: number): number =>
        along[last] - along[first] + this.between(stops[last], stops[first]);
      const enough = 2 * covered + maximum(stops.map((node) => this.between(node, stops[0])));
      const pieces = optimalPieces(stops.length, closed, robots, 2 * enough);
      const beats = pieces.map(([first, last]) => ({ stops: stops.slice(first, last + 1), robots: 1 }));
      return { beats, longest: maximum(pieces.map(([first, last]) => closed(first, last))) };
    });
    return this.shorten(splits.reduce((best, split) => (split.longest < best.longest ? split : best)).beats);
  }

  /**
   * Alamdari, Fata and Smith: priorities are rounded to powers of 2, the tour of class i is cut into 2ⁱ pieces of equal
   * length, and each round takes one piece of every class. Theirs is one robot's walk; a team is spaced evenly along it.
   */
  async alamdari(robots: number): Promise<Beat[]> {
    const { priority, count, isZone } = this.closure;
    const top = maximum(priority);
    const classOf = (stop: number): number =>
      isZone[stop] ? MOST_CLASSES - 1 : Math.min(MOST_CLASSES - 1, Math.floor(Math.log2(top / priority[stop]) + 1e-9));
    const members = groupBy(range(count), classOf);
    const rounds = range(2 ** maximum(members.map(({ key }) => key))).map((): number[] => []);
    for (const { key, items } of members) {
      const { stops } = await this.solve(items);
      const [pieces, length] = [2 ** key, lapLength(this.closure, stops) || 1];
      let covered = 0;
      stops.forEach((stop, i) => {
        covered += i > 0 ? this.between(stops[i - 1], stop) : 0;
        const piece = Math.min(pieces - 1, Math.floor((pieces * covered) / length));
        for (let round = piece; round < rounds.length; round += pieces) rounds[round].push(stop);
      });
    }
    const tour = await this.tour();
    const start = tour.indexOf(priority.indexOf(top));
    const rank = new Map(tour.map((stop, i) => [stop, (i - start + count) % count]));
    const stops: number[] = [];
    for (const round of rounds) {
      // Every round starts at the most urgent viewpoint and turns the same way, so that visits stay evenly spread.
      stops.push(...round.sort((a, b) => rank.get(a)! - rank.get(b)!));
    }
    return [{ stops, robots }];
  }

  /** Puts each beat's stops in a better order, if one is found. */
  async shorten(beats: Beat[]): Promise<Beat[]> {
    const shorter: Beat[] = [];
    for (const { stops, robots } of beats) {
      const reordered = this.limits.reached() ? stops : (await this.solve(stops)).stops;
      const isShorter = lapLength(this.closure, reordered) < lapLength(this.closure, stops);
      shorter.push({ stops: isShorter ? reordered : stops, robots });
    }
    return shorter;
  }

  /** With `prove`, it takes the time that a proof needs. */
  async solve(stops: readonly number[], prove = false): Promise<{ stops: number[]; bound: number }> {
    const distances = stops.map((from) => stops.map((to) => this.between(from, to)));
    const { count, isSymmetric } = this.closure;
    // The two directions of one path may differ in their last bit.
    if (isSymmetric) distances.forEach((row, i) => row.forEach((_, j) => j < i && (row[j] = distances[j][i])));
    const quick = {
      method: stops.length <= EXACT_UP_TO ? 'exact' : 'heuristic',
      maxIterations: 2 * stops.length,
    } as const;
    const share = this.limits.remaining * (prove ? 1 : (0.3 * stops.length) / count);
    const { tour, bound } = await tsp.solve(
      { distances },
      { ...this.limits.forPart(share), ...(!prove && quick), seed: this.seed },
    );
    return { stops: tour.map((i) => stops[i]), bound };
  }
}
