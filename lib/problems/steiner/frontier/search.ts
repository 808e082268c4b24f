// The methods of finding efficient tours. Each is a choice of gaps for the tree to close.
import { minimum, range } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Counts } from '../instance.js';
import { type Archive, type Entry, lowerHull, TIE } from './archive.js';
import { type Covers, shareReached, thinned } from './cover.js';
import { Crew } from './crew.js';
import { enumerateTours, enumerationSize } from './enumerate.js';
import { type Outcome, Prover } from './prover.js';
import type { RiskInstance } from './reduce.js';
import type { Gap } from './tree.js';
import type { FrontierMethod, MeanVariance } from './types.js';

/** Relaxations that bound the whole frontier at the start. More give a closer first bound, later. */
const SURVEYS = 6;
/** In the solver's units: what keeps its rounding from hiding a tour that ties in variance. More lets in more to try. */
const TIE_MARGIN = 1e-5;
/**
 * A node of the tree takes as long as to try so many tours. The tree gives way once it has cost as much as trying all.
 */
const TOURS_PER_NODE = 4000;
/** So many nodes take a moment, and the tree always gets them. */
const MIN_NODES = 50;
/** The proof uses this part of a `gap`, and the rest pays for leaving tours out: more is quicker, but lists more. */
const PROOF_PART = 0.75;
/**
 * Under a time limit the whole frontier is first proved within these shares, so that a search cut short has a small
 * gap. Each costs a fraction of the next; finer ones would delay a proof that can end in time.
 */
const ROUNDS = [0.32, 0.16, 0.08, 0.045, 0.03, 0.02];
/** Tours within this part of a share are alike to the local search. Less finds better tours, more slowly. */
const RESOLUTION = 0.1;

/** Edges. On fewer, the tree finds what the local search missed sooner than fresh starts would. */
const RESTART_FROM = 100;
/** Nodes times squared edges, about half a second, before a second lane starts. Less would slow short searches down. */
const WORK_ALONE = 1e6;
/** So many nodes take days, so a search with more patience than this will never come to try every tour. */
const OUT_OF_REACH = 1e7;

interface SearchOptions {
  method: FrontierMethod;
  maxNodes: number;
  epsilon: number;
  gap: number;
  /** Unless the covariances are known to be valid, and so the variance convex, nothing can be bounded. */
  isConvex: boolean;
}

export class FrontierSearch {
  readonly archive: Archive;
  /** Entries that are proved efficient. */
  readonly proved = new Set<Entry>();
  private readonly prover: Prover;
  private crew?: Crew;
  /** Every tour with at most this mean is matched or dominated by an entry. */
  private settled = -Infinity;
  private leastMean = 0;
  private isAttained = false;
  /** The nodes after which trying every tour is the quicker way. */
  private readonly patience: number;
  /** The shares within which the complete frontier is proved, one after another. */
  private readonly shares: number[];

  constructor(
    private readonly instance: RiskInstance,
    private readonly limits: Limits,
    private readonly options: SearchOptions,
  ) {
    this.patience = Math.max(MIN_NODES, enumerationSize(instance) / TOURS_PER_NODE);
    const onNode = (): boolean => {
      limits.report({ detail: `${this.archive.entries.length} points, ${this.proved.size} proved` });
      return this.crew ? !this.crew.isHalted : this.nodes < Math.min(options.maxNodes, this.patience);
    };
    this.prover = new Prover(instance, limits, { epsilon: options.epsilon, onNode });
    this.archive = this.prover.archive;
    const last = PROOF_PART * options.gap;
    const isHurried = options.method === 'complete' && limits.remaining < Infinity;
    this.shares = [...(isHurried ? ROUNDS.filter((share) => share > last) : []), last];
    this.prover.localSearch.resolution = RESOLUTION * this.shares[0];
  }

  get nodes(): number {
    return this.prover.nodes + (this.crew?.nodes ?? 0);
  }

  /** Frees the solver's memory. */
  dispose(): void {
    this.prover.dispose();
    this.crew?.dispose();
  }

  /** Records that no tour has a smaller mean. Unless a tour attains it, the methods prove nothing. */
  startFrom(leastMean: number, isAttained: boolean): void {
    this.isAttained = isAttained && this.options.isConvex;
    this.leastMean = leastMean;
    this.settled = this.archive.meanBelow(leastMean);
  }

  /** Spreads the archive from this tour, and bounds the frontier from below. Each takes a third of the time at most. */
  async sketch(counts: Counts): Promise<void> {
    const { archive, options, prover } = this;
    const { lines } = prover.floor;
    const third = this.limits.remaining / 3;
    archive.offer(counts);
    await prover.localSearch.run(options.isConvex ? third : Infinity);
    if (lines.length > 0 || archive.entries.length === 0 || !options.isConvex) return;
    const [first, last] = [archive.entries[0].mean, archive.entries.at(-1)!.mean];
    // A single limit on the mean needs a bound only there.
    const surveys = options.method === 'epsilon' ? 0 : SURVEYS;
    const means = range(surveys).map((k) => first + (last - first) * (k / SURVEYS) ** 2);
    for (const mean of new Set([prover.maxMean, ...means.reverse()].map((each) => Math.min(each, options.epsilon)))) {
      if (this.limits.reached() || this.limits.remaining < third) return;
      const line = await prover.treeFor([mean]).survey(mean);
      if (line) lines.push(line);
    }
  }

