import { checkChoice, checkObject, refuse } from '../../../core/check.js';
import { minimum } from '../../../core/numbers.js';
import { Limits, type Status } from '../../../experiment/limits.js';
import { type Evaluation, measure, measureMemoryless } from '../evaluate.js';
import { statusAt } from '../memoryless/solve.js';
import { settingsOf, type WorkOptions } from '../options.js';
import {
  checkFrequencies,
  FAMILIES,
  type Family,
  familyOf,
  type Instance,
  instanceOf,
  type Objective,
  OBJECTIVES,
  type Problem,
  requireCertain,
} from '../problem.js';
import { Schedulers } from '../schedulers.js';

/** The paper's SC, KT, R-Tree and RT-S; a least set cover; or the best of them all after local search. */
export type DeterministicMethod = 'best' | 'set-cover' | 'exact-cover' | 'kuhn-tucker' | 'r-tree' | 'rt-s';

export interface DeterministicOptions extends WorkOptions {
  /** Default: `'EeEt'`. */
  objective?: Objective;
  /** Default: `'best'`. */
  method?: DeterministicMethod;
  /** For the trees: the optimum that they follow, or for `'r-tree'` any list. Default: the objective's own optimum. */
  frequencies?: Family | readonly number[];
}

export interface DeterministicSolution extends Evaluation {
  /** Test indices, repeated for ever. */
  schedule: number[];
  /** The chosen objective. */
  value: number;
  /** `value` over the memoryless optimum. */
  d2m: number;
  /** No deterministic schedule does better. */
  bound: number;
  /** `'optimal'` if `value` meets `bound`. */
  status: Status;
  method: DeterministicMethod;
}

const METHODS: DeterministicMethod[] = ['best', 'set-cover', 'exact-cover', 'kuhn-tucker', 'r-tree', 'rt-s'];

/** An element that is probed at the rate Q waits 1 / Q at worst (Lemma 4.9), and (1 + 1 / Q) / 2 on average. */
export function lowerBound({ weights }: Instance, objective: Objective, memorylessBound: number): number {
  if (objective === 'EeMt') return Math.max(1, memorylessBound);
  // With equal weights the longest wait is a whole number of probes, and no shorter at any time than a set cover.
  const isUniform = weights.max.every((weight) => weight === 0 || weight === 1);
  if (isUniform && (objective === 'MeMt' || objective === 'EtMe'))
    return Math.max(1, Math.ceil(memorylessBound - 1e-9));
  if (objective === 'MeMt') return Math.max(1, memorylessBound);
  const least = familyOf(objective) === 'sum' ? 1 : minimum(weights.max.filter((weight) => weight > 0));
  return Math.max(1, (memorylessBound + least) / 2);
}

/** From any moment, probing every element takes at least as long as a least cover (Lemma 4.12). */
async function coverBound(schedulers: Schedulers): Promise<number> {
  const { bound } = await schedulers.exactCover();
  return bound * minimum(schedulers.instance.weights.max.filter((weight) => weight > 0));
}

async function build(
  schedulers: Schedulers,
  method: DeterministicMethod,
  objective: Objective,
  frequencies: Family | readonly number[],
): Promise<readonly number[]> {
  if (method === 'best') return (await schedulers.best(objective)).schedule;
  if (method === 'set-cover') return schedulers.greedyCover();
  if (method === 'exact-cover') return (await schedulers.exactCover()).cover;
  if (method === 'kuhn-tucker') return schedulers.kuhnTucker();
  if (typeof frequencies === 'string' || method === 'rt-s') {
    const family = checkChoice('frequencies', frequencies, FAMILIES);
    return (await schedulers.trees(family, method === 'rt-s'))[objective].schedule;
  }
  const { instance } = schedulers;
  const shares = checkFrequencies(frequencies, instance.testCount);
  const { meanTimes } = measureMemoryless(instance, shares);
  const missed = meanTimes.findIndex((time, e) => time === Infinity && instance.weights.max[e] > 0);
  if (missed >= 0) refuse('frequencies', frequencies, `above 0 for some test of element ${missed}`);
  return (await schedulers.drawTrees(shares, [objective]))[objective].schedule;
}

/**
 * A cycle of tests that probes every element that has weight, with its exact objectives, its D2M ratio and a proved
 * bound. The default tries every scheduler and improves the best by local search, so it is never worse than any of the
 * paper's with the same seed and draws.
 * @example const { schedule, value, d2m } = await probing.deterministic(problem, { objective: 'MeMt' });
 */
export async function deterministic(
  problem: Problem,
  options: DeterministicOptions = {},
): Promise<DeterministicSolution> {
  const { objective = 'EeEt', method = 'best' } = checkObject('options', options);
  checkChoice('objective', objective, OBJECTIVES);
  checkChoice('method', method, METHODS);
  const { frequencies = familyOf(objective) } = options;
  if (options.frequencies !== undefined && method !== 'r-tree' && method !== 'rt-s') {
    refuse('frequencies', frequencies, "left out unless the method is 'r-tree' or 'rt-s'");
  }
  const instance = requireCertain(instanceOf(problem), 'probing.deterministic');
  const settings = settingsOf(instance, options, method === 'exact-cover' ? Infinity : undefined);
  const schedulers = new Schedulers(instance, settings, new Limits('Deterministic schedule', options));
  const optimum = await schedulers.optimum(familyOf(objective));
  const schedule = [...(await build(schedulers, method, objective, frequencies))];
  const evaluation = measure(instance, schedule);
  const value = evaluation[objective];
  const hasCover = method === 'exact-cover' || method === 'best';
  const fromCover = hasCover && (objective === 'MeMt' || objective === 'EtMe') ? await coverBound(schedulers) : 0;
  const bound = Math.min(value, Math.max(fromCover, lowerBound(instance, objective, optimum.bound)));
  const status = statusAt(1 - bound / value, settings.gap);
  return { value, d2m: value / optimum.value, bound, status, method, schedule, ...evaluation };
}
