// Branch-and-cut in two stages. The root prices all edges against a program on a few; the edges that its reduced costs
// cannot rule out then make up the program of the search tree, which so needs no pricing.
import { formatNumber } from '../../../core/text.js';
import type { Limits } from '../../../experiment/limits.js';
import type { Random } from '../../../experiment/random.js';
import {
  branchAndCut,
  CutPool,
  cutoffBelow,
  DEVEX,
  type Incumbent,
  type Relaxation,
  withModel,
} from '../../../optimize/index.js';
import { type Edge, greedyTour } from '../heuristic/greedy.js';
import type { TourSearch } from '../heuristic/search.js';
import type { Outcome } from '../instance.js';
import { Separator } from './cuts.js';
import type { Cut } from './support.js';
import { commonStep } from './step.js';
import { MAX_PRICED_EDGES, TourProgram } from './tour-program.js';

/** The mean edge of the first tour costs this, far above the solver's tolerances whatever the unit of distance. */
const MEAN_COST = 1e4;
/** Pricing looks at all edges. Doing it seldom is cheaper, but cuts are then sought for a program that lacks some. */
const ROUNDS_BETWEEN_PRICINGS = 8;
/** The root ends when the rounds between two pricings close less than this share of the gap. */
const MIN_PROGRESS = 0.05;
/** More often finds the best tour sooner, and takes time from the proof. */
const NODES_BETWEEN_ROUNDINGS = 10;

/** All coefficients are small whole numbers, which need no scaling. */
const MODEL_OPTIONS = { settings: { ...DEVEX, simplex_scale_strategy: 0 } };

interface Core {
  edges: Edge[];
  cuts: Cut[];
}

/** Counts a cut without a dual as slack. A tour's programs are so degenerate that most tight cuts are of that kind. */
class DualPool extends CutPool {
  private last = -Infinity;

  override age(relaxation: Relaxation): void {
    const { activities, duals, objective } = relaxation;
    const hasMoved = objective !== this.last;
    this.last = objective;
    super.age(
      hasMoved
        ? { ...relaxation, activities: activities.map((value, k) => (duals[k] === 0 ? value - 1 : value)) }
        : relaxation,
    );
  }
}

class Prover {
  bound = 0;
  nodes = 0;
  readonly scale: number;
  readonly step: number;
  private readonly size: number;
  private readonly separator: Separator;

  constructor(
    private readonly search: TourSearch,
    random: Random,
    private readonly limits: Limits,
  ) {
    this.size = search.instance.size;
    this.separator = new Separator(this.size, random);
    this.scale = (MEAN_COST * this.size) / search.length;
    this.step = commonStep(search.instance.distances);
  }

  get proved(): boolean {
    return this.bound > this.cutoff;
  }

  private get cutoff(): number {
    return cutoffBelow(this.scale * this.search.length, this.scale * this.step);
  }

  private get incumbent(): Incumbent {
    return { objective: this.scale * this.search.length, values: new Float64Array(0) };
  }

  /** What is left to search, unless the tour is proved or a limit is reached. */
  solveRoot(): Promise<Core | undefined> {
    const { search, size, limits } = this;
    const { distances } = search.instance;
    const edges = [
      ...search.tour.map((place, k): Edge => [place, search.tour[(k + 1) % size]]),
      ...search.candidates.filter(([a, b]) => distances[a * size + b] <= search.length),
    ];
    return withModel(async (model) => {
      const program = new TourProgram(model, search.instance, this.scale, edges);
      for (let round = 1, previous = -Infinity, highest = -Infinity; ; round++) {
        const relaxation = await model.relax(limits);
        if (relaxation.status !== 'optimal') return undefined;
        const { values, objective } = relaxation;
        const cuts = objective > this.cutoff ? [] : this.separator.find(program.edges, values);
        if (cuts.length > 0 && round % ROUNDS_BETWEEN_PRICINGS !== 1) {
          program.addCuts(cuts);
          continue;
        }
        const priced = program.price(relaxation, -1e-7);
        this.bound = Math.max(this.bound, priced.bound);
        if (!this.proved && round > 1) search.restart(program.used(values), 0);
        if (this.proved) return undefined;
        const [best, bound] = [search.length, this.bound / this.scale].map((value) => formatNumber(value, 6));
        limits.report({ detail: `best ${best}, bound ${bound}` });
        const missing = priced.edges.filter(({ edge }) => !program.has(edge));
        const stalled = cuts.length === 0 || objective - previous < MIN_PROGRESS * (this.cutoff - objective);
        // Dropping tight cuts while the bound stands still could go round in circles.
        const hasRisen = objective > highest + 1;
        highest = Math.max(highest, objective);
        previous = objective;
        if (missing.length === 0 && stalled) {
          await this.learnFrom(program.used(values));
          if (this.proved || limits.reached()) return undefined;
          const { edges: left } = program.price(relaxation, this.cutoff - priced.bound + 1e-6);
          program.dropSlackCuts(relaxation, true);
          return left.length === MAX_PRICED_EDGES
            ? undefined
            : { edges: left.map(({ edge }) => edge), cuts: program.cuts };
        }
        program.dropSlackCuts(relaxation, hasRisen);
        program.addCuts(cuts);
        missing.sort((a, b) => a.reducedCost - b.reducedCost);
        program.addEdges(missing.slice(0, size).map(({ edge }) => edge));
      }
    }, MODEL_OPTIONS);
  }

  searchTree({ edges, cuts }: Core, maxNodes: number): Promise<void> {
    const { search, size, scale } = this;
    return withModel(async (model) => {
      const program = new TourProgram(model, search.instance, scale, edges);
      program.addCuts(cuts);
      const result = await branchAndCut(model, this.limits, {
        separate: (values) => this.separator.find(program.edges, values).map((cut) => program.rowOf(cut)),
        round: (values, nodes) => {
          search.restart(program.used(values), nodes % NODES_BETWEEN_ROUNDINGS === 0 ? size / 4 : 0);
          return this.incumbent;
        },
        incumbent: this.incumbent,
        pool: new DualPool(model, program.firstCut),
        step: scale * this.step,
        maxNodes,
        unscale: (objective) => objective / scale,
      });
      if (result.values.length > 0) search.offer(greedyTour(search.instance, program.used(result.values)));
      this.bound = Math.max(this.bound, result.bound);
      this.nodes = result.nodes;
    }, MODEL_OPTIONS);
  }

  /** The root's edges are better hints than nearness, and every gain here rules out more edges. */
  private async learnFrom(edges: Edge[]): Promise<void> {
    this.search.addNeighbours([...edges, ...edges.map(([a, b]): Edge => [b, a])]);
    await this.search.improve(this.size, this.search.greedyStart(edges));
  }
}

/** Improves the tour of `search` until it is proved shortest or a limit is reached. */
export async function prove(search: TourSearch, random: Random, limits: Limits, maxNodes: number): Promise<Outcome> {
  const first = search.length;
  if (first === 0) return { tour: search.tour, proved: true, bound: 0, nodes: 0 };
  const prover = new Prover(search, random, limits);
  const core = await prover.solveRoot();
  if (core) await prover.searchTree(core, maxNodes);
  const { proved, bound, scale, step, nodes } = prover;
  // The first tour had an enormous edge, beside which the others were too small for the solver to tell apart.
  if (search.length < first / 100) return prove(search, random, limits, maxNodes - nodes);
  const rounded = step > 0 ? step * Math.ceil(bound / scale / step - 1e-3) : bound / scale;
  return { tour: search.tour, proved, bound: rounded, nodes };
}
