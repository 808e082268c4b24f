import { checkInteger, checkObject } from '../../core/check.js';
import { range } from '../../core/numbers.js';
import { Limits } from '../../experiment/limits.js';
import { type Chain, checkChain, type Problem, TIE } from './chain.js';
import { bestEstimates, type Estimates } from './estimates.js';
import { Recursion } from './recursion.js';
import { multiplyBlock } from './sparse.js';

/** The moment of a decision. The default is slot 1. */
export interface Stage {
  /** The paper's r: slots since the state was last seen. Default: 1. */
  age?: number;
  /** The paper's t: slots left, counting this one. Default: the most that `age` allows. */
  slotsLeft?: number;
}

/** By the number of observations left, from 0 to `slotsLeft`. */
export interface DecisionSets {
  /** The paper's τ: the last-seen states for which observing now is strictly best. */
  observe: number[][];
  /** The paper's Δ, by last-seen state: what observing now saves over waiting. `-Infinity` with no observation left. */
  advantage: number[][];
}

/** Δ with one observation more than the recursion's current budget. */
function advantages(chain: Chain, { total }: Estimates, recursion: Recursion, stage: Required<Stage>): number[] {
  const { age, slotsLeft } = stage;
  const { stride } = recursion;
  const lastAge = age + slotsLeft - 1;
  const states = range(chain.states);
  const now = new Float64Array(chain.states);
  const later = states.map((x) => total[lastAge][x] - total[age - 1][x]);
  let block = recursion.cost.slice();
  let next = block.slice();
  for (let r = 1; r <= lastAge; r++) {
    multiplyBlock(chain.moves, block, next, stride, Math.min(slotsLeft, lastAge - r + 1));
    [block, next] = [next, block];
    if (r < age) continue;
    for (const x of states) {
      const cost = total[r - 1][x] - total[age - 1][x] + chain.observationCost + block[x * stride + lastAge - r];
      if (r === age) now[x] = cost;
      else later[x] = Math.min(later[x], cost);
    }
  }
  return later.map((cost, x) => (Math.abs(cost - now[x]) <= TIE * (cost + total[age - 1][x]) ? 0 : cost - now[x]));
}

/**
 * The optimal decision at one stage, for every budget and every last-seen state (the paper's Figure 6).
 * @example tracking.decisionSets(problem, { age: 2, slotsLeft: 10 }).observe
 */
export function decisionSets(problem: Problem, stage: Stage = {}): DecisionSets {
  const chain = checkChain(problem);
  checkInteger('horizon', chain.horizon, { min: 1 });
  const { age = 1 } = checkObject('stage', stage);
  checkInteger('age', age, { min: 1, max: chain.horizon });
  const { slotsLeft = chain.horizon - age + 1 } = stage;
  checkInteger('slotsLeft', slotsLeft, { min: 1, max: chain.horizon - age + 1 });

  const limits = new Limits('tracking.decisionSets');
  const estimates = bestEstimates(chain, limits);
  const recursion = new Recursion(chain, estimates, limits);
  const advantage = [new Array<number>(chain.states).fill(-Infinity)];
  do advantage.push(advantages(chain, estimates, recursion, { age, slotsLeft }));
  while (advantage.length <= slotsLeft && recursion.raiseBudget());
  return { observe: advantage.map((row) => range(chain.states).filter((x) => row[x] > 0)), advantage };
}
