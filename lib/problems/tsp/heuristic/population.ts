// For a search with time to spend: a population of Lin–Kernighan tours, bred by edge assembly. A tour is replaced by the
// child that gains most for the variety that the population loses, as Nagata and Kobayashi found best.
import { range } from '../../../core/numbers.js';
import { formatNumber } from '../../../core/text.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import { lengthOf } from '../instance.js';
import { type Child, EdgeAssembly, edit, type Links, linksOf, orderOf } from './edge-assembly.js';
import type { TourSearch } from './search.js';

/** A larger population ends better, in time in proportion. Below the least, kicks do as well. */
const [LEAST_TOURS, MOST_TOURS] = [8, 250];
/** More children take fewer generations, each of them longer. */
const CHILDREN = 15;
/** A tour of a population takes about as long as so many first descents. It sizes the population to the time left. */
const DESCENTS_PER_TOUR = 3;
/** Waiting longer for a gain finds the last few, and delays the next population. */
const IDLE_GENERATIONS = 12;
/** After so many full-sized populations in a row without a gain, more time would not help. */
const IDLE_POPULATIONS = 3;

class Population {
  readonly tours: { links: Links; length: number }[] = [];
  /** How many tours have each edge, at smaller end · size + larger end. */
  private readonly uses: Uint8Array;
  private readonly size: number;

  constructor(
    private readonly search: TourSearch,
    private readonly random: Random,
  ) {
    this.size = search.instance.size;
    this.uses = new Uint8Array(this.size ** 2);
  }

  private placeOf(a: number, b: number): number {
    return a < b ? a * this.size + b : b * this.size + a;
  }

  add(order: ArrayLike<number>): void {
    const links = linksOf(order);
    for (let node = 0; node < this.size; node++) this.uses[this.placeOf(node, links[2 * node + 1])]++;
    this.tours.push({ links, length: lengthOf(this.search.instance, order) });
  }

  private count(edits: number[], sign: 1 | -1, entropy?: Float64Array): number {
    let change = 0;
    for (let i = 0; i < edits.length; i += 3) {
      const place = this.placeOf(edits[i], edits[i + 1]);
      const before = this.uses[place];
      this.uses[place] += sign * edits[i + 2];
      if (entropy) change += entropy[this.uses[place]] - entropy[before];
    }
    return change;
  }

  private worth({ gain, edits }: Child, entropy: Float64Array, isHurried: boolean): number {
    if (isHurried) return gain;
    const loss = -this.count(edits, 1, entropy);
    this.count(edits, -1);
    return gain / Math.max(loss, 1e-9);
  }

  /** Breeds until the tours are alike or a limit is reached. From the time `hurryAt` on, only length counts. */
  async evolve(limits: Limits, hurryAt: number): Promise<void> {
    const { tours, search, random, size } = this;
    const crossover = new EdgeAssembly(size, search.instance.distances, search.landscape.neighbours, random);
    const entropy = Float64Array.from(range(256), (uses) =>
      uses > 0 ? (-uses / tours.length) * Math.log(uses / tours.length) : 0,
    );
    const noise = 1e-12 * search.length;
    for (let idle = 0; idle < IDLE_GENERATIONS && !(await limits.checkpoint()); idle++) {
      const ring = random.shuffle(tours);
      const isHurried = limits.elapsed > hurryAt;
      for (const [i, tour] of ring.entries()) {
        if (limits.stopRequested) break;
        const children = crossover
          .children(tour.links, ring[(i + 1) % ring.length].links, CHILDREN)
          .filter(({ gain }) => gain > noise);
        if (children.length === 0) continue;
        const worths = children.map((child) => this.worth(child, entropy, isHurried));
        const { gain, edits } = children[worths.indexOf(Math.max(...worths))];
        edit(tour.links, edits, 1);
        this.count(edits, 1);
        tour.length -= gain;
        idle = -1;
      }
      const best = tours.reduce((a, b) => (b.length < a.length ? b : a));
      if (best.length < search.length - noise) search.offer([...orderOf(best.links)]);
      limits.report({ detail: `best ${formatNumber(search.length, 6)}` });
    }
  }
}

/** One population of a fixed size, so that the result does not depend on the clock. It takes no clusters. */
export async function breedOnce(search: TourSearch, tours: number, random: Random, limits: Limits): Promise<void> {
  const population = new Population(search, random);
  while (population.tours.length < tours && !(await limits.checkpoint())) population.add(search.freshTour());
  await population.evolve(limits, Infinity);
}

/** Improves the search's tour until the time limit, or until further populations find nothing. It takes no clusters. */
export async function breed(search: TourSearch, random: Random, limits: Limits): Promise<void> {
  let secondsPerTour: number | undefined;
  for (let idle = 0; idle < IDLE_POPULATIONS && !limits.reached();) {
    const [started, before] = [limits.elapsed, search.length];
    const budget = limits.remaining;
    const population = new Population(search, random);
    const { tours } = population;
    const isFull = (): boolean => {
      const each = secondsPerTour ?? (DESCENTS_PER_TOUR * (limits.elapsed - started)) / tours.length;
      return tours.length >= MOST_TOURS || (tours.length >= 3 && (tours.length + 1) * each > budget);
    };
    while (!isFull() && !(await limits.checkpoint())) population.add(search.freshTour());
    if (tours.length < LEAST_TOURS) return search.improve(Infinity);
    await population.evolve(limits, started + 0.85 * budget);
    secondsPerTour = (1.2 * (limits.elapsed - started)) / tours.length;
    idle = search.length < before || tours.length < MOST_TOURS ? 0 : idle + 1;
  }
}
