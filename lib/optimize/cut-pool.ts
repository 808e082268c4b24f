import { range } from '../core/numbers.js';
import type { Model } from './model.js';
import type { Relaxation, Row } from './types.js';

/** HiGHS's status of a row that does not hold the solution in place. */
const BASIC = 1;
/** Ten times HiGHS's tolerance. A cut that is broken by less might not move the solution, and would come again. */
const MIN_VIOLATION = 1e-6;
/** A cut that is dropped sooner keeps the program small, but may have to be found again. */
const MAX_SLACK_ROUNDS = 6;
/** Dropped cuts are quicker to check than to find again, until there are too many to check or to add. */
const MAX_RESTING = 3000;
/** In one round. More take fewer rounds, with more rows that were not needed. */
const MAX_REVIVED = 50;

/** By how much the values break the row; negative if they keep it with room to spare. */
export function violation(row: Row, x: Float64Array): number {
  const { columns, values, lower = -Infinity, upper = Infinity } = row;
  let activity = 0;
  for (let k = 0; k < columns.length; k++) activity += (values ? values[k] : 1) * x[columns[k]];
  return Math.max(lower - activity, activity - upper);
}

/** The cuts of a search. Those that stay slack leave the model, which keeps it small, and return when violated. */
export class CutPool {
  private slackRounds: number[];
  private resting: Row[] = [];

  /** The model's rows from `firstCut` on are cuts. */
  constructor(
    private readonly model: Model,
    private readonly firstCut: number = model.rowCount,
  ) {
    this.slackRounds = new Array<number>(model.rowCount - firstCut).fill(0);
  }

  /** Adds those cuts that the values violate, and says whether there were any. */
  add(cuts: readonly Row[], values: Float64Array): boolean {
    const violated = cuts.filter((cut) => violation(cut, values) > MIN_VIOLATION);
    // Only now, since deleting rows discards the solution, and the model is about to be solved again anyway.
    if (violated.length > 0) this.restStaleCuts();
    for (const cut of violated) {
      this.model.addRow(cut);
      this.slackRounds.push(0);
    }
    return violated.length > 0;
  }

  /** Brings back resting cuts that the values violate, and says whether there were any. */
  revive(values: Float64Array): boolean {
    const revived = new Set(this.resting.filter((cut) => violation(cut, values) > 1e-3).slice(-MAX_REVIVED));
    if (revived.size > 0) this.resting = this.resting.filter((cut) => !revived.has(cut));
    return this.add([...revived], values);
  }

  /** Call it with each optimal relaxation, before adding cuts. */
  age({ activities }: Relaxation): void {
    this.slackRounds = this.slackRounds.map((rounds, k) => {
      const { lower, upper } = this.model.row(this.firstCut + k);
      const activity = activities[this.firstCut + k];
      return Math.min(activity - lower, upper - activity) > 1e-5 ? rounds + 1 : 0;
    });
  }

  /**
   * Call it after an optimal relaxation. It gives a way back to that basis, whatever cuts come and go meanwhile: a
   * node's second branch is nearer to it than to where the first one ended.
   */
  mark(): () => void {
    const { model } = this;
    const basis = model.basis();
    const rows = (): Row[] => range(model.rowCount).map((row) => model.row(row));
    const statuses = new Map(rows().map((row, k) => [row, basis?.rowStatus[k]]));
    return () => {
      if (!basis) return;
      const present = new Set(rows());
      const lost = [...statuses].filter(([row, status]) => status !== BASIC && !present.has(row));
      for (const [row, status] of lost) {
        statuses.set(model.row(model.addRow(row)), status);
        this.slackRounds.push(0);
      }
      model.setBasis({ ...basis, rowStatus: Int32Array.from(rows(), (row) => statuses.get(row) ?? BASIC) });
    };
  }

  private restStaleCuts(): void {
    const stale = this.slackRounds.flatMap((rounds, k) => (rounds > MAX_SLACK_ROUNDS ? this.firstCut + k : []));
    this.resting = [...this.resting, ...stale.map((row) => this.model.row(row))].slice(-MAX_RESTING);
    this.slackRounds = this.slackRounds.filter((rounds) => rounds <= MAX_SLACK_ROUNDS);
    this.model.deleteRows(stale);
  }
}
