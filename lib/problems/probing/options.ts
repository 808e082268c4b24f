import { checkInteger, checkNumber, checkObject } from '../../core/check.js';
import type { LimitOptions } from '../../experiment/limits.js';
import type { SeedOptions } from '../../experiment/random.js';
import type { Instance } from './problem.js';

export interface AccuracyOptions extends LimitOptions {
  /** The relative gap to which a memoryless optimum is proved. Default: 1e-6. */
  gap?: number;
  /** Of each memoryless solve. Default: 200,000. */
  maxIterations?: number;
}

export interface WorkOptions extends AccuracyOptions, SeedOptions {
  /** The Kuhn-Tucker steps from which a cycle is cut. Default: 20 for each element, and at least 2,000. */
  maxSteps?: number;
  /** The random trees of which R-Tree keeps the best. Default: 32. */
  draws?: number;
  /** The moves that local search tries from each start. Default: 50,000. */
  maxMoves?: number;
  /** The search nodes of the exact set cover. Default: no limit; but within `'best'` 100, or 0 above 200 tests. */
  maxNodes?: number;
}

export type Settings = Required<Omit<WorkOptions, keyof LimitOptions>>;

export function settingsOf(
  { elementCount, testCount }: Instance,
  options: WorkOptions,
  usualNodes = testCount <= 200 ? 100 : 0,
): Settings {
  const {
    gap = 1e-6,
    maxIterations = 200_000,
    seed = 1,
    draws = 32,
    maxMoves = 50_000,
  } = checkObject('options', options);
  const { maxSteps = Math.min(1e7, Math.max(2000, 20 * elementCount)), maxNodes = usualNodes } = options;
  return {
    gap: checkNumber('gap', gap, { min: 1e-12, max: 1 }),
    maxIterations: checkInteger('maxIterations', maxIterations, { min: 0 }),
    seed: checkInteger('seed', seed),
    maxSteps: checkInteger('maxSteps', maxSteps, { min: 1, max: 1e7 }),
    draws: checkInteger('draws', draws, { min: 1 }),
    maxMoves: checkInteger('maxMoves', maxMoves, { min: 0 }),
    maxNodes: checkInteger('maxNodes', maxNodes, { min: 0, allowInfinity: true }),
  };
}
