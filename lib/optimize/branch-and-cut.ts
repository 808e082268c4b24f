import { minimum, range } from '../core/numbers.js';
import { formatNumber } from '../core/text.js';
import type { Limits } from '../experiment/limits.js';
import { Brancher } from './branching.js';
import { CutPool } from './cut-pool.js';
import type { Model } from './model.js';
import type { Relaxation, Result, Row } from './types.js';

/** A feasible solution. The search never reads its values, and only hands them back. */
export interface Incumbent {
  objective: number;
  values: Float64Array;
}

export interface BranchAndCutOptions {
  /** Rows that hold for every solution. Integral values are accepted when they break none by more than 1e-6. */
  separate: (values: Float64Array, integral: boolean) => Row[];
  incumbent?: Incumbent;
  /** Tries to make a solution from the relaxation of a node. */
  round?: (values: Float64Array, nodes: number) => Incumbent | undefined;
  /** Objectives of solutions differ by multiples of this, such as 1 with whole costs. It prunes far more. */
  step?: number;
  maxNodes?: number;
  /** Asked before each node. True ends the search, as a limit does. */
  stop?: () => boolean;
  /** Keeps cuts from one search of the model to the next. Add no other rows once it is made. */
  pool?: CutPool;
  /** Turns an objective into the unit of the progress reports. */
  unscale?: (objective: number) => number;
}

interface Narrowing {
  column: number;
  lower: number;
  upper: number;
}

interface TreeNode {
  parent?: TreeNode;
  narrowings: Narrowing[];
  bound: number;
}

const INTEGRALITY_TOLERANCE = 1e-6;
const RELATIVE_TOLERANCE = 1e-10;
/** Cutting ends after two rounds in a row that each close less than this share of the gap. */
const MIN_PROGRESS = 0.02;

/** A relaxation above this value holds no solution that is better than `objective`. */
export function cutoffBelow(objective: number, step = 0): number {
  if (objective === Infinity) return Infinity;
  const noise = RELATIVE_TOLERANCE * Math.abs(objective);
  return objective - Math.max(noise, 0.999 * step - noise, 1e-9);
}

class Search {
  best: Incumbent;
  nodes = 0;
  readonly open: TreeNode[] = [{ narrowings: [], bound: -Infinity }];
  private readonly integers: Narrowing[];
  private readonly pool: CutPool;
  private readonly brancher: Brancher;

  constructor(
    private readonly model: Model,
    private readonly limits: Limits,
    private readonly options: BranchAndCutOptions,
  ) {
    this.best = options.incumbent ?? { objective: Infinity, values: new Float64Array(0) };
    this.integers = range(model.columnCount)
      .map((column) => ({ column, ...model.column(column) }))
      .filter(({ integer }) => integer);
    this.pool = options.pool ?? new CutPool(model);
    this.brancher = new Brancher(model, limits);
  }

  get cutoff(): number {
    return cutoffBelow(this.best.objective, this.options.step);
  }

  get bound(): number {
    const lowest = minimum(this.open.map((node) => node.bound));
    return lowest > this.cutoff ? this.best.objective : lowest;
  }

  /** Dives into the easier child, whose basis is at hand, and takes the lowest bound when a dive ends. */
  async run(): Promise<void> {
    const { open, limits } = this;
    const { maxNodes = Infinity, unscale = (objective: number) => objective } = this.options;
    let diving = false;
    while (open.length > 0 && this.nodes < maxNodes && !limits.reached() && !this.options.stop?.()) {
      if (!diving) open.sort((a, b) => b.bound - a.bound);
      const node = open.pop() as TreeNode;
      const children = node.bound > this.cutoff ? [] : await this.expand(node);
      open.push(...children);
      diving = children.length > 0;
      const [best, bound] = [this.best.objective, this.bound].map((value) => formatNumber(unscale(value), 6));
      limits.report({ detail: `best ${best}, bound ${bound}` });
    }
  }

  /** Gives the model the bounds of a node, or its own again. */
  enter(node?: TreeNode): void {
    const narrowest = new Map<number, Narrowing>();
    for (let at = node; at; at = at.parent) {
      for (const each of at.narrowings) if (!narrowest.has(each.column)) narrowest.set(each.column, each);
    }
    for (const original of this.integers) {
      const { column, lower, upper } = narrowest.get(original.column) ?? original;
      this.model.setBounds(column, lower, upper);
    }
  }

