// The methods of finding efficient tours. Each is a choice of gaps for the tree to close.
import { maximum, minimum, range, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { type Counts, maxPasses } from '../instance.js';
import { tourOf } from '../tours.js';
import { Archive, type Entry, lowerHull, TIE } from './archive.js';
import { enumerateTours, enumerationSize } from './enumerate.js';
import { LocalSearch } from './local-search.js';
import { classifyWeights, type WeightClasses } from './mean-limit.js';
import { FrontierProgram, SCALE_RANGE } from './program.js';
import type { RiskInstance } from './reduce.js';
import { type Gap, heightOf, type Line, Tree } from './tree.js';
import type { FrontierMethod, MeanVariance } from './types.js';

/** Neighbouring gaps share most of their tree, and distant ones little. */
const GAPS_PER_TREE = 4;
const SURVEYS = 6;
/** In the solver's units: what keeps its rounding from hiding a tour that ties in variance. */
const TIE_MARGIN = 1e-5;
/**
 * A node of the tree takes as long as to try so many tours. The tree gives way once it has cost as much as trying all.
 */
const TOURS_PER_NODE = 4000;
/** So many nodes take a moment, and the tree always gets them. */
const MIN_NODES = 50;

type Outcome = 'closed' | 'stopped' | 'outgrown';

export class FrontierSearch {
  nodes = 0;
  readonly archive: Archive;
  /** Entries that are proved efficient. */
  readonly proved = new Set<Entry>();
  /** Every tour with at most this mean is matched or dominated by an entry. */
  private settled = -Infinity;
  private leastMean = 0;
  private isAttained = false;
  /** No tour has a larger mean. */
  private readonly maxMean: number;
  /** The nodes after which trying every tour is the quicker way. */
  private readonly patience: number;
  private readonly localSearch: LocalSearch;
  private readonly lines: Line[] = [];
  private tree?: Tree;
  private classes?: WeightClasses;

  constructor(
    private readonly instance: RiskInstance,
    private readonly limits: Limits,
    /** Unless the covariances are known to be valid, and so the variance convex, nothing can be bounded. */
    private readonly options: { method: FrontierMethod; maxNodes: number; epsilon: number; isConvex: boolean },
  ) {
    this.archive = new Archive(instance, options.epsilon);
    this.localSearch = new LocalSearch(instance, this.archive, limits);
    this.maxMean = maxPasses(instance) * sum(instance.graph.weight) * (1 + TIE);
    this.patience = Math.max(MIN_NODES, enumerationSize(instance) / TOURS_PER_NODE);
  }

  /** Settled once, when there is a first tour to compare the weights with. */
  private get weights(): WeightClasses {
    return (this.classes ??= classifyWeights(this.instance, this.archive.entries[0].mean));
  }

  /** Frees the solver's memory. */
  dispose(): void {
    this.tree?.program.model.dispose();
  }

  /** Records that no tour has a smaller mean. Unless a tour attains it, the methods prove nothing. */
  startFrom(leastMean: number, isAttained: boolean): void {
    this.isAttained = isAttained && this.options.isConvex;
    this.leastMean = leastMean;
    this.settled = this.archive.meanBelow(leastMean);
  }

  /** Spreads the archive from this tour, and bounds the frontier from below. Each takes a third of the time at most. */
  async sketch(counts: Counts): Promise<void> {
    const { archive, options } = this;
    const third = this.limits.remaining / 3;
    archive.offer(counts);
    await this.localSearch.run(options.isConvex ? third : Infinity);
    if (this.lines.length > 0 || archive.entries.length === 0 || !options.isConvex) return;
    const [first, last] = [archive.entries[0].mean, archive.entries.at(-1)!.mean];
    // A single limit on the mean needs a bound only there.
    const surveys = options.method === 'epsilon' ? 0 : SURVEYS;
    const means = range(surveys).map((k) => first + (last - first) * (k / SURVEYS) ** 2);
    for (const mean of new Set([this.maxMean, ...means.reverse()].map((each) => Math.min(each, options.epsilon)))) {
      if (this.limits.reached() || this.limits.remaining < third) return;
      const line = await this.treeFor([mean]).survey(mean);
      if (line) this.lines.push(line);
    }
  }

  /** Proves the whole frontier, from the left. Each method says whether it got to its end. */
  async complete(): Promise<boolean> {
    while (this.settled < this.maxMean) {
      if (!this.isAttained || this.limits.reached()) return false;
      const next = this.gapsUpTo(this.maxMean).slice(0, GAPS_PER_TREE);
      const end = next.filter(({ value }, k) => k === 0 || value * SCALE_RANGE >= next[0].value).at(-1)!.mean;
      const outcome = await this.close(() => this.gapsUpTo(end));
      if (outcome === 'stopped') return false;
      if (outcome === 'outgrown') continue;
      this.settled = end;
      for (const entry of this.archive.entries) if (entry.mean <= end) this.proved.add(entry);
    }
    return true;
  }

  /** Proves the tour of least variance within a mean, and of least mean among those. */
  async within(epsilon: number): Promise<boolean> {
    const { archive } = this;
    if (!this.isAttained || this.limits.reached()) return false;
    const mean = Math.min(epsilon * (1 + TIE), this.maxMean);
    const gaps = (): Gap[] => {
      const best = archive.bestWithin(epsilon)!;
      const lower = { mean, value: archive.varianceBelow(best) };
      const cheaper = archive.meanBelow(best.mean);
      if (this.proved.has(best) || cheaper <= this.settled) return [lower];
      const margin = TIE_MARGIN / (this.tree?.program.scales.variance ?? 1);
      return [{ mean: cheaper, value: best.variance + best.slack + margin }, lower];
    };
    let outcome: Outcome = 'outgrown';
    while (outcome === 'outgrown') outcome = await this.close(gaps, () => [mean]);
    if (outcome === 'closed') this.proved.add(archive.bestWithin(epsilon)!);
    return outcome === 'closed';
  }

  /** Tries every tour, if the tree gave way to that. That answers every method. */
  async enumerate(): Promise<boolean> {
    const { instance, archive, limits } = this;
    const gaveWay = this.nodes >= this.patience && this.nodes < this.options.maxNodes;
    return gaveWay && enumerateTours(instance, archive, limits);
  }

  /** The paper's k steps. From the right, since a tour also answers every smaller limit down to its own mean. */
  async steps(count: number): Promise<boolean> {
    let finished = (await this.within(this.leastMean)) && (await this.within(Infinity));
    const epsilons = stepLimits(this.archive.entries[0].mean, this.archive.entries.at(-1)!.mean, count);
    let answered = epsilons[count];
    for (const epsilon of epsilons.slice(1).reverse()) {
      if (!finished || epsilon >= answered) continue;
      finished = await this.within(epsilon);
      answered = this.archive.bestWithin(epsilon)!.mean;
    }
    return finished;
  }

  /** Proves the two ends, and then that no tour lies below any side of the hull. */
  async weighting(): Promise<boolean> {
    // A weighted sum has no row in which to set enormous weights apart, so the hull is taken from the whole frontier.
    if (this.weights.heavy.length > 0) return this.complete();
    if (!(await this.within(this.leastMean)) || !(await this.within(Infinity))) return false;
    const { archive, maxMean } = this;
    for (let left = archive.entries[0]; ;) {
      const neighbour = (): Entry | undefined => lowerHull(archive.entries).find(({ mean }) => mean > left.mean);
      const right = neighbour();
      if (!right) return true;
      const weight = (left.variance - right.variance) / (right.mean - left.mean);
      const least = (): number => minimum(archive.entries.map(({ mean, variance }) => variance + weight * mean));
      const tree = this.treeFor([left.mean]);
      tree.program.setWeight(weight);
      if (!(await tree.close(() => [{ mean: maxMean, value: least() * (1 - TIE) }]))) return false;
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

  /** The magnitudes of the gaps that end at these means. Where any would do, those of the present program. */
  private typicalAt(means: number[]): MeanVariance {
    const { archive, tree } = this;
    const present = tree?.program.typical ?? archive.entries[0];
    const entries = means
      .flatMap((mean) => archive.bestWithin(mean) ?? [])
      .filter(({ variance, slack }) => variance > slack);
    return {
      mean: Math.min(this.weights.lightTotal, maximum([present.mean, ...means.filter((mean) => mean < this.maxMean)])),
      variance: entries.length > 0 ? minimum(entries.map(({ variance }) => variance)) : present.variance,
    };
  }

  private suits(means: number[]): boolean {
    if (!this.tree) return false;
    const [now, then] = [this.typicalAt(means), this.tree.program.typical];
    const within = (a: number, b: number): boolean => a <= SCALE_RANGE * b;
    return within(now.mean, then.mean) && within(now.variance, then.variance) && within(then.variance, now.variance);
  }

  /** The solver's tolerances are absolute, so a frontier that spans many magnitudes takes several programs. */
  private treeFor(means: number[]): Tree {
    if (this.suits(means)) return this.tree!;
    const { archive, limits, options } = this;
    const program = new FrontierProgram(this.instance, this.typicalAt(means), this.weights.heavy, limits);
    this.dispose();
    return (this.tree = new Tree(program, limits, {
      onTour: async (counts) =>
        tourOf(this.instance, counts) && archive.offer(counts) ? this.localSearch.run() : undefined,
      onNode: () => {
        limits.report({ detail: `${archive.entries.length} points, ${this.proved.size} proved` });
        return this.nodes < Math.min(options.maxNodes, this.patience) && ++this.nodes > 0;
      },
    }));
  }

  /** `'outgrown'`: new tours took the gaps out of the program's scale, and the search must start again. */
  private async close(gaps: () => Gap[], means = (): number[] => gaps().map(({ mean }) => mean)): Promise<Outcome> {
    let outgrown = false;
    const finished = await this.treeFor(means()).close(() => {
      outgrown ||= !this.suits(means());
      return outgrown ? [] : gaps();
    });
    return !finished ? 'stopped' : outgrown ? 'outgrown' : 'closed';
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