  /** Proves the whole frontier, from the left. Each method says whether it got to its end. */
  async complete(): Promise<boolean> {
    const { prover, limits } = this;
    if (this.instance.graph.edgeCount >= RESTART_FROM) await prover.localSearch.restart(limits.remaining / 4);
    for (const share of this.shares) {
      prover.localSearch.resolution = RESOLUTION * share;
      await prover.localSearch.run(this.isAttained ? limits.remaining / 2 : Infinity);
      if (this.isAttained && !(await this.round(share))) return false;
    }
    return this.isAttained;
  }

  /** Proves the frontier within one share: alone at first, and with a second lane once that is worth starting. */
  private async round(share: number): Promise<boolean> {
    const { prover } = this;
    const onProved = (mean: number): void => (share === 0 ? this.settle(mean) : undefined);
    let from = this.settled;
    while (!this.isLong) {
      const slice = prover.slices({ from, to: prover.maxMean }, share).at(0);
      if (!slice) return true;
      if (!(await prover.prove(slice, share))) return false;
      onProved((from = slice.to));
    }
    if (prover.slices({ from, to: prover.maxMean }, share).length === 0) return true;
    this.crew ??= new Crew(this.instance, this.limits, prover);
    const finished = await this.crew.round(from, share, onProved);
    // Only now has the archive all that the other lane found.
    onProved(this.settled);
    return finished;
  }

  /** Two lanes cannot share a limit on the nodes and still give the same result each time. */
  private get isLong(): boolean {
    const isUnlimited = this.options.maxNodes === Infinity && this.patience > OUT_OF_REACH;
    return isUnlimited && this.nodes * this.instance.graph.edgeCount ** 2 >= WORK_ALONE;
  }

  private settle(mean: number): void {
    this.settled = mean;
    this.proved.clear();
    for (const entry of this.archive.entries) if (entry.mean <= mean) this.proved.add(entry);
  }

  /** Proves the tour of least variance within a mean, and of least mean among those. */
  async within(epsilon: number): Promise<boolean> {
    const { archive } = this;
    if (!this.isAttained || this.limits.reached()) return false;
    const mean = Math.min(epsilon * (1 + TIE), this.prover.maxMean);
    const gaps = (): Gap[] => {
      const best = archive.bestWithin(epsilon)!;
      const lower = { mean, value: archive.varianceBelow(best) };
      const cheaper = archive.meanBelow(best.mean);
      if (this.proved.has(best) || cheaper <= this.settled) return [lower];
      const margin = TIE_MARGIN / (this.prover.tree?.program.scales.variance ?? 1);
      return [{ mean: cheaper, value: best.variance + best.slack + margin }, lower];
    };
    let outcome: Outcome = 'outgrown';
    while (outcome === 'outgrown') outcome = await this.prover.close(gaps, () => [mean]);
    if (outcome === 'closed') this.proved.add(archive.bestWithin(epsilon)!);
    return outcome === 'closed';
  }

  /** Tries every tour, if the tree gave way to that. That answers every method. */
  async enumerate(): Promise<boolean> {
    const { instance, archive, limits } = this;
    const gaveWay = this.nodes >= this.patience && this.nodes < this.options.maxNodes;
    if (!gaveWay || !(await enumerateTours(instance, archive, limits))) return false;
    archive.entries.forEach((entry, k, all) => this.prover.floor.add(this.prover.gapBetween(entry, all[k + 1], 0)));
    this.settle(this.prover.maxMean);
    return true;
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
    if (this.prover.weights.heavy.length > 0) return this.complete();
    if (!(await this.within(this.leastMean)) || !(await this.within(Infinity))) return false;
    const { archive, maxMean } = this.prover;
    for (let left = archive.entries[0]; ;) {
      const neighbour = (): Entry | undefined => lowerHull(archive.entries).find(({ mean }) => mean > left.mean);
      const right = neighbour();
      if (!right) return true;
      const weight = (left.variance - right.variance) / (right.mean - left.mean);
      const least = (): number => minimum(archive.entries.map(({ mean, variance }) => variance + weight * mean));
      const tree = this.prover.treeFor([left.mean]);
      tree.program.setWeight(weight);
      if (!(await tree.close(() => [{ mean: maxMean, value: least() * (1 - TIE) }]))) return false;
      if (neighbour() === right) this.proved.add((left = right));
    }
  }

  /** The complete method's answer, and the share within which it is proved to cover every tour. */
  cover(): { entries: Entry[]; gap: number } {
    const { archive, prover, options } = this;
    const covers: Covers = (left, right, share) => {
      const gap = prover.gapBetween(left, right, share);
      // Without a `gap` every entry is listed, so what is settled is covered.
      const isEmpty = gap.mean < this.leastMean || (options.gap === 0 && gap.mean <= this.settled);
      return isEmpty || prover.floor.closes(gap);
    };
    const entries = options.gap > 0 ? thinned(archive.entries, covers, options.gap) : archive.entries;
    return { entries, gap: shareReached(entries, covers) };
  }

  /** A line below the efficient tours that are not proved or not listed, up to the largest mean of any tour. */
  bound(): MeanVariance[] {
    const first = Math.max(this.leastMean, this.options.gap > 0 ? 0 : this.settled);
    return this.prover.floor.outline(first, this.prover.maxMean);
  }
}

/** The k + 1 limits on the mean, from the cheapest tour's to the steadiest tour's. */
export function stepLimits(least: number, most: number, count: number): number[] {
  return range(count + 1).map((i) => (i === count ? most : least + (i * (most - least)) / count));
}
