import { checkInteger, checkObject } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { sum } from '../../core/numbers.js';
import { type LimitOptions, Limits } from '../../experiment/limits.js';
import { createRandom, type Random, type SeedOptions } from '../../experiment/random.js';
import { periodOf, sharesOf } from './evaluate.js';
import { checkDwellTimes, checkLoop, type Policy, type Problem } from './problem.js';

export interface SimulateOptions extends SeedOptions, LimitOptions {
  /** The number of cycles. Default: 100,000. */
  periods?: number;
}

/** What was measured, by station. Where no gap was completed the delays are infinite. */
export interface Simulation {
  /** Fewer than asked for if a limit ended the simulation. */
  periods: number;
  events: number[];
  shares: number[];
  /** The number of gaps between events seen in different visits. */
  gaps: number[];
  meanDelays: number[];
  delayDeviations: number[];
  /** The mean, over the cycles' starts, of the gap that spans it. */
  spanningDelays: number[];
}

/** More would keep a single cycle from ending soon after a time limit. */
const MAX_EVENTS_PER_CYCLE = 1e7;

/** One station's events and gaps, with Welford's running mean and variance. */
class Watch {
  events = 0;
  gaps = 0;
  private mean = 0;
  private squares = 0;
  private spannedStarts = 0;
  private spanningTotal = 0;
  private lastCycle = -1;
  private lastOffset = 0;

  constructor(
    private readonly rate: number,
    private readonly dwell: number,
    private readonly period: number,
  ) {}

  /** A Poisson process has no memory, so the events between visits need not be drawn. */
  visit(cycle: number, random: Random): void {
    for (let offset = random.exponential(this.rate); offset < this.dwell; offset += random.exponential(this.rate)) {
      const cycles = cycle - this.lastCycle;
      if (this.events++ > 0 && cycles > 0) this.record(cycles * this.period + offset - this.lastOffset, cycles);
      this.lastCycle = cycle;
      this.lastOffset = offset;
    }
  }

  get delays(): { mean: number; deviation: number; spanning: number } {
    return {
      mean: this.gaps > 0 ? this.mean : Infinity,
      deviation: this.gaps > 1 ? Math.sqrt(this.squares / (this.gaps - 1)) : Infinity,
      spanning: this.gaps > 0 ? this.spanningTotal / this.spannedStarts : Infinity,
    };
  }

  private record(gap: number, starts: number): void {
    const surprise = gap - this.mean;
    this.mean += surprise / ++this.gaps;
    this.squares += surprise * (gap - this.mean);
    this.spannedStarts += starts;
    this.spanningTotal += starts * gap;
  }
}

/**
 * Measures any cyclic policy on random Poisson events, without the formulas.
 * @example stations.simulate(problem, stations.optimalPolicy(problem), { periods: 10_000, seed: 1 })
 */
export function simulate(problem: Problem, policy: Policy, options: SimulateOptions = {}): Simulation {
  const loop = checkLoop(problem);
  const dwellTimes = checkDwellTimes(policy, loop);
  const { periods = 100_000, seed } = checkObject('options', options);
  checkInteger('periods', periods, { min: 1 });
  const perCycle = sum(loop.rates.map((rate, i) => rate * dwellTimes[i]));
  if (perCycle > MAX_EVENTS_PER_CYCLE) {
    throw new InputError(`A cycle has ${perCycle} events to draw, but the limit is ${MAX_EVENTS_PER_CYCLE}.`);
  }
  const random = createRandom(seed);
  const limits = new Limits('stations.simulate', options);
  const period = periodOf(loop, dwellTimes);
  const watches = loop.rates.map((rate, i) => new Watch(rate, dwellTimes[i], period));

  const cyclesPerCheck = Math.ceil(10_000 / (perCycle + watches.length));
  let cycle = 0;
  for (; cycle < periods; cycle++) {
    if (cycle % cyclesPerCheck === 0) {
      if (limits.reached()) break;
      limits.report({ fraction: cycle / periods });
    }
    for (const watch of watches) watch.visit(cycle, random);
  }
  const events = watches.map((watch) => watch.events);
  return {
    periods: cycle,
    events,
    shares: sharesOf(events),
    gaps: watches.map((watch) => watch.gaps),
    meanDelays: watches.map(({ delays }) => delays.mean),
    delayDeviations: watches.map(({ delays }) => delays.deviation),
    spanningDelays: watches.map(({ delays }) => delays.spanning),
  };
}
