import type { Basis, HighsCallbackMap, Model as NativeModel } from 'highs';
import type { Limits } from '../experiment/limits.js';
import { pack, type Program } from './program.js';
import { CODE, type Runtime, STOPPED_CODES } from './runtime.js';
import { type Relaxation, type Settings, SolverError } from './types.js';

export interface RelaxOptions {
  /** When minimising: stop once the optimum is proved to be above this. */
  cutoff?: number;
  maxIterations?: number;
}

const NO_ITERATION_LIMIT = 2 ** 31 - 1;
/** Smaller programs are solved in moments, and a callback in each iteration would only slow them down. */
const WATCHED_FROM_ROWS = 1000;
const UNWATCHED_SECONDS = 0.5;

export function withoutSolution(status: Relaxation['status'], objective: number): Relaxation {
  const none = new Float64Array(0);
  return { status, objective, values: none, activities: none, duals: none, reducedCosts: none };
}

/** A program's relaxation inside HiGHS, on this thread. It keeps its basis, and takes changes in batches. */
export class Simplex {
  readonly changedBounds = new Set<number>();
  readonly changedCosts = new Set<number>();
  readonly changedRows = new Set<number>();
  private readonly native: NativeModel;
  private readonly options = new Map<string, number>();
  private columnCount: number;
  private rowCount: number;

  constructor(
    readonly runtime: Runtime,
    private readonly program: Program,
    settings: Settings,
  ) {
    this.columnCount = program.costs.length;
    this.rowCount = program.rows.length;
    this.native = runtime.call(() => {
      const native = runtime.highs.createModel();
      native.options.set({ output_flag: false, presolve: 'off', ...settings });
      native.passModel(program.toModelData());
      return native;
    });
  }

  solve(limits: Limits, { cutoff = Infinity, maxIterations = NO_ITERATION_LIMIT }: RelaxOptions): Relaxation {
    const { native, program } = this;
    return this.runtime.call(() => {
      this.sendChanges();
      this.setOption('objective_bound', program.maximize ? Infinity : cutoff);
      this.setOption('simplex_iteration_limit', maxIterations);
      const code = this.run(limits);
      if (code === CODE.infeasible) return withoutSolution('infeasible', program.worst);
      if (code === CODE.objectiveBound) return withoutSolution('cutoff', cutoff);
      if (STOPPED_CODES.includes(code)) return withoutSolution('stopped', native.getObjectiveValue());
      if (code === CODE.unbounded) throw new SolverError('The linear program is unbounded.');
      if (code !== CODE.optimal) throw new SolverError(`HiGHS ended with model status ${code}.`);
      const { colValue: values, rowValue: activities, rowDual: duals, colDual: reducedCosts } = native.getSolution();
      return { status: 'optimal', objective: native.getObjectiveValue(), values, activities, duals, reducedCosts };
    });
  }

  basis(): Basis {
    return this.runtime.call(() => this.native.getBasis());
  }

  setBasis(basis: Basis): void {
    this.runtime.call(() => {
      this.sendChanges();
      this.native.setBasis(basis);
    });
  }

  /** Call it before the rows leave the program. */
  deleteRows(ascending: number[]): void {
    this.runtime.call(() => {
      this.sendChanges();
      this.native.deleteRows({ kind: 'set', indices: ascending });
      this.rowCount -= ascending.length;
    });
  }

  dispose(): void {
    if (this.runtime.sound) this.runtime.call(() => this.native.dispose());
  }

  private run(limits: Limits): number {
    const { native } = this;
    if (this.rowCount < WATCHED_FROM_ROWS) {
      native.zeroAllClocks();
      this.setOption('time_limit', UNWATCHED_SECONDS);
      const { modelStatus } = native.run();
      if (modelStatus !== CODE.timeLimit) return modelStatus;
    }
    const watch = (event: { interrupt(): void }): undefined => {
      if (limits.stopRequested) event.interrupt();
    };
    const { simplexInterrupt, ipmInterrupt } = this.runtime.highs.constants.callbackType;
    const callbacks: HighsCallbackMap = { [simplexInterrupt]: watch, [ipmInterrupt]: watch };
    this.setOption('time_limit', Infinity);
    return native.run(callbacks).modelStatus;
  }

  private setOption(name: string, value: number): void {
    if (this.options.get(name) === value) return;
    this.options.set(name, value);
    this.native.options.set(name, Math.min(value, Number.MAX_VALUE)); // It refuses Infinity.
  }

  private sendChanges(): void {
    const { native, program } = this;
    if (this.columnCount < program.costs.length) this.sendColumns();
    if (this.rowCount < program.rows.length) native.addRows(program.rowsFrom(this.rowCount));
    this.rowCount = program.rows.length;
    if (this.changedBounds.size > 0) {
      const indices = Int32Array.from(this.changedBounds).sort();
      const pick = (all: number[]): Float64Array => Float64Array.from(indices, (column) => all[column]);
      native.changeColsBounds({ kind: 'set', indices }, pick(program.lower), pick(program.upper));
    }
    if (this.changedCosts.size > 0) {
      const indices = Int32Array.from(this.changedCosts).sort();
      const costs = Float64Array.from(indices, (column) => program.costs[column]);
      native.changeColsCost({ kind: 'set', indices }, costs);
    }
    for (const row of this.changedRows) native.changeRowBounds(row, program.rows[row].lower, program.rows[row].upper);
    for (const changed of [this.changedBounds, this.changedCosts, this.changedRows]) changed.clear();
  }

  private sendColumns(): void {
    const { program, columnCount: first, rowCount } = this;
    const cost = Float64Array.from(program.costs.slice(first));
    const rowLists = Array.from(cost, (): number[] => []);
    const valueLists = Array.from(cost, (): number[] => []);
    for (let row = 0; row < rowCount; row++) {
      // New columns stand at the end of the rows that HiGHS already has.
      const { columns, values } = program.rows[row];
      for (let k = columns.length - 1; k >= 0 && columns[k] >= first; k--) {
        rowLists[columns[k] - first].push(row);
        valueLists[columns[k] - first].push(values[k]);
      }
    }
    this.native.addCols({
      cost,
      lower: Float64Array.from(program.lower.slice(first)),
      upper: Float64Array.from(program.upper.slice(first)),
      matrix: { format: 'csc', numRows: rowCount, numCols: cost.length, ...pack(rowLists, valueLists) },
    });
    this.columnCount = program.costs.length;
  }
}
