// The methods of finding efficient tours. Each is a choice of gaps for the tree to close.
import { minimum, range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Model } from '../../../optimize/index.js';
import { Archive, type Entry, lowerHull, TIE } from './archive.js';
import { LocalSearch } from './local-search.js';
import { FrontierProgram } from './program.js';
import type { RiskInstance } from './reduce.js';
import { type Gap, heightOf, type Line, Tree } from './tree.js';
import type { MeanVariance } from './types.js';

/** Neighbouring gaps share most of their tree, and distant ones little. */
const GAPS_PER_TREE = 4;
const SURVEYS = 6;

export class FrontierSearch {
  readonly archive: Archive;
  /** Entries that are proved efficient. */
  readonly proved = new Set<Entry>();
  /** Every tour with at most this mean is matched or dominated by an entry. */
  private settled: number;
  /** No tour has a larger mean. */
  private readonly maxMean: number;
  private readonly localSearch: LocalSearch;
  private readonly lines: Line[] = [];
  private program!: FrontierProgram;
  private tree?: Tree;

  /** No tour has a mean below `leastMean`. The archive must be given a tour before `prepare`. */
  constructor(
    private readonly instance: RiskInstance,
    private readonly leastMean: number,
    private readonly limits: Limits,
  ) {
    this.archive = new Archive(instance);
    this.localSearch = new LocalSearch(instance, this.archive, limits);
    this.settled = this.archive.meanBelow(leastMean);
    this.maxMean = 2 * sum(instance.graph.weight) * (1 + TIE);
  }

  get nodes(): number {
    return this.tree?.nodes ?? 0;
  }

  /** Seeds the archive, and bounds the frontier from below, as far as `reach` in the mean. */
  async prepare(model: Model, maxNodes: number, reach: number): Promise<void> {
    const { archive, localSearch, limits } = this;
    await localSearch.run(reach);
    this.program = new FrontierProgram(model, this.instance, archive.entries[0]);
    this.tree = new Tree(this.program, limits, {
      maxNodes,
      onTour: async (counts) => (archive.offer(counts) ? localSearch.run(reach) : undefined),
      onNode: () => limits.report({ detail: `${archive.entries.length} points, ${this.proved.size} proved` }),
    });
    const [first, last] = [archive.entries[0].mean, archive.entries.at(-1)!.mean];
    const means = range(SURVEYS).map((k) => first + (last - first) * (k / SURVEYS) ** 2);
    for (const mean of new Set([this.maxMean, ...means.reverse()].map((each) => Math.min(each, reach)))) {
      const line = await this.tree.survey(mean);
      if (line) this.lines.push(line);
    }
  }

  /** Proves the whole frontier, from the left. Each method says whether it got to its end. */
  async complete(): Promise<boolean> {
    while (this.settled < this.maxMean) {
      const end = this.gapsUpTo(this.maxMean).slice(0, GAPS_PER_TREE).at(-1)!.mean;
      if (!(await this.tree!.close(() => this.gapsUpTo(end)))) return false;
      this.settled = end;
      for (const entry of this.archive.entries) if (entry.mean <= end) this.proved.add(entry);
    }
    return true;
  }

  /** Proves the tour of least variance within a mean, and of least mean among those. */
  async within(epsilon: number): Promise<boolean> {
    const { archive } = this;
    const mean = Math.min(epsilon * (1 + TIE), this.maxMean);
    const gaps = (): Gap[] => {
      const best = archive.bestWithin(epsilon)!;
      const lower = { mean, value: archive.varianceBelow(best) };
      const cheaper = archive.meanBelow(best.mean);
      if (this.proved.has(best) || cheaper <= this.settled) return [lower];
      return [{ mean: cheaper, value: best.variance + best.slack + 1e-5 / this.program.scales.variance }, lower];
    };
    const finished = await this.tree!.close(gaps);
    if (finished) this.proved.add(archive.bestWithin(epsilon)!);
    return finished;
  }

  /** The paper's k steps. From the right, since a tour also answers every smaller limit down to its own mean. */
  async steps(count: number): Promise<{ finished: boolean; epsilons: number[] }> {
    let finished = (await this.within(this.leastMean)) && (await this.within(Infinity));
    const epsilons = stepLimits(this.archive.entries[0].mean, this.archive.entries.at(-1)!.mean, count);
    let answered = epsilons[count];
    for (const epsilon of epsilons.slice(1).reverse()) {
      if (!finished || epsilon >= answered) continue;
      finished = await this.within(epsilon);
      answered = this.archive.bestWithin(epsilon)!.mean;
    }
    return { finished, epsilons };
  }

  /** Proves the two ends, and then that no tour lies below any side of the hull. */
  async weighting(): Promise<boolean> {
    if (!(await this.within(this.leastMean)) || !(await this.within(Infinity))) return false;
    const { archive, maxMean } = this;
    for (let left = archive.entries[0]; ;) {
      const neighbour = (): Entry | undefined => lowerHull(archive.entries).find(({ mean }) => mean > left.mean);
      const right = neighbour();
      if (!right) return true;
      const weight = (left.variance - right.variance) / (right.mean - left.mean);
      const least = (): number => minimum(archive.entries.map(({ mean, variance }) => variance + weight * mean));
      this.program.setWeight(weight);
      if (!(await this.tree!.close(() => [{ mean: maxMean, value: least() * (1 - TIE) }]))) return false;
      if (neighbour() === right) this.proved.add((left = right));
    }
  }

  /** A line below the efficient tours that are not proved, up to the largest mean that a tour can have. */
  bound(): MeanVariance[] {
    const first = Math.max(this.leastMean, this.settled);
    const variance = (mean: number): number => Math.max(0, ...this.lines.map((line) => heightOf(line, mean)));
    // The highest line changes only where two of them, or one and the axis, cross.
    const crossings = this.lines.flatMap((a) =>
      [...this.lines, { ...a, value: 0, slope: 0 }].map((b) => (heightOf(a, 0) - heightOf(b, 0)) / (a.slope - b.slope)),
    );
    const bends = crossings.filter((mean) => mean > first && mean < this.maxMean);
    const means = [...new Set([first, ...bends, this.maxMean])].sort((a, b) => a - b);
    return means.map((mean) => ({ mean, variance: variance(mean) }));
  }

  /** What is unsettled below the archive's staircase, up to a mean. */
  private gapsUpTo(end: number): Gap[] {
    const { archive } = this;
    return archive.entries.flatMap((entry, i, all) => {
      const mean = Math.min(end, i + 1 < all.length ? archive.meanBelow(all[i + 1].mean) : Infinity);
      return entry.mean <= end && mean > this.settled ? { mean, value: archive.varianceBelow(entry) } : [];
    });
  }
}

/** The k + 1 limits on the mean, from the cheapest tour's to the steadiest tour's. */
export function stepLimits(least: number, most: number, count: number): number[] {
  return range(count + 1).map((i) => (i === count ? most : least + (i * (most - least)) / count));
}
