// The chains of Bommannavar and Bambos, "Optimal State Estimation under Observation Budget Constraints".
import { checkChoice, checkInteger, checkObject } from '../lib/core/check.js';
import { range, sum } from '../lib/core/numbers.js';
import { createRandom, type SeedOptions } from '../lib/experiment/random.js';
import { euclideanDistance, type Problem } from '../lib/problems/tracking/index.js';

export interface GridChainOptions extends SeedOptions {
  /** The grid has `side × side` states, numbered row by row. */
  side: number;
  /** Default: 30. */
  horizon?: number;
  /** Default: the middle of the grid. */
  start?: number;
  /** Whether a state's neighbours are equally likely (the default), or have seeded random probabilities. */
  moves?: 'uniform' | 'random';
}

/** A tracking problem in which the chain steps to a neighbour on a square grid, with Euclidean errors. */
export function gridChain(options: GridChainOptions): Problem {
  const side = checkInteger('side', checkObject('options', options).side, { min: 2, max: 100 });
  const { horizon = 30, start = (side >> 1) * (side + 1), moves = 'uniform', seed } = options;
  checkInteger('horizon', horizon, { min: 0 });
  checkInteger('start', start, { min: 0, max: side ** 2 - 1 });
  checkChoice('moves', moves, ['uniform', 'random']);
  const random = createRandom(seed);
  const distance = euclideanDistance(range(side ** 2).map((state) => [Math.floor(state / side), state % side]));
  const transition = distance.map((row) => {
    const odds = row.map((length) => (length !== 1 ? 0 : moves === 'uniform' ? 1 : random.exponential(1)));
    const total = sum(odds);
    return odds.map((value) => value / total);
  });
  return { transition, distance, start, horizon };
}

/** The 3 × 3 chain of the tracking paper's Figures 5 and 6, from state (2, 1) over 30 slots. */
export function surveillanceChain(): Problem {
  const transition = [
    [0, 0.1, 0, 0.9, 0, 0, 0, 0, 0],
    [0.1, 0, 0.9, 0, 0, 0, 0, 0, 0],
    [0, 0.1, 0.8, 0, 0, 0.1, 0, 0, 0],
    [0, 0, 0, 0, 0.2, 0, 0.8, 0, 0],
    [0, 0.7, 0, 0.15, 0, 0.15, 0, 0, 0],
    [0, 0, 0.5, 0, 0, 0, 0, 0, 0.5],
    [0, 0, 0, 0.9, 0, 0, 0, 0.1, 0],
    [0, 0, 0, 0, 0.8, 0, 0, 0, 0.2],
    [0, 0, 0, 0, 0, 0.5, 0, 0.4, 0.1],
  ];
  return { ...gridChain({ side: 3, start: 3 }), transition };
}
