// One branch-and-cut tree for several gaps of the frontier at once. Each relaxation gives, by its dual, a line below
// all tours of its node; a node is finished when its own and its ancestors' lines pass above every gap. Tours are
// measured exactly and then excluded by a cut, so the solver's tolerances can let none in that does not belong.
import { maximum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { Brancher } from '../../../optimize/branching.js';
import type { Relaxation } from '../../../optimize/index.js';
import type { Counts } from '../instance.js';
import type { FrontierProgram } from './program.js';

/** The tours with a mean of at most `mean` and an objective under `value`. */
export interface Gap {
  mean: number;
  value: number;
}

/** Tours with a mean of at most `upTo` have an objective of at least value − slope · (their mean − mean). */
export interface Line extends Gap {
  slope: number;
  upTo: number;
}

export interface TreeOptions {
  /** Sees each tour that the search meets, before it is excluded. */
  onTour: (counts: Counts) => Promise<void>;
  /** Called before each node. False ends the search. */
  onNode: () => boolean;
}

/** Nearer than this to a whole number is whole: above the solver's tolerance, and far below a real fraction. */
const INTEGRALITY = 1e-6;
/**
 * Cutting ends after so many rounds in a row that each close less than this share of the way to the gap's top. Cutting
 * for longer gives fewer nodes, but dearer ones.
 */
const SLOW_ROUNDS = 2;
const MIN_PROGRESS = 0.05;
/** A tangent is added if it could close this share of that way. Less gives closer bounds, from more dense rows. */
const TANGENT_WORTH = 0.05;
/** Rounds of cuts for a first bound. More raise it, and delay the trees, which would add those cuts anyway. */
const SURVEY_ROUNDS = 30;

export const heightOf = (line: Line, mean: number): number => line.value - line.slope * (mean - line.mean);
const flat = (mean: number, value: number): Line => ({ mean, value, slope: 0, upTo: mean });
const closes = (line: Line, gap: Gap): boolean => gap.mean <= line.upTo && heightOf(line, gap.mean) >= gap.value;

export class Tree {
  private readonly brancher: Brancher;

  constructor(
    readonly program: FrontierProgram,
    private readonly limits: Limits,
    private readonly options: TreeOptions,
  ) {
    this.brancher = new Brancher(program.model, limits);
  }

  /** Searches until the gaps, which shrink as tours are found, are proved empty. False if a limit came first. */
  close(gaps: () => Gap[]): Promise<boolean> {
    return this.explore(gaps, [{ mean: 0, value: 0, slope: 0, upTo: Infinity }]);
  }

  /** A line below all tours, from the relaxation at this mean. Call it before `close`, which excludes tours. */
  async survey(mean: number): Promise<Line | undefined> {
    const { program } = this;
    program.meanLimit.set(mean, false);
    let line: Line | undefined;
    for (let round = 0; round < SURVEY_ROUNDS; round++) {
      const relaxation = await program.model.relax(this.limits);
      if (relaxation.status !== 'optimal') break;
      const { values, objective } = relaxation;
      line = this.lineOf(relaxation, mean);
      program.pool.age(relaxation);
      if (!program.pool.add([...program.tourCutsAt(values), ...program.tangentsAt(values, 1e-3 * objective)], values))
        break;
    }
    return line;
  }

  private lineOf(relaxation: Relaxation, mean: number): Line {
    const { scales, meanLimit } = this.program;
    const { slope, upTo } = meanLimit.price(relaxation, mean);
    return { mean, value: relaxation.objective / scales.variance, slope: slope / scales.variance, upTo };
  }

  private async explore(gaps: () => Gap[], inherited: Line[]): Promise<boolean> {
    const lines = [...inherited];
    const open = (): Gap[] => gaps().filter((gap) => !lines.some((line) => closes(line, gap)));
    if (open().length === 0) return true;
    if (!this.options.onNode()) return false;
    for (let left = open(); left.length > 0; left = open()) {
      const gap = left[left.length >> 1];
      const outcome = await this.tighten(gap, lines);
      if (outcome === 'stopped') return false;
      if (outcome !== 'changed') return this.branch(outcome, gap, left, lines, gaps);
    }
    return true;
  }

  /** Cuts until the gap is closed or a tour is met, or else gives the relaxation to branch on. */
  private async tighten(gap: Gap, lines: Line[]): Promise<Relaxation | 'changed' | 'stopped'> {
    const { program } = this;
    const { model, pool } = program;
    const top = gap.value * program.scales.variance;
    const own = lines.length;
    program.meanLimit.set(gap.mean);
    for (let slowRounds = 0, previous = -Infinity; ;) {
      const relaxation = await model.relax(this.limits);
      if (relaxation.status === 'stopped') return 'stopped';
      lines[own] = relaxation.status === 'optimal' ? this.lineOf(relaxation, gap.mean) : flat(gap.mean, Infinity);
      if (closes(lines[own], gap)) return 'changed';
      const { values, objective } = relaxation;
      slowRounds = objective - previous <= MIN_PROGRESS * (top - objective) ? slowRounds + 1 : 0;
      previous = objective;
      pool.age(relaxation);
      const isWhole = this.fractional(values).length === 0;
      if (!isWhole && slowRounds >= SLOW_ROUNDS) return relaxation;
      if (isWhole && slowRounds > 0 && pool.revive(values)) continue;
      const cuts = program.tourCutsAt(values);
      const tangents = program.tangentsAt(values, TANGENT_WORTH * (top - objective));
      if (isWhole && cuts.length === 0) {
        if (program.meanLimit.overspender(values, gap.mean) !== undefined) return relaxation;
        const counts = Uint16Array.from(program.passes.at(values), Math.round);
        await this.options.onTour(counts);
        pool.add([...tangents, program.passes.excluding(counts)], values);
        return 'changed';
      }
      if (!pool.add([...cuts, ...tangents], values)) return relaxation;
    }
  }

  private async branch(
    relaxation: Relaxation,
    gap: Gap,
    open: Gap[],
    lines: Line[],
    gaps: () => Gap[],
  ): Promise<boolean> {
    const { model, scales, meanLimit, pool } = this.program;
    const rewind = pool.mark();
    const line = lines[lines.length - 1];
    const rises = open.map(({ mean, value }) => (mean <= line.upTo ? value - heightOf(line, mean) : Infinity));
    const room = scales.variance * maximum(rises);
    const heavy = meanLimit.overspender(relaxation.values, gap.mean);
    const fixed = heavy === undefined ? this.fixByReducedCost(relaxation, room) : [];
    const top = gap.value * scales.variance;
    const { column, bounds, easier } =
      heavy === undefined
        ? await this.brancher.choose(this.fractional(relaxation.values), relaxation, top)
        : { column: heavy, bounds: [0, 0], easier: 0 };
    let finished = true;
    for (const side of [easier, 1 - easier]) {
      model.setBounds(column, side, side);
      if (side !== easier && finished) rewind();
      finished &&= await this.explore(gaps, [...lines, flat(gap.mean, Math.min(top, bounds[side]) / scales.variance)]);
    }
    for (const each of [column, ...fixed]) model.setBounds(each, 0, 1);
    return finished;
  }

  private fractional(values: Float64Array): number[] {
    return this.program.passes.binaries.filter(
      (column) => values[column] > INTEGRALITY && values[column] < 1 - INTEGRALITY,
    );
  }

  private fixByReducedCost({ reducedCosts, values }: Relaxation, room: number): number[] {
    const { model, passes } = this.program;
    const fixed = passes.binaries.filter((column) => {
      if (Math.abs(reducedCosts[column]) <= room + 1e-6) return false;
      const { lower, upper } = model.column(column);
      return lower < upper;
    });
    for (const column of fixed) model.setBounds(column, Math.round(values[column]), Math.round(values[column]));
    return fixed;
  }
}
