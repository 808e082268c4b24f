import { checkInteger } from '../../core/check.js';
import type { PlanOptions } from './types.js';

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
