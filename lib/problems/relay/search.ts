// The search for the tree of least delay. Each tour has a choice: the exit at which it hands over, and its direction.
//
// The bound. While choices are open, let every datum take whichever suit it best (relaxation.ts). A real tree makes one
// choice for all the data on a tour, so no datum arrives sooner in it. The latest arrival is therefore a lower bound.
//
// 1. converted.ts builds the paper's heuristic trees, and tree.ts gives a tree its directions and its delay.
// 2. rehang.ts improves a tree, by moving one tour with all that hangs on it.
// 3. This file asks whether any tree beats a cutoff. It grows one from the base, along the path of the tour with the
//    least time to spare; each step takes a choice or bans it, and fails when some tour's bound reaches the cutoff.
//    Only tours that carry others' data are branched on: the rest hang on the tree as leaves.
// 4. A tree that is found goes to step 2. If there is none, the cutoff is the new bound.
import { maximum } from '../../core/numbers.js';
import { formatNumber } from '../../core/text.js';
import type { Limits } from '../../experiment/limits.js';
import type { Instance, Way } from './instance.js';
import { exitOf, Relaxation } from './relaxation.js';
import { rehang } from './rehang.js';
import { direct, type RatedTree } from './tree.js';

export interface Outcome {
  tree: RatedTree;
  /** A lower bound on the worst delay. */
  bound: number;
  nodes: number;
}

/** Delays this close count as equal. */
export const RELATIVE_GAP = 1e-9;

export function lowerBound(instance: Instance, ways: readonly Way[]): number {
  const relaxation = new Relaxation(instance, ways);
  relaxation.solve(Infinity);
  return maximum(relaxation.delay);
}

/** A tour's choice is taken; once that has failed, it and the choices that it dominates are banned. */
interface Decision {
  tour: number;
  dominated: number[];
  isBanned: boolean;
}

class Search {
  nodes = 0;
  private readonly relaxation: Relaxation;
  private readonly failures: Float64Array;
  private readonly trail: Decision[] = [];

  constructor(
    private readonly instance: Instance,
    ways: readonly Way[],
    private readonly limits: Limits,
  ) {
    this.relaxation = new Relaxation(instance, ways);
    this.failures = new Float64Array(instance.size);
  }

  /** The exits of a tree with a delay below `cutoff`, looked for until `nodes` reaches `lastNode`. */
  async below(cutoff: number, lastNode: number): Promise<number[] | 'none' | 'stopped'> {
    const { relaxation, failures, trail } = this;
    while (trail.length > 0) this.undo();
    while (this.nodes < lastNode && !(await this.limits.checkpoint())) {
      this.nodes++;
      relaxation.solve(cutoff);
      if (relaxation.best.includes(-1)) {
        relaxation.best.forEach((choice, tour) => (failures[tour] += Number(choice < 0)));
        if (!this.backtrack()) return 'none';
        continue;
      }
      const urgent = this.mostUrgent(cutoff);
      if (urgent < 0) return Array.from(relaxation.safe, exitOf);
      this.extendTowards(urgent);
    }
    return 'stopped';
  }

  /** The tour to serve next, or −1. One that has failed often comes first, so that a conflict is met early. */
  private mostUrgent(cutoff: number): number {
    const { safe, delay } = this.relaxation;
    let [urgent, least] = [-1, Infinity];
    for (let tour = 0; tour < safe.length; tour++) {
      const spare = Math.min(cutoff - delay[tour], cutoff) / (1 + this.failures[tour]);
      if (safe[tour] < 0 && spare < least) [urgent, least] = [tour, spare];
    }
    return urgent;
  }

  /** Takes the open choice nearest to the base on a tour's best path. */
  private extendTowards(urgent: number): void {
    const { best, next, fixed } = this.relaxation;
    const tourOf = (choice: number): number => this.instance.tourOf[exitOf(choice)];
    let choice = best[urgent];
    while (next[choice] >= 0 && fixed[tourOf(next[choice])] < 0) choice = next[choice];
    fixed[tourOf(choice)] = choice;
    this.trail.push({ tour: tourOf(choice), dominated: this.relaxation.dominatedBy(choice), isBanned: false });
  }

  private backtrack(): boolean {
    while (this.trail.at(-1)?.isBanned) this.undo();
    const decision = this.trail.at(-1);
    if (!decision) return false;
    decision.isBanned = true;
    this.relaxation.fixed[decision.tour] = -1;
    for (const choice of decision.dominated) this.relaxation.banned[choice] = 1;
    return true;
  }

  private undo(): void {
    const { tour, dominated } = this.trail.pop()!;
    this.relaxation.fixed[tour] = -1;
    for (const choice of dominated) this.relaxation.banned[choice] = 0;
  }
}

/**
 * Narrows the gap from both sides, with short searches below three cutoffs: just above the bound, which is often the
 * optimum; half-way; and just below the best tree, which ends in a proof. They grow longer whenever the last is cut off.
 */
export async function branchAndBound(
  instance: Instance,
  ways: readonly Way[],
  start: RatedTree,
  limits: Limits,
  maxNodes: number,
): Promise<Outcome> {
  const search = new Search(instance, ways, limits);
  let [tree, bound, budget] = [start, lowerBound(instance, ways), 2 * instance.size];
  for (let attempt = 0; search.nodes < maxNodes && !limits.reached(); attempt++) {
    const top = tree.delay * (1 - RELATIVE_GAP);
    if (bound >= top) break;
    limits.report({ detail: `delay ${formatNumber(tree.delay)}, bound ${formatNumber(bound)}` });
    const aim = attempt === 0 ? bound * (1 + RELATIVE_GAP) : attempt % 2 === 1 ? (bound + top) / 2 : top;
    const cutoff = Math.min(aim, top);
    const exits = await search.below(cutoff, Math.min(maxNodes, search.nodes + budget));
    if (exits === 'stopped') {
      if (cutoff === top) budget *= 2;
      continue;
    }
    // Rounding may let the best tree pass for a better one; there is then nothing more to gain.
    const found = exits === 'none' ? tree : direct(instance, { exits, ways: [...ways] });
    if (found.delay < tree.delay) tree = await rehang(instance, ways, found, limits);
    else bound = cutoff;
  }
  return { tree, bound, nodes: search.nodes };
}
