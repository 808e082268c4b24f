import { checkChoice, checkInteger, checkObject } from '../../../core/check.js';
import { Limits, type Status } from '../../../experiment/limits.js';
import { checkQuantile, measureMemoryless, type MemorylessEvaluation, type QuantileOptions } from '../evaluate.js';
import { type AccuracyOptions, settingsOf, type WorkOptions } from '../options.js';
import { FAMILIES, type Family, instanceOf, type Problem, requireCertain } from '../problem.js';
import { Schedulers } from '../schedulers.js';
import { solveCovering } from './covering.js';

/** The optimum, or one of the paper's baselines: Uniform, SAMP SC and SAMP KT. */
export type MemorylessMethod = 'optimal' | 'uniform' | 'set-cover' | 'kuhn-tucker';

export interface MemorylessOptions extends AccuracyOptions, QuantileOptions, Pick<WorkOptions, 'maxSteps'> {
  /** Default: `'sum'`. */
  objective?: Family;
  /** Default: `'optimal'`. */
  method?: MemorylessMethod;
}

export interface Distribution extends MemorylessEvaluation {
  /** The probability of each test. */
  frequencies: number[];
  /** The proved relative distance from the optimum. */
  gap: number;
}

export interface MemorylessSolution extends Distribution {
  /** The chosen objective, `sum` or `max`, of `frequencies`. */
  value: number;
  /** No memoryless schedule does better. */
  bound: number;
  /** `'optimal'` if the gap is within the one asked for. */
  status: Status;
  method: MemorylessMethod;
}

export interface TradeOffOptions extends AccuracyOptions {
  /** Both optima included. Default: 8. */
  points?: number;
}

export function statusAt(gap: number, allowed: number): Status {
  return gap <= allowed + 1e-13 ? 'optimal' : 'feasible';
}

async function baseline(schedulers: Schedulers, method: MemorylessMethod): Promise<Float64Array> {
  if (method === 'uniform') return schedulers.uniform();
  requireCertain(schedulers.instance, `The method '${method}'`);
  return schedulers.frequenciesOf(method === 'set-cover' ? schedulers.greedyCover() : await schedulers.kuhnTucker());
}

/**
 * The distribution over tests that minimises the weighted mean (`'sum'`) or weighted maximum (`'max'`) of the expected
 * detection times, when every probe is drawn from it independently. A dual solution proves `bound`, also when a limit
 * ends the search early. Tests may be probabilistic.
 * @example const { frequencies, value, gap } = await probing.memoryless(problem, { objective: 'max' });
 */
export async function memoryless(problem: Problem, options: MemorylessOptions = {}): Promise<MemorylessSolution> {
  const { objective = 'sum', method = 'optimal' } = checkObject('options', options);
  checkChoice('objective', objective, FAMILIES);
  checkChoice('method', method, ['optimal', 'uniform', 'set-cover', 'kuhn-tucker']);
  const quantile = checkQuantile(options);
  const instance = instanceOf(problem);
  const settings = settingsOf(instance, options);
  const schedulers = new Schedulers(instance, settings, new Limits('Memoryless schedule', options));
  const { frequencies } =
    method === 'optimal' ? await schedulers.optimum(objective) : { frequencies: await baseline(schedulers, method) };
  const evaluation = measureMemoryless(instance, frequencies, quantile);
  const value = evaluation[objective];
  const bound = Math.min(value, (await schedulers.optimum(objective)).bound);
  const gap = 1 - bound / value;
  const status = statusAt(gap, settings.gap);
  return { value, bound, gap, status, method, frequencies: Array.from(frequencies), ...evaluation };
}

/**
 * Memoryless schedules from the SUM optimum to the MAX optimum. No distribution beats any of them on both objectives
 * by more than its `gap`. A mixture of two is at least as good as the straight line between them.
 * @example await probing.tradeOff(problem, { points: 5 })
 */
export async function tradeOff(problem: Problem, options: TradeOffOptions = {}): Promise<Distribution[]> {
  const { points = 8 } = checkObject('options', options);
  checkInteger('points', points, { min: 2, max: 1000 });
  const instance = instanceOf(problem);
  const settings = settingsOf(instance, options);
  const limits = new Limits('SUM against MAX', options);
  const schedulers = new Schedulers(instance, settings, limits);
  const describe = (frequencies: Float64Array, gap: number): Distribution => ({
    frequencies: Array.from(frequencies),
    gap,
    ...measureMemoryless(instance, frequencies),
  });
  const ends = [await schedulers.optimum('sum'), await schedulers.optimum('max')];
  const [first, last] = ends.map(({ frequencies, bound, value }) => describe(frequencies, 1 - bound / value));
  // Floors of `lowest` × weight are just met by the SUM optimum, whose amounts add up to √SUM. Higher ones lower MAX.
  const lowest = Math.sqrt(first.sum) / first.max;
  const highest = (1.25 * Math.sqrt(first.sum)) / last.max;
  const between: Distribution[] = [];
  for (let point = 1; point < points - 1 && !limits.reached(); point++) {
    const level = lowest * (highest / lowest) ** (point / (points - 2));
    const program = { floors: instance.weights.max.map((weight) => level * weight), costs: instance.weights.sum };
    const { frequencies, gap } = await solveCovering(instance, program, settings, limits);
    between.push(describe(frequencies, gap));
  }
  return [first, ...between, last];
}
