// Makes the Kuhn-Tucker rule's endless sequence into a cycle.
import { maximum } from '../../../core/numbers.js';
import type { Limits } from '../../../experiment/limits.js';
import { createRandom } from '../../../experiment/random.js';
import { type Instance, itemsOf } from '../problem.js';
import { Gaps } from './gaps.js';
import { tryMove } from './improve.js';
import { Rule } from './kuhn-tucker.js';

const STEPS_BETWEEN_CHECKS = 256;
/** The share of a cycle, at its end, that may differ from the rule's own sequence. */
const SEAM_SHARE = 0.1;
/** More moves mend the seam better, in time that grows with them. */
const MOVES_PER_SEAM_SLOT = 100;

/**
 * A cycle cut from the rule's sequence. It starts after a quarter of `maxSteps`, and ends where the ages first repeat,
 * which is the rule's true period; failing that, at the step of the second half whose ages are nearest to the start's.
 * Then tests are added for any element that the cycle misses, and the seam is mended.
 */
export async function kuhnTuckerCycle(
  instance: Instance,
  weights: Float64Array,
  maxSteps: number,
  limits: Limits,
): Promise<number[]> {
  const rule = new Rule(instance, weights);
  const warmUp = Math.floor(maxSteps / 4);
  const opening: number[] = [];
  while (opening.length < warmUp) {
    opening.push(rule.next());
    if (opening.length % STEPS_BETWEEN_CHECKS === 0 && (await limits.checkpoint())) return completed(instance, opening);
  }
  const startAges = weights.map((_, e) => rule.age(e));
  const sequence: number[] = [];
  let [length, nearest] = [0, Infinity];
  for (let step = warmUp; step < maxSteps && nearest > 0; step++) {
    if (step % STEPS_BETWEEN_CHECKS === 0 && (await limits.checkpoint())) break;
    sequence.push(rule.next());
    const toBeat = 2 * step >= maxSteps ? nearest : Number.MIN_VALUE;
    let distance = 0;
    for (let e = 0; e < weights.length && distance < toBeat; e++)
      distance += weights[e] * (rule.age(e) - startAges[e]) ** 2;
    if (distance < toBeat) [length, nearest] = [sequence.length, distance];
  }
  const cycle = completed(instance, length > 0 ? sequence.slice(0, length) : sequence);
  return nearest === 0 ? cycle : mendSeam(instance, cycle, limits);
}

function completed({ byTest, byElement, weights }: Instance, schedule: number[]): number[] {
  const covered = new Uint8Array(weights.max.length);
  const mark = (test: number): void => itemsOf(byTest, test).forEach((element) => (covered[element] = 1));
  new Set(schedule).forEach(mark);
  weights.max.forEach((weight, element) => {
    if (weight === 0 || covered[element]) return;
    const [test] = itemsOf(byElement, element);
    schedule.push(test);
    mark(test);
  });
  return schedule;
}

/** The longest gap of each element, leaving out the one across the seam; the whole cycle if it has no other. */
function innerGaps({ elementCount, byTest }: Instance, cycle: readonly number[]): Float64Array {
  const longest = new Float64Array(elementCount);
  const probedAt = new Float64Array(elementCount).fill(Infinity);
  cycle.forEach((test, slot) => {
    for (const element of itemsOf(byTest, test)) {
      longest[element] = Math.max(longest[element], slot - probedAt[element]);
      probedAt[element] = slot;
    }
  });
  return longest.map((gap) => gap || cycle.length);
}

/**
 * A gap across the seam can be twice as long as any that the rule leaves, and would set the worst-case objectives.
 * Local search in the last slots brings each such gap towards the element's longest elsewhere.
 */
async function mendSeam(instance: Instance, cycle: number[], limits: Limits): Promise<number[]> {
  const usual = innerGaps(instance, cycle);
  // The stand-in for EtMe charges weight⁷ × gap⁸, which these weights make (gap / usual)⁸.
  const max = usual.map((gap, e) => Math.sign(instance.weights.max[e]) * gap ** (-8 / 7));
  const gaps = new Gaps({ ...instance, weights: { ...instance.weights, max } }, cycle, 'EtMe');
  const reach = Math.floor(Math.min(SEAM_SHARE * cycle.length, 3 * maximum(usual)));
  const random = createRandom();
  for (let move = 0; move < MOVES_PER_SEAM_SLOT * reach; move++) {
    if (move % STEPS_BETWEEN_CHECKS === 0 && (await limits.checkpoint())) break;
    // Often probed elements have short gaps, which only the very last slots can change.
    tryMove(instance, gaps, move % 4 > 0 ? reach : Math.ceil(reach ** random.uniform()), random);
  }
  return cycle;
}
