import type { Basis } from 'highs';
import { messageOf } from '../core/errors.js';
import type { Limits } from '../experiment/limits.js';
import { Program, type StoredRow } from './program.js';
import { loadRuntime } from './runtime.js';
import { type RelaxOptions, Simplex, withoutSolution } from './simplex.js';
import { type SolveOptions, solveProgram } from './solve.js';
import {
  type Column,
  type Duals,
  type Relaxation,
  type Result,
  type Row,
  type Settings,
  SolverError,
} from './types.js';

/** Devex weights, unlike the default ones, cost nothing to set up again after each change of the program. */
export const DEVEX: Settings = { simplex_dual_edge_weight_strategy: 1 };

export interface ModelOptions {
  maximize?: boolean;
  /** For every solve of this model. */
  settings?: Settings;
}

/**
 * A relaxation that fails is tried again from cold, and then scaled in other ways, which is what badly scaled rows
 * need.
 */
const ATTEMPTS: readonly Settings[] = [{}, {}, { simplex_scale_strategy: 4 }, { simplex_scale_strategy: 0 }];

/** A sparse linear model. Columns and rows are known by their numbers, and may be added or changed between solves. */
export class Model {
  private readonly program: Program;
  private readonly settings: Settings;
  private simplex?: Simplex;

  constructor({ maximize = false, settings = {} }: ModelOptions = {}) {
    this.program = new Program(maximize);
    this.settings = settings;
  }

  get maximize(): boolean {
    return this.program.maximize;
  }

  get columnCount(): number {
    return this.program.costs.length;
  }

  get rowCount(): number {
    return this.program.rows.length;
  }

  column(column: number): Required<Omit<Column, 'rows' | 'values'>> {
    const { costs, lower, upper, integer } = this.program;
    return { cost: costs[column], lower: lower[column], upper: upper[column], integer: integer[column] };
  }

  row(row: number): Readonly<StoredRow> {
    return this.program.rows[row];
  }

  addColumn(column: Column = {}): number {
    return this.program.addColumn(column);
  }

  addRow(row: Row): number {
    return this.program.addRow(row);
  }

  setBounds(column: number, lower: number, upper: number): void {
    if (this.program.lower[column] === lower && this.program.upper[column] === upper) return;
    this.program.lower[column] = lower;
    this.program.upper[column] = upper;
    this.simplex?.changedBounds.add(column);
  }

  setCost(column: number, cost: number): void {
    this.program.costs[column] = cost;
    this.simplex?.changedCosts.add(column);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    Object.assign(this.program.rows[row], { lower, upper });
    this.simplex?.changedRows.add(row);
  }

  /** Later rows move up. The warm start survives if the deleted rows were slack. */
  deleteRows(rows: Iterable<number>): void {
    const deleted = new Set(rows);
    if (deleted.size === 0) return;
    this.warm?.deleteRows([...deleted].sort((a, b) => a - b));
    this.program.rows = this.program.rows.filter((_, row) => !deleted.has(row));
  }

  /** Solves the model from scratch, integer columns included. At a limit it returns the best solution and bound. */
  solve(limits: Limits, options: SolveOptions = {}): Promise<Result & Duals> {
    return solveProgram(this.program, limits, { ...options, settings: { ...this.settings, ...options.settings } });
  }

  /**
   * Solves the continuous relaxation, from the basis of the last call: the way to solve many similar programs.
   * It holds memory inside HiGHS until `dispose`, so use it within `withModel`.
   */
  async relax(limits: Limits, options: RelaxOptions = {}): Promise<Relaxation> {
    const { program } = this;
    if (this.columnCount === 0) {
      if (!program.allowsZero) return withoutSolution('infeasible', program.worst);
      const zeros = new Float64Array(this.rowCount);
      return { ...withoutSolution('optimal', 0), activities: zeros, duals: zeros };
    }
    if (await limits.checkpoint()) return withoutSolution('stopped', -program.worst);
    for (let attempt = 0; ; attempt++) {
      const runtime = this.warm?.runtime ?? (await loadRuntime());
      try {
        this.simplex = this.warm ?? new Simplex(runtime, program, { ...this.settings, ...ATTEMPTS[attempt] });
        const relaxation = this.simplex.solve(limits, options);
        limits.reached();
        return relaxation;
      } catch (cause) {
        limits.reached();
        if (attempt === ATTEMPTS.length - 1)
          throw new SolverError(`HiGHS could not solve the model. ${messageOf(cause)}`, { cause });
      }
    }
  }

  /** The basis of the last relaxation, for `setBasis`. Add or delete no row or column between the three calls. */
  basis(): Basis | undefined {
    return this.warm?.basis();
  }

  setBasis(basis: Basis | undefined): void {
    if (basis) this.warm?.setBasis(basis);
  }

  /** Frees the memory inside HiGHS. The model can still be solved, from cold. */
  dispose(): void {
    this.simplex?.dispose();
    this.simplex = undefined;
  }

  private get warm(): Simplex | undefined {
    return this.simplex?.runtime.sound ? this.simplex : undefined;
  }
}

/** Gives `work` a new model, and disposes of it afterwards. */
export async function withModel<T>(work: (model: Model) => Promise<T>, options?: ModelOptions): Promise<T> {
  const model = new Model(options);
  try {
    return await work(model);
  } finally {
    model.dispose();
  }
}
