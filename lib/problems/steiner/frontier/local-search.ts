// Pareto local search: it fills the archive with good tours, which leaves the tree only narrow gaps to close.
import type { Limits } from '../../../experiment/limits.js';
import { createRandom } from '../../../experiment/random.js';
import { isTwoWay } from '../../../graph/one-way.js';
import { dot } from '../covariance/algebra.js';
import { countsOf } from '../instance.js';
import { cheapestTour } from '../solve.js';
import { Archive, type Entry } from './archive.js';
import { CycleMoves } from './cycle-moves.js';
import { LegMoves } from './leg-moves.js';
import type { RiskInstance } from './reduce.js';

/** Fresh starts, spread from the steadiest tour to the cheapest. More leave the tree less to find, and take longer. */
const STARTS = 24;
/** Entries explored after a fresh start, before its tours join the others. More find more, more slowly. */
const STEPS_FROM_START = 6;

/** Prices are changed at random by up to this share. More gives starts that differ more, and are worse. */
const NOISE = 0.15;

export class LocalSearch {
  private readonly moves: CycleMoves | LegMoves;
  private readonly explored = new WeakSet<Entry>();
  /** An entry is passed over if one that is within this share of it, in mean and variance, was explored. */
  resolution = 0;

  constructor(
    private readonly instance: RiskInstance,
    private readonly archive: Archive,
    private readonly limits: Limits,
  ) {
    this.moves = new (isTwoWay(instance.graph) ? CycleMoves : LegMoves)(instance, limits);
  }

  /** Takes the entries that there are now as explored, by another search. */
  skipPresent(): void {
    for (const entry of this.archive.entries) this.explored.add(entry);
  }

  /** Tries the neighbours of every entry, and of every new one, until none is left. */
  async run(seconds = Infinity): Promise<void> {
    const end = this.limits.elapsed + seconds;
    for (let turn = 0; !(await this.limits.checkpoint()) && this.limits.elapsed < end; turn++) {
      // From both ends by turns, so that a search cut short still spans the frontier.
      const entry = this.waiting().at(-(turn % 2));
      if (!entry) return;
      this.explored.add(entry);
      this.moves.explore(entry, this.archive);
    }
  }

  /**
   * Small moves keep the rough shape of a tour. This starts afresh from cheapest tours at prices that count in each
   * edge's covariance with a good tour, and improves each apart from the archive, which would turn it away too soon.
   */
  async restart(seconds = Infinity): Promise<void> {
    const { instance, archive, limits } = this;
    const { graph, covariance, terminals } = instance;
    const end = limits.elapsed + seconds;
    const random = createRandom(1);
    for (let start = 0; start < STARTS; start++) {
      const part = 1 - start / STARTS;
      if (limits.reached() || limits.elapsed >= end) return;
      const [first] = archive.entries;
      const [perMean, perDeviation] = [(1 - part) / (first.mean || 1), part / Math.sqrt(first.variance || 1)];
      const cost = ({ mean, variance }: Entry): number => perMean * mean + perDeviation * Math.sqrt(variance);
      const best = (entries: Entry[]): Entry => entries.reduce((a, b) => (cost(b) < cost(a) ? b : a));
      const { counts, variance } = best(archive.entries);
      const weight = graph.weight.map((mean, e) => {
        const risk = dot(covariance[e], counts) + (1 - counts[e]) * covariance[e][e];
        const price = perMean * mean + (perDeviation * Math.max(0, risk)) / Math.sqrt(variance || 1);
        return price * random.uniform(1 - NOISE, 1 + NOISE);
      });
      const options = { method: 'heuristic', maxIterations: terminals.length } as const;
      const { tour } = await cheapestTour({ graph: { ...graph, weight }, terminals }, limits, options);
      const apart = new Archive(instance);
      apart.offer(countsOf(graph, tour));
      const explored = new Set<Entry>();
      while (explored.size < STEPS_FROM_START && !(await limits.checkpoint())) {
        const waiting = apart.entries.filter((entry) => !explored.has(entry));
        if (waiting.length === 0) break;
        explored.add(best(waiting));
        this.moves.explore(best(waiting), apart);
      }
      for (const entry of apart.entries) archive.offer(entry.counts);
    }
  }

  /** The two ends are always explored, since they lead on to tours that no entry is near. */
  private waiting(): Entry[] {
    const { entries } = this.archive;
    const stretch = 1 + this.resolution;
    const hasStandIn = (k: number, step: number): boolean => {
      for (let at = k + step; at >= 0 && at < entries.length; at += step) {
        const [left, right] = [entries[Math.min(k, at)], entries[Math.max(k, at)]];
        if (right.mean > stretch * left.mean || left.variance > stretch * right.variance) return false;
        if (this.explored.has(entries[at])) return true;
      }
      return false;
    };
    const isCovered = (k: number): boolean =>
      k > 0 && k < entries.length - 1 && (hasStandIn(k, -1) || hasStandIn(k, 1));
    return entries.filter((entry, k) => !this.explored.has(entry) && !isCovered(k));
  }
}
