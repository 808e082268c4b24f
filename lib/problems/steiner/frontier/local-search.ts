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

  constructor(
    instance: RiskInstance,
    private readonly archive: Archive,
    private readonly limits: Limits,
  ) {
    this.moves = new (isTwoWay(instance.graph) ? CycleMoves : LegMoves)(instance, archive, limits);
  }

  /** Tries the neighbours of every entry, and of every new one, until none is left. */
  async run(seconds = Infinity): Promise<void> {
    const end = this.limits.elapsed + seconds;
    for (let turn = 0; !(await this.limits.checkpoint()) && this.limits.elapsed < end; turn++) {
      // From both ends by turns, so that a search cut short still spans the frontier.
      const entry = this.archive.entries.filter((each) => !this.explored.has(each)).at(-(turn % 2));
      if (!entry) return;
      this.explored.add(entry);
      this.moves.explore(entry);
    }
  }
}
