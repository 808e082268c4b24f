import type { Limits } from '../experiment/limits.js';
import type { Model } from './model.js';
import type { Relaxation } from './types.js';

/** A column to branch on, with proved bounds for the branches down and up. */
export interface Branch {
  column: number;
  bounds: [number, number];
  /** The side whose bound is expected to rise less: 0 for down, 1 for up. */
  easier: number;
}

/** More trials, and longer ones, choose better branches and make each node slower. */
const MAX_TRIALS = 8;
const TRIAL_ITERATIONS = 40;
/** After so many, a column's past rises stand in for a trial: quicker, and less exact. */
const TRIALS_UNTIL_TRUSTED = 2;

/** Reliability branching (Achterberg, Koch and Martin): try a column's branches until its record can be trusted. */
export class Brancher {
  /** For each column tried: the summed rise of the objective per unit of change, down and up. */
  private readonly records = new Map<number, { rises: number[]; trials: number }>();

  constructor(
    private readonly model: Model,
    private readonly limits: Limits,
  ) {}

  async choose(fractional: number[], { values, objective }: Relaxation, cutoff: number): Promise<Branch> {
    const { model, records } = this;
    const least = 1e-9 * (1 + Math.abs(objective));
    const score = ([down, up]: number[]): number => Math.max(down, least) * Math.max(up, least);
    const typical = [0, 1].map((side) => {
      let total = 0;
      for (const { rises, trials } of records.values()) total += rises[side] / trials;
      return total / records.size || 1;
    });
    const candidates = fractional.map((column) => {
      const steps = [values[column] - Math.floor(values[column]), Math.ceil(values[column]) - values[column]];
      const record = records.get(column);
      const rises = steps.map((step, side) => step * (record ? record.rises[side] / record.trials : typical[side]));
      return { column, steps, rises, bounds: [objective, objective] as [number, number] };
    });
    const shortlist = candidates.sort((a, b) => score(b.rises) - score(a.rises)).slice(0, MAX_TRIALS);
    const basis = model.basis();
    for (const candidate of shortlist) {
      const { column, steps, rises, bounds } = candidate;
      const record = records.get(column) ?? { rises: [0, 0], trials: 0 };
      if (record.trials >= TRIALS_UNTIL_TRUSTED || shortlist.length === 1 || this.limits.stopRequested) continue;
      const { lower, upper } = model.column(column);
      for (const side of [0, 1]) {
        if (side === 0) model.setBounds(column, lower, Math.floor(values[column]));
        else model.setBounds(column, Math.ceil(values[column]), upper);
        const trial = await model.relax(this.limits, { cutoff, maxIterations: TRIAL_ITERATIONS });
        model.setBounds(column, lower, upper);
        model.setBasis(basis);
        if (trial.status !== 'stopped') bounds[side] = trial.status === 'cutoff' ? Infinity : trial.objective;
        const rise = Math.min(trial.objective, cutoff) - objective;
        if (Number.isFinite(rise)) rises[side] = Math.max(0, rise);
        record.rises[side] += rises[side] / Math.max(steps[side], 0.01);
      }
      record.trials++;
      records.set(column, record);
      if (bounds.includes(Infinity)) return { column, bounds, easier: Number(bounds[1] < bounds[0]) };
    }
    const { column, bounds, rises } = shortlist.reduce((a, b) => (score(b.rises) > score(a.rises) ? b : a));
    return { column, bounds, easier: Number(rises[1] <= rises[0]) };
  }
}