  /** What is left of a node: its children, nothing, or itself if a limit was reached. */
  private async expand(node: TreeNode): Promise<TreeNode[]> {
    this.nodes++;
    this.enter(node);
    const relaxation = await this.tighten(node);
    if (relaxation.status === 'stopped') return [node];
    if (relaxation.status !== 'optimal' || node.bound > this.cutoff) return [];
    const { values, objective } = relaxation;
    const fractional = this.fractionalColumns(values);
    if (fractional.length === 0) {
      for (const { column } of this.integers) values[column] = Math.round(values[column]) + 0;
      this.offer({ objective, values });
      return [];
    }
    this.offer(this.options.round?.(values, this.nodes));
    if (node.bound > this.cutoff) return [];

    const parent = { parent: node, bound: node.bound, narrowings: this.fixByReducedCost(relaxation) };
    const { column, bounds, easier } = await this.brancher.choose(fractional, relaxation, this.cutoff);
    const { lower, upper } = this.model.column(column);
    const sides = [
      { column, lower, upper: Math.floor(values[column]) },
      { column, lower: Math.ceil(values[column]), upper },
    ];
    return [1 - easier, easier]
      .map((side) => ({ parent, narrowings: [sides[side]], bound: Math.max(node.bound, bounds[side]) }))
      .filter(({ bound }) => bound < Infinity);
  }

  /** Adds cuts while they pay, and always until integral values break none. */
  private async tighten(node: TreeNode): Promise<Relaxation> {
    const { pool, options } = this;
    for (let slowRounds = 0, previous = -Infinity; ;) {
      const relaxation = await this.model.relax(this.limits, { cutoff: this.cutoff });
      if (relaxation.status !== 'optimal') return relaxation;
      const { values, objective } = relaxation;
      node.bound = Math.max(node.bound, objective);
      if (objective > this.cutoff) return relaxation;
      const gap = this.cutoff < Infinity ? this.cutoff - objective : 0.05 * Math.abs(objective);
      slowRounds = objective - previous <= MIN_PROGRESS * gap ? slowRounds + 1 : 0;
      previous = objective;
      const integral = this.fractionalColumns(values).length === 0;
      pool.age(relaxation);
      if (!integral && slowRounds >= (node.parent ? 2 : 5)) return relaxation;
      if (!pool.revive(values) && !pool.add(options.separate(values, integral), values)) return relaxation;
    }
  }

  private fractionalColumns(values: Float64Array): number[] {
    return this.integers
      .filter(({ column }) => Math.abs(values[column] - Math.round(values[column])) > INTEGRALITY_TOLERANCE)
      .map(({ column }) => column);
  }

  private fixByReducedCost({ objective, reducedCosts, values }: Relaxation): Narrowing[] {
    const narrowings: Narrowing[] = [];
    const room = this.cutoff - objective;
    for (const { column } of this.integers) {
      const reach = Math.floor(room / Math.abs(reducedCosts[column]) + 1e-9);
      const { lower, upper } = this.model.column(column);
      if (!(reach < upper - lower) || Math.abs(reducedCosts[column]) < 1e-6) continue;
      const at = Math.round(values[column]);
      if (reducedCosts[column] > 0 && at === lower) narrowings.push({ column, lower, upper: lower + reach });
      if (reducedCosts[column] < 0 && at === upper) narrowings.push({ column, lower: upper - reach, upper });
    }
    for (const { column, lower, upper } of narrowings) this.model.setBounds(column, lower, upper);
    return narrowings;
  }

  private offer(solution: Incumbent | undefined): void {
    if (solution && solution.objective < this.best.objective) this.best = solution;
  }
}

/**
 * Minimises a model whose rows are too many to list, in one search tree on warm-started relaxations. `'optimal'` is
 * proved to one part in 10¹⁰, given costs well above HiGHS's tolerance of 1e-7. The model keeps the active cuts, and
 * gets its bounds back.
 */
export async function branchAndCut(model: Model, limits: Limits, options: BranchAndCutOptions): Promise<Result> {
  if (model.maximize) throw new RangeError('branchAndCut minimises: negate the costs.');
  const search = new Search(model, limits, options);
  await search.run();
  search.enter();
  const { best, bound, nodes, open } = search;
  if (best.objective === Infinity) return { ...best, status: open.length > 0 ? 'unknown' : 'infeasible', bound, nodes };
  if (bound < best.objective) return { ...best, status: 'feasible', bound, nodes };
  return { ...best, status: 'optimal', bound: best.objective, nodes };
}
