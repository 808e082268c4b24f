// One thread's share of the proof: its archive, its local search, and a tree whose program suits the gaps at hand.
import { maximum, minimum, sum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Row } from '../../../optimize/index.js';
import { type Counts, maxPasses } from '../instance.js';
import { tourOf } from '../tours.js';
import { Archive, type Entry, TIE } from './archive.js';
import { Floor } from './floor.js';
import { LocalSearch } from './local-search.js';
import { classifyWeights, type WeightClasses } from './mean-limit.js';
import { FrontierProgram, SCALE_RANGE } from './program.js';
import type { RiskInstance } from './reduce.js';
import { type Gap, type Line, Tree } from './tree.js';
import type { MeanVariance } from './types.js';

/** Neighbouring gaps share most of their tree, and distant ones little: more give fewer trees, but larger ones. */
const GAPS_PER_TREE = 4;
/** The same trade where a share is allowed: a tree spans means that differ by so many times the share. */
const SHARES_PER_TREE = 1;

export type Outcome = 'closed' | 'stopped' | 'outgrown';

/** The tours with a mean above `from`, up to `to`. */
export interface Slice {
  from: number;
  to: number;
}

/** What one prover can tell another. */
export interface Knowledge {
  tours: Counts[];
  lines: Line[];
  steps: Gap[];
}

export class Prover {
  nodes = 0;
  readonly archive: Archive;
  readonly floor = new Floor();
  readonly localSearch: LocalSearch;
  /** No tour has a larger mean. */
  readonly maxMean: number;
  tree?: Tree;
  private classes?: WeightClasses;

  constructor(
    private readonly instance: RiskInstance,
    private readonly limits: Limits,
    /** `onNode` is called before each node of a tree, and false ends the search. Programs start with `cuts`. */
    private readonly options: { epsilon?: number; cuts?: Row[]; onNode: () => boolean },
  ) {
    this.archive = new Archive(instance, options.epsilon);
    this.localSearch = new LocalSearch(instance, this.archive, limits);
    this.maxMean = maxPasses(instance) * sum(instance.graph.weight) * (1 + TIE);
  }

  /** Settled once, when there is a first tour to compare the weights with. */
  get weights(): WeightClasses {
    return (this.classes ??= classifyWeights(this.instance, this.archive.entries[0].mean));
  }

  /** Frees the solver's memory. */
  dispose(): void {
    this.tree?.program.model.dispose();
  }

  knowledge(): Knowledge {
    const { lines, steps } = this.floor;
    return { tours: this.archive.entries.map(({ counts }) => counts), lines, steps };
  }

  learn({ tours, lines, steps }: Knowledge): void {
    const { archive, floor } = this;
    for (const counts of tours) archive.offer(counts);
    for (const step of steps) floor.add(step);
    floor.lines.push(...lines.slice(floor.lines.length));
  }

  /** The tours that neither of two entries comes within the share of. Either may be missing, at an end of the list. */
  gapBetween(left: Entry | undefined, right: Entry | undefined, share: number): Gap {
    const { archive } = this;
    return {
      mean: right ? Math.min(archive.meanBelow(right.mean), right.mean / (1 + share)) : this.maxMean,
      value: left ? Math.min(archive.varianceBelow(left), left.variance / (1 + share)) : Infinity,
    };
  }

  /** Cuts a slice into those that one tree each should take. */
  slices({ from, to }: Slice, share: number): Slice[] {
    const slices: Slice[] = [];
    const gaps = this.gapsIn({ from, to }, share);
    for (let first = 0, k = 1; k <= gaps.length; k++) {
      const isNear = k < gaps.length && gaps[k].mean <= gaps[first].mean * (1 + SHARES_PER_TREE * share);
      const fits = k < gaps.length && gaps[k].value * SCALE_RANGE >= gaps[first].value;
      if (fits && (isNear || k - first < GAPS_PER_TREE)) continue;
      slices.push({ from: slices.at(-1)?.to ?? from, to: k < gaps.length ? gaps[k - 1].mean : to });
      first = k;
    }
    return slices;
  }

  /** Proves that the archive comes within the share of every tour of the slice. False if a limit came first. */
  async prove({ from, to }: Slice, share: number): Promise<boolean> {
    for (let parts = this.slices({ from, to }, share); parts.length > 0;) {
      if (this.limits.reached()) return false;
      const [part] = parts;
      const gaps = (): Gap[] => this.gapsIn(part, share);
      // The program's scale is that of the entries that stand over the gaps.
      const means = (): number[] => gaps().map(({ mean }) => mean * (1 + share * (1 - 1e-6)));
      const outcome = await this.close(gaps, means);
      if (outcome === 'stopped') return false;
      if (outcome === 'closed') for (const gap of gaps()) this.floor.add(gap);
      parts = this.slices({ from: outcome === 'closed' ? part.to : part.from, to }, share);
    }
    return true;
  }

  /** `'outgrown'`: new tours took the gaps out of the program's scale, and the search must start again. */
  async close(gaps: () => Gap[], means = (): number[] => gaps().map(({ mean }) => mean)): Promise<Outcome> {
    let outgrown = false;
    const finished = await this.treeFor(means()).close(() => {
      outgrown ||= !this.suits(means());
      return outgrown ? [] : gaps();
    });
    return !finished ? 'stopped' : outgrown ? 'outgrown' : 'closed';
  }

  /** The solver's tolerances are absolute, so a frontier that spans many magnitudes takes several programs. */
  treeFor(means: number[]): Tree {
    if (this.suits(means)) return this.tree!;
    const { archive, instance, limits } = this;
    const program = new FrontierProgram(instance, this.typicalAt(means), this.weights.heavy, limits, this.options.cuts);
    this.dispose();
    return (this.tree = new Tree(program, limits, {
      onTour: async (counts) =>
        tourOf(instance, counts) && archive.offer(counts) ? this.localSearch.run() : undefined,
      onNode: () => this.options.onNode() && ++this.nodes > 0,
    }));
  }

  /** What is open below the archive's staircase. An exact proof relies on no line that was found at another scale. */
  private gapsIn({ from, to }: Slice, share: number): Gap[] {
    const { entries } = this.archive;
    const gaps: Gap[] = [];
    for (let k = 0, end = from; k < entries.length && end < to; k++) {
      const { mean, value } = this.gapBetween(entries[k], entries[k + 1], share);
      end = Math.min(mean, to);
      if (end > from && (share === 0 || !this.floor.closes({ mean: end, value }))) gaps.push({ mean: end, value });
    }
    return gaps;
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
}
