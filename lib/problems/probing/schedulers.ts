// The schedulers build on one another, so this class computes each ingredient once for an instance.
import { range } from '../../core/numbers.js';
import type { Limits } from '../../experiment/limits.js';
import { createRandom } from '../../experiment/random.js';
import { exactCover, greedyCover } from './deterministic/cover.js';
import { kuhnTuckerCycle } from './deterministic/cycle.js';
import { improve, score, type Scored, type Search } from './deterministic/improve.js';
import { shrinkCover } from './deterministic/shrink.js';
import { levelsFor, mapLevels } from './deterministic/tree.js';
import { measure, measureMemoryless } from './evaluate.js';
import { minimiseSum, type Optimum } from './memoryless/convex.js';
import { minimiseMax } from './memoryless/covering.js';
import type { Settings } from './options.js';
import {
  extend,
  FAMILIES,
  type Family,
  familyOf,
  type Instance,
  normalised,
  type Objective,
  OBJECTIVES,
  restrict,
} from './problem.js';

/** A short cycle is searched as several copies of itself, which may then differ. */
const ROOM_TO_SEARCH = 48;
/** The best schedules that are improved. More seldom change the winner, and each takes as long. */
const STARTS = 2;

export class Schedulers {
  private readonly known = new Map<string, unknown>();

  constructor(
    readonly instance: Instance,
    private readonly settings: Settings,
    private readonly limits: Limits,
  ) {}

  private once<T>(key: string, compute: () => T): T {
    if (!this.known.has(key)) this.known.set(key, compute());
    return this.known.get(key) as T;
  }

  private solve(instance: Instance, family: Family): Promise<Optimum> {
    return (family === 'sum' ? minimiseSum : minimiseMax)(instance, this.settings, this.limits);
  }

  optimum(family: Family): Promise<Optimum & { value: number }> {
    return this.once(`optimum ${family}`, async () => {
      const { frequencies, bound } = await this.solve(this.instance, family);
      const value = measureMemoryless(this.instance, frequencies)[family];
      return { frequencies, value, bound: Math.min(bound, value) };
    });
  }

  /** How often a cycle sends each test. */
  frequenciesOf(schedule: readonly number[]): Float64Array {
    const counts = new Float64Array(this.instance.testCount);
    for (const test of schedule) counts[test]++;
    return normalised(counts);
  }

  uniform(): Float64Array {
    return this.frequenciesOf(range(this.instance.testCount));
  }

  greedyCover(): number[] {
    return this.once('greedy', () => greedyCover(this.instance));
  }

  private search(): Search {
    return { maxMoves: this.settings.maxMoves, random: createRandom(this.settings.seed), limits: this.limits };
  }

  /** The greedy cover, shrunk by local search and then, if any nodes are allowed, by an integer program. */
  exactCover(): ReturnType<typeof exactCover> {
    const { instance, settings, limits } = this;
    return this.once('exact', async () => {
      const cover = await shrinkCover(instance, this.greedyCover(), this.search());
      return settings.maxNodes > 0 ? exactCover(instance, cover, settings.maxNodes, limits) : { cover, bound: 1 };
    });
  }

  /** With `power` 2 the rule balances p × age, which is what the MAX objectives measure. */
  kuhnTucker(power = 1): Promise<number[]> {
    const { instance, settings, limits } = this;
    const weights = instance.weights.max.map((weight) => weight ** power);
    const isUniform = weights.every((weight) => weight === 1);
    return this.once(`kt ${isUniform ? 1 : power}`, () =>
      kuhnTuckerCycle(instance, weights, settings.maxSteps, limits),
    );
  }

  /** The memoryless optimum among the tests of the greedy cover. */
  private async optimumOnCover(family: Family): Promise<Float64Array> {
    const cover = this.greedyCover();
    const { frequencies } = await this.solve(restrict(this.instance, cover), family);
    return extend(this.instance, cover, frequencies);
  }

  /**
   * For each objective, the best of the same random trees. The paper lets a tree's free nodes be filled in any way, and
   * its tables show that they can also be skipped; the draws take turns between the two.
   */
  async drawTrees(frequencies: Float64Array, objectives = OBJECTIVES): Promise<Record<Objective, Scored>> {
    const levels = [false, true].map((fill) => levelsFor(this.instance, frequencies, fill));
    const random = createRandom(this.settings.seed);
    const best = new Map<Objective, { tree: Int32Array; value: number }>();
    for (let draw = 0; draw < this.settings.draws; draw++) {
      const tree = mapLevels(levels[draw % 2], random);
      const values = measure(this.instance, tree, objectives.includes('EtMe') ? 'EtMe' : objectives[0]);
      for (const objective of objectives) {
        const value = values[objective];
        if (draw === 0 || value < best.get(objective)!.value * (1 - 1e-12)) best.set(objective, { tree, value });
      }
      this.limits.report({ detail: `tree ${draw + 1} of ${this.settings.draws}` });
      if (await this.limits.checkpoint()) break;
    }
    const entries = Array.from(best, ([objective, { tree, value }]) => [objective, { schedule: [...tree], value }]);
    return Object.fromEntries(entries) as Record<Objective, Scored>;
  }

  /** R-Tree from a family's optimum: over all tests, or for RT-S over the greedy cover. */
  trees(family: Family, onCover: boolean): Promise<Record<Objective, Scored>> {
    return this.once(`trees ${family} ${onCover}`, async () =>
      this.drawTrees(onCover ? await this.optimumOnCover(family) : (await this.optimum(family)).frequencies),
    );
  }

  /** Every scheduler's cycle, and then local search from the best ones. */
  async best(objective: Objective): Promise<Scored> {
    const { instance, limits } = this;
    const cycles = [(await this.exactCover()).cover, this.greedyCover(), await this.kuhnTucker()];
    if (familyOf(objective) === 'max') cycles.push(await this.kuhnTucker(2));
    const candidates: Scored[] = [];
    for (const onCover of [true, false]) {
      for (const family of FAMILIES) candidates.push((await this.trees(family, onCover))[objective]);
    }
    candidates.unshift(...Array.from(new Set(cycles), (cycle) => score(instance, cycle, objective)));
    candidates.sort((a, b) => a.value - b.value);

    let [best] = candidates;
    for (const { schedule, value } of candidates.slice(0, STARTS)) {
      limits.report({ detail: `local search for ${objective}` });
      const copies = range(Math.ceil(ROOM_TO_SEARCH / schedule.length)).flatMap(() => schedule);
      const found = await improve(instance, { schedule: copies, value }, objective, this.search());
      if (found.value < best.value) best = found;
    }
    return best;
  }
}
