// Pareto local search: it fills the archive with good tours, which leaves the tree only narrow gaps to close.
import type { Limits } from '../../../experiment/limits.js';
import { isTwoWay } from '../../../graph/one-way.js';
import type { Archive, Entry } from './archive.js';
import { CycleMoves } from './cycle-moves.js';
import { LegMoves } from './leg-moves.js';
import type { RiskInstance } from './reduce.js';

export class LocalSearch {
  private readonly moves: CycleMoves | LegMoves;
  private readonly explored = new WeakSet<Entry>();
  /** An entry is passed over if one that is within this share of it, in mean and variance, was explored. */
  resolution = 0;

  constructor(
    instance: RiskInstance,
    private readonly archive: Archive,
    private readonly limits: Limits,
  ) {
    this.moves = new (isTwoWay(instance.graph) ? CycleMoves : LegMoves)(instance, archive, limits);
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
      this.moves.explore(entry);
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
