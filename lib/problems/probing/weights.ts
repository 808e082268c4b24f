import { checkChoice, checkNumber, checkObject } from '../../core/check.js';
import { range, sum } from '../../core/numbers.js';
import { createRandom, type SeedOptions } from '../../experiment/random.js';
import { instanceOf, type Problem } from './problem.js';

/** All equal; the number of tests through the element; or rank^(−exponent), with the ranks dealt at random. */
export type Weighting = 'uniform' | 'popularity' | 'zipf';

export interface WeightOptions extends SeedOptions {
  /** Of the Zipf weights. Default: 1.5. */
  exponent?: number;
}

/**
 * A copy of the problem with one of the paper's three kinds of weights.
 * @example probing.withWeights(problem, 'zipf', { seed: 1 })
 */
export function withWeights<P extends Problem>(problem: P, weighting: Weighting, options: WeightOptions = {}): P {
  const { elementCount, byElement } = instanceOf(problem);
  const { exponent = 1.5, seed } = checkObject('options', options);
  checkNumber('exponent', exponent, { min: 0 });
  const ranks = createRandom(seed).shuffle(range(1, elementCount + 1));
  const rules = {
    uniform: () => 1,
    popularity: (e: number) => sum(byElement.chance.subarray(byElement.first[e], byElement.first[e + 1])),
    zipf: (e: number) => ranks[e] ** -exponent,
  };
  const rule = rules[checkChoice<Weighting>('weighting', weighting, ['uniform', 'popularity', 'zipf'])];
  return { ...problem, weights: range(elementCount).map(rule) };
}
