import { checkInteger } from '../../core/check.js';
import type { PlanOptions } from './types.js';

/** Of the search, by default: a few seconds' work. */
export const USUAL_ROUNDS = 16;

export interface Effort {
  maxIterations: number;
  maxNodes: number;
}

/** The checked limits on work. */
export function effortOf(options: Omit<PlanOptions, 'method'>, usualIterations: number): Effort {
  const { maxIterations = usualIterations, maxNodes = 10_000 } = options;
  return {
    maxIterations: checkInteger('maxIterations', maxIterations, { min: 0, allowInfinity: true }),
    maxNodes: checkInteger('maxNodes', maxNodes, { min: 0, allowInfinity: true }),
  };
}
